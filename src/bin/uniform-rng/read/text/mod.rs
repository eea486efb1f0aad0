//! Reads numbers from text. Each stage settles what it can from the start of the file:
//!
//! 1. `lines` decodes the bytes. `content` drops comments and blank lines, or `json` picks out the
//!    values of one key.
//! 2. `dialect` finds the separator, and `spelling` whether a field is a number, a label, or a run
//!    of digits.
//! 3. `rows`, `columns` and `layout` find the titles and the index.
//! 4. `values` yields each number with its line.

mod columns;
mod content;
mod dialect;
mod fields;
mod json;
mod labels;
mod layout;
mod lines;
mod rows;
mod scalars;
mod spelling;
mod symbols;
mod values;

pub use values::Text;

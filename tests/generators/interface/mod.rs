//! The traits, the catalogue, `Buffered`, the drop-in replacements and their refusals.

mod bits;
mod buffered;
mod catalogue;
mod drop_ins;
mod errors;
mod modern;
mod pinned;
mod refusals;

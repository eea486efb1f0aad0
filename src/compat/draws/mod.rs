//! The methods that several systems share, each with a bulk form that runs on vector fills.
//!
//! A bulk form must leave the generator where single calls would. So it fetches only words that are
//! sure to be used: if `n` values are still owed and each takes at least `c` words, then `n c`.
//! Rejections leave some values still owed, and it fetches again.

pub(super) mod arguments;
pub(super) mod batch;
pub(super) mod box_muller;
pub(super) mod lemire;
pub(super) mod polar;
pub(super) mod rejection;
pub(super) mod samples;

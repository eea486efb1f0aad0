//! The traits, the catalogue, `Buffered`, the drop-in replacements and their refusals.

mod bits;
mod buffered;
mod catalogue;
mod drop_ins;
mod errors;
mod modern;
#[cfg(all(feature = "rand_core_0_9", feature = "rand_core_0_6"))]
mod older_rand;
mod pinned;
mod refusals;

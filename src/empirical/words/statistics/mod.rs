//! The tests, a kind of flaw to each file.

pub(super) mod birthdays;
#[cfg(test)]
mod checks;
pub(super) mod correlation;
pub(super) mod counters;
pub(super) mod differences;
pub(super) mod distances;
pub(super) mod extremes;
pub(super) mod frequency;
pub(super) mod gaps;
pub(super) mod lags;
pub(super) mod lattice;
pub(super) mod linear;
pub(super) mod long_lags;
pub(super) mod pairs;
pub(super) mod patterns;
pub(super) mod remainders;
pub(super) mod repeats;
pub(super) mod shuffles;
pub(super) mod sparse;
pub(super) mod strides;
pub(super) mod triples;
pub(super) mod weights;

//! Saving and loading, for every type that has a saved form.

mod catalogue;
mod fixtures;
mod formats;
mod mutation;
#[cfg(feature = "ports")]
mod ports;
mod refusals;
mod subject;

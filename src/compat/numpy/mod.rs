//! NumPy's legacy `RandomState`, and its `Generator`.

#[cfg(feature = "ports")]
mod arguments;
#[cfg(feature = "ports")]
mod bit_generators;
#[cfg(feature = "ports")]
mod exponential_layers;
#[cfg(feature = "ports")]
mod generator;
#[cfg(feature = "ports")]
mod integers;
#[cfg(feature = "ports")]
mod laws;
#[cfg(feature = "ports")]
mod layers;
mod legacy;
#[cfg(feature = "ports")]
mod legacy_draws;
#[cfg(feature = "ports")]
mod masked;
#[cfg(feature = "ports")]
mod normal_layers;
#[cfg(feature = "ports")]
mod reals;
#[cfg(feature = "ports")]
mod seed_sequence;
#[cfg(feature = "ports")]
mod source;
#[cfg(feature = "ports")]
mod twister;
#[cfg(feature = "ports")]
mod weighted;
#[cfg(feature = "ports")]
mod ziggurat;

#[cfg(feature = "ports")]
pub use bit_generators::BitGenerator;
#[cfg(feature = "ports")]
pub use generator::NumPyGenerator;
pub use legacy::NumPy;
#[cfg(feature = "ports")]
pub use seed_sequence::SeedSequence;

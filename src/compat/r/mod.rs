//! R. The methods are written from R's manual and the papers that it cites, and held to R's output.

mod code;
mod kinds;
#[cfg(feature = "ports")]
mod laws;
#[cfg(feature = "ports")]
mod quantile;
#[cfg(feature = "ports")]
mod sample;
mod state;
mod streams;
#[cfg(feature = "ports")]
mod variates;
#[cfg(feature = "ports")]
mod weighted;

pub use code::SampleKind;
pub use kinds::RKind;
pub use state::R;

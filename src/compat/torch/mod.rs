//! PyTorch's generator on the CPU.

mod integers;
mod normals;
mod state;

pub use state::Torch;

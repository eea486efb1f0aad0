//! Replays a row through the public API.

mod call;
mod cpp;
mod java;
mod numpy;
mod python;
mod r;
pub mod replay;
mod torch;

//! Short and single draws, jumps and streams, beside the usual crates.

fn main() {}

//! Draws the pairs and triples of two generators side by side, as SVG.
//! It is `uniform-rng plot`, without the feature `cli`.
//!
//! ```text
//! cargo run --release --features analysis --example lattice
//! cargo run --release --features analysis --example lattice -- 13 3 256 --output small.svg
//! ```

mod expression;
mod names;
mod output;
mod picture;
mod plot;
mod subject;

fn main() -> std::process::ExitCode {
    plot::run(&plot::command().name("lattice").get_matches(), &|words, _| plot::congruential(words))
}

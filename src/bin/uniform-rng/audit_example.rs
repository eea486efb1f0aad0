//! Judges a congruential generator by theory alone: period, conditions, potency and lattice.
//! It is `uniform-rng audit`, without the feature `cli`.
//!
//! ```text
//! cargo run --release --features analysis --example audit -- randu
//! cargo run --release --features analysis --example audit -- 0x5DEECE66D 11 2^48
//! ```

mod audit;
mod expression;
mod names;
mod output;
mod subject;

fn main() -> std::process::ExitCode {
    audit::run(&audit::command().get_matches())
}

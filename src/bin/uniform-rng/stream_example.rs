//! Writes a generator's bytes to standard output, for dieharder, PractRand or TestU01.
//! It is `uniform-rng stream`, without the feature `cli`.
//!
//! ```text
//! cargo run --release --example stream -- mt19937 | dieharder -g 200 -a
//! ```

mod length;
mod names;
mod output;
mod stream;

fn main() -> std::process::ExitCode {
    stream::run(&stream::command().get_matches())
}

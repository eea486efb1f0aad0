//! Estimates pi, as the integral of 4 / (1 + x^2) over [0, 1], with generators chosen by name.
//!
//! Needs: `cargo add uniform-rng` and `cargo add clap --features derive`.

use std::f64::consts::PI;
use std::io::{self, Write};
use std::time::Instant;

use clap::Parser;
use uniform_rng::Generator;
use uniform_rng::catalogue::{self, Entry};

/// Estimates the integral of 4 / (1 + x^2) over [0, 1], which is pi
#[derive(Parser)]
struct Args {
    /// The generators to use
    #[arg(value_parser = catalogue::find, default_values = [
        "xoshiro256-plus-plus", "pcg64", "philox4x32", "mt19937", "mrg32k3a", "kiss99", "taus88",
        "wichmann-hill", "minstd", "randu",
    ])]
    generator: Vec<&'static Entry>,
    /// Use every generator of the catalogue
    #[arg(long, conflicts_with = "generator")]
    all: bool,
    /// The number of samples for each generator
    #[arg(long, default_value_t = 20_000_000, value_parser = clap::value_parser!(u64).range(2..=1 << 40))]
    samples: u64,
    /// The seed of every generator
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// The estimate, and its standard error.
fn estimate(mut generator: impl Generator, samples: u64) -> (f64, f64) {
    // A few thousand numbers at a time repay the vector instructions, and stay in the cache.
    let mut buffer = [0.0; 4096];
    let (mut sum, mut sum_of_squares) = (0.0, 0.0);
    for done in (0..samples).step_by(4096) {
        let block = &mut buffer[..(samples - done).min(4096) as usize];
        generator.fill_f64(block);
        for &mut x in block {
            // Sums of the differences from a rough guess, 3, lose no digits to cancellation.
            let difference = 4.0 / (1.0 + x * x) - 3.0;
            sum += difference;
            sum_of_squares += difference * difference;
        }
    }
    let n = samples as f64;
    let variance = (sum_of_squares - sum * sum / n).max(0.0) / (n - 1.0);
    (3.0 + sum / n, (variance / n).sqrt())
}

fn main() -> io::Result<()> {
    let Args { generator, all, samples, seed } = Args::parse();
    let mut out = io::stdout();
    writeln!(out, "The integral of 4 / (1 + x^2), from {samples} samples with seed {seed}\n")?;
    writeln!(out, "{:24}  estimate  95% confidence interval  covers pi  seconds", "generator")?;
    for entry in if all { catalogue::entries().iter().collect() } else { generator } {
        let start = Instant::now();
        let (mean, error) = estimate(entry.seeded(seed), samples);
        let (name, seconds) = (entry.name(), start.elapsed().as_secs_f64());
        let (low, high) = (mean - 1.959_964 * error, mean + 1.959_964 * error);
        let covers = if (low..=high).contains(&PI) { "yes" } else { "no" };
        writeln!(out, "{name:24} {mean:.7}  {low:.7} to {high:.7}   {covers:9}  {seconds:7.3}")?;
    }
    writeln!(out, "{:24} {PI:.7}\n", "true value")?;
    writeln!(out, "One interval in twenty should miss. Even RANDU does well in one dimension.")
}

#[test]
fn estimates_and_their_errors_match_the_calculus() {
    // The integral of the square of the integrand is 4 + 2 pi.
    let exact_error = ((4.0 + 2.0 * PI - PI * PI) / 100_001.0).sqrt();
    for entry in catalogue::entries() {
        let (mean, error) = estimate(entry.seeded(1), 100_001);
        assert!((mean - PI).abs() < 5.0 * exact_error, "{entry:?}");
        assert!((error / exact_error - 1.0).abs() < 0.01, "{entry:?}");
    }
}

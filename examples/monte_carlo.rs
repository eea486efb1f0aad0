//! Estimates pi with each generator, through the bulk path.
//!
//! ```text
//! cargo run --release --example monte_carlo
//! ```

#[path = "../src/bin/uniform-rng/names.rs"]
mod names;
#[path = "../src/bin/uniform-rng/output.rs"]
mod output;

use std::f64::consts::PI;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use uniform_rng::Generator;
use uniform_rng::catalogue::Task;

fn command() -> Command {
    let generators = names::argument().num_args(1..).action(ArgAction::Append);
    let samples = Arg::new("samples")
        .long("samples")
        .value_name("SAMPLES")
        .default_value("20000000")
        .value_parser(value_parser!(u64).range(2..=1 << 40))
        .help("The number of samples for each generator; the interval is a normal approximation");
    Command::new("monte_carlo")
        .about("Estimates the integral of 4 / (1 + x^2) over [0, 1], which is pi")
        .args([
            generators.help("The generators to use [default: all]"),
            samples,
            names::seed_flag(),
        ])
}

/// Long enough for the vector kernels, and short enough to stay in the first-level cache.
const BLOCK: usize = 4096;
/// The normal law's 97.5th percentile.
const Z_95: f64 = 1.959_964;

struct Estimate {
    mean: f64,
    standard_error: f64,
    /// The time spent in the generator.
    filling: Duration,
}

/// An estimate from so many samples, by whichever generator is named.
struct Samples(u64);

impl Task for Samples {
    type Output = Estimate;

    fn run<G: Generator>(self, mut generator: G) -> Estimate {
        estimate(&mut |block| generator.fill_f64(block), self.0)
    }
}

fn estimate(fill: &mut dyn FnMut(&mut [f64]), samples: u64) -> Estimate {
    // Sums of deviations from a rough guess lose no digits to cancellation.
    const GUESS: f64 = 3.0;
    let mut buffer = [0.0; BLOCK];
    let (mut sum, mut sum_of_squares, mut filling) = (0.0, 0.0, Duration::ZERO);
    for done in (0..samples).step_by(BLOCK) {
        let block = &mut buffer[..(samples - done).min(BLOCK as u64) as usize];
        let start = Instant::now();
        fill(block);
        filling += start.elapsed();
        for x in block {
            let deviation = 4.0 / (1.0 + *x * *x) - GUESS;
            sum += deviation;
            sum_of_squares += deviation * deviation;
        }
    }
    let n = samples as f64;
    let variance = (sum_of_squares - sum * sum / n).max(0.0) / (n - 1.0);
    Estimate { mean: GUESS + sum / n, standard_error: (variance / n).sqrt(), filling }
}

fn main() -> ExitCode {
    run(&command().get_matches(), &mut io::stdout())
        .map_or_else(|error| output::failure(&error), |()| ExitCode::SUCCESS)
}

fn run(arguments: &ArgMatches, out: &mut impl Write) -> io::Result<()> {
    let samples = *arguments.get_one("samples").expect("it has a default");
    let (given, seed) = (names::given(arguments), names::seed(arguments));
    writeln!(
        out,
        "The integral of 4 / (1 + x^2) over [0, 1], from {samples} samples with seed {seed}\n"
    )?;
    writeln!(
        out,
        "{:24} {:>9}  {:23}  {:9}  million numbers/s",
        "generator", "estimate", "95% confidence interval", "covers pi"
    )?;
    for named in if given.is_empty() { names::all().collect() } else { given } {
        let Estimate { mean, standard_error, filling } = named.run(seed, Samples(samples));
        let (low, high) = (mean - Z_95 * standard_error, mean + Z_95 * standard_error);
        let covers = if (low..=high).contains(&PI) { "yes" } else { "no" };
        let speed = samples as f64 / filling.as_secs_f64().max(1e-9) / 1e6;
        writeln!(
            out,
            "{:24} {mean:9.7}  {low:9.7} to {high:9.7}   {covers:9}  {speed:17.0}",
            named.name()
        )?;
    }
    writeln!(out, "{:24} {PI:9.7}\n", "true value")?;
    writeln!(
        out,
        "One interval in twenty should miss. A flawed generator can do well in one dimension:"
    )?;
    writeln!(out, "the `battery` example tells them apart. The speed is that of `fill_f64` alone.")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn estimates_and_their_errors_match_the_calculus() {
        // The integral of the square of the integrand is 4 + 2 pi.
        let exact_error = ((4.0 + 2.0 * PI - PI * PI) / 100_001.0).sqrt();
        for named in names::all() {
            let found = named.run(1, Samples(100_001));
            assert!((found.mean - PI).abs() < 5.0 * exact_error, "{}", named.name());
            assert!((found.standard_error / exact_error - 1.0).abs() < 0.01, "{}", named.name());
        }
    }

    #[test]
    fn prints_a_row_for_each_generator_and_the_true_value() {
        let mut out = Vec::new();
        run(&command().get_matches_from(["monte_carlo", "--samples", "1000"]), &mut out).unwrap();
        let text = String::from_utf8(out).unwrap();
        assert!(names::all().all(|named| text.contains(&format!("\n{} ", named.name()))));
        assert!(text.contains("3.1415927"), "{text}");
    }

    #[test]
    fn too_few_samples_get_a_message() {
        let error =
            command().try_get_matches_from(["monte_carlo", "--samples", "0"]).err().unwrap();
        assert!(error.to_string().contains("invalid value '0' for '--samples"), "{error}");
    }
}

//! Prices an Asian option with normals on streams, and again with `rand` and `rand_distr`.
//!
//! The option is a call on the geometric mean of a price that follows Black and Scholes's model.
//! That has a closed form, against which each estimate is checked.
//!
//! Needs: `cargo add uniform-rng rand rand_distr libm` and `cargo add clap --features derive`.

use std::io::{self, Write};
use std::time::Instant;

use clap::Parser;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use rand_distr::StandardNormal;
use uniform_rng::{Mrg32k3a, Streams, Xoshiro256PlusPlus, variate::fill_normal};

const SPOT: f64 = 100.0;
const STRIKE: f64 = 100.0;
const RATE: f64 = 0.05;
const VOLATILITY: f64 = 0.2;
/// The mean is of the prices on this many evenly spaced dates, of which the last is a year away.
const DATES: usize = 64;
/// The paths that are simulated side by side, on a source of their own.
const BATCH: usize = 4096;

/// Prices an Asian option by simulation
#[derive(Parser)]
struct Args {
    /// The number of batches of 4096 paths
    #[arg(long, default_value_t = 500, value_parser = clap::value_parser!(u32).range(1..))]
    batches: u32,
    /// The seed of every generator
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// The mean of the logarithms of the prices is normal, so Black and Scholes's formula serves.
fn closed_form() -> f64 {
    let n = DATES as f64;
    let mean = SPOT.ln() + (RATE - VOLATILITY.powi(2) / 2.0) * (n + 1.0) / (2.0 * n);
    let variance = VOLATILITY.powi(2) * (n + 1.0) * (2.0 * n + 1.0) / (6.0 * n * n);
    let below = |z: f64| libm::erfc(-z / 2f64.sqrt()) / 2.0;
    let d = (mean - STRIKE.ln()) / variance.sqrt();
    (-RATE).exp() * ((mean + variance / 2.0).exp() * below(d + variance.sqrt()) - STRIKE * below(d))
}

/// The price, its standard error and the seconds taken, from a batch on each of `sources`.
fn simulate<S>(sources: impl Iterator<Item = S>, fill: impl Fn(&mut S, &mut [f64])) -> [f64; 3] {
    let (start, step) = (Instant::now(), 1.0 / DATES as f64);
    let (drift, scale) = ((RATE - VOLATILITY.powi(2) / 2.0) * step, VOLATILITY * step.sqrt());
    let (mut paths, mut sum, mut sum_of_squares) = (0.0, 0.0, 0.0);
    for mut source in sources {
        let (mut normals, mut log_means) = ([0.0; BATCH], [SPOT.ln(); BATCH]);
        for date in 0..DATES {
            fill(&mut source, &mut normals);
            // A move in the price counts in the mean on this date and on every later one.
            let weight = (DATES - date) as f64 / DATES as f64;
            for (log_mean, z) in log_means.iter_mut().zip(&normals) {
                *log_mean += weight * (drift + scale * z);
            }
        }
        for log_mean in log_means {
            let payoff = (-RATE).exp() * (log_mean.exp() - STRIKE).max(0.0);
            paths += 1.0;
            sum += payoff;
            sum_of_squares += payoff * payoff;
        }
    }
    let variance = (sum_of_squares - sum * sum / paths) / (paths - 1.0);
    [sum / paths, (variance / paths).sqrt(), start.elapsed().as_secs_f64()]
}

fn main() -> io::Result<()> {
    let Args { batches, seed } = Args::parse();
    let (paths, batches) = (u64::from(batches) * BATCH as u64, batches as usize);
    let xoshiro = Streams::new(Xoshiro256PlusPlus::seed_from_u64(seed));
    let mrg = Streams::new(Mrg32k3a::seed_from_u64(seed));
    // `SmallRng` has no streams, so each batch is seeded anew.
    let mut seeder = SmallRng::seed_from_u64(seed);
    let small = (0..batches).map(|_| SmallRng::from_rng(&mut seeder));
    let singly = |rng: &mut SmallRng, out: &mut [f64]| out.fill_with(|| rng.sample(StandardNormal));
    let estimates = [
        ("streams of xoshiro256++", simulate(xoshiro.iter().take(batches), fill_normal)),
        ("streams of MRG32k3a", simulate(mrg.iter().take(batches), fill_normal)),
        ("rand_distr on SmallRng", simulate(small, singly)),
    ];

    let (mut out, exact) = (io::stdout(), closed_form());
    writeln!(
        out,
        "A geometric Asian call on {DATES} dates, from {paths} paths with seed {seed}\n"
    )?;
    writeln!(out, "{:28}   price  standard error  errors off  seconds", "normals from")?;
    for (name, [price, error, seconds]) in estimates {
        let off = (price - exact) / error;
        writeln!(out, "{name:28} {price:7.4}  {error:14.4}  {off:+10.2}  {seconds:7.3}")?;
    }
    writeln!(out, "{:28} {exact:7.4}\n", "closed form")?;
    // A right estimate is further off than this once in 16,000 runs.
    if estimates.iter().any(|(_, [price, error, _])| (price - exact).abs() > 4.0 * error) {
        return Err(io::Error::other("an estimate is over 4 standard errors from the closed form"));
    }
    writeln!(out, "Every estimate is within 4 standard errors of the closed form.")
}

#[test]
fn right_normals_agree_with_the_closed_form_and_wider_ones_do_not() {
    for (width, agrees) in [(1.0, true), (1.1, false)] {
        let streams = Streams::new(Mrg32k3a::seed_from_u64(1));
        let [price, error, _] = simulate(streams.iter().take(20), |stream, normals| {
            fill_normal(stream, normals);
            normals.iter_mut().for_each(|z| *z *= width);
        });
        assert_eq!((price - closed_form()).abs() < 4.0 * error, agrees);
    }
}

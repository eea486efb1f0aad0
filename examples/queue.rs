//! Compares two policies for a single-server queue, with common random numbers.
//!
//! Each replication draws from the substream with its number, so the digits do not depend on the
//! number of threads.
//!
//! Needs: `cargo add uniform-rng rayon libm` and `cargo add clap --features derive`.

use std::collections::VecDeque;
use std::error::Error;
use std::f64::consts::E;
use std::io::{self, Write};

use clap::{Parser, value_parser};
use rayon::prelude::*;
use uniform_rng::{Mrg32k3a, Streams, prelude::*};

/// The rate of arrivals. The mean service time is 1.
const LOAD: f64 = 0.8;
/// Jobs left out while the queue forgets its empty start, which takes it about a hundred.
const WARM_UP: u64 = 1000;
/// The mean waits in the long run, by Cobham's formula for priority queues.
const FIRST_COME: f64 = LOAD / (1.0 - LOAD);
const SHORT_FIRST: f64 = FIRST_COME * (1.0 - LOAD + LOAD / E) / (1.0 - LOAD + 2.0 * LOAD / E);
const ROWS: [(&str, f64); 4] = [
    ("wait, first come first served", FIRST_COME),
    ("wait, short jobs first", SHORT_FIRST),
    ("saving, independent numbers", FIRST_COME - SHORT_FIRST),
    ("saving, common random numbers", FIRST_COME - SHORT_FIRST),
];

/// Estimates the waiting saved by serving short jobs first, in an M/M/1 queue at load 0.8
#[derive(Parser)]
struct Args {
    /// The number of replications
    #[arg(long, default_value_t = 400, value_parser = value_parser!(u64).range(2..=1 << 24))]
    replications: u64,
    /// The jobs measured in each replication
    #[arg(long, default_value_t = 10_000, value_parser = value_parser!(u64).range(1..=1 << 40))]
    jobs: u64,
    /// The number of threads [default: one for each core]
    #[arg(long, value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The seed of the streams
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// The mean wait of `jobs` jobs, where those shorter than `short` go ahead but interrupt none.
fn mean_wait(short: f64, jobs: u64, mut generator: impl Generator) -> f64 {
    // A job takes two draws whatever the policy, so that both policies meet the same jobs.
    let mut exponential = || -libm::log(generator.next_open_f64());
    let (mut urgent, mut ordinary) = (VecDeque::new(), VecDeque::new());
    let (mut arrived, mut next_arrival) = (0, exponential() / LOAD);
    let (mut clock, mut total_wait, mut measured) = (0.0, 0.0, 0);
    while measured < jobs {
        while next_arrival <= clock {
            let service = exponential();
            let queue = if service < short { &mut urgent } else { &mut ordinary };
            queue.push_back((arrived, next_arrival, service));
            arrived += 1;
            next_arrival += exponential() / LOAD;
        }
        let Some((job, arrival, service)) = urgent.pop_front().or_else(|| ordinary.pop_front())
        else {
            clock = next_arrival;
            continue;
        };
        if (WARM_UP..WARM_UP + jobs).contains(&job) {
            total_wait += clock - arrival;
            measured += 1;
        }
        clock += service;
    }
    total_wait / jobs as f64
}

/// The mean and the standard error for each of [`ROWS`].
fn compare(args: &Args) -> Result<[(f64, f64); 4], Box<dyn Error>> {
    let streams = Streams::new(Mrg32k3a::seed_from_u64(args.seed));
    let replicate = |number| -> Result<[f64; 4], uniform_rng::Error> {
        let (mut common, mut other) = (streams.get(0)?, streams.get(1)?);
        common.set_substream(number)?;
        other.set_substream(number)?;
        let first_come = mean_wait(0.0, args.jobs, common.clone());
        let [on_common, on_other] = [common, other].map(|stream| mean_wait(1.0, args.jobs, stream));
        Ok([first_come, on_common, first_come - on_other, first_come - on_common])
    };
    let threads = rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0).into());
    // Collected in order and then summed: a parallel sum would round differently from run to run.
    let run =
        || (0..args.replications).into_par_iter().map(replicate).collect::<Result<Vec<_>, _>>();
    let (results, n) = (threads.build()?.install(run)?, args.replications as f64);
    Ok(std::array::from_fn(|row| {
        let mean = results.iter().map(|result| result[row]).sum::<f64>() / n;
        let squares: f64 = results.iter().map(|result| (result[row] - mean).powi(2)).sum();
        (mean, (squares / (n - 1.0) / n).sqrt())
    }))
}

fn main() -> Result<(), Box<dyn Error>> {
    let args @ Args { replications, jobs, seed, .. } = Args::parse();
    let (estimates, mut out) = (compare(&args)?, io::stdout());
    writeln!(
        out,
        "M/M/1 at load {LOAD}: {replications} replications of {jobs} jobs, seed {seed}\n"
    )?;
    writeln!(out, "{:30}     estimate  standard error  closed form", "")?;
    for ((name, exact), (mean, error)) in ROWS.into_iter().zip(estimates) {
        writeln!(out, "{name:30} {mean:12.8} {error:15.8} {exact:12.8}")?;
    }
    let gain = (estimates[2].1 / estimates[3].1).powi(2);
    if gain.is_finite() {
        writeln!(out, "\nCommon random numbers divide the variance of the saving by {gain:.1}.")?;
    }
    Ok(())
}

#[test]
fn any_number_of_threads_gives_the_same_right_estimates() {
    let on = |threads| compare(&Args::parse_from(["queue", "--threads", threads])).unwrap();
    let estimates = on("1");
    assert_eq!(on("5"), estimates);
    for ((name, exact), (mean, error)) in ROWS.into_iter().zip(estimates) {
        assert!((mean - exact).abs() < 4.0 * error && error < 0.03 * exact, "{name}");
    }
    assert!((estimates[2].1 / estimates[3].1).powi(2) > 3.0);
}

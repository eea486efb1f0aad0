//! Estimates pi on a cluster, with the same digits for any number of ranks.
//!
//! ```text
//! cargo build --release && mpirun -n 4 target/release/uniform-rng-mpi
//! ```
//!
//! Two things make that so. A stream belongs to a unit of work, not to a rank; and the units'
//! results are added in the order of the units, since floating-point addition is not associative.
//!
//! Needs: `cargo add uniform-rng` and `cargo add mpi --no-default-features`, and an MPI library.

use mpi::collective::SystemOperation;
use mpi::traits::{Communicator, Root};
use uniform_rng::{Error, Generator, Mrg32k3a, Streams};

/// Part of the experiment, like the seed: it must not depend on the number of ranks.
const UNITS: usize = 250;
const SAMPLES_PER_UNIT: usize = 4000;

/// The mean of `4 / (1 + x^2)` over one unit's samples.
fn run_unit(stream: &mut impl Generator) -> f64 {
    let mut samples = [0.0; SAMPLES_PER_UNIT];
    stream.fill_f64(&mut samples);
    samples.iter().map(|x| 4.0 / (1.0 + x * x)).sum::<f64>() / SAMPLES_PER_UNIT as f64
}

fn main() -> Result<(), Error> {
    let universe = mpi::initialize().expect("MPI is initialised only here");
    let world = universe.world();
    let (rank, ranks) = (world.rank() as usize, world.size() as usize);

    // Every rank builds the same streams, so no generator is ever sent.
    let streams = Streams::new(Mrg32k3a::new([12345; 6])?);
    let mut mine = [0.0; UNITS];
    for unit in (rank..UNITS).step_by(ranks) {
        mine[unit] = run_unit(&mut streams.get(unit as u64)?);
    }

    // Each slot is zero on all ranks but one, so this sum is exact in any order.
    let root = world.process_at_rank(0);
    if rank != 0 {
        root.reduce_into(&mine[..], SystemOperation::sum());
        return Ok(());
    }
    let mut means = [0.0; UNITS];
    root.reduce_into_root(&mine[..], &mut means[..], SystemOperation::sum());

    let n = UNITS as f64;
    let estimate = means.iter().sum::<f64>() / n;
    let variance = means.iter().map(|mean| (mean - estimate).powi(2)).sum::<f64>() / (n - 1.0);
    eprintln!("ranks: {ranks}");
    println!("pi = {estimate:.16} with standard error {:.6}", (variance / n).sqrt());
    Ok(())
}

//! Repeats the experiment of Ferrenberg, Landau and Wong, *Monte Carlo simulations: hidden errors
//! from "good" random number generators*: under Wolff's algorithm, R250 gets the energy of the
//! Ising model wrong.
//!
//! Needs: `cargo add uniform-rng` and `cargo add clap --features derive`.

use std::f64::consts::SQRT_2;
use std::io::{self, Write};

use clap::Parser;
use uniform_rng::Generator;
use uniform_rng::catalogue::{self, Entry};

/// Per site, from Ferdinand and Fisher's solution for a finite torus.
const EXACT_ENERGY: f64 = -1.453_064_9;
/// `1 - exp(-2 / T)` at the critical temperature, `T = 2 / ln(1 + sqrt(2))`.
const BOND_PROBABILITY: f64 = 2.0 - SQRT_2;

/// Measures the energy of a 16 by 16 Ising lattice at the critical temperature
#[derive(Parser)]
struct Args {
    /// The generators to use
    #[arg(value_parser = catalogue::find, default_values = ["r250", "mt19937"])]
    generator: Vec<&'static Entry>,
    /// The number of clusters to flip with each generator, rounded down to a multiple of 100
    #[arg(long, default_value_t = 3_000_000, value_parser = clap::value_parser!(u64).range(10_000..=1 << 40))]
    clusters: u64,
    /// The seed of every generator
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// The sites to the right, to the left, below and above. Site `16 r + c` is in row `r`, column `c`.
fn neighbours(site: usize) -> [usize; 4] {
    let row = site / 16 * 16;
    [row + (site + 1) % 16, row + (site + 15) % 16, (site + 16) % 256, (site + 240) % 256]
}

/// Grows a cluster from a random site, with one uniform for each like neighbour, and flips it.
/// Returns the energy per site afterwards.
fn flip_cluster(spins: &mut [i32; 256], generator: &mut impl Generator) -> f64 {
    let first = (generator.next_f64() * 256.0) as usize;
    let spin = spins[first];
    spins[first] = -spin;
    let (mut cluster, mut size, mut visited) = ([first; 256], 1, 0);
    while visited < size {
        for site in neighbours(cluster[visited]) {
            if spins[site] == spin && generator.next_f64() < BOND_PROBABILITY {
                spins[site] = -spin;
                cluster[size] = site;
                size += 1;
            }
        }
        visited += 1;
    }
    let bonds = (0..256).map(|site| {
        let [right, _, below, _] = neighbours(site);
        spins[site] * (spins[right] + spins[below])
    });
    -f64::from(bonds.sum::<i32>()) / 256.0
}

/// The mean energy per site, and its standard error.
fn measure(mut generator: impl Generator, clusters: u64) -> (f64, f64) {
    let mut spins = [1; 256];
    let mut mean_of = |count: u64| {
        (0..count).map(|_| flip_cluster(&mut spins, &mut generator)).sum::<f64>() / count as f64
    };
    // The first clusters only forget the ordered start.
    mean_of(1000);
    // The means of a hundred stretches of the run are nearly independent, and so give the error.
    let means = [(); 100].map(|()| mean_of(clusters / 100));
    let mean = means.iter().sum::<f64>() / 100.0;
    let variance = means.iter().map(|each| (each - mean).powi(2)).sum::<f64>() / 99.0;
    (mean, (variance / 100.0).sqrt())
}

fn main() -> io::Result<()> {
    let Args { generator, clusters, seed } = Args::parse();
    let mut out = io::stdout();
    writeln!(out, "Critical Ising model, 16 by 16: {clusters} Wolff clusters, seed {seed}\n")?;
    writeln!(out, "{:24} energy per site  standard error  errors off", "generator")?;
    writeln!(out, "{:24} {EXACT_ENERGY:15.7}", "exact")?;
    for entry in generator {
        let (energy, error) = measure(entry.seeded(seed), clusters);
        let off = (energy - EXACT_ENERGY) / error;
        let verdict = if off.abs() <= 4.0 { "agrees" } else { "WRONG" };
        writeln!(out, "{:24} {energy:15.7}  {error:14.7}  {off:+10.1}  {verdict}", entry.name())?;
    }
    Ok(())
}

#[test]
#[ignore = "slow: R250's error needs a million clusters to show"]
fn r250_is_wrong_where_the_twister_agrees() {
    for (name, agrees) in [("r250", false), ("mt19937", true)] {
        let (energy, error) = measure(catalogue::find(name).unwrap().seeded(1), 1_500_000);
        assert_eq!((energy - EXACT_ENERGY).abs() <= 4.0 * error, agrees, "{name}");
    }
}

//! Repeats the experiment of Ferrenberg, Landau and Wong, "Monte Carlo simulations: hidden errors
//! from 'good' random number generators": under Wolff's algorithm, R250 gets the energy of the
//! Ising model wrong.
//!
//! ```text
//! cargo run --release --example ising
//! ```

#[path = "../src/bin/uniform-rng/names.rs"]
mod names;
#[path = "../src/bin/uniform-rng/output.rs"]
mod output;

use std::f64::consts::SQRT_2;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use uniform_rng::Generator;

fn command() -> Command {
    let generators = names::argument()
        .num_args(1..)
        .action(ArgAction::Append)
        .default_values(["r250", "mt19937"]);
    let clusters = Arg::new("clusters")
        .long("clusters")
        .value_name("CLUSTERS")
        .default_value("3000000")
        .value_parser(value_parser!(u64).range(10_000..=1 << 40))
        .help(
            "The number of clusters to flip with each generator, rounded down to a multiple of 100",
        );
    Command::new("ising")
        .about(
            "Measures the energy of a 16 by 16 Ising lattice at the critical temperature, by Wolff's \
             algorithm, and compares it with the exact value",
        )
        .args([generators.help("The generators to use"), clusters, names::seed_flag()])
}

/// Per site, from Ferdinand and Fisher's solution for a finite torus.
const EXACT_ENERGY: f64 = -1.453_064_9;
/// `1 - exp(-2 / T)` at the critical temperature, `T = 2 / ln(1 + sqrt(2))`.
const BOND_PROBABILITY: f64 = 2.0 - SQRT_2;
/// The means of this many stretches of the run are nearly independent, and give the error.
const BATCHES: u64 = 100;
/// An estimate further off than this many standard errors is called wrong.
const TOLERANCE: f64 = 4.0;

/// A site is a byte: its row in the high half and its column in the low.
fn neighbours(site: u8) -> [u8; 4] {
    let along_row = |step: u8| site & 0xF0 | site.wrapping_add(step) & 0x0F;
    [along_row(1), along_row(15), site.wrapping_add(16), site.wrapping_sub(16)]
}

struct Simulation<G> {
    /// Each is 0 or 1.
    spins: [u8; 256],
    generator: G,
    uniforms: [f64; 4096],
    used: usize,
}

impl<G: Generator> Simulation<G> {
    fn new(generator: G) -> Self {
        Self { spins: [1; 256], generator, uniforms: [0.0; 4096], used: 4096 }
    }

    /// Grows a cluster from a random site, with one uniform for each like neighbour, and flips it.
    fn flip_cluster(&mut self) {
        // A cluster uses at most one uniform for each of the 512 bonds, and one to start.
        if self.uniforms.len() - self.used < 514 {
            self.uniforms.copy_within(self.used.., 0);
            let kept = self.uniforms.len() - self.used;
            self.generator.fill_f64(&mut self.uniforms[kept..]);
            self.used = 0;
        }
        let mut queue = [0; 257];
        queue[0] = (self.uniforms[self.used] * 256.0) as u8;
        let spin = self.spins[usize::from(queue[0])];
        self.spins[usize::from(queue[0])] = spin ^ 1;
        let (mut head, mut tail, mut next) = (0, 1, self.used + 1);
        while head < tail {
            for site in neighbours(queue[head]) {
                // Random branches would be mispredicted, so there are none.
                let alike = self.spins[usize::from(site)] == spin;
                let joins = alike & (self.uniforms[next] < BOND_PROBABILITY);
                self.spins[usize::from(site)] ^= u8::from(joins);
                queue[tail] = site;
                tail += usize::from(joins);
                next += usize::from(alike);
            }
            head += 1;
        }
        self.used = next;
    }

    fn energy_per_site(&self) -> f64 {
        // A row is one integer, with a byte for each spin.
        let row = |index: usize| u128::from_le_bytes(self.spins.as_chunks().0[index % 16]);
        let unlike_bonds = |index: usize| {
            let (spins, below) = (row(index), row(index + 1));
            (spins ^ spins.rotate_left(8)).count_ones() + (spins ^ below).count_ones()
        };
        f64::from((0..16).map(unlike_bonds).sum::<u32>()) / 128.0 - 2.0
    }

    fn mean_energy(&mut self, clusters: u64) -> f64 {
        let mut total = 0.0;
        for _ in 0..clusters {
            self.flip_cluster();
            total += self.energy_per_site();
        }
        total / clusters as f64
    }
}

/// The mean energy per site, and its standard error.
fn measure(generator: impl Generator, clusters: u64) -> (f64, f64) {
    let mut simulation = Simulation::new(generator);
    // Forget the ordered start.
    (0..1000).for_each(|_| simulation.flip_cluster());
    let batches: Vec<f64> =
        (0..BATCHES).map(|_| simulation.mean_energy(clusters / BATCHES)).collect();
    let n = BATCHES as f64;
    let mean = batches.iter().sum::<f64>() / n;
    let variance = batches.iter().map(|batch| (batch - mean).powi(2)).sum::<f64>() / (n - 1.0);
    (mean, (variance / n).sqrt())
}

fn main() -> ExitCode {
    run(&command().get_matches(), &mut io::stdout())
        .map_or_else(|error| output::failure(&error), |()| ExitCode::SUCCESS)
}

fn run(arguments: &ArgMatches, out: &mut impl Write) -> io::Result<()> {
    let clusters = *arguments.get_one("clusters").expect("it has a default");
    let seed = names::seed(arguments);
    writeln!(
        out,
        "Ising model, 16 by 16, critical temperature: {clusters} Wolff clusters, seed {seed}\n"
    )?;
    writeln!(out, "{:24} energy per site  standard error  errors off", "generator")?;
    writeln!(out, "{:24} {EXACT_ENERGY:15.7}", "exact")?;
    for named in names::given(arguments) {
        let (energy, error) = measure(named.seeded(seed), clusters);
        let off = (energy - EXACT_ENERGY) / error;
        let verdict = if off.abs() <= TOLERANCE { "agrees" } else { "WRONG" };
        writeln!(out, "{:24} {energy:15.7}  {error:14.7}  {off:+10.1}  {verdict}", named.name())?;
    }
    Ok(())
}

#[test]
fn r250_is_wrong_where_the_twister_agrees() {
    let mut out = Vec::new();
    run(&command().get_matches_from(["ising", "--clusters", "1500000"]), &mut out).unwrap();
    let text = String::from_utf8(out).unwrap();
    let row = |name| text.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(row("r250").ends_with("WRONG") && row("mt19937").ends_with("agrees"), "{text}");
}

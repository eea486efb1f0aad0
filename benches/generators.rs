//! Single calls, fills and jumps of every generator, with `rand`'s in the same groups.
//!
//! `cargo bench --bench generators -- fill_f64/pcg` runs the benchmarks whose names match.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, RngExt, SeedableRng};
use uniform_rng::catalogue::{self, Task};
use uniform_rng::lcg::{Fishman, Schrage};
use uniform_rng::shuffle::{BaysDurham, Dagpunar, TwoDraw};
use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};
use uniform_rng::{Generator, Jump, MinStd};

/// The values in a buffer.
const LENGTH: usize = 4096;
/// A long jump with no pattern in its bits.
const DISTANCE: u128 = (1 << 60) + 0x0123_4567_89AB_CDEF;

/// Times `fill` on an ordinary `Vec`, as `group/name`.
fn time<T: Copy + Default>(
    c: &mut Criterion,
    group: &str,
    name: &str,
    mut fill: impl FnMut(&mut [T]),
) {
    let mut buffer = vec![T::default(); LENGTH];
    c.benchmark_group(group)
        .throughput(Throughput::Elements(LENGTH as u64))
        .bench_function(name, |b| b.iter(|| fill(black_box(&mut buffer))));
}

fn draws(c: &mut Criterion, name: &str, mut generator: impl Generator) {
    time(c, "next_f64", name, |out| out.fill_with(|| generator.next_f64()));
    time(c, "fill_f64", name, |out| generator.fill_f64(out));
    time(c, "fill_words", name, |out| generator.fill_words(out));
}

/// One word is drawn after the jump, so that a jump that is put off is paid for.
fn jumps(c: &mut Criterion, name: &str, mut generator: impl Jump) {
    c.benchmark_group("jump").bench_function(name, |b| {
        b.iter(|| {
            generator.jump(black_box(DISTANCE));
            generator.next_word()
        });
    });
}

/// [`draws`], on the own type of a generator of the catalogue.
struct Draws<'a>(&'a mut Criterion, &'a str);

impl Task for Draws<'_> {
    type Output = ();

    fn run<G: Generator>(self, generator: G) {
        draws(self.0, self.1, generator);
    }
}

fn named(c: &mut Criterion) {
    for entry in catalogue::entries() {
        entry.run(1, Draws(c, entry.name()));
        if let Ok(generator) = entry.seeded(1).jumping() {
            jumps(c, entry.name(), generator);
        }
    }
}

/// The generators that take parameters. All but the register are built on MINSTD.
fn textbook(c: &mut Criterion) {
    fn both(c: &mut Criterion, name: &str, generator: impl Jump + Clone) {
        draws(c, name, generator.clone());
        jumps(c, name, generator);
    }
    both(c, "schrage", Schrage::new(MinStd::PARAMS, 1).unwrap());
    both(c, "fishman", Fishman::new(MinStd::PARAMS, 1).unwrap());
    let register = TauswortheParams::new(32, 521, 32, 32).unwrap();
    both(c, "tausworthe", Tausworthe::seeded(register, 1).unwrap());

    let source = || MinStd::new(1).unwrap();
    draws(c, "bays-durham", BaysDurham::new(source(), 256).unwrap());
    draws(c, "dagpunar", Dagpunar::new(source(), 256).unwrap());
    draws(c, "two-draw", TwoDraw::new(source(), 256).unwrap());
}

/// `rand` fills a slice of doubles only by single calls.
fn peers(c: &mut Criterion) {
    fn peer<R: Rng + SeedableRng>(c: &mut Criterion, name: &str) {
        let mut rng = R::seed_from_u64(1);
        for group in ["next_f64", "fill_f64"] {
            time(c, group, name, |out| out.fill_with(|| rng.random::<f64>()));
        }
        time(c, "fill_words", name, |out: &mut [u64]| rng.fill(out));
    }
    peer::<SmallRng>(c, "rand SmallRng");
    peer::<StdRng>(c, "rand StdRng");
    peer::<rand_xoshiro::Xoshiro256PlusPlus>(c, "rand_xoshiro");
    peer::<rand_pcg::Pcg64>(c, "rand_pcg");

    let mut pcg = rand_pcg::Pcg64::seed_from_u64(1);
    c.benchmark_group("jump").bench_function("rand_pcg", |b| {
        b.iter(|| {
            pcg.advance(black_box(DISTANCE));
            pcg.next_u64()
        });
    });
}

criterion_group! {
    name = benches;
    // There are over two hundred benchmarks, so each gets half a second.
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .sample_size(30)
        .nresamples(2000);
    targets = named, textbook, peers
}
criterion_main!(benches);

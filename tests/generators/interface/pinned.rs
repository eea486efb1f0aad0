//! The numbers behind `seed_from_u64` are promised for good. `pinned.py` computed them.

use uniform_rng::gfsr::{R250Lag147, Tt800};
use uniform_rng::lcg::*;
use uniform_rng::rand_core::{Rng, SeedableRng};
use uniform_rng::well::Well19937a;
use uniform_rng::xorshift::*;
use uniform_rng::*;

fn line<G: Rng + SeedableRng>(name: &str, seed: u64) -> String {
    let mut generator = G::seed_from_u64(seed);
    let (narrow, wide, mut bytes) = (generator.next_u32(), generator.next_u64(), [0; 5]);
    generator.fill_bytes(&mut bytes);
    format!("{name}\t{seed}\t{narrow}\t{wide}\t{bytes:?}\t{}", generator.fork().next_u64())
}

#[test]
fn seeds_keep_their_numbers() {
    let mut pinned = include_str!("pinned.tsv").lines().skip(1);
    macro_rules! check {
        ($($generator:ident)+) => {$(
            for seed in [0, 42] {
                assert_eq!(Some(&*line::<$generator>(stringify!($generator), seed)), pinned.next());
            }
        )+};
    }
    check! {
        MinStd Randu Drand48 Mcg59 MinStd48271 SuperDuper UnixRand UnixRandPrime Ranf Maple
        DagpunarR1 DagpunarR2 DagpunarR3 Lcg293 FishmanMoore950706376 FishmanMoore742938285
        FishmanMoore1226874159 FishmanMoore62089911 FishmanMoore1343714438
        KnuthB Mrg32k3a WichmannHill Kiss99 Mt19937 Mt19937_64 Sfmt19937 Taus88 Lfsr113 Lfsr258
        R250 R250Lag147 Tt800 Well512a Well1024a Well19937a Well19937c
        Xorshift32 Xorshift64 Xorshift128
    }
    assert_eq!(pinned.next(), None);
}

//! The LCGs and shift registers with run-time parameters, the shuffles and the adapters.

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;
use uniform_rng::prelude::*;
use uniform_rng::shuffle::{BaysDurham, Dagpunar, TwoDraw};
use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};
use uniform_rng::*;

fn run_time(a: u64, c: u64, m: u128, seed: u64) -> Lcg {
    let seed = 1 + u128::from(seed) % (m - 1);
    Lcg::new(LcgParams::new(a, c, m).unwrap(), seed as u64).unwrap()
}

const A64: u64 = 2_862_933_555_777_941_757;

conformance!(lcg_tiny: [jump, rewind], |seed| run_time(6, 0, 131, seed));
conformance!(lcg_2_20: [fair, jump, rewind], |seed| run_time(69_069, 1, 1 << 20, seed));
conformance!(lcg_2_52: [fair, jump, rewind], |seed| run_time(A64 % (1 << 52), 1, 1 << 52, seed));
conformance!(lcg_2_53: [fair, jump, rewind], |seed| run_time(A64 % (1 << 53), 1, 1 << 53, seed));
conformance!(lcg_m31: [fair, jump, rewind], |seed| run_time(48_271, 0, (1 << 31) - 1, seed));
conformance!(lcg_m61: [fair, jump, rewind], |seed| run_time(A64 >> 1, 0, (1 << 61) - 1, seed));
conformance!(lcg_below_2_48: [fair, jump, rewind], |seed| run_time(A64 >> 14, 7, (1 << 48) - 59, seed));
conformance!(lcg_below_2_64: [fair, jump, rewind], |seed| run_time(A64, u64::MAX - 2, (1 << 64) - 2, seed));
conformance!(lcg_not_invertible: [fair, jump], |seed| run_time(A64 - 1, 1, (1 << 64) - 2, seed));

conformance!(schrage: [fair, jump, rewind], |seed| {
    lcg::Schrage::new(lcg::SuperDuper::PARAMS, seed >> 32 ^ seed & 0xFFFF).unwrap()
});
conformance!(fishman: [fair, jump, rewind], |seed| {
    lcg::Fishman::new(lcg::DagpunarR3::PARAMS, 1 + seed % 2_000_000_000).unwrap()
});

fn register(r: usize, k: usize, w: u32, s: usize, seed: u64) -> Tausworthe {
    let mut bits: Vec<bool> =
        Xoshiro256PlusPlus::seed_from_u64(seed).random_iter().take(k).collect();
    bits[0] = true;
    Tausworthe::new(TauswortheParams::new(r, k, w, s).unwrap(), &bits).unwrap()
}

conformance!(tausworthe_7: [jump, rewind], |seed| register(3, 7, 4, 4, seed));
conformance!(tausworthe_31: [fair, jump, rewind], |seed| register(18, 31, 32, 12, seed));
conformance!(tausworthe_607: [fair, jump, rewind], |seed| register(273, 607, 64, 101, seed));

conformance!(bays_durham: [fair], |seed| BaysDurham::new(Mt19937_64::new(seed), 97).unwrap());
conformance!(dagpunar: [fair], |seed| Dagpunar::new(MinStd::seed_from_u64(seed), 32).unwrap());
conformance!(two_draw: [fair], |seed| TwoDraw::new(Drand48::seed_from_u64(seed), 3).unwrap());

conformance!(as_rng: [fair, jump, rewind], |seed| AsRng::new(WichmannHill::seed_from_u64(seed)));
conformance!(from_rng: [fair], |seed| FromRng::new(Xoshiro256PlusPlus::seed_from_u64(seed)));
conformance!(from_rng_u64: [fair], |seed| FromRng::new_u64(Xoshiro256PlusPlus::seed_from_u64(seed)));

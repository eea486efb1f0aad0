//! Bad parameters and seeds: each error names the value and the rule.

use std::fmt::Debug;

use uniform_rng::ErrorKind::{NotInvertible, Parameter, Seed};
use uniform_rng::lcg::{Fishman, Schrage, UnixRandPrime};
use uniform_rng::prelude::*;
use uniform_rng::shuffle::{BaysDurham, Dagpunar, TwoDraw};
use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};
use uniform_rng::*;

use crate::common::lcg;

#[track_caller]
fn refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, value: &str, rule: &str) {
    let error = result.unwrap_err();
    let message = error.to_string();
    assert!(message.contains(value) && message.contains(rule), "{message}");
    assert!(format!("{error:?}").contains(&message));
    assert_eq!(error.kind(), kind);
}

#[test]
fn lcg_parameters() {
    for m in [0, 1, (1 << 64) + 1, u128::MAX] {
        refused(LcgParams::new(0, 0, m), Parameter, &format!("modulus = {m}"), "from 2 to 2^64");
    }
    refused(LcgParams::new(16, 1, 16), Parameter, "multiplier = 16", "below the modulus, 16");
    refused(LcgParams::new(5, 17, 16), Parameter, "increment = 17", "below the modulus, 16");
}

#[test]
fn lcg_seeds() {
    refused(MinStd::new(0), Seed, "seed = 0", "never moves");
    refused(MinStd::new(2147483647), Seed, "seed = 2147483647", "below the modulus");
    refused(KnuthB::new(0), Seed, "seed = 0", "never moves");
    refused(Randu::new(1 << 30), Seed, "seed = 1073741824", "never moves");
    refused(UnixRandPrime::new(1934915413), Seed, "1934915413", "never moves");
    refused(Drand48::new(1 << 48), Seed, "281474976710656", "below the modulus");
    refused(Schrage::new(MinStd::PARAMS, 0), Seed, "seed = 0", "never moves");
    refused(Fishman::new(MinStd::PARAMS, u64::MAX), Seed, "18446744073709551615", "below");
}

#[test]
fn textbook_reductions_outside_their_conditions() {
    let params = |a, c, m| LcgParams::new(a, c, m).unwrap();
    refused(Schrage::new(params(0, 1, 7), 0), Parameter, "multiplier = 0", "a >= 1");
    refused(Schrage::new(params(3, 4, 100), 0), Parameter, "increment = 4", "which is 3");
    refused(Fishman::new(params(3, 1, 7), 1), Parameter, "increment = 1", "needs 0");
    refused(Fishman::new(params(42, 0, 125), 1), Parameter, "multiplier = 42", "41 for B = 128");
    refused(Fishman::new(params(3, 0, 1 << 64), 1), Parameter, "base", "at most 2^64");
    refused(
        Fishman::with_base(params(3, 0, 7), 7, 1),
        Parameter,
        "base = 7",
        "above the modulus, 7",
    );
}

#[test]
fn a_refused_rewind_changes_nothing() {
    let mut generator = lcg(6, 1, 100, 3);
    refused(generator.rewind(1), NotInvertible, "multiplier = 6", "modulus 100");
    assert_eq!((generator.rewind(0), &generator), (Ok(()), &lcg(6, 1, 100, 3)));

    for (seed, part) in
        [([1, 2, u32::MAX, 4], "z = 4294967295"), ([1, 2, 3, u32::MAX], "w = 4294967295")]
    {
        let mut kiss = Kiss99::new(seed).unwrap();
        refused(kiss.rewind(1), NotInvertible, part, "off the cycle");
        assert_eq!((kiss.rewind(0), kiss.state()), (Ok(()), seed));
    }
    refused(
        Err::<(), _>(Error::not_invertible("it squares")),
        NotInvertible,
        "rewind",
        "it squares",
    );
}

#[test]
fn components_out_of_range_or_stuck() {
    refused(Mrg32k3a::new([0, 0, 0, 1, 1, 1]), Seed, "seed[0..3]", "all zero");
    refused(Mrg32k3a::new([1, 1, 1, 0, 0, 0]), Seed, "seed[3..6]", "all zero");
    refused(Mrg32k3a::new([1, 4294967087, 1, 1, 1, 1]), Seed, "seed[1] = 4294967087", "below");
    refused(Mrg32k3a::new([1, 1, 1, 1, 1, 4294944443]), Seed, "seed[5] = 4294944443", "below");
    refused(WichmannHill::new([1, 0, 1]), Seed, "seed[1] = 0", "from 1 to 30306");
    refused(WichmannHill::new([1, 1, 30323]), Seed, "seed[2] = 30323", "from 1 to 30322");
    refused(Kiss99::new([1, 0, 1, 1]), Seed, "seed[1] = 0", "never moves");
    refused(Kiss99::new([1, 2929859471, 1, 1]), Seed, "seed[1] = 2929859471", "never moves");
    refused(Kiss99::new([1, 1, 0, 1]), Seed, "seed[2] = 0", "multiple of 2422800383");
    refused(
        Kiss99::new([1, 1, 1, 2 * 1179647999]),
        Seed,
        "seed[3] = 2359295998",
        "multiple of 1179647999",
    );
}

#[test]
fn tausworthe_words_and_parameters() {
    refused(Taus88::new([2, 7, 16]), Seed, "seed[1] = 7", "at least 8");
    refused(Lfsr113::new([2, 8, 16, 127]), Seed, "seed[3] = 127", "at least 128");
    refused(Lfsr258::new([2, 512, 4096, 131072, 8388607]), Seed, "seed[4]", "at least 8388608");
    refused(TauswortheParams::new(1, 1, 1, 1), Parameter, "long lag = 1", "from 2 to 65536");
    refused(TauswortheParams::new(5, 5, 1, 1), Parameter, "short lag = 5", "from 1 to 4");
    refused(TauswortheParams::new(3, 5, 65, 1), Parameter, "width = 65", "from 1 to 64");
    refused(TauswortheParams::new(3, 5, 4, 0), Parameter, "step = 0", "from 1 to 65536");
    let params = |step| TauswortheParams::new(3, 5, 4, step).unwrap();
    refused(Tausworthe::new(params(4), &[]), Seed, "seed length = 0", "long lag, 5");
    refused(Tausworthe::new(params(4), &[false; 5]), Seed, "seed", "never moves");
    refused(Tausworthe::new(params(31), &[true; 5]), Seed, "seed", "divides the step");
}

#[test]
fn keys_and_tables() {
    refused(Mt19937::from_key(&[]), Seed, "key length = 0", "at least one word");
    refused(Mt19937_64::from_key(&[]), Seed, "key length = 0", "at least one word");
    let mut dead_bits_only = [0; 624];
    dead_bits_only[0] = 0x7FFF_FFFF;
    refused(Mt19937::from_state(dead_bits_only), Seed, "table", "all zero");
    refused(Mt19937_64::from_state([0; 312]), Seed, "table", "all zero");
    refused(R250::from_state([0; 250]), Seed, "table", "all zero");
    refused(Sfmt19937::from_state(([0; 624], 0)), Seed, "table", "all zero");
    refused(Sfmt19937::from_state(([1; 624], 4)), Seed, "unread words = 4", "from 0 to 3");
}

#[test]
fn an_sfmt_state_on_a_short_cycle() {
    // 2^19937 blocks act as one on the long part of a state, so the difference has none of it.
    let (mut far, mut near) = (Sfmt19937::new(1), Sfmt19937::new(1));
    far.jump_scaled(4, 19937);
    near.jump(4);
    let short_part = std::array::from_fn(|i| far.state().0[i] ^ near.state().0[i]);
    refused(Sfmt19937::from_state((short_part, 0)), Seed, "table", "short cycle");
}

#[test]
fn shuffle_tables() {
    let mut source = MinStd::new(1).unwrap();
    refused(BaysDurham::new(&mut source, 0), Parameter, "table size = 0", "from 1 to 1048576");
    refused(Dagpunar::new(&mut source, usize::MAX), Parameter, "table size", "from 1 to 1048576");
    refused(TwoDraw::new(&mut source, (1 << 20) + 1), Parameter, "table size", "from 1 to 1048576");
    assert_eq!(source.state(), 1);
    refused(TwoDraw::from_state((source.clone(), vec![])), Parameter, "table size = 0", "from 1");
    refused(
        TwoDraw::from_state((source.clone(), vec![1, 0])),
        Seed,
        "table[1] = 0",
        "1 to 2147483646",
    );
    refused(
        KnuthB::from_state((source, [1; 256], u32::MAX)),
        Seed,
        "held word = 4294967295",
        "from 1",
    );
}

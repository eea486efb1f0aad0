//! glibc and libstdc++.

use uniform_rng::compat::cpp::{self, Engine, SeedSeq};
use uniform_rng::compat::{GlibcRandom, Rand48};
use uniform_rng::prelude::*;
use uniform_rng::*;

use crate::compat::fixture::{Row, assert_refused, parse_all, rows};

const FILE: &str = include_str!("fixtures/c.tsv");

#[track_caller]
fn assert_words(row: &Row, mut generator: impl Generator) {
    row.assert_draws::<u64>(|| generator.next_word().into());
}

#[test]
fn random_and_rand_match_glibc() {
    for row in rows(FILE, "random") {
        assert_words(&row, GlibcRandom::new(row.argument(0)));
    }
    assert_words(&rows(FILE, "unseeded random")[0], GlibcRandom::new(1));
    assert_refused(GlibcRandom::from_state([0; 31]), ErrorKind::Seed, "table: is all zero");
}

#[test]
fn the_rand48_family_matches_glibc() {
    for row in rows(FILE, "drand48") {
        let mut c = Rand48::new(row.argument(0));
        row.assert_uniforms(&c);
        row.assert_draws(|| c.drand48());
    }
    for row in rows(FILE, "lrand48") {
        let mut c = Rand48::new(row.argument(0));
        row.assert_draws(|| c.lrand48());
    }
    for row in rows(FILE, "mrand48") {
        let mut c = Rand48::new(row.argument(0));
        row.assert_draws(|| c.mrand48());
    }
    rows(FILE, "unseeded drand48")[0].assert_uniforms(&Drand48::new(0).unwrap());
}

fn check_seedings<G: Generator>(
    name: &str,
    by_seed: impl Fn(u64) -> G,
    by_seq: impl Fn(SeedSeq) -> G,
) {
    for row in rows(FILE, &format!("{name} seed")) {
        assert_words(&row, by_seed(row.argument(0)));
    }
    for row in rows(FILE, &format!("{name} seed_seq")) {
        assert_words(&row, by_seq(SeedSeq::new(&parse_all(&row.arguments))));
    }
}

#[test]
fn the_predefined_engines_match_libstdcxx() {
    fn check<E: Engine>(name: &str) {
        check_seedings(name, E::from_cpp_seed, E::from_seed_seq);
        let default = || E::from_cpp_seed(E::DEFAULT_SEED);
        assert_words(&rows(FILE, &format!("{name} default"))[0], default());
        let mut engine = default();
        let canonical = &rows(FILE, &format!("{name} canonical"))[0];
        canonical.assert_draws(|| cpp::generate_canonical(&mut engine));
    }
    check::<MinStd>("minstd_rand0");
    check::<lcg::MinStd48271>("minstd_rand");
    check::<Mt19937>("mt19937");
    check::<Mt19937_64>("mt19937_64");
    check::<KnuthB>("knuth_b");
    check::<cpp::Ranlux24Base>("ranlux24_base");
    check::<cpp::Ranlux48Base>("ranlux48_base");
    check::<cpp::Ranlux24>("ranlux24");
    check::<cpp::Ranlux48>("ranlux48");
}

#[test]
fn other_congruential_engines_match_libstdcxx() {
    for (name, params) in [
        ("lcg32", lcg::SuperDuper::PARAMS),
        ("lcg40", lcg::Maple::PARAMS),
        ("lcg64", lcg::DagpunarR2::PARAMS),
    ] {
        let by_seed = |seed| cpp::lcg(params, seed).unwrap();
        check_seedings(name, by_seed, |sequence| by_seed(sequence.lcg_seed(params)));
    }
    let stuck = cpp::lcg(lcg::UnixRandPrime::PARAMS, 1_934_915_413);
    assert_refused(stuck, ErrorKind::Seed, "seed = 1934915413: never moves");
}

#[test]
fn seed_seq_matches_libstdcxx_at_every_length() {
    let sequence = SeedSeq::new(&[1, 2, 3, 4, 5, 6, 7, u32::MAX]);
    sequence.generate(&mut []);
    for row in rows(FILE, "generate") {
        let mut out = vec![0; row.argument(0)];
        sequence.generate(&mut out);
        assert_eq!(out[out.len().saturating_sub(4)..], parse_all::<u32>(&row.values));
    }
}

//! R.

use uniform_rng::ErrorKind::{Parameter, Seed};
use uniform_rng::compat::{R, RKind, SampleKind};
use uniform_rng::prelude::*;
use uniform_rng::{Error, Mrg32k3a, Mt19937, Streams, WichmannHill};

use crate::compat::fixture::{assert_refused, parse_all, rows};

const FILE: &str = include_str!("fixtures/r.tsv");

fn check_kind<G: RKind>(kind: &str, set_seed: fn(i32) -> Result<R<G>, Error>) {
    for row in rows(FILE, &format!("seed {kind}")) {
        row.assert_uniforms(&set_seed(row.argument(0)).unwrap());
    }
    for row in rows(FILE, &format!("in {kind}")) {
        let r = R::<G>::from_random_seed(&parse_all(&row.arguments)).unwrap();
        row.assert_uniforms(&r);
        row.assert_uniforms(&R::<G>::from_random_seed(r.random_seed().as_ref()).unwrap());
    }
    let seeded = set_seed(1).unwrap().random_seed();
    let codes = rows(FILE, &format!("code {kind}"));
    assert_eq!(seeded.as_ref()[0], codes.last().unwrap().argument::<i32>(0), "the default kinds");
    for row in codes {
        let random_seed = [&[row.argument(0)], &seeded.as_ref()[1..]].concat();
        let mut r = R::<G>::from_random_seed(&random_seed).unwrap();
        assert_eq!(r.random_seed().as_ref(), random_seed);
        assert_eq!(parse_all::<f64>(&row.values), [r.next_f64()]);
    }
    assert_refused(set_seed(i32::MIN).map(drop), Seed, "seed = -2147483648: is R's NA");
}

#[test]
fn mersenne_twister_matches_r() {
    check_kind("Mersenne-Twister", R::new);
}

#[test]
fn lecuyer_cmrg_matches_r() {
    check_kind("L'Ecuyer-CMRG", R::lecuyer_cmrg);
}

#[test]
fn wichmann_hill_matches_r() {
    check_kind("Wichmann-Hill", R::wichmann_hill);
}

#[test]
fn a_run_is_handed_back_in_a_form_that_r_continues() {
    fn after_1000<G: RKind>(r: Result<R<G>, Error>) -> Vec<i32> {
        let mut r = r.unwrap();
        r.jump(1000);
        r.random_seed().as_ref().to_vec()
    }
    let in_r = |label| parse_all::<i32>(&rows(FILE, label)[0].arguments);
    assert_eq!(after_1000(R::new(7)), in_r("out"));
    assert_eq!(rows(FILE, "out")[0].values, rows(FILE, "in Mersenne-Twister")[0].values);
    assert_eq!(after_1000(R::lecuyer_cmrg(7)), in_r("in L'Ecuyer-CMRG"));
    assert_eq!(after_1000(R::wichmann_hill(7)), in_r("in Wichmann-Hill"));
}

#[test]
fn na_goes_back_as_the_lowest_integer() {
    let with_na = parse_all::<i32>(&rows(FILE, "in L'Ecuyer-CMRG")[1].arguments);
    assert!(with_na.contains(&i32::MIN));
    assert_eq!(R::<Mrg32k3a>::from_random_seed(&with_na).unwrap().random_seed()[..], with_na);
}

#[test]
fn the_index_is_honoured_at_both_ends() {
    let mut random_seed = parse_all::<i32>(&rows(FILE, "out")[0].arguments);
    for row in rows(FILE, "index") {
        random_seed[1] = row.argument(0);
        row.assert_uniforms(&R::<Mt19937>::from_random_seed(&random_seed).unwrap());
    }
}

#[test]
fn the_extreme_words_stay_inside_the_interval() {
    let r = R::new(-1_620_399_278).unwrap();
    assert!((0..4).scan(r.clone(), |r, _| Some(r.next_word())).any(|word| word == 0));
    assert!(r.to_f64(0) > 0.0 && r.to_f64(u32::MAX) < 1.0);
}

#[test]
fn ranges_match_r() {
    let mut r = R::new(3).unwrap();
    for row in rows(FILE, "range") {
        let draws = [(); 3].map(|()| r.runif(row.argument(0), row.argument(1)).unwrap());
        assert_eq!(parse_all::<f64>(&row.values), draws);
    }
    let before = r.clone();
    let infinity = f64::INFINITY;
    for (min, max) in [(1.0, 0.0), (f64::NAN, 1.0), (infinity, infinity), (f64::MIN, f64::MAX)] {
        assert_refused(r.runif(min, max), Parameter, "max - min = ");
    }
    assert_eq!(r, before);
}

#[test]
fn streams_match_the_parallel_package() {
    for row in rows(FILE, "stream") {
        let mut r = R::lecuyer_cmrg(7).unwrap();
        r.jump_scaled(1, row.argument(0));
        assert_eq!(parse_all::<i32>(&row.values), r.random_seed());
    }
}

#[test]
fn streams_over_r_are_those_of_the_parallel_package() {
    let streams = Streams::new(R::lecuyer_cmrg(7).unwrap());
    let (second, mut first) = (streams.get(1).unwrap(), streams.get(0).unwrap());
    first.next_substream().unwrap();
    for (mut stream, row) in [second, first].into_iter().zip(rows(FILE, "stream")) {
        let mut r = R::<Mrg32k3a>::from_random_seed(&parse_all(&row.values)).unwrap();
        assert_eq!([(); 4].map(|()| stream.next_f64()), [(); 4].map(|()| r.next_f64()));
    }
}

/// The seed has a word of 0, which R's uniform replaces.
#[cfg(feature = "rayon")]
#[test]
fn a_parallel_fill_gives_the_uniforms_of_r() {
    let [mut serial, mut parallel] =
        [(); 2].map(|()| (R::new(-1_620_399_278).unwrap(), vec![0.0; 1 << 23]));
    serial.0.fill_f64(&mut serial.1);
    parallel.0.par_fill_f64(&mut parallel.1);
    assert!(serial == parallel);
}

#[test]
fn a_sixth_digit_of_the_kind_code_is_kept_through_every_change() {
    fn check<G: RKind>(seeded: Result<R<G>, Error>) {
        let mut random_seed = seeded.unwrap().random_seed().as_ref().to_vec();
        random_seed[0] += 100_000;
        let r = R::<G>::from_random_seed(&random_seed).unwrap();
        assert_eq!(r.sample_kind(), SampleKind::Rejection);
        assert_eq!(R::<G>::from_state(r.state()).unwrap().random_seed().as_ref(), random_seed);
    }
    check(R::new(1));
    check(R::lecuyer_cmrg(1));
    check(R::wichmann_hill(1));

    let mut r = R::<Mrg32k3a>::from_random_seed(&[110_407, 1, 2, 3, 4, 5, 6]).unwrap();
    assert_eq!(r.random_seed(), [110_407, 1, 2, 3, 4, 5, 6]);
    r.set_sample_kind(SampleKind::Rounding);
    r.set_seed(1).unwrap();
    assert_eq!((r.random_seed()[0], r.sample_kind()), (100_407, SampleKind::Rounding));
    assert_eq!(r.rng_kind::<WichmannHill>().random_seed()[0], 100_400);
}

#[test]
fn changing_the_kind_after_seeding_is_not_seeding_with_the_kind() {
    let mut r = R::new(1).unwrap().rng_kind::<Mrg32k3a>();
    assert_eq!(format!("{:.10}", r.next_f64()), "0.7720785901");
}

#[test]
fn states_that_r_would_not_write_are_refused() {
    let good = R::new(1).unwrap().random_seed();
    let twister = R::<Mt19937>::from_random_seed;
    for code in
        [-97, 603, 10_603, 20_403, 120_403, 210_403, 110_407, 10_407, 10_402, i32::MIN, i32::MAX]
    {
        let start = format!("kind code = {code}");
        assert_refused(twister(&[&[code], &good[1..]].concat()), Seed, &start);
    }
    for index in [0, -1, 625, i32::MIN] {
        let start = format!("index = {index}");
        assert_refused(twister(&[&[10_403, index], &good[2..]].concat()), Seed, &start);
    }
    assert_refused(twister(&[]), Seed, "length of .Random.seed = 0: must be 626");
    assert_refused(twister(&good[..625]), Seed, "length of .Random.seed = 625");
    assert_refused(twister(&[&good[..2], &[0; 624]].concat()), Seed, "table: is all zero");
    assert_refused(R::<Mrg32k3a>::from_random_seed(&good), Seed, "kind code = 10403");
    assert_refused(R::<Mrg32k3a>::from_random_seed(&[407, 1, 1, 1, 1, 1, -1]), Seed, "seed[5]");
    assert_refused(R::<WichmannHill>::from_random_seed(&[400, 1, 0, 1]), Seed, "seed[1] = 0");
}

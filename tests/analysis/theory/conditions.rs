use uniform_rng::ErrorKind;
use uniform_rng::theory::HullDobellFailure::{FourMissing, IncrementSharesFactor, PrimeMissing};
use uniform_rng::theory::{
    LcgType, hull_dobell_failures, lcg_type, potency, spectral, type_a_equivalent,
};

use crate::theory::{M31, all_lcgs, lcg, orbit, step};

#[test]
fn hull_dobell_holds_exactly_when_the_period_is_full() {
    for params in all_lcgs(48) {
        let is_full = orbit(params, 0).1.len() as u128 == params.modulus();
        assert_eq!(hull_dobell_failures(params).is_empty(), is_full, "{params:?}");
    }
}

#[test]
fn hull_dobell_names_what_fails_t7_t8_t15() {
    assert_eq!(hull_dobell_failures(lcg(7, 3, 16)), [FourMissing]);
    assert_eq!(hull_dobell_failures(lcg(5, 4, 16)), [IncrementSharesFactor(4)]);
    assert_eq!(hull_dobell_failures(lcg(17, 43, 100)), [PrimeMissing(5)]);
    assert_eq!(
        hull_dobell_failures(lcg(0, 0, 1 << 64)),
        [IncrementSharesFactor(1 << 64), PrimeMissing(2), FourMissing]
    );
    assert_eq!(PrimeMissing(5).to_string(), "the prime 5 divides m but not a - 1");
}

#[test]
fn potency_of_one_more_than_a_power_of_two_t42() {
    for k in 2..32 {
        let expected = match k {
            2..=7 => [16, 11, 8, 7, 6, 5][k - 2],
            8..=10 => 4,
            11..=15 => 3,
            _ => 2,
        };
        assert_eq!(potency(lcg((1 << k) + 1, 1, 1 << 32)), Some(expected), "k = {k}");
    }
}

#[test]
fn potency_at_the_extremes() {
    assert_eq!(potency(lcg(1, 1, 1 << 64)), Some(1));
    assert_eq!(potency(lcg(3, 1, 1 << 64)), Some(64));
    assert_eq!(potency(lcg(0, 1, 2)), None);
    assert_eq!(potency(lcg(11, 1, 30)), None);
}

#[test]
fn potency_two_puts_triples_on_four_planes_at_most() {
    let params = lcg((1 << 16) + 1, 1, 1 << 32);
    let triples = spectral(params, 3).unwrap();
    assert_eq!(triples.shortest_vector(), [1, -2, 1]);
    assert_eq!(triples.hyperplanes(), 4);
}

#[test]
fn types_are_recognised() {
    assert_eq!(lcg_type(lcg(69_069, 1, 1 << 32)), Some(LcgType::A));
    assert_eq!(lcg_type(lcg(16_807, 0, M31)), Some(LcgType::B));
    assert_eq!(lcg_type(lcg(13u64.pow(13), 0, 1 << 59)), Some(LcgType::C));
    for params in [
        lcg(65_539, 0, 1 << 31),
        lcg(49, 0, 61),
        lcg(21, 1, 100),
        lcg(2, 0, 9),
        lcg(5, 4, 16),
        lcg(3, 1, 7),
    ] {
        assert_eq!(lcg_type(params), None, "{params:?}");
    }
}

#[test]
fn type_c_is_type_a_in_disguise_t13() {
    assert_eq!(type_a_equivalent(lcg(13, 0, 32), 3), Ok((lcg(5, 1, 8), 0)));
    for (a, m) in [(5, 8), (13, 16), (293, 1 << 16), (u64::MAX - 2, 1 << 64)] {
        for seed in [1, 3, 5, 7, (m - 1) as u64] {
            let outer = lcg(a, 0, m);
            let (inner, mut y) = type_a_equivalent(outer, seed).unwrap();
            assert_eq!(lcg_type(inner), Some(LcgType::A));
            let mut x = seed;
            for _ in 0..100 {
                assert_eq!(x, 4 * y + seed % 4);
                (x, y) = (step(outer, x), step(inner, y));
            }
        }
    }
}

#[test]
fn only_type_c_with_an_odd_seed_has_an_equivalent() {
    let kind = |params, seed| type_a_equivalent(params, seed).unwrap_err().kind();
    assert_eq!(kind(lcg(11, 0, 32), 1), ErrorKind::Parameter);
    assert_eq!(kind(lcg(13, 0, 32), 2), ErrorKind::Seed);
    assert_eq!(kind(lcg(13, 0, 32), 33), ErrorKind::Seed);
}

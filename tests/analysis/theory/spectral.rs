use std::collections::BTreeSet;

use proptest::prelude::*;
use uniform_rng::theory::{Lattice, Spectral, spectral};
use uniform_rng::{ErrorKind, LcgParams};

use crate::theory::{all_lcgs, assert_rounds_to, lcg, mrg, seeded, step};

fn normal(test: &Spectral) -> Vec<i128> {
    test.shortest_vector().iter().map(|entry| entry.to_i128().unwrap()).collect()
}

/// The test on the modulus `m`, having checked that its vector is dual and has the stated length.
fn checked(a: u64, m: u128, t: usize) -> Spectral {
    let params = lcg(a, 0, m);
    let test = Lattice::lcg_all_seeds(params).spectral(t).unwrap();
    let normal = normal(&test);
    let horner = |sum: i128, entry: &i128| {
        (i128::from(step(params, sum as u64)) + entry).rem_euclid(m as i128)
    };
    assert_eq!(normal.iter().rev().fold(0, horner), 0, "{params:?}: {normal:?}");
    assert_eq!(test.nu_squared(), normal.iter().map(|entry| entry * entry).sum::<i128>());
    assert_eq!(test.dimension(), t);
    test
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

#[test]
fn named_multipliers_have_the_textbook_figures_t76_to_t94() {
    let table: Vec<_> = rows(include_str!("data/textbook_spectral.tsv")).collect();
    assert_eq!(table.len(), 19);
    for row in table {
        for ((t, nu_squared), merit) in (2..).zip(row[3].split(' ')).zip(row[4].split(' ')) {
            let test = checked(row[1].parse().unwrap(), row[2].parse().unwrap(), t);
            assert_eq!(test.nu_squared().to_string(), nu_squared, "{}, t = {t}", row[0]);
            assert_rounds_to(test.merit().unwrap(), merit.parse().unwrap(), 4);
        }
    }
}

#[test]
fn only_type_c_is_tested_on_a_quarter_of_the_modulus_t77_t90_t91() {
    let nu_squared = |params| spectral(params, 2).unwrap().nu_squared();
    let ranf = lcg(44_485_709_377_909, 0, 1 << 48);
    assert_eq!(nu_squared(ranf), 55_553_019_728_410);
    assert_eq!(nu_squared(lcg(13u64.pow(13), 0, 1 << 59)), 118_065_832_055_805_482);
    assert_eq!(nu_squared(lcg(65_539, 0, 1 << 31)), 2_147_221_514);
    assert_eq!(nu_squared(lcg(69_069, 1, 1 << 32)), 4_243_209_856);
    assert_eq!(Lattice::lcg(ranf).modulus(), 1 << 46);
    assert_eq!(Lattice::lcg_all_seeds(ranf).modulus(), 1 << 48);
}

#[test]
fn agrees_with_pari_up_to_dimension_40() {
    let table: Vec<_> = rows(include_str!("data/spectral.tsv")).collect();
    assert_eq!(table.len(), 336);
    for row in table {
        let (m, t) = (row[0].parse().unwrap(), row[2].parse().unwrap());
        let test = match row[1].parse() {
            Ok(a) => checked(a, m, t),
            Err(_) => {
                let coefficients: Vec<_> = row[1].split(',').map(|a| a.parse().unwrap()).collect();
                Lattice::mrg(&mrg(&coefficients, m)).spectral(t).unwrap()
            }
        };
        assert_eq!(test.nu_squared().to_string(), row[3], "{row:?}");
    }
}

#[test]
fn a_worked_example_t96() {
    let test = spectral(lcg(3, 0, 31), 2).unwrap();
    assert_eq!(test.shortest_vector(), [-3, 1]);
    assert_eq!(test.nu_squared(), 10);
    assert_rounds_to(test.gap(), 0.316, 3);
    assert_rounds_to(test.merit().unwrap(), 0.5285, 4);
}

#[test]
fn lines_are_counted_as_in_the_textbook_figures_t97() {
    for (a, lines, nu_squared, ratio) in [(5, 5, 26, 9.8489), (13, 13, 170, 1.5643)] {
        let lattice = Lattice::lcg(lcg(a, 3, 256));
        let test = lattice.spectral(2).unwrap();
        assert_eq!(test.hyperplanes(), lines);
        assert_eq!(test.nu_squared(), nu_squared);
        assert_rounds_to(lattice.ratio(2).unwrap(), ratio, 4);
    }
}

#[test]
fn marsaglia_bounds_and_grid_limits_t98_t100() {
    let test = |t| spectral(lcg(69_069, 1, 1 << 32), t).unwrap();
    assert_eq!([3, 4, 6, 10].map(|t| test(t).marsaglia_bound()), [2953, 566, 120, 41]);
    assert_eq!([2, 3].map(|t| test(t).gap().recip().round()), [65_140.0, 1440.0]);
}

#[test]
fn randu_lies_on_fifteen_planes_t99() {
    let test = spectral(lcg(65_539, 0, 1 << 31), 3).unwrap();
    assert_eq!(test.shortest_vector(), [9, -6, 1]);
    assert_eq!(test.hyperplanes(), 15);
}

#[test]
fn the_hyperplanes_are_those_that_meet_the_cube_and_hold_every_tuple() {
    for (params, t) in all_lcgs(20).flat_map(|params| [(params, 2), (params, 3)]) {
        let test = Lattice::lcg_all_seeds(params).spectral(t).unwrap();
        let (normal, m) = (normal(&test), params.modulus() as i128);
        let value = |seed: u64| {
            let tuple = std::iter::successors(Some(seed), |&x| Some(step(params, x)));
            normal.iter().zip(tuple).map(|(h, x)| h * i128::from(x)).sum::<i128>()
        };
        let reach =
            |sign: i128| normal.iter().filter(|h| h.signum() == sign).sum::<i128>() * (m - 1);
        let planes: BTreeSet<i128> =
            (reach(-1)..=reach(1)).filter(|v| (v - value(0)) % m == 0).collect();
        assert_eq!(test.hyperplanes(), planes.len() as i128, "{params:?}");
        assert!((0..m as u64).all(|seed| planes.contains(&value(seed))));
    }
}

/// Least squared lengths for each residue of `h · (1, a, a^2, ...)`, a coordinate at a time.
fn nu_squared_by_table(params: LcgParams, t: usize) -> i128 {
    let m = params.modulus() as i32;
    let reach = (2 * m).isqrt() + 1;
    let mut least = vec![i32::MAX / 2; m as usize];
    for _ in 0..t {
        let mut next = vec![i32::MAX / 2; m as usize];
        let nonzero = (0..).zip(least).map(|(residue, length)| (step(params, residue), length));
        for (residue, length) in nonzero.chain([(0, 0)]) {
            for h in (-reach..=reach).filter(|&h| h != 0 || length != 0) {
                let slot = &mut next[(residue as i32 + h).rem_euclid(m) as usize];
                *slot = (*slot).min(length + h * h);
            }
        }
        least = next;
    }
    least[0].into()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn small_moduli_agree_with_a_table_of_residues(m in 2..1000u64, a: u64, t in 2..=48usize) {
        let expected = nu_squared_by_table(lcg(a % m, 0, m.into()), t);
        prop_assert_eq!(checked(a % m, m.into(), t).nu_squared(), expected);
    }
}

#[test]
fn degenerate_multipliers_are_exact_in_every_dimension() {
    for m in [2, 3, 4, 1 << 32, (1 << 64) - 59, 1 << 64] {
        for t in [2, 3, 8, 32, Lattice::MAX_DIMENSION] {
            assert_eq!(checked(0, m, t).nu_squared(), 1);
            assert_eq!(checked(1, m, t).nu_squared(), 2);
            assert_eq!(checked((m - 1) as u64, m, t).nu_squared(), 2);
        }
    }
}

#[test]
fn merit_is_given_only_where_hermites_constant_is_known() {
    let params = lcg(6_364_136_223_846_793_005, 1, 1 << 64);
    let known = (2..=26).filter(|&t| spectral(params, t).unwrap().merit().is_some());
    assert!(known.eq([2, 3, 4, 5, 6, 7, 8, 24]));
    // nu^2 = 78 by PARI/GP, and the Leech lattice gives the constant 4.
    let expected = 78f64.sqrt() / (2.0 * 2f64.powf(64.0 / 24.0));
    assert_rounds_to(spectral(params, 24).unwrap().merit().unwrap(), expected, 12);
}

#[test]
fn dimensions_out_of_range_are_refused() {
    let error = |t| spectral(lcg(3, 0, 31), t).unwrap_err();
    assert_eq!([0, 1].map(|t| error(t).kind()), [ErrorKind::Parameter; 2]);
    assert_eq!(error(usize::MAX).kind(), ErrorKind::Limit);
    assert_eq!(error(49).to_string(), "dimension = 49: must be from 2 to 48");
}

//! The textbook's LCGs.

use uniform_rng::lcg::*;
use uniform_rng::prelude::*;

use crate::common::{lcg, words};

#[test]
fn small_lcgs_walk_their_printed_cycles_t1_to_t18() {
    #[rustfmt::skip]
    let cases: &[(u64, u64, u128, &[u64], usize)] = &[
        (9, 3, 16, &[3, 14, 1, 12, 15, 10, 13, 8, 11, 6, 9, 4, 7, 2, 5, 0], 16),
        (3, 0, 7, &[1, 3, 2, 6, 4, 5], 6),
        (5, 0, 7, &[1, 5, 4, 6, 2, 3], 6),
        (3, 0, 16, &[1, 3, 9, 11], 4),
        (3, 0, 16, &[5, 15, 13, 7], 4),
        (5, 3, 16, &[5, 12, 15, 14, 9, 0, 3, 2, 13, 4, 7, 6, 1, 8, 11, 10], 16),
        (5, 3, 16, &[7, 6, 1, 8], 16),
        (7, 3, 16, &[5, 6, 13, 14], 4),
        (5, 4, 16, &[5, 13], 2),
        (5, 0, 64, &[3, 15, 11, 55, 19, 31, 27, 7, 35, 47, 43, 23, 51, 63, 59, 39], 16),
        (5, 0, 64, &[4, 20, 36, 52], 4),
        (7, 0, 61, &[1, 7, 49, 38, 22, 32], 60),
        (49, 0, 61, &[1, 49, 22, 41, 57, 48], 30),
        (13, 0, 32, &[3, 7, 27, 31, 19, 23, 11, 15], 8),
        (5, 1, 8, &[0, 1, 6, 7, 4, 5, 2, 3], 8),
        (1, 5, 16, &[0, 5, 10, 15, 4, 9, 14, 3, 8, 13, 2, 7, 12, 1, 6, 11], 16),
        (17, 43, 100, &[27, 2, 77, 52], 4),
        (6, 0, 13, &[1, 6, 10, 8, 9, 2, 12, 7, 3, 5, 4, 11], 12),
        (7, 0, 13, &[1, 7, 10, 5, 9, 11, 12, 6, 3, 8, 4, 2], 12),
        (5, 0, 13, &[1, 5, 12, 8], 4),
        (5, 0, 13, &[2, 10, 11, 3], 4),
        (5, 0, 13, &[4, 7, 9, 6], 4),
    ];
    for &(a, c, m, cycle, period) in cases {
        let outputs = words(&mut lcg(a, c, m, cycle[0]), period);
        assert_eq!(outputs[..cycle.len() - 1], cycle[1..], "({a}, {c}, {m})");
        assert_eq!(
            outputs.iter().position(|&x| x == cycle[0]),
            Some(period - 1),
            "({a}, {c}, {m})"
        );
    }
}

#[test]
fn named_lcgs_give_their_listed_states_t19_to_t30() {
    #[track_caller]
    fn check<G: Generator>(generator: Result<G, uniform_rng::Error>, expected: [u64; 3]) {
        let outputs = words(&mut generator.unwrap(), 10_000);
        assert_eq!([outputs[0], outputs[1], outputs[9_999]], expected);
    }
    check(DagpunarR1::new(3456), [746789761, 460230038, 31628784]);
    check(DagpunarR2::new(1), [2862933555777941758, 7520437575244155655, 10612260452404972145]);
    check(SuperDuper::new(1), [69070, 475628535, 3051034865]);
    check(DagpunarR3::new(1), [630360016, 1549035330, 2064540672]);
    check(Maple::new(1), [427419669081, 321110693270, 53142087762]);
    check(Mcg59::new(1), [302875106592253, 458357793578900489, 12882947861046081]);
    check(UnixRand::new(1), [1103527590, 377401575, 1910041713]);
    check(UnixRandPrime::new(1), [1103527590, 944465040, 1100035697]);
    check(Drand48::new(1), [25214903928, 206026503483683, 238047289817809]);
    check(Ranf::new(1), [44485709377909, 232253848878969, 99618903557825]);
    check(Randu::new(1), [65539, 393225, 1623524161]);
    check(MinStd::new(1), [16807, 282475249, 1043618065]);
    // The last value is the C++ standard's.
    check(MinStd48271::new(1), [48271, 48271 * 48271 % 2147483647, 399268537]);
}

#[test]
fn lattice_table_presets_have_their_multipliers_t70_to_t75() {
    for (params, a, m) in [
        (Lcg293::PARAMS, 293, 65_536),
        (FishmanMoore950706376::PARAMS, 950706376, 2147483647),
        (FishmanMoore742938285::PARAMS, 742938285, 2147483647),
        (FishmanMoore1226874159::PARAMS, 1226874159, 2147483647),
        (FishmanMoore62089911::PARAMS, 62089911, 2147483647),
        (FishmanMoore1343714438::PARAMS, 1343714438, 2147483647),
    ] {
        assert_eq!((params.multiplier(), params.modulus()), (a, m));
    }
}

#[test]
fn uniforms_match_the_printed_digits_t31() {
    let mut generator = DagpunarR1::new(3456).unwrap();
    for printed in [0.3477510815, 0.2143113120, 0.7410933147, 0.4770359378, 0.6231261701] {
        assert!((generator.next_f64() - printed).abs() <= 0.5e-10);
    }
}

#[test]
fn schrage_splits_the_modulus_t32_t33() {
    let split = |params| Schrage::new(params, 1).map(|g| (g.quotient(), g.remainder()));
    assert_eq!(split(SuperDuper::PARAMS), Ok((62183, 49669)));
    assert_eq!(split(MinStd::PARAMS), Ok((127773, 2836)));
    assert!(split(DagpunarR3::PARAMS).unwrap_err().to_string().contains("256403599 and 3"));
}

#[test]
fn fishman_works_in_base_ten_t34() {
    let params = LcgParams::new(1000101, 0, 10u128.pow(12) - 11).unwrap();
    let mut generator = Fishman::with_base(params, 10u128.pow(12), 53547507752).unwrap();
    assert_eq!(generator.next_word(), 916050872024);
    assert_eq!(generator.params(), params);
}

#[test]
fn a_preset_converts_to_the_same_run_time_sequence() {
    let mut preset = Maple::seed_from_u64(3);
    let mut run_time = Lcg::from(preset.clone());
    assert_eq!(words(&mut run_time, 50), words(&mut preset, 50));
    assert_ne!(lcg(5, 3, 16, 1), lcg(9, 3, 16, 1));
}

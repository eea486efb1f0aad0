use proptest::prelude::*;
use uniform_rng::ErrorKind;
use uniform_rng::theory::{Cycle, Fraction, cycle, moments, potency, walk_cycle};

use crate::theory::{M31, all_lcgs, lcg, orbit, seeded, step};

fn walked(params: uniform_rng::LcgParams, seed: u64) -> Cycle {
    let (tail, states) = orbit(params, seed);
    Cycle { tail, period: states.len() as u128 }
}

#[test]
fn small_generators_have_the_textbook_periods_t1_to_t18() {
    #[rustfmt::skip]
    let cases = [
        (9, 3, 16, 3, 16), (3, 0, 7, 1, 6), (5, 0, 7, 1, 6), (3, 0, 16, 1, 4), (3, 0, 16, 5, 4),
        (5, 3, 16, 5, 16), (5, 3, 16, 7, 16), (7, 3, 16, 5, 4), (5, 4, 16, 5, 2), (5, 0, 64, 3, 16),
        (5, 0, 64, 4, 4), (7, 0, 61, 1, 60), (49, 0, 61, 1, 30), (13, 0, 32, 3, 8), (1, 5, 16, 0, 16),
        (17, 43, 100, 27, 4), (6, 0, 13, 1, 12), (7, 0, 13, 1, 12), (5, 0, 13, 1, 4),
        (5, 0, 13, 2, 4), (5, 0, 13, 4, 4),
    ];
    for (a, c, m, seed, period) in cases {
        assert_eq!(cycle(lcg(a, c, m), seed), Cycle { tail: 0, period }, "({a}, {c}, {m})");
    }
}

#[test]
fn named_generators_have_the_textbook_periods_and_potencies_t19_to_t30_t34_t50() {
    let maple = 10u128.pow(12) - 11;
    let cases = [
        (lcg(906_185_749, 1, 1 << 31), 3456, 1 << 31, Some(16)),
        (lcg(2_862_933_555_777_941_757, 1, 1 << 64), 1, 1 << 64, Some(32)),
        (lcg(69_069, 1, 1 << 32), 1, 1 << 32, Some(16)),
        (lcg(630_360_016, 0, M31), 1, M31 - 1, None),
        (lcg(427_419_669_081, 0, maple), 1, maple - 1, None),
        (lcg(13u64.pow(13), 0, 1 << 59), 1, 1 << 57, Some(30)),
        (lcg(1_103_515_245, 12_345, 1 << 31), 1, 1 << 31, Some(16)),
        (lcg(1_103_515_245, 12_345, M31), 1, M31 - 1, None),
        (lcg(1_103_515_245, 12_345, M31), 1_934_915_413, 1, None),
        (lcg(0x5_DEEC_E66D, 11, 1 << 48), 1, 1 << 48, Some(24)),
        (lcg(0x2875_A2E7_B175, 0, 1 << 48), 1, 1 << 46, Some(24)),
        (lcg(65_539, 0, 1 << 31), 1, 1 << 29, Some(31)),
        (lcg(16_807, 0, M31), 1, M31 - 1, None),
        (lcg(1_000_101, 0, maple), 53_547_507_752, maple - 1, None),
        (lcg(16_555_425_264_690, 0, 27_817_185_604_309), 5_506_780_684, 6_953_607_871_644, None),
    ];
    for (params, seed, period, expected_potency) in cases {
        assert_eq!(cycle(params, seed), Cycle { tail: 0, period }, "{params:?}");
        assert_eq!(potency(params), expected_potency, "{params:?}");
    }
}

#[test]
fn every_small_generator_agrees_with_walking() {
    for params in all_lcgs(36) {
        for seed in 0..params.modulus() as u64 {
            assert_eq!(cycle(params, seed), walked(params, seed), "{params:?} from {seed}");
        }
    }
}

#[test]
fn the_largest_moduli_are_handled() {
    let shape = |a, c, m, seed| {
        let Cycle { tail, period } = cycle(lcg(a, c, m), seed);
        (tail, period)
    };
    assert_eq!(shape(2, 0, 1 << 64, 1), (64, 1));
    assert_eq!(shape(0, 7, 1 << 64, 1), (1, 1));
    assert_eq!(shape(1, 0, 1 << 64, 1), (0, 1));
    assert_eq!(shape(1, 12, 1 << 64, u64::MAX), (0, 1 << 62));
    assert_eq!(shape(u64::MAX, 1, 1 << 64, 5), (0, 2));
    assert_eq!(shape(2, 0, (1 << 64) - 1, 1), (0, 64));
    assert_eq!(shape(3, 0, 3u128.pow(40), 1), (40, 1));
    let prime = 4_294_967_291;
    assert_eq!(shape(prime + 1, 1, u128::from(prime * prime), 0), (0, u128::from(prime * prime)));
}

#[test]
fn a_seed_stands_for_its_residue() {
    let params = lcg(6, 1, 1000);
    assert_eq!(cycle(params, u64::MAX), walked(params, u64::MAX % 1000));
    assert_eq!(cycle(lcg(3, 0, 7), 7), Cycle { tail: 0, period: 1 });
}

/// Products of small primes, so that multipliers often share factors with the modulus.
fn smooth_modulus() -> impl Strategy<Value = u64> {
    (1..7u32, 0..4u32, 0..3u32, 1..12u64)
        .prop_map(|(i, j, k, rest)| 2u64.pow(i) * 3u64.pow(j) * 5u64.pow(k) * rest)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn theory_and_brent_agree_with_walking(
        m in prop_oneof![2..100_000u64, smooth_modulus()], a: u64, c: u64, seed: u64,
    ) {
        let (params, seed) = (lcg(a % m, c % m, m.into()), seed % m);
        let expected = walked(params, seed);
        prop_assert_eq!(cycle(params, seed), expected);
        let budget = 5 * (expected.tail + expected.period as u64);
        prop_assert_eq!(walk_cycle(seed, |x| *x = step(params, *x), budget), Ok(expected));
    }
}

#[test]
fn middle_square_has_the_textbook_cycles_t43_t44() {
    let walk = |seed| walk_cycle(seed, |x: &mut u32| *x = *x * *x / 100 % 10_000, 1000).unwrap();
    assert_eq!((0..10_000).map(|seed| walk(seed).tail).sum::<u64>(), 403_843);
    assert_eq!((0..10_000).map(|seed| walk(seed).period).sum::<u128>(), 33_211);
    assert_eq!(walk(6239), Cycle { tail: 107, period: 4 });
    assert_eq!(walk(1234), Cycle { tail: 56, period: 1 });
}

#[test]
fn additive_generators_have_the_textbook_periods_t45_t46() {
    let period = |start: &[u8], short_lag: usize, modulus: u8| {
        let advance = |state: &mut Vec<u8>| {
            state[0] = (state[0] + state[state.len() - short_lag]) % modulus;
            state.rotate_left(1);
        };
        walk_cycle(start.to_vec(), advance, 1000).unwrap().period
    };
    assert_eq!([[0, 1], [1, 3], [0, 0]].map(|start| period(&start, 1, 5)), [20, 4, 1]);
    assert_eq!(period(&[0, 1], 1, 16), 24);
    assert_eq!(period(&[0, 0, 1], 1, 16), 56);
    assert_eq!(period(&[0, 0, 0, 0, 1], 2, 8), 124);
}

#[test]
fn sums_of_generators_have_the_textbook_periods_t48_t49() {
    for (left, right, seeds, period) in
        [(lcg(7, 0, 13), lcg(1, 5, 16), (1, 0), 48), (lcg(1, 3, 8), lcg(3, 0, 7), (0, 1), 24)]
    {
        let advance = |(x, y): &mut (u64, u64)| (*x, *y) = (step(left, *x), step(right, *y));
        assert_eq!(walk_cycle(seeds, advance, 1000), Ok(Cycle { tail: 0, period }));
    }
}

#[test]
fn shuffles_have_the_textbook_cycles_t53_to_t55() {
    // The state is the table, and the next input.
    let filled = |params, first: u64, size: usize| {
        let inputs = std::iter::successors(Some(first), |&x| Some(step(params, x)));
        let mut table: Vec<u64> = inputs.take(size + 1).collect();
        (table.pop().unwrap(), table)
    };
    let params = lcg(5, 3, 16);
    let one_draw = |(input, table): &mut (u64, Vec<u64>)| {
        let slot = (6 * table[6] / 16) as usize;
        (table[6], table[slot], *input) = (table[slot], *input, step(params, *input));
    };
    assert_eq!(
        walk_cycle(filled(params, 1, 7), one_draw, 9999),
        Ok(Cycle { tail: 191, period: 464 })
    );
    assert_eq!(
        walk_cycle(filled(params, 8, 7), one_draw, 9999),
        Ok(Cycle { tail: 66, period: 464 })
    );

    let params = lcg(69, 1, 128);
    let two_draws = |(input, table): &mut (u64, Vec<u64>)| {
        let refill = step(params, *input);
        table[(3 * *input / 128) as usize] = refill;
        *input = step(params, refill);
    };
    assert_eq!(walk_cycle(filled(params, 0, 3), two_draws, 9999).unwrap().period, 64);
}

#[test]
fn a_walk_keeps_to_its_budget() {
    for budget in [0, 1, 1000] {
        let mut calls = 0;
        let error = walk_cycle(0u64, |x| (*x, calls) = (*x + 1, calls + 1), budget).unwrap_err();
        assert_eq!((error.kind(), calls), (ErrorKind::Limit, budget));
        assert!(error.to_string().starts_with(&format!("max_steps = {budget}:")));
    }
}

#[track_caller]
fn assert_fraction(actual: &Fraction, numerator: i128, denominator: i128) {
    let [top, bottom] = [actual.numerator(), actual.denominator()].map(|n| n.to_i128().unwrap());
    assert_eq!(top * denominator, numerator * bottom, "{actual} is not {numerator}/{denominator}");
}

#[test]
fn moments_agree_with_summing_the_cycle() {
    let larger =
        [lcg(293, 1, 1 << 16), lcg(293, 0, 1 << 16), lcg(259, 0, 1 << 16), lcg(17, 5, 65_521)];
    for params in all_lcgs(32).chain(larger) {
        for seed in 0..params.modulus().min(4) as u64 {
            let (_, states) = orbit(params, seed);
            let n = states.len() as i128;
            let Ok(found) = moments(params, seed) else {
                let (m, n) = (params.modulus(), n as u128);
                let is_longest = n >= m - 1
                    || (m.is_power_of_two() && params.increment() == 0 && n == m / 4 && m > 8);
                assert!(n == 1 || !is_longest, "{params:?} from {seed}");
                continue;
            };
            let total = |term: &dyn Fn(u64) -> u64| {
                states.iter().map(|&x| i128::from(term(x))).sum::<i128>()
            };
            let sum = total(&|x| x);
            let spread = n * total(&|x| x * x) - sum * sum;
            assert_fraction(found.mean(), sum, n);
            assert_fraction(found.variance(), spread, n * n);
            assert_fraction(
                found.serial_correlation(),
                n * total(&|x| x * step(params, x)) - sum * sum,
                spread,
            );
        }
    }
}

#[test]
fn moments_of_large_generators_match_their_formulas() {
    let (minstd, m) = (moments(lcg(16_807, 0, M31), 1).unwrap(), M31 as i128);
    assert_eq!(minstd.mean().to_f64(), 1_073_741_823.5);
    assert_fraction(minstd.variance(), m * (m - 2), 12);
    // Greenberger: the correlation is within (a + 6) / m of 1 / a when c = 0.
    assert!((minstd.serial_correlation().to_f64() - 1.0 / 16_807.0).abs() < 16_813.0 / m as f64);

    // For a counter, all pairs but one lie on a line: the correlation is 1 - 6 / (m + 1).
    let counter = moments(lcg(1, 1, 1 << 64), 0).unwrap();
    assert_eq!(
        counter.serial_correlation().to_string(),
        "18446744073709551611/18446744073709551617"
    );
}

#[test]
fn moments_are_refused_without_a_closed_form() {
    assert_eq!(moments(lcg(49, 0, 61), 1).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(moments(lcg(16_807, 0, M31), 0).unwrap_err().kind(), ErrorKind::Seed);
}

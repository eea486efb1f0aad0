//! Published values of the other core generators, and their corners.

use uniform_rng::prelude::*;
use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};
use uniform_rng::*;

use crate::common::words;

#[test]
fn wichmann_hill_words_follow_zeisel_t51() {
    let mut generator = WichmannHill::new([1, 2, 3]).unwrap();
    assert!((generator.clone().next_f64() - 0.0338187736304738).abs() < 1e-16);
    generator.rewind(1).unwrap();
    assert_eq!(words(&mut generator, 4), [5506780684, 940743102989, 21629027001372, 1466946129740]);
}

#[test]
fn wichmann_hill_fill_equals_stepping_by_true_division_for_every_residue() {
    let (mut filled, mut single) =
        (WichmannHill::new([1, 1, 1]).unwrap(), WichmannHill::new([1, 1, 1]).unwrap());
    let mut uniforms = vec![0.0; 100_000];
    filled.fill_f64(&mut uniforms);
    let [mut x, mut y, mut z] = [1.0f64; 3];
    for uniform in uniforms {
        [x, y, z] = [171.0 * x % 30269.0, 172.0 * y % 30307.0, 170.0 * z % 30323.0];
        let expected = (x / 30269.0 + y / 30307.0 + z / 30323.0).fract();
        assert_eq!((uniform, single.next_f64()), (expected, expected));
    }
}

#[test]
fn mrg32k3a_words_t56() {
    let outputs = words(&mut Mrg32k3a::new([12345; 6]).unwrap(), 100);
    assert_eq!(outputs[..5], [545508589, 1368065410, 1327943761, 3546985096, 951893194]);
    assert_eq!(outputs[99], 3260904806);
}

#[test]
fn mrg32k3a_fill_equals_stepping_through_extreme_residues() {
    let (m1, m2) = (4_294_967_087, 4_294_944_443);
    let extremes = |m: u32| [0, 1, m / 2, m / 2 + 1, m - 1];
    for (x, y) in extremes(m1).into_iter().flat_map(|x| extremes(m2).map(|y| (x, y))) {
        // Meet the residues part-way through a vector block.
        let mut generator = Mrg32k3a::new([m1 / 2, m1 / 2 + 1, x, m2 / 2, m2 / 2 + 1, y]).unwrap();
        generator.rewind(40).unwrap();
        let mut filled = [0; 256];
        generator.clone().fill_words(&mut filled);
        assert_eq!(filled.map(u64::from).to_vec(), words(&mut generator, 256));
        assert!(x != y || filled[39] == m1, "equal residues give m1");
    }
}

#[test]
fn kiss99_wraps_where_the_listing_saturates_t58_t59() {
    let start = Kiss99::new([12345, 34221, 12345, 65435]).unwrap();
    let outputs = words(&mut start.clone(), 1_000_256);
    assert_eq!(outputs[..4], [2406566837, 3945488823, 3217501373, 1294085848]);
    assert_eq!([outputs[6], outputs[99], outputs[1_000_255]], [354155033, 3023230479, 1372460312]);

    // The misprinted listing, built from our states, which it shares.
    let mut generator = start;
    let saturating = [(); 100].map(|()| {
        generator.next_word();
        let [jcong, jsr, z, w] = generator.state();
        u64::from((((z << 16).saturating_add(w)) ^ jcong).wrapping_add(jsr))
    });
    assert_eq!([saturating[0], saturating[6]], [756799276, 3050523242]);
    assert_eq!(saturating.iter().zip(&outputs).filter(|(a, b)| a != b).count(), 17);
}

#[test]
fn kiss99_above_its_moduli_fill_equals_stepping_and_jumping() {
    for word in [u32::MAX, u32::MAX - 1, 0xFFFF_0000, 0x9069_FFFF, 0x9069_0000, 0x4650_FFFF] {
        let start = Kiss99::new([1, 2, word, word]).unwrap();
        let expected = words(&mut start.clone(), 300);
        let mut filled = [0; 300];
        start.clone().fill_words(&mut filled);
        assert_eq!(filled.map(u64::from).to_vec(), expected);
        for steps in 0..4 {
            let mut jumped = start.clone();
            jumped.jump(steps as u128);
            assert_eq!(words(&mut jumped, 2), expected[steps..steps + 2]);
            jumped.rewind(1).unwrap();
            assert_eq!(words(&mut jumped, 1), [expected[steps + 1]]);
        }
    }
}

#[test]
fn kiss99_jumps_to_the_state_of_a_step_that_ends_off_the_cycle() {
    let mut stepped = Kiss99::new([1, 2, u32::MAX, u32::MAX]).unwrap();
    let mut jumped = stepped.clone();
    stepped.next_word();
    jumped.jump(1);
    assert_eq!(jumped.state(), stepped.state());
}

#[test]
fn kiss99_equality_is_of_position_above_the_moduli_too() {
    let start = Kiss99::new([1, 2, 4_000_000_000, 4_000_000_000]).unwrap();
    let mut returned = start.clone();
    returned.jump(10);
    returned.rewind(10).unwrap();
    assert_eq!(returned, start);
}

#[test]
fn textbook_lfsr_has_period_31_t64() {
    let params = TauswortheParams::new(3, 5, 4, 4).unwrap();
    let start = Tausworthe::new(params, &[true, false, false, false, false]).unwrap();
    assert_eq!(words(&mut start.clone(), 8), [8, 4, 11, 3, 14, 3, 7, 5]);
    assert_eq!(start.clone().next_f64(), 0.5);
    let mut generator = start.clone();
    assert_eq!((1..).find(|_| (generator.next_word(), generator == start).1), Some(31));
}

#[test]
fn tausworthe_words_are_cut_from_the_bit_recurrence() {
    let mut source = Mt19937::new(1);
    let mut below = |bound: usize| source.next_word() as usize % bound;
    for _ in 0..200 {
        let k = 2 + below(200);
        let (r, w, s) = (1 + below(k - 1), 1 + below(64), 1 + below(300));
        let mut bits: Vec<bool> = (0..k).map(|_| below(2) == 1).collect();
        let params = TauswortheParams::new(r, k, w as u32, s).unwrap();
        assert_eq!(
            (params.short_lag(), params.long_lag(), params.width(), params.step()),
            (r, k, w as u32, s)
        );
        let generator = Tausworthe::new(params, &bits);
        (k..40 * s + k + w).for_each(|t| bits.push(bits[t - r] ^ bits[t - k]));
        let Ok(mut generator) = generator else {
            assert_eq!(bits[..k], bits[s..s + k], "only a state that never moves is refused");
            continue;
        };
        let word =
            |t: usize| bits[t * s..][..w].iter().fold(0, |word, &bit| word << 1 | u64::from(bit));
        assert_eq!(words(&mut generator, 20), (0..20).map(word).collect::<Vec<_>>());
        generator.jump(19);
        assert_eq!(generator.next_word(), word(39));
    }
}

#[test]
fn mt19937_64_by_array_matches_the_reference_output() {
    // The first line of mt19937-64.out.txt.
    let mut generator = Mt19937_64::from_key(&[0x12345, 0x23456, 0x34567, 0x45678]).unwrap();
    assert_eq!(
        words(&mut generator, 3),
        [7266447313870364031, 4946485549665804864, 16945909448695747420]
    );
}

#[test]
fn doubles_of_53_bits_fill_equals_stepping() {
    for (before, length) in [(0, 0), (0, 7), (1, 64), (623, 257), (1, 5000)] {
        let mut bulk = Mt19937::new(7);
        bulk.jump(before);
        let (mut single, mut by_words) = (bulk.clone(), bulk.clone());
        let mut doubles = vec![0.0; length];
        bulk.fill_f64_53(&mut doubles);
        for (double, pair) in doubles.into_iter().zip(words(&mut by_words, 2 * length).chunks(2)) {
            let expected =
                ((pair[0] >> 5) as f64 * 67108864.0 + (pair[1] >> 6) as f64) / 9007199254740992.0;
            assert_eq!((double, single.next_f64_53()), (expected, expected));
        }
        assert_eq!(bulk, by_words);
    }
}

#[test]
fn uniforms_are_the_published_fractions_of_their_words() {
    let half = 1 << 31;
    assert_eq!(Mt19937::new(1).to_f64(half + 1), 0.5 + 0.5f64.powi(32));
    assert_eq!(Kiss99::seed_from_u64(1).to_f64(half), 0.5);
    assert_eq!(Lfsr113::seed_from_u64(1).to_f64(half), 0.5);
    assert_eq!(Mt19937_64::new(1).to_f64(4095), 0.5f64.powi(53));
    assert_eq!(Lfsr258::seed_from_u64(1).to_f64(4095), 4095.0 * 0.5f64.powi(64));
}

#[test]
fn bits_that_no_step_reads_do_not_affect_equality() {
    let mut table = Mt19937::new(1).state();
    table[0] ^= 0x7FFF_FFFF;
    assert_eq!(Mt19937::from_state(table).unwrap(), Mt19937::new(1));
    assert_eq!(Taus88::new([2, 8, 16]).unwrap(), Taus88::new([3, 15, 31]).unwrap());
}

//! Single variates from a word's digits, and short fills, against the route through doubles.

use uniform_rng::prelude::*;
use uniform_rng::{Mrg32k3a, Mt19937, SplitMix64, Streams, Xoshiro256PlusPlus, variate};

use crate::variates::sources::{normals, starting_with};

#[test]
fn digits_give_the_variates_of_their_uniform() {
    let (mut source, whole) = (SplitMix64::new(1), 1u64 << 53);
    let mut numerators: Vec<u64> =
        (0..20_000).map(|i| source.next_word() >> (11 + i % 53)).collect();
    // The logarithm changes method near each power of two and near sqrt(2) times it, and the normal
    // quantile at each sixteenth of an octave.
    let marks = (0x16_A09C..=0x16_A09F).chain((16..32).map(|sixteenth| sixteenth << 16));
    let seams = marks.flat_map(|mark: u64| (0..53).map(move |shift| mark << 32 >> shift));
    for seam in seams.chain([0x12_BEC5 << 31]) {
        numerators.extend(seam.saturating_sub(2)..=seam + 2);
    }
    numerators.extend(numerators.clone().into_iter().map(|n| (whole - n) % whole));
    let uniforms: Vec<f64> = numerators.iter().map(|&n| n as f64 / whole as f64).collect();
    for ((n, &u), z) in numerators.into_iter().zip(&uniforms).zip(normals(&uniforms)) {
        let source = || starting_with((n << 11) | (n % 2048));
        assert_eq!(variate::normal(&mut source()).to_bits(), z.to_bits(), "u = {u:e}");
        let expected = -libm::log1p(-u.max(2f64.powi(-54)));
        assert_eq!(variate::exponential(&mut source()).to_bits(), expected.to_bits(), "u = {u:e}");
    }
}

fn assert_short_fills_agree<G: Generator + Clone + Eq + std::fmt::Debug>(mut filling: G) {
    let mut single = filling.clone();
    type Ways<G> = (fn(&mut G, &mut [f64]), fn(&mut G) -> f64);
    let ways: [Ways<G>; 3] = [
        (variate::fill_normal, variate::normal),
        (variate::fill_exponential, variate::exponential),
        (variate::fill_open_f64, G::next_open_f64),
    ];
    for (fill, one) in ways {
        for length in 0..300 {
            let mut filled = vec![0.0; length];
            fill(&mut filling, &mut filled);
            assert!(filled.iter().all(|&x| x == one(&mut single)), "{length} values");
            assert_eq!(filling, single);
        }
    }
}

#[test]
fn a_fill_of_any_short_length_is_its_single_calls() {
    assert_short_fills_agree(Xoshiro256PlusPlus::seed_from_u64(1));
    assert_short_fills_agree(Mt19937::new(1));
    assert_short_fills_agree(Mrg32k3a::seed_from_u64(1));
    // Its first words are 0 or nearly so.
    assert_short_fills_agree(starting_with(0));
    for antithetic in [false, true] {
        let mut stream = Streams::new(Xoshiro256PlusPlus::seed_from_u64(1)).get(1).unwrap();
        stream.set_antithetic(antithetic);
        assert_short_fills_agree(stream);
    }
}

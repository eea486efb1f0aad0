//! Blum-Blum-Shub.

use uniform_rng::ErrorKind::{Parameter, Seed};
use uniform_rng::blum_blum_shub::{BlumBlumShub, BlumBlumShubParams, OutputBit};
use uniform_rng::prelude::*;

use crate::common::{assert_refused, period, words};

fn from_three(output: OutputBit) -> BlumBlumShub {
    let (p, q) = ("1267650600228229401496703981519", "1267650600228229401496704318359");
    BlumBlumShub::new(BlumBlumShubParams::new(p, q, output).unwrap(), "3").unwrap()
}

fn params(p: &str, q: &str) -> Result<BlumBlumShubParams, uniform_rng::Error> {
    BlumBlumShubParams::new(p, q, OutputBit::Lowest)
}

#[test]
fn squares_modulo_a_200_bit_number_t61() {
    assert_eq!(from_three(OutputBit::Lowest).next_u32(), 0b11111101111100011100010111001010);
    assert_eq!(from_three(OutputBit::Parity).next_u32(), 0b01010001011100011101111001111111);
    let [mut walked, mut jumped] = [OutputBit::Lowest; 2].map(from_three);
    words(&mut walked, 7);
    jumped.jump(7);
    for generator in [walked, jumped] {
        let x7 = "541618267925651242727121451762425800744116312763667510245714";
        assert_eq!(generator.state().1, x7);
    }
}

#[test]
fn the_period_is_the_order_of_two() {
    // The squares have order 5 * 11, and 2 has order 20 modulo 55.
    assert_eq!(period(&BlumBlumShub::new(params("11", "23").unwrap(), "3").unwrap()), 20);
}

#[test]
fn a_jump_lands_on_the_square_from_any_root() {
    for seed in [2, 3, 5, 7, 250] {
        let mut walked = BlumBlumShub::new(params("11", "23").unwrap(), &seed.to_string()).unwrap();
        let start = walked.clone();
        for steps in 1..30 {
            let mut jumped = start.clone();
            jumped.jump(steps);
            walked.next_word();
            assert_eq!(jumped.state(), walked.state());
        }
    }
}

#[test]
fn exactly_the_blum_primes_are_accepted() {
    for n in 0..3000u32 {
        let blum = n % 4 == 3 && (2..n).all(|divisor| n % divisor != 0);
        assert_eq!(params(&n.to_string(), "3011").is_ok(), blum, "{n}");
    }
    // A strong pseudoprime to every prime base up to 31.
    assert_refused(
        params("3825123056546413051", "7"),
        Parameter,
        "p = 3825123056546413051: must be",
    );
}

#[test]
fn bad_numbers_are_refused() {
    for text in ["", "-7", "+7", "1_1", "0x7", &"9".repeat(617), &"9".repeat(1 << 22)] {
        assert_refused(params("7", text), Parameter, "q: must be decimal digits");
    }
    assert_refused(params("7", "7"), Parameter, "q = 7: must differ");
    let seeded = |seed| BlumBlumShub::new(params("11", "23").unwrap(), seed);
    assert_refused(seeded("253"), Seed, "seed = 253: must be below");
    assert_refused(seeded("0"), Seed, "seed = 0: must not be a multiple");
    assert_refused(seeded("46"), Seed, "seed = 46: must not be a multiple");
    assert_refused(seeded("45"), Seed, "seed = 45: gets stuck");
}

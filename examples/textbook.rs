//! The textbook generators, each with its first outputs beside the reference ones, and its period.
//!
//! The parameters are those of Dagpunar, *Simulation and Monte Carlo*, chapter 2, and of Kroese,
//! Taimre and Botev, *Handbook of Monte Carlo Methods*, chapter 1. Where a book prints no outputs,
//! they are those of the authors' code, or were worked out from its formula apart from this crate.
//!
//! Needs: `cargo add uniform-rng`.

use std::io::{self, Write};

use uniform_rng::lcg::{Fishman, Schrage};
use uniform_rng::shuffle::Dagpunar;
use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};
use uniform_rng::{Generator, Kiss99, Lcg, LcgParams, Mrg32k3a, Mt19937, WichmannHill};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    writeln!(io::stdout(), "{:19} {:31} {:31} period", "generator", "first words", "reference")?;

    // x' = (9 x + 3) mod 16, from x = 3.
    let mixed = Lcg::new(LcgParams::new(9, 3, 16)?, 3)?;
    show("mixed LCG", mixed.clone(), &[14, 1, 12, 15, 10, 13], &walked_period(mixed))?;

    // x' = 6 x mod 13, from x = 1.
    let lehmer = Lcg::new(LcgParams::new(6, 0, 13)?, 1)?;
    show("multiplicative LCG", lehmer.clone(), &[6, 10, 8, 9, 2, 12], &walked_period(lehmer))?;

    // The minimal standard, by a step in which no value exceeds the modulus.
    let schrage = Schrage::new(LcgParams::new(16_807, 0, (1 << 31) - 1)?, 1)?;
    show("Schrage's method", schrage, &[16_807, 282_475_249], "2^31 - 2")?;

    // A modulus just below a round number needs only divisions by that number.
    let round = 10u128.pow(12);
    let params = LcgParams::new(1_000_101, 0, round - 11)?;
    let fishman = Fishman::with_base(params, round, 53_547_507_752)?;
    show("Fishman's method", fishman, &[916_050_872_024], "10^12 - 12")?;

    let mrg = Mrg32k3a::new([12345; 6])?;
    show("MRG32k3a", mrg, &[545_508_589, 1_368_065_410], "about 2^191")?;

    // The sum of its three LCGs is one LCG, whose states are the words.
    let sum = WichmannHill::new([1, 2, 3])?;
    show("Wichmann-Hill", sum, &[940_743_102_989, 21_629_027_001_372], "6953607871644")?;

    let kiss = Kiss99::new([12345, 34221, 12345, 65435])?;
    show("KISS99", kiss, &[2_406_566_837, 3_945_488_823], "about 2^117.5")?;

    show("MT19937", Mt19937::new(5489), &[3_499_211_612, 581_869_302], "2^19937 - 1")?;

    // Bit t is the xor of bits t - 3 and t - 5. A word is 4 bits, and the next starts 4 bits on.
    let bits = [true, false, false, false, false];
    let lfsr = Tausworthe::new(TauswortheParams::new(3, 5, 4, 4)?, &bits)?;
    show("Tausworthe register", lfsr.clone(), &[8, 4, 11, 3, 14, 3], &walked_period(lfsr))?;

    // A table of 6 lengthens the cycle of an LCG whose own period is 16.
    let shuffled = Dagpunar::new(Lcg::new(LcgParams::new(5, 3, 16)?, 1)?, 6)?;
    show("shuffled LCG", shuffled.clone(), &[14, 15, 9, 5, 11, 12], &walked_period(shuffled))
}

/// Prints a row, and fails if the generator's words are not the reference ones.
fn show(name: &str, mut generator: impl Generator, reference: &[u64], period: &str) -> Outcome {
    let words: Vec<u64> = generator.iter_words().take(reference.len()).map(Into::into).collect();
    let (ours, theirs) = (format!("{words:?}"), format!("{reference:?}"));
    writeln!(io::stdout(), "{name:19} {ours:31} {theirs:31} {period}")?;
    if words == reference { Ok(()) } else { Err(format!("{name} differs").into()) }
}

/// The period of a small generator, found by stepping it until a state comes again.
fn walked_period(mut generator: impl Generator + Clone + PartialEq) -> String {
    let mut seen = Vec::new();
    loop {
        if let Some(first) = seen.iter().position(|earlier| *earlier == generator) {
            return (seen.len() - first).to_string();
        }
        seen.push(generator.clone());
        generator.next_word();
    }
}

#[test]
fn every_row_has_the_reference_words() {
    main().unwrap();
}

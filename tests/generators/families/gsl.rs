//! The numbers of the GNU Scientific Library, which `gsl.c` printed.

use uniform_rng::fibonacci::Operation;
use uniform_rng::gfsr::Tt800;
use uniform_rng::mrg::{Mrg, MrgParams};
use uniform_rng::prelude::*;
use uniform_rng::quadratic::{Quadratic, QuadraticParams};

use crate::common::{lagged, words};

/// The seed, skip and words of each row for one generator.
fn rows(name: &str) -> Vec<(u32, usize, Vec<u64>)> {
    let lines = include_str!("gsl.tsv").lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let parse = |row: Vec<&str>| {
        let words = row[3].split(' ').map(|word| word.parse().unwrap()).collect();
        (row[1].parse().unwrap(), row[2].parse().unwrap(), words)
    };
    lines.filter(|row| row[0] == name).map(parse).collect()
}

#[test]
fn tt800_matches_from_every_seed() {
    let rows = rows("tt800");
    assert_eq!(rows.len(), 8);
    for (seed, skip, expected) in rows {
        let mut generator = Tt800::new(seed);
        generator.jump(skip as u128);
        assert_eq!(words(&mut generator, expected.len()), expected, "seed {seed}, skip {skip}");
    }
}

/// Starts from GSL's first words, and must reach its later ones.
fn assert_continues<G>(name: &str, make: impl Fn(&[u64]) -> G, skip: fn(&mut G, usize))
where
    G: Generator,
{
    let [(_, _, state), (_, skipped, expected)] = &rows(name)[..] else { panic!("two rows") };
    let mut generator = make(state);
    skip(&mut generator, skipped - state.len());
    assert_eq!(&words(&mut generator, expected.len()), expected, "{name}");
}

fn by_jump<G: Jump>(generator: &mut G, steps: usize) {
    generator.jump(steps as u128);
}

#[test]
fn recursive_generators_match() {
    let cases: [(_, &[i128]); 2] =
        [("mrg", &[107_374_182, 0, 0, 0, 104_480]), ("knuthran2", &[271_828_183, -314_159_269])];
    for (name, coefficients) in cases {
        let params = MrgParams::new(coefficients, (1 << 31) - 1).unwrap();
        assert_continues(name, |state| Mrg::new(params.clone(), state).unwrap(), by_jump);
    }
}

#[test]
fn knuths_subtractive_generator_matches() {
    assert_continues(
        "ran3",
        |state| lagged(24, Operation::Subtract, 1_000_000_000, state),
        by_jump,
    );
}

#[test]
fn coveyous_quadratic_generator_matches() {
    let params = QuadraticParams::new(1, 1, 0, 1 << 32).unwrap();
    let make = |state: &[u64]| Quadratic::new(params, state[0]).unwrap();
    assert_continues("coveyou", make, |generator, steps| _ = words(generator, steps));
}

//! Mixed seeding for the generators whose tables are sized at run time.

use uniform_rng::fibonacci::{LaggedFibonacci, LaggedFibonacciParams, Operation};
use uniform_rng::gfsr::{Gfsr, GfsrParams};
use uniform_rng::matrix::*;
use uniform_rng::mrg::{Mrg, MrgParams};
use uniform_rng::mwc::{Mwc, MwcParams};
use uniform_rng::prelude::*;
use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};
use uniform_rng::*;

/// The first uniforms from neighbouring seeds must be spread over both halves, and unrelated.
fn assert_mixed<G: Generator>(seeded: impl Fn(u64) -> Result<G, Error>) {
    let high: Vec<bool> = (0..2000).map(|seed| seeded(seed).unwrap().next_f64() >= 0.5).collect();
    let ones = high.iter().filter(|&&high| high).count();
    let changes = high.windows(2).filter(|pair| pair[0] != pair[1]).count();
    // Six standard deviations.
    assert!(ones.abs_diff(1000) < 135 && changes.abs_diff(1000) < 135, "{ones}, {changes}");
}

#[test]
fn neighbouring_seeds_are_unrelated() -> Result<(), Error> {
    const M31: u128 = (1 << 31) - 1;
    assert_mixed(|seed| Mrg::seeded(MrgParams::new(&[1, 0, 1], M31)?, seed));
    assert_mixed(|seed| Mwc::seeded(MwcParams::new(4_294_957_665, 1 << 32, 3)?, seed));
    assert_mixed(|seed| Gfsr::seeded(GfsrParams::new(&[24, 55], 32)?, seed));
    assert_mixed(|seed| Tausworthe::seeded(TauswortheParams::new(18, 31, 32, 12)?, seed));
    let params = LaggedFibonacciParams::new(24, 55, Operation::Add, 1 << 32)?;
    assert_mixed(|seed| LaggedFibonacci::seeded(params, seed));
    let params = MatrixCongruentialParams::new(&[[1, 1], [1, 2]], M31)?;
    assert_mixed(|seed| MatrixCongruential::seeded(params.clone(), seed));
    let params = MatrixRecursiveParams::new(&[[[1, 2], [0, 1]], [[0, -1], [1, 0]]], M31)?;
    assert_mixed(|seed| MatrixRecursive::seeded(params.clone(), seed));
    let rows: Vec<Vec<bool>> =
        (0..20).map(|i| (0..20).map(|j| j == (i + 1) % 20).collect()).collect();
    let params = LinearMod2Params::new(&rows, &rows[..8])?;
    assert_mixed(|seed| LinearMod2::seeded(params.clone(), seed));
    assert_eq!(Lcg::seeded(Randu::PARAMS, 7)?, Randu::seed_from_u64(7).into());
    Ok(())
}

#[test]
fn every_seed_of_a_lagged_generator_has_the_full_period() {
    // z^3 + z + 1 is primitive, and the periods are those of the generator's page.
    for (operation, period) in
        [(Operation::Add, 7 << 4), (Operation::Multiply, 7 << 2), (Operation::Xor, 7)]
    {
        for seed in 0..200 {
            let params = LaggedFibonacciParams::new(1, 3, operation, 32).unwrap();
            let start = LaggedFibonacci::seeded(params, seed).unwrap();
            let mut generator = start.clone();
            let walked = (1..).find(|_| (generator.next_word(), generator == start).1);
            assert_eq!(walked, Some(period), "{operation:?}, seed {seed}");
        }
    }
}

#[test]
fn a_seeded_gfsr_gives_every_word_but_zero() {
    for seed in 0..100 {
        let mut generator = Gfsr::seeded(GfsrParams::new(&[3, 5], 5).unwrap(), seed).unwrap();
        let mut words: Vec<u64> = generator.iter_words().take(31).collect();
        words.sort_unstable();
        assert!(words.into_iter().eq(1..32), "seed {seed}");
    }
}

#[test]
fn parameters_that_move_nothing_are_refused() {
    let identity = MatrixCongruentialParams::new(&[[1, 0], [0, 1]], 101).unwrap();
    assert_eq!(MatrixCongruential::seeded(identity, 1).unwrap_err().kind(), ErrorKind::Seed);
    assert_eq!(
        Lcg::seeded(LcgParams::new(2, 0, 16).unwrap(), 1).unwrap_err().kind(),
        ErrorKind::Seed
    );
}

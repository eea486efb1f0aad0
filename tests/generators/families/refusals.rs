//! Bad parameters and seeds get an error that names the value.

use uniform_rng::ErrorKind::{Parameter, Seed};
use uniform_rng::fibonacci::Operation::{Add, Multiply, Xor};
use uniform_rng::fibonacci::*;
use uniform_rng::gfsr::{Gfsr, GfsrParams, Tt800};
use uniform_rng::inversive::{Inversive, InversiveParams};
use uniform_rng::matrix::*;
use uniform_rng::middle_square::{MiddleSquare, MiddleSquareParams};
use uniform_rng::mrg::{Mrg, MrgParams};
use uniform_rng::mwc::{Mwc, MwcParams};
use uniform_rng::quadratic::{Quadratic, QuadraticParams};
use uniform_rng::xorshift::{Xorshift32, Xorshift64, Xorshift128};
use uniform_rng::{Checkpoint, Well512a, Well1024a, Well19937c};

use crate::common::assert_refused;

#[test]
fn zero_states() {
    assert_refused(Xorshift32::new(0), Seed, "seed: is all zero");
    assert_refused(Xorshift64::new(0), Seed, "seed: is all zero");
    assert_refused(Xorshift128::new([0; 4]), Seed, "seed: is all zero");
    assert_refused(Tt800::from_state([0; 25]), Seed, "table: is all zero");
    assert_refused(Well512a::new([0; 16]), Seed, "table: is all zero");
    assert_refused(Well1024a::new([0; 32]), Seed, "table: is all zero");
    let mut table = [0; 624];
    table[623] = u32::MAX >> 1;
    assert_refused(Well19937c::new(table), Seed, "table: is all zero");
}

#[test]
fn recursive_generators() {
    assert_refused(MrgParams::new(&[], 7), Parameter, "order = 0: must be from 1 to 2048");
    assert_refused(MrgParams::new(&[1; 2049], 7), Parameter, "order = 2049");
    assert_refused(MrgParams::new(&[1], 1), Parameter, "modulus = 1");
    assert_refused(MrgParams::new(&[1, -7], 7), Parameter, "coefficients[1] = -7");
    assert_refused(MrgParams::new(&[i128::MIN], 7), Parameter, "coefficients[0] = -1701");
    assert_refused(MrgParams::new(&[1, 0], 7), Parameter, "coefficients[1] = 0");
    let seeded = |seed: &[u64]| Mrg::new(MrgParams::new(&[3, -2], 7).unwrap(), seed);
    assert_refused(seeded(&[1]), Seed, "seed length = 1: must be 2");
    assert_refused(seeded(&[1, 7]), Seed, "seed[1] = 7: must be below the modulus, 7");
    assert_refused(seeded(&[0, 0]), Seed, "seed: never moves");
    assert_refused(seeded(&[4, 4]), Seed, "seed: never moves");
}

#[test]
fn fibonacci_generators() {
    let params = LaggedFibonacciParams::new;
    assert_refused(params(0, 5, Add, 8), Parameter, "short lag = 0");
    assert_refused(params(5, 5, Add, 8), Parameter, "short lag = 5: must be from 1 to 4");
    assert_refused(params(1, 0, Add, 8), Parameter, "long lag = 0");
    assert_refused(params(1, 2282, Add, 8), Parameter, "long lag = 2282");
    assert_refused(params(1, 2, Xor, 10), Parameter, "modulus = 10");
    assert_refused(params(1, 2, Multiply, 10), Parameter, "modulus = 10");
    let products = |seed: &[u64]| LaggedFibonacci::new(params(1, 2, Multiply, 8).unwrap(), seed);
    assert_refused(products(&[3, 4]), Seed, "seed[1] = 4: must be odd");
    assert_refused(products(&[1, 1]), Seed, "seed: never moves");
    assert_refused(FibonacciParams::new(0), Parameter, "modulus = 0");
    assert_refused(Fibonacci::new(FibonacciParams::new(5).unwrap(), [5, 1]), Seed, "seed[0] = 5");
}

#[test]
fn multiply_with_carry() {
    assert_refused(MwcParams::new(2, 0, 1), Parameter, "modulus = 0");
    assert_refused(MwcParams::new(1, 10, 1), Parameter, "multiplier = 1");
    assert_refused(MwcParams::new(10, 10, 1), Parameter, "multiplier = 10");
    assert_refused(MwcParams::new(6, 10, 0), Parameter, "lag = 0");
    assert_refused(MwcParams::new(6, 10, 2049), Parameter, "lag = 2049");
    let params = MwcParams::new(7, 10, 2).unwrap();
    assert_refused(Mwc::new(params, &[1, 2], 7), Seed, "carry = 7");
    for (word, carry) in [(0, 0), (3, 2), (9, 6)] {
        assert_refused(Mwc::new(params, &[word; 2], carry), Seed, "seed: never moves");
    }
}

#[test]
fn shift_registers() {
    assert_refused(GfsrParams::new(&[5], 8), Parameter, "number of lags = 1");
    assert_refused(GfsrParams::new(&[0, 5], 8), Parameter, "lags[0] = 0");
    assert_refused(GfsrParams::new(&[5, 5], 8), Parameter, "lags[1] = 5: must be longer");
    assert_refused(GfsrParams::new(&[5, 65_537], 8), Parameter, "lags[1] = 65537");
    assert_refused(GfsrParams::new(&[1, 2], 65), Parameter, "width = 65");
    let seeded = |seed: &[u64]| Gfsr::new(GfsrParams::new(&[1, 2], 8).unwrap(), seed);
    assert_refused(seeded(&[1, 256]), Seed, "seed[1] = 256");
    assert_refused(seeded(&[0, 0]), Seed, "seed: never moves");
}

#[test]
fn matrices() {
    let square = |rows: &[&[i128]]| MatrixCongruentialParams::new(rows, 7);
    assert_refused(square(&[]), Parameter, "dimension = 0");
    assert_refused(square(&[&[1, 2], &[3]]), Parameter, "length of row[1] = 1: must be 2");
    assert_refused(square(&[&[1, 2], &[7, 4]]), Parameter, "entries[2] = 7");
    let uneven = [vec![vec![1]], vec![]];
    assert_refused(MatrixRecursiveParams::new(&uneven, 7), Parameter, "rows in matrix[1] = 0");
    assert_refused(MatrixRecursiveParams::new(&[[[1; 2]; 2]; 65], 7), Parameter, "dimension = 2");
    let swap = square(&[&[0, 1], &[1, 0]]).unwrap();
    assert_refused(MatrixCongruential::new(swap.clone(), &[3, 3]), Seed, "seed: never moves");
    assert_refused(MatrixCongruential::from_state((swap, vec![1, 2], 2)), Seed, "unread words = 2");

    assert_refused(LinearMod2Params::new(&[[true]], &[[true]; 65]), Parameter, "rows of B = 65");
    assert_refused(
        LinearMod2Params::new(&[[true]; 1025], &[[true]]),
        Parameter,
        "rows of A = 1025",
    );
    assert_refused(
        LinearMod2Params::new(&[[true]], &[[true; 2]]),
        Parameter,
        "length of B's row[0]",
    );
    let identity = LinearMod2Params::new(&[[true]], &[[true]]).unwrap();
    assert_refused(LinearMod2::new(identity.clone(), &[]), Seed, "seed length = 0");
    assert_refused(LinearMod2::new(identity, &[true]), Seed, "seed: never moves");
}

#[test]
fn nonlinear_generators() {
    assert_refused(InversiveParams::new(7, 1, 7), Parameter, "multiplier = 7");
    let params = InversiveParams::new(1, 0, 7).unwrap();
    assert_refused(Inversive::new(params, 7), Seed, "seed = 7: must be below");
    assert_refused(Inversive::new(params, 6), Seed, "seed = 6: never moves");
    assert_refused(QuadraticParams::new(8, 1, 1, 8), Parameter, "quadratic coefficient = 8");
    let params = QuadraticParams::new(1, 0, 0, 8).unwrap();
    assert_refused(Quadratic::new(params, 1), Seed, "seed = 1: never moves");
    assert_refused(MiddleSquareParams::new(1, 4), Parameter, "base = 1");
    for digits in [0, 3, 20, u32::MAX - 1] {
        let message = format!("digits = {digits}: must be even, and from 2 to 18");
        assert_refused(MiddleSquareParams::new(10, digits), Parameter, &message);
    }
    let params = MiddleSquareParams::new(10, 4).unwrap();
    assert_refused(MiddleSquare::new(params, 10_000), Seed, "seed = 10000");
}

/// Every size that an argument sets has a limit, and is held to it before anything is allocated.
#[test]
fn a_huge_size_is_refused_before_any_allocation() {
    use uniform_rng::shuffle::{BaysDurham, Dagpunar, TwoDraw};
    use uniform_rng::tausworthe::{Tausworthe, TauswortheParams};

    const LONG: usize = 1 << 21;
    let (numbers, words, bits) = (vec![0; LONG], vec![0; LONG], vec![false; LONG]);
    let (lags, no_rows) = (vec![0; LONG], [[0; 0]; LONG]);
    let source = || Xorshift32::new(1).unwrap();
    let (mrg, gfsr) = (MrgParams::new(&[1], 7).unwrap(), GfsrParams::new(&[1, 2], 8).unwrap());
    let matrix = MatrixRecursiveParams::new(&[[[2]]], 7).unwrap();
    let linear = LinearMod2Params::new(&[[true]], &[[true]]).unwrap();
    let counted = allocation_counter::measure(move || {
        for size in [LONG, usize::MAX] {
            assert!(BaysDurham::new(source(), size).is_err());
            assert!(Dagpunar::new(source(), size).is_err());
            assert!(TwoDraw::new(source(), size).is_err());
            assert!(MwcParams::new(2, 10, size).is_err());
            assert!(LaggedFibonacciParams::new(1, size, Add, 8).is_err());
            assert!(TauswortheParams::new(1, size, 8, 8).is_err());
            assert!(GfsrParams::new(&[1, size], 8).is_err());
        }
        assert!(GfsrParams::new(&lags, 8).is_err() && MrgParams::new(&numbers, 7).is_err());
        assert!(MatrixCongruentialParams::new(&no_rows, 7).is_err());
        assert!(MatrixCongruentialParams::new(&[&numbers], 7).is_err());
        assert!(LinearMod2Params::new(&[&bits], &[&bits]).is_err());
        assert!(Mrg::new(mrg, &words).is_err() && Gfsr::new(gfsr, &words).is_err());
        assert!(MatrixRecursive::new(matrix, &words).is_err());
        assert!(LinearMod2::new(linear, &bits).is_err());
        assert!(Mwc::new(MwcParams::new(2, 10, 1).unwrap(), &words, 1).is_err());
        let lagged = LaggedFibonacciParams::new(1, 2, Add, 8).unwrap();
        assert!(LaggedFibonacci::new(lagged, &words).is_err());
        assert!(Tausworthe::new(TauswortheParams::new(1, 2, 1, 1).unwrap(), &bits).is_err());
    });
    assert_eq!(counted.count_total, 0);
}

//! Every parameter type gives back what it was given. No two values in a case are equal.

use uniform_rng::LcgParams;
use uniform_rng::fibonacci::{FibonacciParams, LaggedFibonacciParams, Operation};
use uniform_rng::gfsr::GfsrParams;
use uniform_rng::inversive::InversiveParams;
use uniform_rng::matrix::{LinearMod2Params, MatrixCongruentialParams, MatrixRecursiveParams};
use uniform_rng::middle_square::MiddleSquareParams;
use uniform_rng::mrg::MrgParams;
use uniform_rng::mwc::{Mwc, MwcParams};
use uniform_rng::quadratic::QuadraticParams;
use uniform_rng::tausworthe::TauswortheParams;

#[test]
fn of_the_congruential_generators() {
    let p = LcgParams::new(5, 3, 1 << 64).unwrap();
    assert_eq!((p.multiplier(), p.increment(), p.modulus()), (5, 3, 1 << 64));
    let p = InversiveParams::new(5, 3, 13).unwrap();
    assert_eq!((p.multiplier(), p.increment(), p.modulus()), (5, 3, 13));
    let p = QuadraticParams::new(2, 7, 3, 16).unwrap();
    assert_eq!((p.quadratic(), p.multiplier(), p.increment(), p.modulus()), (2, 7, 3, 16));
    let p = MiddleSquareParams::new(10, 4).unwrap();
    assert_eq!((p.base(), p.digits()), (10, 4));
}

#[test]
fn of_the_generators_with_lags() {
    assert_eq!(FibonacciParams::new(100).unwrap().modulus(), 100);
    let p = LaggedFibonacciParams::new(24, 55, Operation::Subtract, 1000).unwrap();
    assert_eq!((p.short_lag(), p.long_lag(), p.modulus()), (24, 55, 1000));
    assert_eq!(p.operation(), Operation::Subtract);
    let p = MrgParams::new(&[2, 0, -4], 13).unwrap();
    assert_eq!((p.coefficients(), p.order(), p.modulus()), (&[2, 0, 9][..], 3, 13));
    let p = GfsrParams::new(&[2, 5], 7).unwrap();
    assert_eq!((p.lags(), p.width()), (&[2, 5][..], 7));
    let p = TauswortheParams::new(3, 7, 5, 9).unwrap();
    assert_eq!((p.short_lag(), p.long_lag(), p.width(), p.step()), (3, 7, 5, 9));
    let p = MwcParams::new(6, 10, 2).unwrap();
    assert_eq!((p.multiplier(), p.modulus(), p.lag()), (6, 10, 2));
    assert_eq!(Mwc::new(p, &[3, 7], 4).unwrap().carry(), 4);
}

#[test]
fn of_the_matrix_generators() {
    let p = MatrixCongruentialParams::new(&[[3, 4], [5, -6]], 13).unwrap();
    assert_eq!(p.matrix(), [[3, 4], [5, 7]]);
    assert_eq!((p.dimension(), p.modulus()), (2, 13));

    let given = [[[1, 2], [3, 4]], [[5, 6], [7, 8]], [[9, 10], [11, -1]]];
    let p = MatrixRecursiveParams::new(&given, 13).unwrap();
    assert_eq!(p.matrices(), [[[1, 2], [3, 4]], [[5, 6], [7, 8]], [[9, 10], [11, 12]]]);
    assert_eq!((p.dimension(), p.order(), p.modulus()), (2, 3, 13));

    let transition = [[false, true, false], [false, false, true], [true, true, false]];
    let output = [[true, false, false], [false, true, true]];
    let p = LinearMod2Params::new(&transition, &output).unwrap();
    assert_eq!(p.transition(), transition);
    assert_eq!(p.output(), output);
    assert_eq!((p.dimension(), p.width()), (3, 2));
}

#[cfg(feature = "bigint")]
#[test]
fn of_blum_blum_shub() {
    use uniform_rng::blum_blum_shub::{BlumBlumShubParams, OutputBit};

    for output in [OutputBit::Lowest, OutputBit::Parity] {
        let p = BlumBlumShubParams::new("11", "23", output).unwrap();
        assert_eq!(p.primes(), ["11", "23"]);
        assert_eq!(p.output(), output);
    }
}

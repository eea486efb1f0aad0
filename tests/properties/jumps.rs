//! Jumps and rewinds under random parameters, tiny and huge moduli included.

use std::fmt::Debug;

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus as Source;
use uniform_rng::fibonacci::{LaggedFibonacci, LaggedFibonacciParams, Operation};
use uniform_rng::gfsr::{Gfsr, GfsrParams};
use uniform_rng::matrix::*;
use uniform_rng::mrg::{Mrg, MrgParams};
use uniform_rng::mwc::{Mwc, MwcParams};
use uniform_rng::prelude::*;
use uniform_rng::{Error, ErrorKind};

use crate::common::words;

const MODULI: [u128; 9] = [2, 3, 4, 6, 10, 210, 1 << 32, (1 << 64) - 1, 1 << 64];

fn residues(source: &mut Source, count: usize, modulus: u128) -> Vec<u64> {
    (0..count).map(|_| source.random_range(0..modulus) as u64).collect()
}

fn signed(source: &mut Source, count: usize, modulus: u128) -> Vec<i128> {
    (0..count).map(|_| source.random_range(1 - modulus as i128..modulus as i128)).collect()
}

/// `make(source, modulus, size)` returns a generator and whether its step has an inverse.
fn check<G>(make: impl Fn(&mut Source, u128, usize) -> Result<(G, bool), Error>)
where
    G: Jump + Clone + Eq + Debug,
{
    let mut source = Source::seed_from_u64(0);
    let mut accepted = 0;
    for case in 0..1800 {
        let Ok((start, invertible)) = make(&mut source, MODULI[case % 9], 1 + case % 4) else {
            continue;
        };
        accepted += 1;
        let (count, log2) = (source.random_range(1..40), source.random_range(0..4));
        let (mut jumped, mut walked) = (start.clone(), start.clone());
        jumped.jump_scaled(count, log2);
        words(&mut walked, (count as usize) << log2);
        assert_eq!(jumped, walked, "{count} << {log2} from {start:?}");

        assert_eq!(jumped.rewind(0), Ok(()));
        let outcome = jumped.rewind(count << log2).map_err(|error| error.kind());
        let expected =
            if invertible { (Ok(()), start) } else { (Err(ErrorKind::NotInvertible), walked) };
        assert_eq!((outcome, jumped), expected);
    }
    assert!(accepted > 600, "only {accepted} cases ran");
}

fn is_unit(value: u128, modulus: u128) -> bool {
    if modulus == 0 { value == 1 } else { is_unit(modulus, value % modulus) }
}

/// By expansion along the first row.
fn determinant(rows: &[Vec<u64>], m: u128) -> u128 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    first.iter().enumerate().fold(0, |sum, (j, &entry)| {
        let minor: Vec<_> = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        let term = u128::from(entry) * determinant(&minor, m) % m;
        (sum + if j % 2 == 0 { term } else { m - term }) % m
    })
}

#[test]
fn recursive_generators() {
    check(|source, m, order| {
        let params = MrgParams::new(&signed(source, order, m), m)?;
        let invertible = is_unit(params.coefficients()[order - 1].into(), m);
        Ok((Mrg::new(params, &residues(source, order, m))?, invertible))
    });
}

#[test]
fn matrix_generators() {
    check(|source, m, k| {
        let order = source.random_range(1..4);
        let mut matrix = || (0..k).map(|_| signed(source, k, m)).collect::<Vec<_>>();
        let params =
            MatrixRecursiveParams::new(&(0..order).map(|_| matrix()).collect::<Vec<_>>(), m)?;
        let invertible = is_unit(determinant(&params.matrices()[order - 1], m), m);
        let state = (params, residues(source, k * order, m), source.random_range(0..k));
        Ok((MatrixRecursive::from_state(state)?, invertible))
    });
}

#[test]
fn linear_generators_modulo_2() {
    check(|source, _, size| {
        let k = size + 1;
        let rows: Vec<_> = (0..k + 2).map(|_| residues(source, k, 2)).collect();
        let bits: Vec<Vec<bool>> =
            rows.iter().map(|row| row.iter().map(|&x| x == 1).collect()).collect();
        let params = LinearMod2Params::new(&bits[..k], &bits[k..=k])?;
        Ok((LinearMod2::new(params, &bits[k + 1])?, determinant(&rows[..k], 2) == 1))
    });
}

#[test]
fn multiply_with_carry() {
    check(|source, m, lag| {
        let a = if source.random() { 2 } else { residues(source, 1, m)[0] };
        let params = MwcParams::new(a, m, lag)?;
        Ok((Mwc::new(params, &residues(source, lag, m), source.random_range(0..a))?, true))
    });
}

#[test]
fn lagged_fibonacci() {
    for operation in [Operation::Add, Operation::Subtract, Operation::Multiply, Operation::Xor] {
        check(|source, m, short| {
            let m = if matches!(operation, Operation::Add | Operation::Subtract) {
                m
            } else {
                m.next_power_of_two()
            };
            let long = short + source.random_range(1..4);
            let odd = u64::from(operation == Operation::Multiply);
            let seed: Vec<_> = residues(source, long, m).iter().map(|word| word | odd).collect();
            let params = LaggedFibonacciParams::new(short, long, operation, m)?;
            Ok((LaggedFibonacci::new(params, &seed)?, true))
        });
    }
}

#[test]
fn shift_registers() {
    check(|source, m, size| {
        let mut lags: Vec<usize> = (0..=size).map(|_| source.random_range(1..140)).collect();
        lags.sort_unstable();
        let seed = residues(source, lags[size], 1 << m.ilog2());
        Ok((Gfsr::new(GfsrParams::new(&lags, m.ilog2())?, &seed)?, true))
    });
}

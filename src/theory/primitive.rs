//! Whether a characteristic polynomial is primitive, which gives its recurrence the longest period.

use alloc::{vec, vec::Vec};

use num_bigint::BigUint;

use crate::engines::polynomial::middle_product;
use crate::math::cyclotomic::{MAX_BITS, factor_power_less_one};
use crate::math::modular::Modulus;
use crate::math::polynomial::Polynomial;
use crate::math::prime::is_prime;
use crate::math::recurrence::{Recurrence, workspace_words};
use crate::mrg::MrgParams;
use crate::{Error, ErrorKind, memory};

const MAX_GF2_DEGREE: usize = 50_000;
const MAX_MRG_ORDER: usize = 128;
/// Without all the primes the answer can only be no, and the smallest are the likeliest to say so.
const PRIMES_WORTH_TRYING: usize = 6;

/// Every `k` from 128 to [`MAX_GF2_DEGREE`] for which `2^k - 1` is prime.
const MERSENNE_EXPONENTS: [usize; 15] = [
    521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11_213, 19_937, 21_701, 23_209,
    44_497,
];

/// Whether the polynomial over GF(2) with terms of these exponents, in any order, is primitive:
/// whether a shift register of degree `k` built on it has period `2^k - 1`.
///
/// **List the constant term, 0, too.** Without it the polynomial is a multiple of `z`, and the
/// answer is `false`. For a list of taps or lags, which leaves it out, use
/// [`is_primitive_gf2_taps`].
///
/// ```
/// use uniform_rng::theory::is_primitive_gf2;
///
/// assert!(is_primitive_gf2(&[250, 103, 0])?);
/// assert!(!is_primitive_gf2(&[4, 3, 2, 1, 0])?); // irreducible, but of period 5
/// # Ok::<(), uniform_rng::Error>(())
/// ```
///
/// # Errors
///
/// If an exponent is repeated, or the degree is not from 1 to 50,000. [`ErrorKind::Limit`] if the
/// answer hangs on primes of `2^k - 1` that are out of reach, as for [`is_primitive_mrg`]. Mersenne
/// exponents and the powers of two up to 2048 are always in reach.
pub fn is_primitive_gf2(exponents: &[usize]) -> Result<bool, Error> {
    let degree = exponents.iter().copied().max().unwrap_or(0);
    if !(1..=MAX_GF2_DEGREE).contains(&degree) {
        let kind = if degree == 0 { ErrorKind::Parameter } else { ErrorKind::Limit };
        let error = Error::new(kind, "degree", "must be from 1 to {}").value(degree as u128);
        return Err(error.bound(MAX_GF2_DEGREE as u128));
    }
    let mut sorted = memory::collect(exponents.iter().copied())?;
    sorted.sort_unstable();
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Error::parameter("exponent", pair[0] as u128, "must not be repeated"));
    }

    let modulus = Polynomial::from_exponents(exponents.iter().copied());
    if sorted[0] != 0 || !modulus.squarings_restore_z(degree as u16, middle_product) {
        return Ok(false);
    }
    if MERSENNE_EXPONENTS.contains(&degree) {
        return Ok(true);
    }
    let z = Polynomial::from_exponents([1]);
    has_full_order(2, degree, |exponent| {
        let power = binary_digits(exponent).fold(Polynomial::one(), |power, digit| {
            let squared = power.squared_modulo(&modulus);
            if digit { z.times_modulo(&squared, &modulus) } else { squared }
        });
        power == Polynomial::one()
    })
}

/// Whether the shift register `x[n] = x[n - taps[0]] xor x[n - taps[1]] xor ...` has period
/// `2^k - 1`, where `k` is the largest tap.
///
/// This is [`is_primitive_gf2`] for lists that leave out the constant term, as tables of taps and
/// lags do. It does not matter from which end of the register a table counts: a polynomial and its
/// mirror image are primitive together.
///
/// ```
/// use uniform_rng::theory::{is_primitive_gf2, is_primitive_gf2_taps};
///
/// assert!(is_primitive_gf2_taps(&[250, 103])?); // R250
/// assert!(is_primitive_gf2(&[250, 103, 0])?); // the same, as a polynomial
/// # Ok::<(), uniform_rng::Error>(())
/// ```
///
/// # Errors
///
/// If a tap is 0, and as for [`is_primitive_gf2`].
pub fn is_primitive_gf2_taps(taps: &[usize]) -> Result<bool, Error> {
    if let Some(index) = taps.iter().position(|&tap| tap == 0) {
        let rule = "must be at least 1; `is_primitive_gf2` takes a list with the constant term";
        return Err(Error::parameter("taps", 0, rule).at(index));
    }
    is_primitive_gf2(&memory::collect(taps.iter().copied().chain([0]))?)
}

/// Whether `m` is prime and `z^k - a_1 z^(k-1) - ... - a_k` is primitive modulo `m`: whether the
/// MRG has period `m^k - 1`.
///
/// A factor of `m^k - 1` above 2^81 is taken as prime if it passes the Miller-Rabin and Lucas
/// tests, which no known composite does.
///
/// # Errors
///
/// [`ErrorKind::Limit`] if the order is above 128, or if the answer hangs on primes of `m^k - 1`
/// that are out of reach. That number may have up to 4096 bits. It is split into its algebraic
/// factors, and one of those is in reach if it has at most 128 bits, or if a fixed effort of a few
/// seconds leaves only a prime. The effort finds factors of up to about 12 digits.
pub fn is_primitive_mrg(params: &MrgParams) -> Result<bool, Error> {
    let (coefficients, modulus) = (params.coefficients(), Modulus::of(params.modulus()));
    let order = coefficients.len();
    if !is_prime(&modulus.get()) {
        return Ok(false);
    }
    if order > MAX_MRG_ORDER {
        let error =
            Error::new(ErrorKind::Limit, "order", "must be at most {}").value(order as u128);
        return Err(error.bound(MAX_MRG_ORDER as u128));
    }
    let prime = modulus.get() as u64;
    let terms: Vec<_> = (1..).zip(coefficients.iter().copied()).filter(|&(_, a)| a != 0).collect();
    let recurrence = Recurrence { terms: &terms, modulus };
    let is_period = |exponent: &BigUint| {
        let mut power = vec![0; workspace_words(order)];
        let length = recurrence.power(&mut binary_digits(exponent), false, &mut power);
        length.is_some_and(|length| power[0] == 1 && power[1..length].iter().all(|&c| c == 0))
    };
    if !is_period(&(BigUint::from(prime).pow(order as u32) - 1u8)) {
        return Ok(false);
    }
    has_full_order(prime, order, is_period)
}

/// Whether `prime^degree - 1`, which is a period, is the least one.
fn has_full_order(
    prime: u64,
    degree: usize,
    is_period: impl Fn(&BigUint) -> bool,
) -> Result<bool, Error> {
    let longest = BigUint::from(prime).pow(degree as u32) - 1u8;
    if longest.bits() <= MAX_BITS {
        let factors = factor_power_less_one(prime, degree as u32);
        let useful = if factors.complete { usize::MAX } else { PRIMES_WORTH_TRYING };
        if factors.primes.iter().take(useful).any(|factor| is_period(&(&longest / factor))) {
            return Ok(false);
        } else if factors.complete {
            return Ok(true);
        }
    }
    let rule = "needs the prime factors of {}^{} - 1, which are out of reach";
    Err(Error::new(ErrorKind::Limit, "primitivity", rule).bounds(prime.into(), degree as u128))
}

/// Highest first.
fn binary_digits(number: &BigUint) -> impl Iterator<Item = bool> {
    (0..number.bits()).rev().map(|bit| number.bit(bit))
}

//! The pieces of Stirling's formula, kept apart so that its large terms cancel exactly (Loader,
//! "Fast and accurate computation of binomial probabilities").

use core::f64::consts::TAU;

use libm::{exp, lgamma, log, log1p};

/// `x - ln(1 + x)`, for `x >= -1`.
pub(super) fn log_deficit(x: f64) -> f64 {
    if x.abs() > 0.1 {
        return x - log1p(x);
    }
    x * x * (2..20).rev().fold(0.0, |sum, k| 1.0 / f64::from(k) - x * sum)
}

/// `ln(n!)` less the logarithm of Stirling's approximation, for `n >= 1`.
pub(super) fn stirling_error(n: f64) -> f64 {
    if n < 30.0 {
        return lgamma(n + 1.0) - (n * log(n) - n + 0.5 * log(TAU * n));
    }
    let square = n * n;
    (1.0 / 12.0 - (1.0 / 360.0 - (1.0 / 1260.0 - 1.0 / (1680.0 * square)) / square) / square) / n
}

/// The logarithm of the probability that a Poisson variable with mean `count + excess` equals
/// `count`. Binomial and multinomial probabilities are quotients of these.
pub(in crate::empirical) fn ln_poisson(count: f64, excess: f64) -> f64 {
    if count == 0.0 {
        return -excess;
    }
    -count * log_deficit(excess / count) - stirling_error(count) - 0.5 * log(TAU * count)
}

/// The probability of so many `ones` among fair `bits`, up to a factor that depends only on `bits`.
pub(in crate::empirical) fn fair_binomial(ones: u64, bits: u64) -> f64 {
    let ln_weight = |count: u64| ln_poisson(count as f64, bits as f64 / 2.0 - count as f64);
    exp(ln_weight(ones) + ln_weight(bits - ones))
}

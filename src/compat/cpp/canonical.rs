//! `std::generate_canonical`.

use super::engine::Engine;
use crate::Generator;
use crate::generator::word_bounds;
use crate::math::unit::BELOW_ONE;

/// `std::generate_canonical<double, 53>(engine)` as libstdc++ 12 computes it, which is also its
/// `uniform_real_distribution<double>(0, 1)`. Other libraries and versions may give other
/// numbers: see [the module's page](super#distributions).
///
/// It takes one step of a 64-bit engine, three of a 24-bit engine, and two of any other.
#[inline]
pub fn generate_canonical<E: Engine>(engine: &mut E) -> f64 {
    let bounds = word_bounds(engine);
    from_digits(bounds, (0..steps(engine)).map(|_| engine.next_word().into()))
}

/// The words that hold 53 bits.
#[inline(always)]
pub(super) fn steps(engine: &impl Generator) -> u32 {
    let (low, high) = word_bounds(engine);
    f64::MANTISSA_DIGITS.div_ceil((u128::from(high - low) + 1).ilog2())
}

/// Reads the words as the digits of a fraction, least significant first.
#[inline(always)]
pub(super) fn from_digits((low, high): (u64, u64), words: impl IntoIterator<Item = u64>) -> f64 {
    let base = (u128::from(high - low) + 1) as f64;
    let (mut sum, mut scale) = (0.0, 1.0);
    for word in words {
        sum += (word - low) as f64 * scale;
        scale *= base;
    }
    (sum / scale).min(BELOW_ONE)
}

//! The distributions of integers, as libstdc++ 12 is observed to draw them.

use std::vec::Vec;

use super::canonical::{from_digits, generate_canonical, steps};
use super::engine::Engine;
use crate::compat::draws::arguments::{closed_span, count_positive, require};
use crate::compat::draws::batch::fill_ahead;
use crate::compat::draws::lemire;
use crate::compat::draws::samples::running_totals;
use crate::generator::word_bounds;
use crate::{Error, Generator};

/// `std::uniform_int_distribution<T>(a, b)`: uniform on `a..=b`. The numbers do not depend on `T`.
///
/// ```
/// use uniform_rng::Mt19937;
/// use uniform_rng::compat::cpp::{Engine, UniformIntDistribution};
///
/// let mut engine = Mt19937::from_cpp_seed(42);
/// assert_eq!(UniformIntDistribution::new(1, 6)?.draw(&mut engine), 3);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UniformIntDistribution {
    a: i64,
    greatest: u64,
}

impl UniformIntDistribution {
    /// The constructor.
    ///
    /// # Errors
    ///
    /// If `b` is below `a`.
    #[inline]
    pub fn new(a: i64, b: i64) -> Result<Self, Error> {
        Ok(Self { a, greatest: closed_span("b - a", a, b)? })
    }

    /// `d(engine)`.
    #[inline]
    pub fn draw(&self, engine: &mut impl Engine) -> i64 {
        self.a.wrapping_add_unsigned(at_most(engine, self.greatest))
    }

    /// `d(engine)` for each place in `out`.
    pub fn fill_from(&self, engine: &mut impl Engine, out: &mut [i64]) {
        fill_ahead(engine, 1, out, |source| {
            self.a.wrapping_add_unsigned(at_most(source, self.greatest))
        });
    }
}

/// The greatest word less the least.
#[inline(always)]
pub(super) fn spread(engine: &impl Generator) -> u64 {
    let (low, high) = word_bounds(engine);
    high - low
}

/// The next word less the least.
#[inline(always)]
fn digit(engine: &mut impl Generator) -> u64 {
    engine.next_word().into() - word_bounds(engine).0
}

/// Uniform from 0 to `greatest`. It takes a step even if that is 0.
#[inline]
pub(super) fn at_most(engine: &mut impl Generator, greatest: u64) -> u64 {
    match spread(engine) {
        spread if spread < greatest => from_many_words(engine, greatest),
        spread if spread == greatest => digit(engine),
        u64::MAX => lemire::below::<64>(greatest + 1, || digit(engine)),
        0xFFFF_FFFF => lemire::below::<32>(greatest + 1, || digit(engine)),
        spread => {
            // Each result gets an equal share of the words, and those left over are refused.
            let share = spread / (greatest + 1);
            loop {
                let result = digit(engine) / share;
                if result <= greatest {
                    return result;
                }
            }
        }
    }
}

/// For a range wider than the engine's: all the leading digits as one integer, and then one word.
#[inline(never)]
fn from_many_words(engine: &mut impl Generator, greatest: u64) -> u64 {
    let base = spread(engine) + 1;
    loop {
        let leading = at_most(engine, greatest / base) * base;
        let last = digit(engine);
        if last <= greatest - leading {
            return leading + last;
        }
    }
}

/// `std::discrete_distribution<T>(weights)`: an index, with a chance in proportion to its weight.
#[derive(Clone, Debug, PartialEq)]
pub struct DiscreteDistribution {
    /// The running totals of the chances, without the last.
    totals: Vec<f64>,
}

impl DiscreteDistribution {
    /// The constructor. With fewer than two weights every draw is 0, and takes no step.
    ///
    /// # Errors
    ///
    /// If a weight is negative or not finite, or there are weights and their sum is not positive
    /// and finite; or if memory runs short.
    pub fn new(weights: &[f64]) -> Result<Self, Error> {
        count_positive("weights", weights)?;
        let Some((_, all_but_last)) = weights.split_last() else {
            return Ok(Self { totals: Vec::new() });
        };
        let sum: f64 = weights.iter().sum();
        require(
            sum > 0.0 && sum.is_finite(),
            "sum of weights",
            sum,
            "must be positive and finite",
        )?;
        Ok(Self { totals: running_totals(all_but_last.iter().map(|weight| weight / sum))? })
    }

    /// `d(engine)`.
    #[inline]
    pub fn draw(&self, engine: &mut impl Engine) -> usize {
        if self.totals.is_empty() { 0 } else { self.index_of(generate_canonical(engine)) }
    }

    /// `d(engine)` for each place in `out`.
    pub fn fill_from(&self, engine: &mut impl Engine, out: &mut [usize]) {
        if self.totals.is_empty() {
            return out.fill(0);
        }
        let (bounds, steps) = (word_bounds(engine), steps(engine));
        fill_ahead(engine, steps as usize, out, |source| {
            self.index_of(from_digits(bounds, (0..steps).map(|_| source.next_word().into())))
        });
    }

    #[inline]
    fn index_of(&self, uniform: f64) -> usize {
        self.totals.partition_point(|&total| total < uniform)
    }
}

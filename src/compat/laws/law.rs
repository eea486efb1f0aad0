//! What a method needs from a system, and what a system needs from a method.

use crate::Generator;
use crate::compat::draws::batch::{Ahead, fill_ahead};

/// One system's standard variates.
pub(crate) trait Draws {
    fn uniform(&mut self) -> f64;
    fn normal(&mut self) -> f64;
    fn exponential(&mut self) -> f64;
}

/// A law with checked parameters, and a method of drawing from it.
pub(crate) trait Law {
    type Value: Copy;

    fn draw(&self, draws: &mut impl Draws) -> Self::Value;

    /// Whether every value takes at least one word of the generator.
    #[inline]
    fn always_steps(&self) -> bool {
        true
    }
}

/// The bulk form of `draw`, which makes one value of `law` from a generator.
#[inline]
pub(crate) fn fill<G: Generator, L: Law>(
    generator: &mut G,
    law: &L,
    out: &mut [L::Value],
    mut draw: impl FnMut(&mut Ahead<'_, G>) -> L::Value,
) {
    // A piece of one value fetches nothing ahead, so no word is taken that might not be used.
    let piece = if law.always_steps() { usize::MAX } else { 1 };
    out.chunks_mut(piece).for_each(|piece| fill_ahead(generator, 1, piece, &mut draw));
}

/// A law, or the one value that a system gives for extreme parameters without a draw.
pub(crate) enum Limiting<L: Law> {
    Constant(L::Value),
    Drawn(L),
}

impl<L: Law> Law for Limiting<L> {
    type Value = L::Value;

    #[inline(always)]
    fn draw(&self, draws: &mut impl Draws) -> L::Value {
        match self {
            Self::Constant(value) => *value,
            Self::Drawn(law) => law.draw(draws),
        }
    }

    #[inline]
    fn always_steps(&self) -> bool {
        matches!(self, Self::Drawn(law) if law.always_steps())
    }
}

/// One method or another, as the parameters decide.
pub(crate) enum Either<A, B> {
    Small(A),
    Large(B),
}

impl<A: Law, B: Law<Value = A::Value>> Law for Either<A, B> {
    type Value = A::Value;

    #[inline(always)]
    fn draw(&self, draws: &mut impl Draws) -> A::Value {
        match self {
            Self::Small(law) => law.draw(draws),
            Self::Large(law) => law.draw(draws),
        }
    }

    #[inline]
    fn always_steps(&self) -> bool {
        match self {
            Self::Small(law) => law.always_steps(),
            Self::Large(law) => law.always_steps(),
        }
    }
}

/// The polynomial with these coefficients, lowest power first.
#[inline(always)]
pub(crate) fn polynomial<const N: usize>(coefficients: [f64; N], x: f64) -> f64 {
    coefficients[..N - 1].iter().rfold(coefficients[N - 1], |sum, term| sum * x + term)
}

/// The whole part of a number from 0 to 2^63. `floor` is a call on CPUs that lack the instruction.
#[inline(always)]
pub(crate) fn whole(x: f64) -> f64 {
    x as i64 as f64
}

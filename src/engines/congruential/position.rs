//! An LCG's place in its sequence, for parameters fixed at either compile time or run time.

use core::ops::RangeInclusive;

use super::params::LcgParams;
use super::powers::Powers;
use crate::simd::MAX_LANES;
use crate::simd::output::unaligned_head;
use crate::word::Sealed;
use crate::{Error, Generator, Jump, Word};

/// The state, and the one after it. Each new state comes from the last but one, so two
/// multiplications are in flight at once.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Position {
    state: u64,
    upcoming: u64,
}

impl Position {
    #[inline]
    fn new(powers: &Powers, state: u64) -> Self {
        Self { state, upcoming: powers.single.apply(state) }
    }

    #[inline(always)]
    fn step(&mut self, powers: &Powers) -> u64 {
        *self = Self { state: self.upcoming, upcoming: powers.double.apply(self.state) };
        self.state
    }

    /// Fills `out`, by `kernel` if it has at least `shortest` values. That is [`MAX_LANES`] or more.
    #[inline(always)]
    fn fill<T>(
        &mut self,
        powers: &Powers,
        out: &mut [T],
        shortest: usize,
        kernel: impl Fn(&Powers, u64, &mut [T]) -> Option<u64>,
        convert: impl Fn(&Powers, u64) -> T,
    ) {
        if out.len() < shortest {
            return self.fill_by_steps(powers, out, convert);
        }
        let mut filled = 0;
        if out.len() >= 2 * MAX_LANES {
            let state;
            (state, filled) = self.long_fill(powers, out, kernel, &convert);
            *self = Self::new(powers, state);
        } else if kernel(powers, self.state, &mut out[..MAX_LANES]).is_some() {
            // Scalar arithmetic has the new position long before the kernel does.
            self.state = powers.stride.apply(self.state);
            self.upcoming = powers.stride.apply(self.upcoming);
            filled = MAX_LANES;
        }
        self.fill_by_steps(powers, &mut out[filled..], convert);
    }

    #[inline(always)]
    fn fill_by_steps<T>(
        &mut self,
        powers: &Powers,
        out: &mut [T],
        convert: impl Fn(&Powers, u64) -> T,
    ) {
        let mut position = *self;
        for value in out {
            *value = convert(powers, position.step(powers));
        }
        *self = position;
    }

    /// The last state written, and how many values are filled. Both go back in registers: reading a
    /// whole position from memory just written in halves would stall the caller.
    #[inline(never)]
    fn long_fill<T>(
        mut self,
        powers: &Powers,
        out: &mut [T],
        kernel: impl Fn(&Powers, u64, &mut [T]) -> Option<u64>,
        convert: impl Fn(&Powers, u64) -> T,
    ) -> (u64, usize) {
        let unaligned = unaligned_head(out);
        let (head, rest) = out.split_at_mut(unaligned);
        self.fill_by_steps(powers, head, convert);
        match kernel(powers, self.state, rest) {
            Some(state) => (state, out.len()),
            None => (self.state, unaligned),
        }
    }
}

/// Where an LCG finds its powers: in a constant, or in itself.
pub(crate) trait HasPowers {
    type Word: Word;

    fn powers(&self) -> &Powers;
}

/// An LCG with modulus `M`, or with any if that is [`ANY_MODULUS`](super::powers::ANY_MODULUS).
#[derive(Clone)]
pub(crate) struct Congruential<P, const M: u128> {
    powers: P,
    position: Position,
}

impl<P: HasPowers, const M: u128> Congruential<P, M> {
    /// Single steps beat a kernel for fewer values. They are quickest with a constant mask.
    const SHORTEST_FILL: usize = if M.is_power_of_two() { 2 * MAX_LANES } else { MAX_LANES };

    /// For a state known to be below the modulus.
    #[inline]
    pub(crate) fn new(powers: P, state: u64) -> Self {
        Self { position: Position::new(powers.powers(), state), powers }
    }

    pub(crate) const fn held_powers(&self) -> &P {
        &self.powers
    }

    fn advance(&mut self, jump: LcgParams) {
        self.position = Position::new(self.powers.powers(), jump.apply(self.position.state));
    }
}

impl<P, const M: u128> Congruential<P, M> {
    /// The last word.
    pub(crate) const fn last_word(&self) -> u64 {
        self.position.state
    }
}

impl<P: HasPowers, const M: u128> Generator for Congruential<P, M> {
    type Word = P::Word;

    #[inline]
    fn next_word(&mut self) -> P::Word {
        P::Word::from_low_bits(self.position.step(self.powers.powers()))
    }

    #[inline]
    fn word_range(&self) -> RangeInclusive<P::Word> {
        let (powers, word) = (self.powers.powers(), P::Word::from_low_bits);
        word(powers.least_word)..=word(powers.params().m.max_residue())
    }

    #[inline]
    fn to_f64(&self, word: P::Word) -> f64 {
        self.powers.powers().to_f64(word.into())
    }

    #[inline]
    fn fill_words(&mut self, out: &mut [P::Word]) {
        let (kernel, word) = (Powers::fill_words::<M, P::Word>, word_of::<P::Word>);
        self.position.fill(self.powers.powers(), out, Self::SHORTEST_FILL, kernel, word);
    }

    #[inline]
    fn fill_f64(&mut self, out: &mut [f64]) {
        let kernel = Powers::fill_f64::<M>;
        self.position.fill(self.powers.powers(), out, Self::SHORTEST_FILL, kernel, Powers::to_f64);
    }
}

#[inline(always)]
fn word_of<W: Word>(_: &Powers, state: u64) -> W {
    W::from_low_bits(state)
}

impl<P: HasPowers, const M: u128> Jump for Congruential<P, M> {
    fn jump_scaled(&mut self, count: u128, log2: u16) {
        self.advance(self.powers.powers().params().repeated(count, log2));
    }

    fn rewind(&mut self, steps: u128) -> Result<(), Error> {
        self.advance(self.powers.powers().params().undone(steps)?);
        Ok(())
    }
}

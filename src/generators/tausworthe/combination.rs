//! The xor of several shift registers: its step, its jump and its vector kernel.

use core::fmt;
use core::ops::RangeInclusive;

use fearless_simd::SimdIntElement;
use fearless_simd::prelude::*;

use super::shift_register::ShiftRegister;
use crate::engines::lanes::{Lanes, Vector};
use crate::math::distance::Distance;
use crate::math::unit::{self, TWO_TO_64};
use crate::simd::float::scale_down_rounded;
use crate::simd::output::{Output, Words, store};
use crate::simd::unrolled;
use crate::word::Sealed;
use crate::{Error, Generator, Word};

/// The constants of a generator with `COUNT` registers.
pub(crate) trait Parameters<const COUNT: usize> {
    type Word: Word + SimdIntElement;
    type Uniforms: Output<Self::Word, Value = f64>;
    /// The jumps of one register to each lane's run.
    type Jumps: 'static;

    const REGISTERS: [ShiftRegister; COUNT];
    const JUMPS: &'static [Self::Jumps; COUNT];

    /// One register of each lane, at the start of the lane's run.
    fn spread<S: Simd>(
        simd: S,
        jumps: &Self::Jumps,
        word: Self::Word,
        tier: usize,
    ) -> RegisterLanes<S, Self, COUNT>;
}

type RegisterLanes<S, P, const COUNT: usize> =
    <<P as Parameters<COUNT>>::Word as SimdIntElement>::Native<S>;

/// One complete word for each register.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Combination<P: Parameters<COUNT>, const COUNT: usize>([P::Word; COUNT]);

impl<P: Parameters<COUNT>, const COUNT: usize> Combination<P, COUNT> {
    const WIDTH: u32 = <P::Word as Word>::BITS;

    pub(super) fn new(seed: [P::Word; COUNT]) -> Result<Self, Error> {
        (0..COUNT).try_for_each(|i| P::REGISTERS[i].check(seed[i], i))?;
        Ok(Self(Self(seed).map(|register, z| register.complete(z, Self::WIDTH))))
    }

    /// The words, with the bits below each register's state cleared.
    pub(super) fn state(&self) -> [P::Word; COUNT] {
        self.map(|register, z| z & register.mask(Self::WIDTH))
    }

    #[inline(always)]
    fn map(&self, change: impl Fn(ShiftRegister, u64) -> u64) -> [P::Word; COUNT] {
        let mut words = self.0;
        for (word, register) in words.iter_mut().zip(P::REGISTERS) {
            *word = P::Word::from_low_bits(change(register, (*word).into()));
        }
        words
    }

    /// A polynomial for each register.
    pub(super) fn plan(distance: Distance) -> [u64; COUNT] {
        P::REGISTERS.map(|register| register.plan(distance))
    }

    pub(super) fn follow(&mut self, plan: &[u64; COUNT]) {
        unrolled!(i in COUNT => {
            let z = P::REGISTERS[i].follow(plan[i], self.0[i].into(), Self::WIDTH);
            self.0[i] = P::Word::from_low_bits(z);
        });
    }
}

impl<P: Parameters<COUNT>, const COUNT: usize> Generator for Combination<P, COUNT> {
    type Word = P::Word;

    #[inline]
    fn next_word(&mut self) -> P::Word {
        self.0 = self.map(|register, z| register.step(z, Self::WIDTH));
        self.0.into_iter().fold(P::Word::default(), |word, z| word ^ z)
    }

    #[inline]
    fn word_range(&self) -> RangeInclusive<P::Word> {
        P::Word::default()..=!P::Word::default()
    }

    #[inline]
    fn to_f64(&self, word: P::Word) -> f64 {
        P::Uniforms::convert(word)
    }

    #[inline]
    fn fill_words(&mut self, out: &mut [Self::Word]) {
        self.fill::<Words>(out);
    }

    #[inline]
    fn fill_f64(&mut self, out: &mut [f64]) {
        self.fill::<P::Uniforms>(out);
    }

    #[inline]
    fn sound_bits(&self) -> u32 {
        Self::WIDTH
    }
}

impl<P: Parameters<COUNT>, const COUNT: usize> fmt::Debug for Combination<P, COUNT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<P: Parameters<COUNT>, const COUNT: usize> Lanes for Combination<P, COUNT> {
    type Vectors<S: Simd> = [Vector<S, Self>; COUNT];
    type Jumps = [P::Jumps; COUNT];

    const JUMPS: &'static Self::Jumps = P::JUMPS;

    #[inline(always)]
    fn spread<S: Simd>(&self, simd: S, jumps: &Self::Jumps, tier: usize) -> Self::Vectors<S> {
        let mut registers = [SimdBase::splat(simd, P::Word::default()); COUNT];
        for (i, register) in registers.iter_mut().enumerate() {
            *register = P::spread(simd, &jumps[i], self.0[i], tier);
        }
        registers
    }

    #[inline(always)]
    fn step<S: Simd>(registers: &mut Self::Vectors<S>) -> Vector<S, Self> {
        let mut word = <Vector<S, Self>>::splat(registers[0].token(), P::Word::default());
        for (z, ShiftRegister { k, q, s }) in registers.iter_mut().zip(P::REGISTERS) {
            *z = *z << s | (*z << q ^ *z) >> (k - s);
            word ^= *z;
        }
        word
    }

    #[inline(always)]
    fn last_lane<S: Simd>(registers: &Self::Vectors<S>) -> Self {
        let mut words = [P::Word::default(); COUNT];
        for (word, lanes) in words.iter_mut().zip(registers) {
            *word = lanes[<Vector<S, Self>>::LEN - 1];
        }
        Self(words)
    }
}

/// LFSR258's published uniform, `word / 2^64` rounded to nearest, held below 1.
pub(crate) struct Rounded;

impl Output<u64> for Rounded {
    type Value = f64;

    #[inline(always)]
    fn convert(word: u64) -> f64 {
        unit::from_fraction(word, TWO_TO_64)
    }

    #[inline(always)]
    fn store<S: Simd>(words: S::u64s, out: &mut [f64]) {
        store(scale_down_rounded::<S>(words, 64), out);
    }
}

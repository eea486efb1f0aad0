//! WELL512a and WELL1024a.

use super::batches::fill;
use super::characteristic;
#[cfg(feature = "std")]
use super::four_lanes::Starts;
use super::terms::{Bits, WellStep, left, right, step};
use crate::bits::impl_rng;
use crate::engines::register::{Register, RegisterPlan};
use crate::engines::ring::Ring;
use crate::facts::{Facts, Period, Spaced, Spacing, jump_by_plan};
use crate::generator::{fills_by_output, whole_words};
use crate::jump::impl_jump;
use crate::seed::{SeedWords, impl_seedable};
use crate::simd::output::Output;
use crate::{Checkpoint, Error, Generator};

/// WELL512a, the smallest of the [WELL generators](super).
///
/// ```text
/// a = v[15]    b = L(v[0], 16) ^ L(v[13], 15)    d = R(v[9], 11)
/// f = L(a, 2) ^ L(b, 18) ^ (d << 28) ^ e ^ ((e << 5) & 0xDA442D24)
/// ```
///
/// The period is 2^512 - 1 and the state is 16 words. Streams are 2^350 steps apart and substreams
/// 2^200. A `next_u32` takes one step and a `next_u64` two.
///
/// **Fit for new work**, unless the simulation is itself linear over GF(2): it fails tests of
/// linear complexity and of the rank of binary matrices with over 512 rows.
///
/// ```
/// use uniform_rng::{Well512a, prelude::*};
///
/// let start = Well512a::seed_from_u64(1);
/// let mut generator = start.clone();
/// generator.jump_scaled(2, 511);
/// generator.rewind(1)?;
/// assert_eq!(generator, start); // one whole period
/// # Ok::<(), uniform_rng::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Well512a(Ring<16>);

/// WELL1024a, of the [WELL generators](super).
///
/// ```text
/// a = v[31]    b = v[0] ^ R(v[3], 8)    d = L(v[24], 19) ^ L(v[10], 14)
/// f = L(a, 11) ^ L(b, 7) ^ L(d, 13)
/// ```
///
/// The period is 2^1024 - 1 and the state is 32 words. Streams are 2^700 steps apart and substreams
/// 2^400. A `next_u32` takes one step and a `next_u64` two.
///
/// **Fit for new work**, unless the simulation is itself linear over GF(2): it fails tests of
/// linear complexity and of the rank of binary matrices with over 1024 rows.
///
/// ```
/// use uniform_rng::{Well1024a, prelude::*};
///
/// assert!(Well1024a::seed_from_u64(1).next_f64() < 1.0);
/// assert!(Well1024a::new([0; 32]).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Well1024a(Ring<32>);

impl Well512a {
    /// Starts from the table `v`, newest word first, as the reference implementation does.
    ///
    /// # Errors
    ///
    /// If every bit that the recurrence reads is zero.
    #[inline]
    pub fn new(mut table: [u32; 16]) -> Result<Self, Error> {
        table.reverse();
        Self::from_state(table)
    }

    #[inline(always)]
    fn fill<O: Output<u32>>(&mut self, out: &mut [O::Value]) {
        #[cfg(feature = "std")]
        let out = {
            static STARTS: Starts<9> = Starts::new();
            STARTS.fill_blocks::<Self, O, 16>(self, out)
        };
        fill::<Self, O, 16, _>(&mut self.0, out);
    }
}

impl WellStep<16> for Well512a {
    const BATCH: usize = 8;

    #[inline(always)]
    fn terms<T: Bits>(v: impl Fn(usize) -> T) -> (T, T) {
        let b = left(v(0), 16) ^ left(v(13), 15);
        let d = right(v(9), 11);
        let e = b ^ d;
        (e, left(v(15), 2) ^ left(b, 18) ^ d << 28 ^ e ^ (e << 5 & 0xDA44_2D24))
    }

    #[inline(always)]
    fn terms_of_newest<T: Bits>(v0: T) -> (T, T) {
        (left(v0, 16), v0 << 18 ^ ((v0 << 5 ^ v0 << 21) & 0xDA44_2D24))
    }
}

impl Generator for Well512a {
    type Word = u32;

    #[inline]
    fn next_word(&mut self) -> u32 {
        step::<Self, 16, _>(&mut self.0)
    }

    whole_words!(u32);
    fills_by_output!();
}

impl Register<9> for Well512a {
    type Bits = Ring<16>;

    const CHARACTERISTIC: &'static [u64; 9] = &characteristic::WELL512;

    fn bits(&mut self) -> &mut Self::Bits {
        &mut self.0
    }
}

impl_jump!(Well512a, jump_by_plan);
impl_rng!(Well512a);
impl_seedable!(Well512a, seed: [u8; 32] => {
    SeedWords::new(seed, Self::CATALOGUE_NAME).first(|words| Self::from_state(words.array()).ok())
});

impl Facts for Well512a {
    const CATALOGUE_NAME: &'static str = "well512a";
    const USUAL_SPACING: Option<Spacing> = Some(Spacing::binary(350, 200));
    type Plan = RegisterPlan<9>;

    fn known_period(&self) -> Period {
        Period::vast(512)
    }
}

impl Spaced for Well512a {}

impl Checkpoint for Well512a {
    /// The table, oldest word first: the reverse of what `new` takes.
    type State = [u32; 16];

    #[inline]
    fn state(&self) -> Self::State {
        self.0.table()
    }

    fn from_state(table: Self::State) -> Result<Self, Error> {
        Ring::new(table).map(Self)
    }
}

impl Well1024a {
    /// Starts from the table `v`, newest word first, as the reference implementation does.
    ///
    /// # Errors
    ///
    /// If every bit that the recurrence reads is zero.
    #[inline]
    pub fn new(mut table: [u32; 32]) -> Result<Self, Error> {
        table.reverse();
        Self::from_state(table)
    }

    #[inline(always)]
    fn fill<O: Output<u32>>(&mut self, out: &mut [O::Value]) {
        #[cfg(feature = "std")]
        let out = {
            static STARTS: Starts<17> = Starts::new();
            STARTS.fill_blocks::<Self, O, 32>(self, out)
        };
        fill::<Self, O, 32, _>(&mut self.0, out);
    }
}

impl WellStep<32> for Well1024a {
    const BATCH: usize = 1;

    #[inline(always)]
    fn terms<T: Bits>(v: impl Fn(usize) -> T) -> (T, T) {
        let b = v(0) ^ right(v(3), 8);
        let d = left(v(24), 19) ^ left(v(10), 14);
        (b ^ d, left(v(31), 11) ^ left(b, 7) ^ left(d, 13))
    }

    #[inline(always)]
    fn terms_of_newest<T: Bits>(v0: T) -> (T, T) {
        (v0, left(v0, 7))
    }
}

impl Generator for Well1024a {
    type Word = u32;

    #[inline]
    fn next_word(&mut self) -> u32 {
        step::<Self, 32, _>(&mut self.0)
    }

    whole_words!(u32);
    fills_by_output!();
}

impl Register<17> for Well1024a {
    type Bits = Ring<32>;

    const CHARACTERISTIC: &'static [u64; 17] = &characteristic::WELL1024;

    fn bits(&mut self) -> &mut Self::Bits {
        &mut self.0
    }
}

impl_jump!(Well1024a, jump_by_plan);
impl_rng!(Well1024a);
impl_seedable!(Well1024a, seed: [u8; 32] => {
    SeedWords::new(seed, Self::CATALOGUE_NAME).first(|words| Self::from_state(words.array()).ok())
});

impl Facts for Well1024a {
    const CATALOGUE_NAME: &'static str = "well1024a";
    const USUAL_SPACING: Option<Spacing> = Some(Spacing::binary(700, 400));
    type Plan = RegisterPlan<17>;

    fn known_period(&self) -> Period {
        Period::vast(1024)
    }
}

impl Spaced for Well1024a {}

impl Checkpoint for Well1024a {
    /// The table, oldest word first: the reverse of what `new` takes.
    type State = [u32; 32];

    #[inline]
    fn state(&self) -> Self::State {
        self.0.table()
    }

    fn from_state(table: Self::State) -> Result<Self, Error> {
        Ring::new(table).map(Self)
    }
}

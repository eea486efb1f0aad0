//! L'Ecuyer's three combined Tausworthe generators.

use fearless_simd::Simd;

use super::combination::{Combination, Parameters, Rounded};
use super::shift_register::ShiftRegister;
use crate::bits::impl_rng;
use crate::engines::bit_jumps::{BitJumps32, BitJumps64};
use crate::facts::{Facts, Period, Spaced, Spacing};
use crate::generator::forward_generator;
use crate::jump::forward_jump;
use crate::math::distance::Distance;
use crate::seed::{SeedWords, impl_seedable};
use crate::simd::output::Uniforms;
use crate::{Checkpoint, Error, Generator, Jump};

/// taus88: the xor of three shift registers. GSL's `taus` and Boost's `taus88`.
///
/// From L'Ecuyer, *Maximally Equidistributed Combined Tausworthe Generators*. Register `(k, q, s)`
/// follows `b[i] = b[i-k] ^ b[i-k+q]` and moves `s` bits a step; here they are (31, 13, 12),
/// (29, 2, 4) and (28, 3, 17). The uniform is `word / 2^32`.
///
/// The period is about 2^88 and the state is three words, of at least 2, 8 and 16. A `next_u32`
/// takes one step and a `next_u64` two.
///
/// **For reproducing old results**; [`Lfsr113`] supersedes it. It fails tests of linear complexity
/// and of binary rank.
///
/// ```
/// use uniform_rng::{Generator, Taus88};
///
/// assert_eq!(Taus88::new([12345; 3])?.next_word(), 1667269494);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Taus88(Combination<Self, 3>);

/// LFSR113: the xor of four shift registers, maximally equidistributed.
///
/// From L'Ecuyer, *Tables of Maximally Equidistributed Combined LFSR Generators*. Register
/// `(k, q, s)` follows `b[i] = b[i-k] ^ b[i-k+q]` and moves `s` bits a step; here they are
/// (31, 6, 18), (29, 2, 2), (28, 13, 7) and (25, 3, 13). The uniform is `word / 2^32`.
///
/// The period is about 2^113 and the state is four words, of at least 2, 8, 16 and 128. Streams
/// are 2^90 steps apart and substreams 2^55. A `next_u32` takes one step and a `next_u64` two. The
/// words of the streams are those of SSJ; its uniforms, and the unused bits of its state, differ.
///
/// **Fit for new work** where the state must be small, unless the simulation is itself linear over
/// GF(2): it fails tests of linear complexity and of the rank of large binary matrices.
///
/// ```
/// use uniform_rng::{Generator, Lfsr113};
///
/// assert_eq!(Lfsr113::new([12345; 4])?.next_word(), 3338197162);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lfsr113(Combination<Self, 4>);

/// LFSR258: the xor of five 64-bit shift registers, maximally equidistributed.
///
/// From L'Ecuyer, *Tables of Maximally Equidistributed Combined LFSR Generators*. Register
/// `(k, q, s)` follows `b[i] = b[i-k] ^ b[i-k+q]` and moves `s` bits a step; here they are
/// (63, 1, 10), (55, 24, 5), (52, 3, 29), (47, 5, 23) and (41, 3, 8). The uniform is `word / 2^64`,
/// rounded to nearest and held below 1.
///
/// The period is about 2^258 and the state is five words, of at least 2, 2^9, 2^12, 2^17 and 2^23.
/// Streams are 2^200 steps apart and substreams 2^100. A `next_u32` and a `next_u64` each take one
/// step.
///
/// **Fit for new work**, with the same reservation about linearity as [`Lfsr113`].
///
/// ```
/// use uniform_rng::{Generator, Lfsr258};
///
/// let mut generator = Lfsr258::new([123_456_789_123_456_789; 5])?;
/// assert_eq!(generator.next_word(), 9973624093427544505);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lfsr258(Combination<Self, 5>);

const fn mersenne(exponent: u32) -> u128 {
    (1 << exponent) - 1
}

impl Taus88 {
    /// Starts from one word per register. The bits below each register's top `k` are ignored.
    ///
    /// # Errors
    ///
    /// If a word is below its least value, so that its register is all zero.
    #[inline]
    pub fn new(seed: [u32; 3]) -> Result<Self, Error> {
        Combination::new(seed).map(Self)
    }
}

impl Parameters<3> for Taus88 {
    type Word = u32;
    type Uniforms = Uniforms;
    type Jumps = BitJumps32;

    const REGISTERS: [ShiftRegister; 3] = [
        ShiftRegister { k: 31, q: 13, s: 12 },
        ShiftRegister { k: 29, q: 2, s: 4 },
        ShiftRegister { k: 28, q: 3, s: 17 },
    ];
    const JUMPS: &[BitJumps32; 3] = &{
        let steps = ShiftRegister::images(Self::REGISTERS);
        BitJumps32::of_each(steps)
    };

    #[inline(always)]
    fn spread<S: Simd>(simd: S, jumps: &BitJumps32, word: u32, tier: usize) -> S::u32s {
        jumps.spread(simd, word, tier)
    }
}

impl Generator for Taus88 {
    type Word = u32;
    forward_generator!(self => self.0);
}

impl Jump for Taus88 {
    forward_jump!(self => self.0);
}

impl_rng!(Taus88);
impl_seedable!(Taus88, seed: [u8; 32] => {
    SeedWords::new(seed, Self::CATALOGUE_NAME).first(|words| Self::new(words.array()).ok())
});

impl Facts for Taus88 {
    const CATALOGUE_NAME: &'static str = "taus88";
    type Plan = Distance;

    fn known_period(&self) -> Period {
        Period::of_coprime_parts(const { &[mersenne(31), mersenne(29), mersenne(28)] })
    }
}

impl Checkpoint for Taus88 {
    /// One word per register, with the ignored bits cleared.
    type State = [u32; 3];

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Self::new(state)
    }
}

impl Lfsr113 {
    /// Starts from one word per register. The bits below each register's top `k` are ignored.
    ///
    /// # Errors
    ///
    /// If a word is below its least value, so that its register is all zero.
    #[inline]
    pub fn new(seed: [u32; 4]) -> Result<Self, Error> {
        Combination::new(seed).map(Self)
    }
}

impl Parameters<4> for Lfsr113 {
    type Word = u32;
    type Uniforms = Uniforms;
    type Jumps = BitJumps32;

    const REGISTERS: [ShiftRegister; 4] = [
        ShiftRegister { k: 31, q: 6, s: 18 },
        ShiftRegister { k: 29, q: 2, s: 2 },
        ShiftRegister { k: 28, q: 13, s: 7 },
        ShiftRegister { k: 25, q: 3, s: 13 },
    ];
    const JUMPS: &[BitJumps32; 4] = &{
        let steps = ShiftRegister::images(Self::REGISTERS);
        BitJumps32::of_each(steps)
    };

    #[inline(always)]
    fn spread<S: Simd>(simd: S, jumps: &BitJumps32, word: u32, tier: usize) -> S::u32s {
        jumps.spread(simd, word, tier)
    }
}

impl Generator for Lfsr113 {
    type Word = u32;
    forward_generator!(self => self.0);
}

impl Jump for Lfsr113 {
    forward_jump!(self => self.0);
}

impl_rng!(Lfsr113);
impl_seedable!(Lfsr113, seed: [u8; 32] => {
    SeedWords::new(seed, Self::CATALOGUE_NAME).first(|words| Self::new(words.array()).ok())
});

impl Facts for Lfsr113 {
    const CATALOGUE_NAME: &'static str = "lfsr113";
    const USUAL_SPACING: Option<Spacing> =
        Some(Spacing::binary(90, 55).with_stream_count((1 << 23) - 1));
    type Plan = Distance;

    fn known_period(&self) -> Period {
        Period::of_coprime_parts(
            const { &[mersenne(31), mersenne(29), mersenne(28), mersenne(25)] },
        )
    }
}

impl Spaced for Lfsr113 {}

impl Checkpoint for Lfsr113 {
    /// One word per register, with the ignored bits cleared.
    type State = [u32; 4];

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Self::new(state)
    }
}

impl Lfsr258 {
    /// Starts from one word per register. The bits below each register's top `k` are ignored.
    ///
    /// # Errors
    ///
    /// If a word is below its least value, so that its register is all zero.
    #[inline]
    pub fn new(seed: [u64; 5]) -> Result<Self, Error> {
        Combination::new(seed).map(Self)
    }
}

impl Parameters<5> for Lfsr258 {
    type Word = u64;
    type Uniforms = Rounded;
    type Jumps = BitJumps64;

    const REGISTERS: [ShiftRegister; 5] = [
        ShiftRegister { k: 63, q: 1, s: 10 },
        ShiftRegister { k: 55, q: 24, s: 5 },
        ShiftRegister { k: 52, q: 3, s: 29 },
        ShiftRegister { k: 47, q: 5, s: 23 },
        ShiftRegister { k: 41, q: 3, s: 8 },
    ];
    const JUMPS: &[BitJumps64; 5] = &{
        let steps = ShiftRegister::images(Self::REGISTERS);
        BitJumps64::of_each(steps)
    };

    #[inline(always)]
    fn spread<S: Simd>(simd: S, jumps: &BitJumps64, word: u64, tier: usize) -> S::u64s {
        jumps.spread(simd, word, tier)
    }
}

impl Generator for Lfsr258 {
    type Word = u64;
    forward_generator!(self => self.0);
}

impl Jump for Lfsr258 {
    forward_jump!(self => self.0);
}

impl_rng!(Lfsr258);
impl_seedable!(Lfsr258, seed: [u8; 32] => {
    SeedWords::new(seed, Self::CATALOGUE_NAME).first(|words| Self::new(words.array()).ok())
});

impl Facts for Lfsr258 {
    const CATALOGUE_NAME: &'static str = "lfsr258";
    const USUAL_SPACING: Option<Spacing> =
        Some(Spacing::binary(200, 100).with_stream_count(288_230_376_151_578_551));
    type Plan = Distance;

    fn known_period(&self) -> Period {
        Period::of_coprime_parts(
            const { &[mersenne(63), mersenne(55), mersenne(52), mersenne(47), mersenne(41)] },
        )
        .about(258.0)
    }
}

impl Spaced for Lfsr258 {}

impl Checkpoint for Lfsr258 {
    /// One word per register, with the ignored bits cleared.
    type State = [u64; 5];

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Self::new(state)
    }
}

//! The parts of KISS99, each with its jump.

use crate::engines::congruential::params::LcgParams;
use crate::math::distance::Distance;
use crate::math::modular::Modulus;
use crate::{Error, ErrorKind};

pub(super) const CONGRUENTIAL: LcgParams = LcgParams::of(69_069, 1_234_567, 1 << 32);

pub(super) const Z: MultiplyWithCarry = MultiplyWithCarry { multiplier: 36_969 };
pub(super) const W: MultiplyWithCarry = MultiplyWithCarry { multiplier: 18_000 };

/// A value in the low half of a word and its carry in the high half.
///
/// A step multiplies the word by `a` modulo the prime `a 2^16 - 1`. A word above that modulus has
/// run off after two steps at most.
#[derive(Clone, Copy)]
pub(super) struct MultiplyWithCarry {
    pub(super) multiplier: u32,
}

impl MultiplyWithCarry {
    pub(super) const fn modulus(self) -> u32 {
        (self.multiplier << 16) - 1
    }

    #[inline(always)]
    pub(super) const fn step(self, word: u32) -> u32 {
        self.multiplier * (word & 0xFFFF) + (word >> 16)
    }

    pub(super) fn check(self, word: u32, index: usize) -> Result<(), Error> {
        if word.is_multiple_of(self.modulus()) {
            let rule = "gets stuck; a multiply-with-carry part must not be a multiple of {}";
            return Err(Error::seed("seed", word.into(), rule)
                .at(index)
                .bound(self.modulus().into()));
        }
        Ok(())
    }

    pub(super) fn check_on_cycle(self, word: u32, name: &'static str) -> Result<(), Error> {
        if self.step(word) > self.modulus() {
            let rule =
                "steps to a value above its modulus {}, off the cycle, so it cannot be rewound";
            let error = Error::new(ErrorKind::NotInvertible, name, rule);
            return Err(error.value(word.into()).bound(self.modulus().into()));
        }
        Ok(())
    }

    /// What a jump multiplies the word by.
    #[inline]
    pub(super) fn factor(self, distance: Distance) -> u64 {
        let modulus = Modulus::of(self.modulus().into());
        modulus.pow(self.multiplier.into(), distance.on_cycle(modulus.get() - 1), 0)
    }

    #[inline(always)]
    pub(super) fn multiply(self, word: u32, factor: u64) -> u32 {
        (u64::from(word) * factor % u64::from(self.modulus())) as u32
    }
}

pub(super) mod shift_register {
    use crate::math::distance::Distance;
    use crate::math::gf2;

    /// The step's characteristic polynomial, by Berlekamp and Massey's algorithm.
    const CHARACTERISTIC: u64 = 0x129004405;

    /// Every cycle's length divides this.
    const LONGEST_CYCLE: u128 = 306_706_140;
    const ITS_PRIMES: [u128; 5] = [2, 3, 5, 13, 131_071];

    #[inline(always)]
    pub(crate) const fn step(mut word: u32) -> u32 {
        word ^= word << 17;
        word ^= word >> 13;
        word ^ word << 5
    }

    /// The polynomial of a jump.
    #[inline]
    pub(crate) fn plan(distance: Distance) -> u64 {
        gf2::power_in_word(CHARACTERISTIC, distance.on_cycle(LONGEST_CYCLE))
    }

    #[inline]
    pub(crate) fn follow(plan: u64, word: u32) -> u32 {
        gf2::apply_to_word(plan, word.into(), |word| step(word as u32).into()) as u32
    }

    #[inline]
    pub(crate) fn is_on_longest_cycle(word: u32) -> bool {
        let returns_after = |steps| follow(plan(Distance::forward(steps, 0)), word) == word;
        !ITS_PRIMES.iter().any(|prime| returns_after(LONGEST_CYCLE / prime))
    }
}

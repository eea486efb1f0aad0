//! One register of a combined generator, held in one word.

use crate::engines::bit_jumps::{BitImages, bit_images};
use crate::math::distance::Distance;
use crate::math::gf2;
use crate::math::modular::Modulus;
use crate::{Error, Word};

/// The bits `b[i] = b[i-k] ^ b[i-k+q]`, taken `s` at a time, for a primitive trinomial. The top
/// `k` bits of the word are the state; the rest are the bits that follow them.
#[derive(Clone, Copy)]
pub(crate) struct ShiftRegister {
    pub(super) k: u32,
    pub(super) q: u32,
    pub(super) s: u32,
}

impl ShiftRegister {
    /// The state bits of a word `width` bits wide.
    #[inline(always)]
    pub(super) const fn mask(self, width: u32) -> u64 {
        (u64::MAX >> (64 - self.k)) << (width - self.k)
    }

    /// The word with the bits below its state replaced by those that follow the state.
    pub(super) const fn complete(self, z: u64, width: u32) -> u64 {
        let state = z & self.mask(width);
        state | ((state << self.q ^ state) & u64::MAX >> (64 - width)) >> self.k
    }

    /// L'Ecuyer's QuickTaus, for a complete word. He masks `z` before shifting it, so that the two
    /// terms do not overlap. In a complete word the overlapping bits are equal, so an `or` needs no
    /// mask.
    #[inline(always)]
    pub(super) const fn step(self, z: u64, width: u32) -> u64 {
        if width == 32 {
            let z = z as u32;
            (z << self.s | (z << self.q ^ z) >> (self.k - self.s)) as u64
        } else {
            z << self.s | (z << self.q ^ z) >> (self.k - self.s)
        }
    }

    /// Each register's step as a linear map of words, complete or not.
    pub(super) const fn images<const BITS: usize, const COUNT: usize>(
        registers: [Self; COUNT],
    ) -> [BitImages<BITS>; COUNT] {
        let (mut images, mut i) = ([[0; BITS]; COUNT], 0);
        while i < COUNT {
            let (register, width) = (registers[i], BITS as u32);
            images[i] = bit_images!(z => register.step(register.complete(z, width), width));
            i += 1;
        }
        images
    }

    pub(super) fn check<W: Word>(self, word: W, index: usize) -> Result<(), Error> {
        if word.into() & self.mask(W::BITS) == 0 {
            let rule = "must be at least {}, or the register's {} bits are all zero and never move";
            let error = Error::seed("seed", word.into().into(), rule).at(index);
            return Err(error.bounds(1 << (W::BITS - self.k), self.k.into()));
        }
        Ok(())
    }

    /// The polynomial of a jump, in steps of one bit.
    #[inline]
    pub(super) fn plan(self, distance: Distance) -> u64 {
        let period = Modulus::of((1 << self.k) - 1);
        let bits = period.mul(distance.on_cycle(period.get()) as u64, self.s.into());
        gf2::power_in_word(1 << self.k | 1 << self.q | 1, bits.into())
    }

    #[inline(always)]
    pub(super) fn follow(self, plan: u64, z: u64, width: u32) -> u64 {
        gf2::apply_to_word(plan, z, |z| Self { s: 1, ..self }.step(z, width))
    }
}

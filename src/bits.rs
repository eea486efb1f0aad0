//! From a generator's words to the uniform bits that `rand_core` promises.

use crate::generator::{spans_power_of_two, word_bounds};
use crate::{Generator, Word};

/// The steps that a `u32` and a `u64` take, and the bits from each, for 1 to 32 sound bits. The
/// table spares generators with run-time parameters two divisions a draw.
const SHARES: [[(u32, u32); 32]; 2] = {
    let mut table = [[(0, 0); 32]; 2];
    let mut entry = 0;
    while entry < 64 {
        let (width, sound_bits) = (32u32 << (entry / 32), entry as u32 % 32 + 1);
        let steps = width.div_ceil(sound_bits);
        table[entry / 32][entry % 32] = (steps, width.div_ceil(steps));
        entry += 1;
    }
    table
};

/// `width` uniform bits (32 or 64) from a number of steps that depends on the generator's
/// parameters alone.
#[inline(always)]
pub(crate) fn next_bits<G: Generator + ?Sized>(generator: &mut G, width: u32) -> u64 {
    if passes_words_on(generator) {
        let word: u64 = generator.next_word().into();
        let packing = generator.packing();
        return match (packing.width, width) {
            (64, 32) => (packing.narrow)(word).into(),
            (32, 64) => word | generator.next_word().into() << 32,
            _ => word,
        };
    }
    let (steps, share) =
        SHARES[width as usize / 64][generator.sound_bits().clamp(1, 32) as usize - 1];
    let mut bits = 0;
    for step in 0..steps {
        let count = share.min(width - step * share);
        bits |= leading_bits(generator, count) << (width - step * share - count);
    }
    bits
}

#[inline(always)]
pub(crate) fn next_u64<G: Generator + ?Sized>(generator: &mut G) -> u64 {
    next_bits(generator, 64)
}

#[inline(always)]
fn passes_words_on<G: Generator + ?Sized>(generator: &G) -> bool {
    generator.sound_bits() >= generator.packing().width
}

/// The first `count` binary digits (at most 32) of the next step's uniform.
#[inline(always)]
fn leading_bits<G: Generator + ?Sized>(generator: &mut G, count: u32) -> u64 {
    let (low, high) = word_bounds(generator);
    let width = u64::BITS - high.leading_zeros();
    if spans_power_of_two(low, high) && width >= count {
        generator.next_word().into() >> (width - count)
    } else if let (Some(leading), 16) = (generator.packing().leading_16, count) {
        leading(generator.next_word().into())
    } else {
        u64::from((generator.next_f64() * (1u64 << count) as f64) as u32)
    }
}

/// Little-endian words, or `next_u32` values where words are not passed on. The unused bytes of
/// the last one are dropped.
#[inline]
pub(crate) fn fill_bytes<G: Generator + ?Sized>(generator: &mut G, out: &mut [u8]) {
    if !passes_words_on(generator) {
        for bytes in out.chunks_mut(4) {
            bytes.copy_from_slice(&next_bits(generator, 32).to_le_bytes()[..bytes.len()]);
        }
    } else if cfg!(target_endian = "little")
        && generator.packing().width == G::Word::BITS
        && let Ok(words) = bytemuck::try_cast_slice_mut(out)
    {
        generator.fill_words(words);
    } else {
        // Short requests should not pay for clearing the long buffer.
        let copy = match (generator.packing().width, out.len() <= 128) {
            (32, true) => copy_words::<G::Word, 4, 32>,
            (32, false) => copy_words::<G::Word, 4, 2048>,
            (_, true) => copy_words::<G::Word, 8, 32>,
            (_, false) => copy_words::<G::Word, 8, 2048>,
        };
        copy(&mut |words| generator.fill_words(words), out);
    }
}

/// Writes `SIZE` bytes of each word. It is compiled once for all generators.
fn copy_words<W: Word, const SIZE: usize, const BUFFER: usize>(
    fill: &mut dyn FnMut(&mut [W]),
    out: &mut [u8],
) {
    let mut buffer = [W::default(); BUFFER];
    for chunk in out.chunks_mut(BUFFER * SIZE) {
        let words = &mut buffer[..chunk.len().div_ceil(SIZE)];
        fill(words);
        let mut whole = chunk.chunks_exact_mut(SIZE);
        for (bytes, &word) in (&mut whole).zip(&*words) {
            bytes.copy_from_slice(&word.into().to_le_bytes()[..SIZE]);
        }
        let rest = whole.into_remainder();
        rest.copy_from_slice(&words[words.len() - 1].into().to_le_bytes()[..rest.len()]);
    }
}

/// Makes a `Generator` a `rand_core` source: `impl_rng!(Type)` or
/// `impl_rng!([G: Generator] Type<G>)`.
macro_rules! impl_rng {
    ([$($generics:tt)*] $generator:ty, next_u64 = $next_u64:expr) => {
        impl<$($generics)*> rand_core::TryRng for $generator {
            type Error = core::convert::Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
                Ok($crate::bits::next_bits(self, 32) as u32)
            }
            #[inline]
            fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
                Ok($next_u64(self))
            }
            #[inline]
            fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Self::Error> {
                $crate::bits::fill_bytes(self, out);
                Ok(())
            }
        }
        $crate::older_rand::impl_older_rng!([$($generics)*] $generator);
    };
    ([$($generics:tt)*] $generator:ty) => {
        $crate::bits::impl_rng!([$($generics)*] $generator, next_u64 = $crate::bits::next_u64);
    };
    ($generator:ty) => {
        $crate::bits::impl_rng!([] $generator);
    };
}
pub(crate) use impl_rng;

/// The body of a `TryRng` impl that hands every call to the source at `$inner`.
#[cfg(feature = "alloc")]
macro_rules! forward_rng {
    ($this:ident => $inner:expr) => {
        type Error = core::convert::Infallible;

        #[inline]
        fn try_next_u32(&mut $this) -> Result<u32, Self::Error> {
            $inner.try_next_u32()
        }
        #[inline]
        fn try_next_u64(&mut $this) -> Result<u64, Self::Error> {
            $inner.try_next_u64()
        }
        #[inline]
        fn try_fill_bytes(&mut $this, out: &mut [u8]) -> Result<(), Self::Error> {
            $inner.try_fill_bytes(out)
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use forward_rng;

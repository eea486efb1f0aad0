//! RANLUX and the subtract-with-borrow generators under it. Their public path is `compat::cpp`,
//! which seeds them.

mod borrowing;

use core::fmt;
use core::ops::RangeInclusive;

use crate::bits::impl_rng;
use crate::math::unit;
use crate::{Checkpoint, Error, Generator};
use borrowing::{Borrowing, SEED_WORDS};

/// Gives a public name to [`Borrowing`] with one set of parameters.
macro_rules! ranlux {
    (
        $(#[$page:meta])*
        $name:ident: $word:ty, bits $bits:literal, lags ($short:literal, $long:literal),
        keeps $kept:literal of $block:literal
    ) => {
        $(#[$page])*
        #[derive(Clone)]
        pub struct $name(Borrowing<$word, $bits, $short, $long, $kept, $block>);

        impl $name {
            #[inline]
            pub(crate) fn from_seed_words(words: [u32; SEED_WORDS]) -> Self {
                Self(Borrowing::seeded(words))
            }
        }

        impl Generator for $name {
            type Word = $word;

            #[inline]
            fn next_word(&mut self) -> $word {
                self.0.next_word()
            }
            #[inline]
            fn word_range(&self) -> RangeInclusive<$word> {
                0..=(1 << $bits) - 1
            }
            #[inline]
            fn to_f64(&self, word: $word) -> f64 {
                unit::from_bits(word.into(), $bits)
            }
            #[inline]
            fn sound_bits(&self) -> u32 {
                $bits
            }
        }

        impl_rng!($name);

        impl Checkpoint for $name {
            /// The last words, oldest first; the carry; and how many words of the block have been
            /// output, which is 0 if none are discarded. The rest of a block is discarded with its
            /// last output.
            type State = ([$word; $long], bool, u8);

            #[inline]
            fn state(&self) -> Self::State {
                self.0.state()
            }

            #[inline]
            fn from_state(state: Self::State) -> Result<Self, Error> {
                Borrowing::from_state(state).map(Self)
            }
        }

        impl PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.state() == other.state()
            }
        }

        impl Eq for $name {}

        impl fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.state()).finish()
            }
        }
    };
}

ranlux! {
    /// `std::ranlux24_base`: `x[n] = (x[n-10] - x[n-24] - carry) mod 2^24`.
    ///
    /// The subtract-with-borrow generator of Marsaglia and Zaman, *A New Class of Random Number
    /// Generators*. The uniform is `word / 2^24`. The period is about 2^570, and the state is 24
    /// words and the carry. It does not jump. A `next_u32` takes two steps and a `next_u64` three.
    ///
    /// **For reproducing old results only.** Every word is within 1 of the difference of two
    /// earlier ones.
    Ranlux24Base: u32, bits 24, lags (10, 24), keeps 1 of 1
}

ranlux! {
    /// `std::ranlux48_base`: `x[n] = (x[n-5] - x[n-12] - carry) mod 2^48`.
    ///
    /// [`Ranlux24Base`] on words twice as wide, with the same verdict. The uniform is `word / 2^48`.
    /// A `next_u32` takes one step and a `next_u64` two.
    Ranlux48Base: u64, bits 48, lags (5, 12), keeps 1 of 1
}

ranlux! {
    /// `std::ranlux24`: the first 23 of every 223 words of [`Ranlux24Base`].
    ///
    /// From Lüscher, *A Portable High-Quality Random Number Generator for Lattice Field Theory
    /// Simulations*: discarding hides the base's correlations, and makes it slow. It does not jump.
    /// A `next_u32` takes two steps and a `next_u64` three. **For porting.**
    Ranlux24: u32, bits 24, lags (10, 24), keeps 23 of 223
}

ranlux! {
    /// `std::ranlux48`: the first 11 of every 389 words of [`Ranlux48Base`].
    ///
    /// As [`Ranlux24`], but a `next_u32` takes one step and a `next_u64` two.
    Ranlux48: u64, bits 48, lags (5, 12), keeps 11 of 389
}

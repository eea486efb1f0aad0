//! RANLUX and the subtract-with-borrow generators under it. Their public path is `compat::cpp`,
//! which seeds them.

mod borrowing;

use crate::bits::impl_rng;
use crate::generator::forward_generator;
use crate::{Checkpoint, Error, Generator};
use borrowing::{Borrowing, SEED_WORDS};

/// `std::ranlux24_base`: `x[n] = (x[n-10] - x[n-24] - carry) mod 2^24`.
///
/// The subtract-with-borrow generator of Marsaglia and Zaman, *A New Class of Random Number
/// Generators*. The uniform is `word / 2^24`. The period is about 2^570, and the state is 24
/// words and the carry. It does not jump. A `next_u32` takes two steps and a `next_u64` three.
///
/// **For reproducing old results only.** Every word is within 1 of the difference of two
/// earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranlux24Base(Borrowing<u32, 24, 10, 24, 1, 1>);

impl Ranlux24Base {
    #[inline]
    pub(crate) fn from_seed_words(words: [u32; SEED_WORDS]) -> Self {
        Self(Borrowing::seeded(words))
    }
}

impl Generator for Ranlux24Base {
    type Word = u32;
    forward_generator!(self => self.0);
}

impl_rng!(Ranlux24Base);

impl Checkpoint for Ranlux24Base {
    /// The last words, oldest first; the carry; and 0.
    type State = ([u32; 24], bool, u8);

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Borrowing::from_state(state).map(Self)
    }
}

/// `std::ranlux48_base`: `x[n] = (x[n-5] - x[n-12] - carry) mod 2^48`.
///
/// [`Ranlux24Base`] on words twice as wide, with the same verdict. The uniform is `word / 2^48`.
/// A `next_u32` takes one step and a `next_u64` two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranlux48Base(Borrowing<u64, 48, 5, 12, 1, 1>);

impl Ranlux48Base {
    #[inline]
    pub(crate) fn from_seed_words(words: [u32; SEED_WORDS]) -> Self {
        Self(Borrowing::seeded(words))
    }
}

impl Generator for Ranlux48Base {
    type Word = u64;
    forward_generator!(self => self.0);
}

impl_rng!(Ranlux48Base);

impl Checkpoint for Ranlux48Base {
    /// The last words, oldest first; the carry; and 0.
    type State = ([u64; 12], bool, u8);

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Borrowing::from_state(state).map(Self)
    }
}

/// `std::ranlux24`: the first 23 of every 223 words of [`Ranlux24Base`].
///
/// From Lüscher, *A Portable High-Quality Random Number Generator for Lattice Field Theory
/// Simulations*: discarding hides the base's correlations, and makes it slow. It does not jump.
/// A `next_u32` takes two steps and a `next_u64` three. **For porting.**
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranlux24(Borrowing<u32, 24, 10, 24, 23, 223>);

impl Ranlux24 {
    #[inline]
    pub(crate) fn from_seed_words(words: [u32; SEED_WORDS]) -> Self {
        Self(Borrowing::seeded(words))
    }
}

impl Generator for Ranlux24 {
    type Word = u32;
    forward_generator!(self => self.0);
}

impl_rng!(Ranlux24);

impl Checkpoint for Ranlux24 {
    /// The last words, oldest first; the carry; and how many words of the block have been output.
    /// The rest of a block is discarded with its last output.
    type State = ([u32; 24], bool, u8);

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Borrowing::from_state(state).map(Self)
    }
}

/// `std::ranlux48`: the first 11 of every 389 words of [`Ranlux48Base`].
///
/// As [`Ranlux24`], but a `next_u32` takes one step and a `next_u64` two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranlux48(Borrowing<u64, 48, 5, 12, 11, 389>);

impl Ranlux48 {
    #[inline]
    pub(crate) fn from_seed_words(words: [u32; SEED_WORDS]) -> Self {
        Self(Borrowing::seeded(words))
    }
}

impl Generator for Ranlux48 {
    type Word = u64;
    forward_generator!(self => self.0);
}

impl_rng!(Ranlux48);

impl Checkpoint for Ranlux48 {
    /// The last words, oldest first; the carry; and how many words of the block have been output.
    /// The rest of a block is discarded with its last output.
    type State = ([u64; 12], bool, u8);

    #[inline]
    fn state(&self) -> Self::State {
        self.0.state()
    }

    #[inline]
    fn from_state(state: Self::State) -> Result<Self, Error> {
        Borrowing::from_state(state).map(Self)
    }
}

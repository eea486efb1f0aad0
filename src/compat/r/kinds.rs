//! The generators that R offers: how each is seeded, and laid out in `.Random.seed`.

use crate::compat::hand_over::{WORDS, exactly, twister_at};
use crate::{Checkpoint, Error, ErrorKind, Generator, Jump, Mrg32k3a, Mt19937, WichmannHill};

/// A generator that R's `RNGkind` offers: [`Mt19937`], [`Mrg32k3a`] or [`WichmannHill`]. Sealed.
#[expect(private_bounds, reason = "this seals the trait")]
pub trait RKind: Jump + Clone + Layout {
    /// `.Random.seed`: an array of 626, 7 or 4 integers.
    type RandomSeed: AsRef<[i32]> + Copy + core::fmt::Debug + Eq;
}

pub(crate) trait Layout: Generator + Sized {
    /// The last two digits of the kind code.
    const KIND: u32;
    const WRONG_KIND: &'static str;

    /// The state that `set.seed` makes from these words.
    fn from_scrambler(next: impl FnMut() -> u32) -> Result<Self, Error>;

    /// From a whole `.Random.seed`, whose kind code is not looked at.
    fn import(random_seed: &[i32]) -> Result<Self, Error>;

    fn export(&self, code: u32) -> <Self as RKind>::RandomSeed
    where
        Self: RKind;

    /// The first 16 binary digits of a word's uniform, which is all that `sample` takes of it.
    #[cfg(feature = "ports")]
    #[inline(always)]
    fn leading_16(&self, word: Self::Word) -> u64 {
        u64::from((self.to_f64(word) * 65_536.0) as u32)
    }
}

fn unsigned<const N: usize>(random_seed: &[i32]) -> Result<[u32; N], Error> {
    Ok(exactly("length of .Random.seed", random_seed)?.map(i32::cast_unsigned))
}

fn signed<const N: usize>(head: &[u32], state: &[u32]) -> [i32; N] {
    let mut random_seed = [0; N];
    for (integer, word) in random_seed.iter_mut().zip(head.iter().chain(state)) {
        *integer = word.cast_signed();
    }
    random_seed
}

impl Layout for Mt19937 {
    const KIND: u32 = 3;
    const WRONG_KIND: &'static str = "must end in 03, for Mersenne-Twister";

    fn from_scrambler(mut next: impl FnMut() -> u32) -> Result<Self, Error> {
        // The first word lands on the index, which R then overwrites.
        next();
        Self::from_state([(); WORDS].map(|()| next()))
    }

    #[inline]
    fn import(random_seed: &[i32]) -> Result<Self, Error> {
        let [_, index, table @ ..] = unsigned::<{ WORDS + 2 }>(random_seed)?;
        // R does not read 0 as Python does: it takes the state for corrupt, and repairs it.
        if !(1..=WORDS as u32).contains(&index) {
            let error = Error::new(ErrorKind::Seed, "index", "must be from 1 to 624");
            return Err(error.signed(index.cast_signed().into()));
        }
        twister_at(table, index)
    }

    #[cfg(feature = "ports")]
    #[inline(always)]
    fn leading_16(&self, word: u32) -> u64 {
        u64::from(word >> 16)
    }

    #[inline]
    fn export(&self, code: u32) -> <Self as RKind>::RandomSeed {
        signed(&[code, WORDS as u32], &self.state())
    }
}

impl RKind for Mt19937 {
    type RandomSeed = [i32; 626];
}

impl Layout for Mrg32k3a {
    const KIND: u32 = 7;
    const WRONG_KIND: &'static str = "must end in 07, for L'Ecuyer-CMRG";

    fn from_scrambler(mut next: impl FnMut() -> u32) -> Result<Self, Error> {
        // R holds the words of both components below the smaller modulus.
        const M2: u32 = 4_294_944_443;
        Self::new([(); 6].map(|()| {
            loop {
                if let word @ ..M2 = next() {
                    break word;
                }
            }
        }))
    }

    #[inline]
    fn import(random_seed: &[i32]) -> Result<Self, Error> {
        let [_, state @ ..] = unsigned::<7>(random_seed)?;
        Self::new(state)
    }

    #[inline]
    fn export(&self, code: u32) -> <Self as RKind>::RandomSeed {
        signed(&[code], &self.state())
    }
}

impl RKind for Mrg32k3a {
    type RandomSeed = [i32; 7];
}

impl Layout for WichmannHill {
    const KIND: u32 = 0;
    const WRONG_KIND: &'static str = "must end in 00, for Wichmann-Hill";

    fn from_scrambler(mut next: impl FnMut() -> u32) -> Result<Self, Error> {
        Self::new([30_269, 30_307, 30_323].map(|modulus| (next() % modulus).max(1)))
    }

    #[inline]
    fn import(random_seed: &[i32]) -> Result<Self, Error> {
        let [_, state @ ..] = unsigned::<4>(random_seed)?;
        Self::new(state)
    }

    #[inline]
    fn export(&self, code: u32) -> <Self as RKind>::RandomSeed {
        signed(&[code], &self.state())
    }
}

impl RKind for WichmannHill {
    type RandomSeed = [i32; 4];
}

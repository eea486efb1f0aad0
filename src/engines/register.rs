//! Jumps of the generators that take one word a step, linearly over GF(2), through every state but
//! zero: the WELLs, TT800, the xorshifts and xoshiro.

use core::ops::BitXorAssign;

use super::polynomial::power_of_x;
use crate::facts::JumpPlan;
use crate::math::distance::Distance;
use crate::math::gf2;
use crate::{Error, ErrorKind, Generator};

/// A state, as a vector over GF(2).
pub(crate) trait BitVector {
    fn zero() -> Self;

    fn add(&mut self, other: &Self);
}

impl<W: Copy + Default + BitXorAssign, const N: usize> BitVector for [W; N] {
    #[inline(always)]
    fn zero() -> Self {
        [W::default(); N]
    }

    #[inline(always)]
    fn add(&mut self, other: &Self) {
        self.iter_mut().zip(other).for_each(|(sum, &word)| *sum ^= word);
    }
}

/// Refuses the one state that never moves.
pub(crate) fn not_zero<T: Default + PartialEq>(seed: T) -> Result<T, Error> {
    let rule = "is all zero, so it never moves; some bit must be set";
    if seed == T::default() { Err(Error::new(ErrorKind::Seed, "seed", rule)) } else { Ok(seed) }
}

/// A generator whose step is a linear map of its state, with a primitive polynomial of `WORDS`
/// words.
pub(crate) trait Register<const WORDS: usize>: Generator + Clone {
    type Bits: BitVector;

    /// The characteristic polynomial of the step. `tests/generators/families/characteristic.py` derives it,
    /// and a jump past its degree agrees with stepping only if it is right.
    const CHARACTERISTIC: &'static [u64; WORDS];

    /// The bits in the state.
    const DEGREE: usize = 64 * (WORDS - 1) + Self::CHARACTERISTIC[WORDS - 1].ilog2() as usize;

    fn bits(&mut self) -> &mut Self::Bits;
}

/// `x^distance` modulo the characteristic polynomial. The state at that distance is the sum of the
/// states `i` steps on, over the polynomial's terms `x^i`.
#[derive(Clone, Debug)]
pub(crate) struct RegisterPlan<const WORDS: usize>(pub(crate) [u64; WORDS]);

impl<G: Register<WORDS>, const WORDS: usize> JumpPlan<G> for RegisterPlan<WORDS> {
    fn new(_: &G, mut distance: Distance) -> Self {
        // 2^DEGREE steps are one step more than the period.
        distance.log2 %= G::DEGREE as u32;
        let mut room = [[0; WORDS]; 16];
        let workspace = &mut room.as_flattened_mut()[..gf2::workspace_words(G::DEGREE)];
        let power = power_of_x(G::CHARACTERISTIC, distance, workspace);
        Self(core::array::from_fn(|i| power.get(i).copied().unwrap_or(0)))
    }

    fn apply(&self, generator: &mut G) {
        let mut sum = G::Bits::zero();
        gf2::for_each_power(&self.0, |is_term| {
            if is_term {
                sum.add(generator.bits());
            }
            generator.next_word();
        });
        *generator.bits() = sum;
    }
}

//! Starting the lanes of a one-word generator whose step is linear over GF(2).

use fearless_simd::SimdIntElement;
use fearless_simd::prelude::*;

use super::lanes::{RUN_LOG2, TIERS};
use crate::simd::MAX_LANES;
use crate::simd::output::load;

/// A linear map of words, as the image of each single bit. The image of a word is the xor of the
/// images of its set bits.
pub(crate) type BitImages<const BITS: usize> = [u64; BITS];

/// The [`BitImages`] of a linear function of a `u64`; a macro since closures are not `const`.
macro_rules! bit_images {
    ($word:ident => $image:expr) => {{
        let mut matrix = [0; _];
        let mut bit = 0;
        while bit < matrix.len() {
            let $word = 1u64 << bit;
            matrix[bit] = $image;
            bit += 1;
        }
        matrix
    }};
}
pub(crate) use bit_images;

/// A linear map as the image of each hexadecimal digit at each place. The compiler applies this
/// several times as fast as [`BitImages`], and every build that uses a table waits for that.
type DigitImages = [[u64; 16]; 16];

const fn by_digits<const BITS: usize>(matrix: &BitImages<BITS>) -> DigitImages {
    let (mut images, mut bit) = ([[0; 16]; 16], 0);
    while bit < BITS {
        // The digits whose highest bit is this one.
        let (place, highest, mut lower) = (&mut images[bit / 4], 1 << (bit % 4), 0);
        while lower < highest {
            place[highest | lower] = matrix[bit] ^ place[lower];
            lower += 1;
        }
        bit += 1;
    }
    images
}

const fn image(images: &DigitImages, mut word: u64) -> u64 {
    let (mut sum, mut place) = (0, 0);
    while word != 0 {
        sum ^= images[place][word as usize & 15];
        word >>= 4;
        place += 1;
    }
    sum
}

/// Where each lane's jump sends each bit of the word, indexed by tier, bit and lane.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct BitJumps<W, const BITS: usize, const LANES: usize>([[[W; LANES]; BITS]; TIERS]);

pub(crate) type BitJumps32 = BitJumps<u32, 32, MAX_LANES>;
pub(crate) type BitJumps64 = BitJumps<u64, 64, { MAX_LANES / 2 }>;

impl<W: SimdIntElement + Into<u64>, const BITS: usize, const LANES: usize>
    BitJumps<W, BITS, LANES>
{
    #[inline(always)]
    pub(crate) fn spread<S: Simd>(&self, simd: S, word: W, tier: usize) -> W::Native<S> {
        let mut sum = <W::Native<S>>::splat(simd, W::default());
        let mut bits: u64 = word.into();
        while bits != 0 {
            sum ^= load::<S, W::Native<S>>(simd, &self.0[tier][bits.trailing_zeros() as usize]);
            bits &= bits - 1;
        }
        sum
    }
}

impl<const BITS: usize, const LANES: usize> BitJumps<u64, BITS, LANES> {
    pub(crate) const fn new(step: BitImages<BITS>) -> Self {
        let mut table = [[[0; LANES]; BITS]; TIERS];
        // The runs grow from the last tier to the first, so each is a power of the one before.
        let (mut run, mut log2, mut tier) = (step, 0, TIERS);
        while tier > 0 {
            tier -= 1;
            (run, log2) = (squared(run, RUN_LOG2[tier] - log2), RUN_LOG2[tier]);
            let (run, mut bit) = (by_digits(&run), 0);
            while bit < BITS {
                let (row, mut lane) = (&mut table[tier][bit], 1);
                row[0] = 1 << bit;
                while lane < LANES {
                    row[lane] = image(&run, row[lane - 1]);
                    lane += 1;
                }
                bit += 1;
            }
        }
        Self(table)
    }

    pub(crate) const fn of_each<const COUNT: usize>(
        steps: [BitImages<BITS>; COUNT],
    ) -> [Self; COUNT] {
        let (mut jumps, mut i) = ([Self([[[0; LANES]; BITS]; TIERS]); COUNT], 0);
        while i < COUNT {
            jumps[i] = Self::new(steps[i]);
            i += 1;
        }
        jumps
    }
}

impl BitJumps32 {
    #[inline]
    pub(crate) const fn new(step: BitImages<32>) -> Self {
        let wide = BitJumps::<u64, 32, MAX_LANES>::new(step).0;
        let mut table = [[[0; MAX_LANES]; 32]; TIERS];
        let cells = table.as_flattened_mut().as_flattened_mut();
        let (wide, mut cell) = (wide.as_flattened().as_flattened(), 0);
        while cell < TIERS * 32 * MAX_LANES {
            cells[cell] = wide[cell] as u32;
            cell += 1;
        }
        Self(table)
    }

    pub(crate) const fn of_each<const COUNT: usize>(
        steps: [BitImages<32>; COUNT],
    ) -> [Self; COUNT] {
        let (mut jumps, mut i) = ([Self([[[0; MAX_LANES]; 32]; TIERS]); COUNT], 0);
        while i < COUNT {
            jumps[i] = Self::new(steps[i]);
            i += 1;
        }
        jumps
    }
}

const fn squared<const BITS: usize>(mut matrix: BitImages<BITS>, times: u32) -> BitImages<BITS> {
    let mut done = 0;
    while done < times {
        let root = by_digits(&matrix);
        let mut bit = 0;
        while bit < BITS {
            matrix[bit] = image(&root, matrix[bit]);
            bit += 1;
        }
        done += 1;
    }
    matrix
}

//! SFMT's recurrence on 128-bit blocks.

use fearless_simd::Simd;

use super::parameters::{MASK, MIDDLE, WORDS};
use super::{characteristic, fill};
use crate::engines::table::{TableStep, ahead};
use crate::simd::output::Output;

#[derive(Clone)]
pub(crate) struct Blocks;

#[inline]
fn join(lanes: [u32; 4]) -> u128 {
    lanes.iter().rev().fold(0, |block, &lane| block << 32 | u128::from(lane))
}

#[inline]
fn lanes_at(ring: &[u32; WORDS], i: usize) -> [u32; 4] {
    core::array::from_fn(|lane| ring[i + lane])
}

fn set_block(ring: &mut [u32; WORDS], i: usize, block: u128) {
    for lane in 0..4 {
        ring[i + lane] = (block >> (32 * lane)) as u32;
    }
}

/// The terms of the recurrence that do not come from the oldest block, which is at `i`.
#[inline]
fn newer_terms(ring: &[u32; WORDS], i: usize) -> u128 {
    let lanes = |offset| lanes_at(ring, ahead::<WORDS>(i, offset));
    (join(lanes(MIDDLE).map(|lane| lane >> 11)) & join(MASK))
        ^ join(lanes(WORDS - 8)) >> 8
        ^ join(lanes(WORDS - 4).map(|lane| lane << 18))
}

impl TableStep<WORDS> for Blocks {
    type Word = u32;
    const GROUP: usize = 4;
    const CHARACTERISTIC: &'static [u64] = &characteristic::POLYNOMIAL;

    #[inline]
    fn step(ring: &mut [u32; WORDS], i: usize) {
        let oldest = join(lanes_at(ring, i));
        set_block(ring, i, oldest ^ oldest << 8 ^ newer_terms(ring, i));
    }

    #[inline]
    fn unstep(ring: &mut [u32; WORDS], i: usize) {
        let mut block = join(lanes_at(ring, i)) ^ newer_terms(ring, i);
        // (1 + s)^-1 = (1 + s)(1 + s^2)(1 + s^4)(1 + s^8), as 16 shifts by a byte leave nothing.
        for shift in [8, 16, 32, 64] {
            block ^= block << shift;
        }
        set_block(ring, i, block);
    }

    #[inline(always)]
    fn renew<S: Simd, O: Output<u32>>(
        simd: S,
        ring: &mut [u32; WORDS],
        out: &mut [O::Value; WORDS],
    ) {
        fill::renew::<S, O>(simd, ring, out);
    }
}

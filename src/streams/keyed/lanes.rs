//! The uniforms of many ids at once, with one id in each lane.

use fearless_simd::prelude::*;

use super::layout::Moment;
use crate::generators::counter::philox::{early_rounds_32, last_round_32};
use crate::simd::output::{Output, Uniforms, load};
use crate::simd::permute::zip_within_blocks;
use crate::simd::{MAX_LANES, vectorised};

/// Gives each id `each` uniforms in a row, as far as whole vectors of ids go, and returns how many ids
/// that is.
#[inline]
pub(super) fn fill(moment: Moment, ids: &[u64], each: usize, out: &mut [f64]) -> usize {
    vectorised!(simd => at_level(simd, moment, ids, each, out), else => 0)
}

/// Sets of lanes are in flight together to hide the latency of a round, as many as fit the registers.
#[inline(always)]
fn at_level<S: Simd>(simd: S, moment: Moment, ids: &[u64], each: usize, out: &mut [f64]) -> usize {
    let done = if const { S::u64s::LEN == 8 } {
        groups::<S, 4>(simd, moment, ids, each, out)
    } else {
        groups::<S, 3>(simd, moment, ids, each, out)
    };
    done + groups::<S, 1>(simd, moment, &ids[done..], each, &mut out[done * each..])
}

#[inline(always)]
fn groups<S: Simd, const SETS: usize>(
    simd: S,
    moment: Moment,
    ids: &[u64],
    each: usize,
    out: &mut [f64],
) -> usize {
    let lanes = S::u64s::LEN;
    let size = SETS * lanes;
    for (ids, out) in ids.chunks_exact(size).zip(out.chunks_exact_mut(size * each)) {
        for position in (0..each).step_by(2) {
            let [c0, c1, ..] = moment.counter(0, position as u64);
            let (c0, c1) = (S::u64s::splat(simd, c0.into()), S::u64s::splat(simd, c1.into()));
            let mut counters = [[c0, c1, c0, c1]; SETS];
            for (counter, ids) in counters.iter_mut().zip(ids.chunks_exact(lanes)) {
                let ids: S::u64s = load(simd, ids);
                (counter[2], counter[3]) = (ids, ids >> 32);
            }
            let sets = early_rounds_32::<S, SETS>(moment.key(), counters);
            for (set, words) in sets.into_iter().enumerate() {
                let block = last_round_32::<S>(moment.key(), words);
                deal::<S>(block, each, position, &mut out[set * lanes * each..][..lanes * each]);
            }
        }
    }
    ids.len() / size * size
}

/// Stores the uniforms of each lane's block at `position` in that lane's row of `out`.
#[inline(always)]
fn deal<S: Simd>([first, second]: [S::u64s; 2], each: usize, position: usize, out: &mut [f64]) {
    let lanes = S::u64s::LEN;
    let mut uniforms = [0.0; MAX_LANES];
    if position + 1 == each {
        <Uniforms as Output<u64>>::store::<S>(first, &mut uniforms);
        for (lane, &uniform) in uniforms[..lanes].iter().enumerate() {
            out[lane * each + position] = uniform;
        }
        return;
    }
    // Zipping makes pairs of the even lanes, and pairs of the odd ones.
    let (even, odd) = zip_within_blocks(first, second);
    <Uniforms as Output<u64>>::store::<S>(even, &mut uniforms);
    <Uniforms as Output<u64>>::store::<S>(odd, &mut uniforms[lanes..]);
    for lane in 0..lanes {
        let pair = &uniforms[lane % 2 * lanes + lane / 2 * 2..][..2];
        out[lane * each + position..][..2].copy_from_slice(pair);
    }
}

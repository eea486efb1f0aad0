//! Fills that draw uniforms into the caller's buffer, and then turn them into variates there.

use fearless_simd::prelude::*;

use crate::Generator;
use crate::generator::half_spacing;
use crate::simd::{Aligned, vectorised};

/// Uniforms drawn at a time: enough for the generators' longest kernels, and still in cache.
const BLOCK: usize = 1 << 14;

/// Below this, a kernel is not worth entering.
const SHORTEST_FOR_KERNEL: usize = 8;

/// A function of a uniform, in scalar and in vector form. The two agree exactly.
pub(crate) trait Transform {
    /// The variate for a uniform in `(0, 1)`.
    fn one(u: f64) -> f64;

    /// Replaces uniforms in `[0, 1)`, of which 0 counts as `zero`, by their variates. There is a
    /// whole number of vectors of them.
    fn many<S: Simd>(simd: S, values: &mut [f64], zero: f64);
}

/// Takes `out.len()` steps, and stores `T::one` of each step's `next_open_f64`.
#[inline]
pub(super) fn fill<T: Transform, G: Generator + ?Sized>(generator: &mut G, out: &mut [f64]) {
    let zero = half_spacing(generator);
    in_blocks(out, |block| generator.fill_f64(block), apply::<T>, zero);
}

#[inline]
pub(super) fn in_blocks(
    out: &mut [f64],
    mut draw: impl FnMut(&mut [f64]),
    transform: fn(&mut [f64], f64),
    zero: f64,
) {
    for block in out.chunks_mut(BLOCK) {
        draw(block);
        transform(block, zero);
    }
}

/// This is generic so that only a crate that uses a kernel compiles it, and knows nothing of the
/// generator so that it compiles it once.
#[inline(never)]
pub(crate) fn apply<T: Transform>(values: &mut [f64], zero: f64) {
    if values.len() < SHORTEST_FOR_KERNEL {
        return one_by_one::<T>(values, zero);
    }
    vectorised!(simd => in_vectors::<T, _>(simd, values, zero), else => one_by_one::<T>(values, zero));
}

/// Vectors that straddle cache lines cost a quarter more. So the kernel is given the aligned middle
/// of the buffer, and then a copy of the two ends.
#[inline(always)]
fn in_vectors<T: Transform, S: Simd>(simd: S, values: &mut [f64], zero: f64) {
    let lanes = S::f64s::LEN;
    let before_boundary = values.as_ptr().addr().wrapping_neg() / size_of::<f64>() % lanes;
    let (head, rest) = values.split_at_mut(before_boundary.min(values.len()));
    let (middle, tail) = rest.split_at_mut(rest.len() / lanes * lanes);
    let mut ends = Aligned([0.5; 16]);
    let count = head.len() + tail.len();
    ends.0[..head.len()].copy_from_slice(head);
    ends.0[head.len()..count].copy_from_slice(tail);
    for part in [middle, &mut ends.0[..count.next_multiple_of(lanes)]] {
        T::many(simd, part, zero);
    }
    head.copy_from_slice(&ends.0[..head.len()]);
    tail.copy_from_slice(&ends.0[head.len()..count]);
}

#[inline(never)]
pub(super) fn one_by_one<T: Transform>(values: &mut [f64], zero: f64) {
    for value in values {
        *value = T::one(if *value > 0.0 { *value } else { zero });
    }
}

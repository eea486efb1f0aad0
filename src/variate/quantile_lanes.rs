//! The body of the normal quantile, on AVX2 and AVX-512.

use fearless_simd::prelude::*;

use super::quantile::{LEAST_IN_BODY, PIECES, WITHIN_PIECE, by_number};
use crate::simd::Aligned;
use crate::simd::output::{load, store};
use crate::simd::x86::variates::{Arguments, Polynomials, evaluate};

static IN_ORDER: Aligned<[[f64; 8]; 256]> = by_number([0, 1, 2, 3, 4, 5, 6, 7]);

/// Replaces whole vectors of uniforms by their quantiles. A batch that holds a value of the tail,
/// or zero, goes to `one_by_one`.
///
/// The pieces of `BATCH` vectors are found before any is evaluated, so that the loads of their
/// coefficients do not wait.
#[inline(always)]
pub(super) fn replace_all<S: Simd, const BATCH: usize>(
    simd: S,
    values: &mut [f64],
    one_by_one: impl Fn(&mut [f64]),
) {
    let lanes = S::f64s::LEN;
    let polynomials = Polynomials { in_order: &IN_ORDER.0, even_then_odd: &PIECES.0 };
    let mut waiting = [Arguments::default(); BATCH];
    for batch in values.chunks_mut(BATCH * lanes) {
        let mut least = S::f64s::splat(simd, 1.0);
        for (values, arguments) in batch.chunks_exact(lanes).zip(&mut waiting) {
            let u: S::f64s = load(simd, values);
            let p = u.min(S::f64s::splat(simd, 1.0) - u);
            arguments.set::<S>(p, S::f64s::from_bits(p.to_bits() | WITHIN_PIECE) - p);
            least = least.min(p);
        }
        if least.simd_lt(LEAST_IN_BODY).any_true() {
            one_by_one(batch);
            continue;
        }
        for (values, arguments) in batch.chunks_exact_mut(lanes).zip(&waiting) {
            let size = evaluate(simd, polynomials, arguments);
            store(size.copysign(load::<S, S::f64s>(simd, values) - 0.5), values);
        }
    }
}

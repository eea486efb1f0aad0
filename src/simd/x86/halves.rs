//! Four 128-bit numbers at once, on the 32-bit multipliers of AVX2.
//!
//! A number is held as its two 64-bit halves. Modulo 2^128, a product needs all of the low halves'
//! product, and only the low 64 bits of the two products of a low half with a high one.

use core::arch::x86_64::*;

use fearless_simd::prelude::*;
use fearless_simd::{Avx2, u64x4};

use super::wide::WideLanes;

#[derive(Clone, Copy)]
pub(crate) struct Halves {
    high: u64x4<Avx2>,
    low: u64x4<Avx2>,
}

impl WideLanes for Halves {
    type Simd = Avx2;

    #[inline(always)]
    fn from_fn(simd: Avx2, number: impl Fn(usize) -> u128) -> Self {
        Self {
            high: u64x4::from_fn(simd, |lane| (number(lane) >> 64) as u64),
            low: u64x4::from_fn(simd, |lane| number(lane) as u64),
        }
    }

    #[inline(always)]
    fn mul_add(self, [a, c]: [Self; 2]) -> Self {
        let simd = self.low.token();
        let [carried, low] = of_low_halves(simd, a.low.into(), self.low.into(), c.low.into());
        let crossed = sum_of_products(
            simd,
            [a.low.into(), a.high.into()],
            [self.high.into(), self.low.into()],
        );
        let [carried, crossed]: [u64x4<Avx2>; 2] =
            [carried.simd_into(simd), crossed.simd_into(simd)];
        Self { high: carried + c.high + crossed, low: low.simd_into(simd) }
    }

    #[inline(always)]
    fn halves(self) -> (u64x4<Avx2>, u64x4<Avx2>) {
        (self.high, self.low)
    }
}

/// Blend masks that take the low, or the high, 32 bits of each lane from the second vector.
const LOWS: i32 = 0b0101_0101;
const HIGHS: i32 = 0b1010_1010;

// The high and the low 64 bits of `a x + c`, by long multiplication in base 2^32. No sum
// overflows: a product of two digits has room for two more digits.
fearless_simd::kernel!(
    #[inline(always)]
    fn of_low_halves(token: Avx2, a: __m256i, x: __m256i, c: __m256i) -> [__m256i; 2] {
        let upper = |n| _mm256_srli_epi64::<32>(n);
        let lower = |n| _mm256_blend_epi32::<LOWS>(_mm256_setzero_si256(), n);
        let (add, times) = (|m, n| _mm256_add_epi64(m, n), |m, n| _mm256_mul_epu32(m, n));
        let first = add(times(a, x), lower(c));
        let second = add(add(times(a, upper(x)), upper(c)), upper(first));
        let third = add(times(upper(a), x), lower(second));
        [
            add(add(times(upper(a), upper(x)), upper(second)), upper(third)),
            _mm256_blend_epi32::<HIGHS>(first, _mm256_slli_epi64::<32>(third)),
        ]
    }
);

// `a[0] x[0] + a[1] x[1]`, modulo 2^64.
fearless_simd::kernel!(
    #[inline(always)]
    fn sum_of_products(token: Avx2, a: [__m256i; 2], x: [__m256i; 2]) -> __m256i {
        let lows = _mm256_add_epi64(_mm256_mul_epu32(a[0], x[0]), _mm256_mul_epu32(a[1], x[1]));
        // With the digits of `a` swapped, one instruction multiplies each by the other digit of `x`.
        let crossed = |a, x| _mm256_mullo_epi32(_mm256_shuffle_epi32::<0b10_11_00_01>(a), x);
        let pairs = _mm256_add_epi32(crossed(a[0], x[0]), crossed(a[1], x[1]));
        let highs = _mm256_blend_epi32::<HIGHS>(_mm256_setzero_si256(), pairs);
        _mm256_add_epi64(_mm256_add_epi64(lows, highs), _mm256_slli_epi64::<32>(pairs))
    }
);

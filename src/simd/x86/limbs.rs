//! Eight 128-bit numbers at once, on the 52-bit multipliers of AVX-512.
//!
//! One instruction multiplies the low 52 bits of two lanes, and adds the low or the high 52 bits of
//! the product to a third. So a number is held as three digits in base 2^52, called limbs, and is
//! multiplied as on paper. Of the nine digit products, six reach the low 128 bits.

use core::arch::x86_64::*;

use fearless_simd::prelude::*;
use fearless_simd::{Avx512, u64x8};

use super::wide::WideLanes;

/// The limbs, lowest first. Whatever lies above a limb's 52 bits is stale, and is never read.
#[derive(Clone, Copy)]
pub(crate) struct Limbs([u64x8<Avx512>; 3]);

impl WideLanes for Limbs {
    type Simd = Avx512;

    #[inline(always)]
    fn from_fn(simd: Avx512, number: impl Fn(usize) -> u128) -> Self {
        Self([
            u64x8::from_fn(simd, |lane| limb(number(lane), 0)),
            u64x8::from_fn(simd, |lane| limb(number(lane), 1)),
            u64x8::from_fn(simd, |lane| limb(number(lane), 2)),
        ])
    }

    #[inline(always)]
    fn mul_add(self, [a, c]: [Self; 2]) -> Self {
        let simd = self.0[0].token();
        let [low, middle, high] = multiply(simd, a.raw(), self.raw(), c.raw());
        Self([low.simd_into(simd), middle.simd_into(simd), high.simd_into(simd)])
    }

    #[inline(always)]
    fn halves(self) -> (u64x8<Avx512>, u64x8<Avx512>) {
        let simd = self.0[0].token();
        let [high, low] = join(simd, self.raw());
        (high.simd_into(simd), low.simd_into(simd))
    }
}

impl Limbs {
    #[inline(always)]
    fn raw(self) -> [__m512i; 3] {
        [self.0[0].into(), self.0[1].into(), self.0[2].into()]
    }
}

#[inline(always)]
const fn limb(number: u128, place: u32) -> u64 {
    (number >> (52 * place)) as u64 & ((1 << 52) - 1)
}

fearless_simd::kernel!(
    #[inline(always)]
    fn multiply(token: Avx512, a: [__m512i; 3], x: [__m512i; 3], c: [__m512i; 3]) -> [__m512i; 3] {
        let low = _mm512_madd52lo_epu64(c[0], a[0], x[0]);
        let middle = _mm512_madd52hi_epu64(c[1], a[0], x[0]);
        let middle = _mm512_madd52lo_epu64(middle, a[1], x[0]);
        let middle = _mm512_madd52lo_epu64(middle, a[0], x[1]);
        let middle = _mm512_add_epi64(middle, _mm512_srli_epi64::<52>(low));
        let high = _mm512_madd52lo_epu64(c[2], a[2], x[0]);
        let high = _mm512_madd52hi_epu64(high, a[1], x[0]);
        let high = _mm512_madd52hi_epu64(high, a[0], x[1]);
        let high = _mm512_madd52lo_epu64(high, a[1], x[1]);
        let high = _mm512_madd52lo_epu64(high, a[0], x[2]);
        [low, middle, _mm512_add_epi64(high, _mm512_srli_epi64::<52>(middle))]
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn join(token: Avx512, limbs: [__m512i; 3]) -> [__m512i; 2] {
        // A shift left drops a limb's stale bits, and a shift right across two limbs joins them.
        [
            _mm512_shrdi_epi64::<24>(_mm512_slli_epi64::<12>(limbs[1]), limbs[2]),
            _mm512_shrdi_epi64::<12>(_mm512_slli_epi64::<12>(limbs[0]), limbs[1]),
        ]
    }
);

//! Permutations within and of 128-bit blocks.

use core::arch::x86_64::*;

use fearless_simd::prelude::*;

use super::native;

#[inline(always)]
pub(crate) fn zip_within_blocks<S: Simd, V: SimdBase<S>>(a: V, b: V) -> Option<(V, V)> {
    let bits = 8 * size_of::<V::Element>();
    Some((
        native!(zip_512, zip_256, [a, b], (bits, false))?,
        native!(zip_512, zip_256, [a, b], (bits, true))?,
    ))
}

#[inline(always)]
pub(crate) fn evens_within_blocks<S: Simd>(a: S::u32s, b: S::u32s) -> Option<S::u32s> {
    native!(evens_512, evens_256, [a, b])
}

#[inline(always)]
pub(crate) fn zip_blocks<S: Simd>(a: S::u64s, b: S::u64s) -> Option<(S::u64s, S::u64s)> {
    // With two blocks to a vector, zipping and unzipping are the same.
    Some((
        native!(zip_blocks_512, unzip_256, [a, b], false)?,
        native!(zip_blocks_512, unzip_256, [a, b], true)?,
    ))
}

#[inline(always)]
pub(crate) fn unzip_blocks<S: Simd, V: SimdBase<S>>(a: V, b: V) -> Option<(V, V)> {
    Some((
        native!(unzip_512, unzip_256, [a, b], false)?,
        native!(unzip_512, unzip_256, [a, b], true)?,
    ))
}

/// For each lane of `indices`, the lane of `table` that its low bits number. The level must be AVX2 or
/// AVX-512.
#[inline(always)]
pub(crate) fn look_up<S: Simd>(table: S::f32s, indices: S::u32s) -> S::f32s {
    native!(look_up_512, look_up_256, [table, indices]).expect("vectors of eight singles or more")
}

fearless_simd::kernel!(
    #[inline(always)]
    fn look_up_512(token: Avx512, table: __m512i, indices: __m512i) -> __m512i {
        _mm512_permutexvar_epi32(indices, table)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn look_up_256(token: Avx2, table: __m256i, indices: __m256i) -> __m256i {
        _mm256_permutevar8x32_epi32(table, indices)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn zip_512(token: Avx512, a: __m512i, b: __m512i, bits_and_second: (usize, bool)) -> __m512i {
        match bits_and_second {
            (32, false) => _mm512_unpacklo_epi32(a, b),
            (32, true) => _mm512_unpackhi_epi32(a, b),
            (_, false) => _mm512_unpacklo_epi64(a, b),
            (_, true) => _mm512_unpackhi_epi64(a, b),
        }
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn zip_256(token: Avx2, a: __m256i, b: __m256i, bits_and_second: (usize, bool)) -> __m256i {
        match bits_and_second {
            (32, false) => _mm256_unpacklo_epi32(a, b),
            (32, true) => _mm256_unpackhi_epi32(a, b),
            (_, false) => _mm256_unpacklo_epi64(a, b),
            (_, true) => _mm256_unpackhi_epi64(a, b),
        }
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn unzip_512(token: Avx512, a: __m512i, b: __m512i, odd: bool) -> __m512i {
        if odd {
            _mm512_shuffle_i32x4::<0b11_01_11_01>(a, b)
        } else {
            _mm512_shuffle_i32x4::<0b10_00_10_00>(a, b)
        }
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn unzip_256(token: Avx2, a: __m256i, b: __m256i, odd: bool) -> __m256i {
        if odd {
            _mm256_permute2x128_si256::<0x31>(a, b)
        } else {
            _mm256_permute2x128_si256::<0x20>(a, b)
        }
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn evens_512(token: Avx512, a: __m512i, b: __m512i) -> __m512i {
        let (a, b) = (_mm512_castsi512_ps(a), _mm512_castsi512_ps(b));
        _mm512_castps_si512(_mm512_shuffle_ps::<0b10_00_10_00>(a, b))
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn evens_256(token: Avx2, a: __m256i, b: __m256i) -> __m256i {
        let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
        _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(a, b))
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn zip_blocks_512(token: Avx512, a: __m512i, b: __m512i, second: bool) -> __m512i {
        let first = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
        let lanes = _mm512_add_epi64(first, _mm512_set1_epi64(4 * i64::from(second)));
        _mm512_permutex2var_epi64(a, lanes, b)
    }
);

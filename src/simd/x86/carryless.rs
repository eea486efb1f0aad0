//! The middle product on the carry-less multiplier, for the dense characteristic polynomials of
//! SFMT and WELL19937.
//!
//! No level of `fearless_simd` below AVX-512 includes this instruction, so entering its two
//! kernels takes the crate's only `unsafe` blocks.

use core::arch::x86_64::*;

use crate::math::gf2::BLOCK_WORDS;
use crate::simd::{KERNELS, Level, level};

/// Computes the product and returns `true`, if this CPU can and it would be quicker.
#[allow(unsafe_code)]
#[inline]
pub(crate) fn middle_product(
    short: &[u64],
    long: &[u64],
    out: &mut [u64],
    scratch: &mut [u64],
) -> bool {
    let blocks = short.len() / BLOCK_WORDS;
    let suitable = blocks.is_power_of_two()
        && blocks * BLOCK_WORDS == short.len()
        && short.iter().filter(|&&word| word != 0).count() > short.len() * 3 / 4
        // Even unoptimised, this beats the portable product by far.
        && (!KERNELS || !matches!(level(), Level::Scalar))
        && std::is_x86_feature_detected!("pclmulqdq");
    if !suitable {
        return false;
    }
    let kernel: BlockProduct = if !matches!(level(), Level::Sse2(_))
        && std::is_x86_feature_detected!("avx2")
        && std::is_x86_feature_detected!("vpclmulqdq")
    {
        // SAFETY: this is safe code that only requires its three target features, detected above.
        |short, long, out| unsafe { schoolbook_256(short, long, out) }
    } else {
        // SAFETY: likewise, for its one target feature.
        |short, long, out| unsafe { schoolbook_128(short, long, out) }
    };
    karatsuba(kernel, short, long, out, scratch);
    true
}

/// The middle product of [`BLOCK_WORDS`] words.
type BlockProduct = fn(&[u64], &[u64], &mut [u64]);

/// Three half-size products in place of four, as for a Toeplitz matrix.
#[inline]
fn karatsuba(
    kernel: BlockProduct,
    short: &[u64],
    long: &[u64],
    out: &mut [u64],
    scratch: &mut [u64],
) {
    let size = short.len();
    if size == BLOCK_WORDS {
        return kernel(short, long, out);
    }
    let half = size / 2;
    let (short_low, short_high) = short.split_at(half);
    let (out_low, out_high) = out.split_at_mut(half);
    let (sum, rest) = scratch.split_at_mut(size);
    let (shared, rest) = rest.split_at_mut(half);
    let centre = &long[half..half + size];

    add(&long[..size], centre, sum);
    karatsuba(kernel, short_high, sum, out_low, rest);
    add(&long[size..], centre, sum);
    karatsuba(kernel, short_low, sum, out_high, rest);
    add(short_low, short_high, sum);
    karatsuba(kernel, &sum[..half], centre, shared, rest);
    for ((low, high), shared) in out_low.iter_mut().zip(out_high).zip(shared) {
        *low ^= *shared;
        *high ^= *shared;
    }
}

#[inline(always)]
fn add(left: &[u64], right: &[u64], sum: &mut [u64]) {
    for ((sum, left), right) in sum.iter_mut().zip(left).zip(right) {
        *sum = left ^ right;
    }
}

#[target_feature(enable = "avx2,pclmulqdq,vpclmulqdq")]
#[inline]
fn schoolbook_256(short: &[u64], long: &[u64], out: &mut [u64]) {
    const VECTORS: usize = BLOCK_WORDS / 4;
    let (short, long) = (&short[..BLOCK_WORDS], &long[..2 * BLOCK_WORDS]);
    // 128-bit column sums: the even columns, the odd ones, and the one just below the output.
    let mut even = [_mm256_setzero_si256(); VECTORS];
    let mut odd = even;
    let mut below = _mm_setzero_si128();
    for (position, &word) in short.iter().enumerate() {
        let factor = _mm256_set1_epi64x(word as i64);
        let row = &long[BLOCK_WORDS - position - 1..][..=BLOCK_WORDS];
        let first = _mm_cvtsi64_si128(row[0] as i64);
        below =
            _mm_xor_si128(below, _mm_clmulepi64_si128(first, _mm256_castsi256_si128(factor), 0));
        for v in 0..VECTORS {
            let word = |lane: usize| row[1 + 4 * v + lane] as i64;
            let words = _mm256_set_epi64x(word(3), word(2), word(1), word(0));
            even[v] = _mm256_xor_si256(even[v], _mm256_clmulepi64_epi128(words, factor, 0));
            odd[v] = _mm256_xor_si256(odd[v], _mm256_clmulepi64_epi128(words, factor, 1));
        }
    }
    // Odd columns start one word higher, so each vector takes its lowest word from the last.
    let mut carry = _mm256_set1_epi64x(_mm_extract_epi64(below, 1));
    for (v, words) in out.chunks_exact_mut(4).take(VECTORS).enumerate() {
        let rotated = _mm256_permute4x64_epi64(odd[v], 0b10_01_00_11);
        let sum = _mm256_xor_si256(even[v], _mm256_blend_epi32(rotated, carry, 0b11));
        carry = rotated;
        words[0] = _mm256_extract_epi64(sum, 0) as u64;
        words[1] = _mm256_extract_epi64(sum, 1) as u64;
        words[2] = _mm256_extract_epi64(sum, 2) as u64;
        words[3] = _mm256_extract_epi64(sum, 3) as u64;
    }
}

#[target_feature(enable = "pclmulqdq")]
#[inline]
fn schoolbook_128(short: &[u64], long: &[u64], out: &mut [u64]) {
    let (short, long) = (&short[..BLOCK_WORDS], &long[..2 * BLOCK_WORDS]);
    let pair = |low: u64, high: u64| _mm_set_epi64x(high as i64, low as i64);
    let mut carry = 0;
    // Column 0 lies just below the output, and gives only its carry.
    for column in 0..=BLOCK_WORDS {
        let mut sum = _mm_setzero_si128();
        for (factors, words) in
            short.chunks_exact(2).zip(long[column..][..BLOCK_WORDS].rchunks_exact(2))
        {
            let (factors, words) = (pair(factors[0], factors[1]), pair(words[0], words[1]));
            sum = _mm_xor_si128(sum, _mm_clmulepi64_si128(factors, words, 0x10));
            sum = _mm_xor_si128(sum, _mm_clmulepi64_si128(factors, words, 0x01));
        }
        if column > 0 {
            out[column - 1] = _mm_cvtsi128_si64(sum) as u64 ^ carry;
        }
        carry = _mm_cvtsi128_si64(_mm_unpackhi_epi64(sum, sum)) as u64;
    }
}

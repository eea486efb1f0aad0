//! The [middle product](super::gf2::MiddleProduct) of long polynomials over GF(2) that have many
//! terms.

use super::gf2::BLOCK_WORDS;

/// The middle product of [`BLOCK_WORDS`] words.
pub(crate) type BlockProduct = fn(&[u64], &[u64], &mut [u64]);

/// Whether halving `short` ends at [`BLOCK_WORDS`], and it has too many terms to add one by one.
#[inline]
pub(crate) fn suits_halving(short: &[u64]) -> bool {
    short.len().is_multiple_of(BLOCK_WORDS)
        && (short.len() / BLOCK_WORDS).is_power_of_two()
        && is_dense(short)
}

#[inline]
pub(crate) fn is_dense(words: &[u64]) -> bool {
    words.iter().filter(|&&word| word != 0).count() > words.len() * 3 / 4
}

/// Three half-size products in place of four, as for a Toeplitz matrix.
#[inline]
pub(crate) fn karatsuba(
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

/// The [`BlockProduct`] for any CPU, by the comb method (López and Dahab, *High-Speed Software
/// Multiplication in F(2^m)*).
///
/// Each word of `short` is 16 digits of four terms. The top digit of every word picks a multiple of
/// `long` from a table; these are added, with no shift but by whole words. The sum is then
/// multiplied by `x^4`, and the next digit of every word has its turn, as in Horner's rule.
#[inline]
pub(crate) fn comb(short: &[u64], long: &[u64], out: &mut [u64]) {
    let mut multiples = [[0; 2 * BLOCK_WORDS]; 16];
    multiples[1].copy_from_slice(&long[..2 * BLOCK_WORDS]);
    for even in (2..16).step_by(2) {
        let mut multiple = multiples[even / 2];
        shift_up(&mut multiple, 1, 0);
        multiples[even] = multiple;
        add(&multiple, long, &mut multiples[even + 1]);
    }
    out.fill(0);
    // `out` is only the middle of the product. But each multiplication by `x^4` moves four terms up
    // into it from the word just below, so that word is summed too, and dropped at the end.
    let mut below = 0u64;
    for place in (0..16).rev() {
        shift_up(out, 4, below);
        below <<= 4;
        // Four windows at a time spare loads and stores of the sum.
        for first in (0..BLOCK_WORDS).step_by(4) {
            let window = |position: usize| {
                let multiple = &multiples[(short[position] >> (4 * place) & 15) as usize];
                &multiple[BLOCK_WORDS - 1 - position..][..out.len() + 1]
            };
            let [a, b, c, d] =
                [window(first), window(first + 1), window(first + 2), window(first + 3)];
            below ^= a[0] ^ b[0] ^ c[0] ^ d[0];
            let (a, b, c, d) = (&a[1..], &b[1..], &c[1..], &d[1..]);
            for i in 0..out.len() {
                out[i] ^= a[i] ^ b[i] ^ c[i] ^ d[i];
            }
        }
    }
}

/// Multiplies by `x^shift`, for a shift from 1 to 63. The top of `below` comes in, and the terms that
/// overflow are lost.
#[inline(always)]
fn shift_up(words: &mut [u64], shift: u32, mut below: u64) {
    for word in words {
        (*word, below) = (*word << shift | below >> (64 - shift), *word);
    }
}

#[cfg(test)]
mod tests {
    use std::{vec, vec::Vec};

    use rand::rngs::StdRng;
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::math::gf2::product_by_terms;

    #[test]
    fn halving_down_to_the_comb_agrees_with_adding_each_term() {
        let mut random = StdRng::seed_from_u64(0);
        for size in [1, 2, 4, 8].map(|blocks| blocks * BLOCK_WORDS) {
            let noise: Vec<u64> = (0..3 * size).map(|_| random.next_u64()).collect();
            for words in [noise, vec![u64::MAX; 3 * size]] {
                let (short, long) = words.split_at(size);
                let (mut found, mut expected) = (vec![1; size], vec![2; size]);
                karatsuba(comb, short, long, &mut found, &mut vec![3; 3 * size]);
                product_by_terms(short, long, &mut expected, &mut []);
                assert_eq!(found, expected, "{size} words");
            }
        }
    }

    #[test]
    fn only_a_power_of_two_of_dense_blocks_is_halved() {
        let sizes: Vec<usize> = (0..200).filter(|&size| suits_halving(&[1; 200][..size])).collect();
        assert_eq!(sizes, [20, 40, 80, 160]);
        assert!(!suits_halving(&[1, 1, 1, 0].repeat(5)));
    }
}

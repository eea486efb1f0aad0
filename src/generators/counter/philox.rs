//! Philox4x32-10 and Philox4x64-10.

use fearless_simd::prelude::*;

use super::cipher::{Cipher, spread, store_blocks};
use crate::simd::output::{Output, convert_all, unaligned_head};
use crate::simd::permute::zip_within_blocks;
use crate::simd::{rotate_left, unrolled, vectorised};
use crate::word::Word;

const ROUNDS: usize = 10;
const LOW: u64 = u32::MAX as u64;

const MULTIPLIERS_32: [u64; 2] = [0xD251_1F53, 0xCD9E_8D57];
const MULTIPLIERS_64: [u64; 2] = [0xD2E7_470E_E14C_6C93, 0xCA5A_8263_9512_1157];

/// The fractions of the golden ratio and of the square root of 3. Philox4x32 takes their top halves.
const KEY_STEPS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xBB67_AE85_84CA_A73B];

/// The key of round `round`. It is right in the low `W::BITS` bits.
#[inline(always)]
fn round_key<W: Word>(key: [W; 2], round: usize) -> [u64; 2] {
    let at = |i: usize| {
        (KEY_STEPS[i] >> (64 - W::BITS)).wrapping_mul(round as u64).wrapping_add(key[i].into())
    };
    [at(0), at(1)]
}

/// The paper's rounds, for either width.
#[inline(always)]
fn rounds<W: Word>(multipliers: [u64; 2], key: [W; 2], mut x: [W; 4]) -> [W; 4] {
    let high_and_low = |multiplier: u64, word: W| {
        let product = u128::from(multiplier) * u128::from(word.into());
        ((product >> W::BITS) as u64, product as u64)
    };
    for round in 0..ROUNDS {
        let (p, q) = (high_and_low(multipliers[0], x[0]), high_and_low(multipliers[1], x[2]));
        let [k0, k1] = round_key(key, round);
        let word = W::from_low_bits;
        x = [word(q.0 ^ (x[1].into() ^ k0)), word(q.1), word(p.0 ^ (x[3].into() ^ k1)), word(p.1)];
    }
    x
}

#[derive(Clone, Debug)]
pub struct Philox32;

impl Cipher for Philox32 {
    type Word = u32;
    type Key = [u32; 2];

    const NAME: &'static str = "philox4x32";

    #[inline(always)]
    fn block(key: [u32; 2], counter: [u32; 4]) -> [u32; 4] {
        rounds(MULTIPLIERS_32, key, counter)
    }

    #[inline(always)]
    fn fill<O: Output<u32>>(key: [u32; 2], counter: [u32; 4], out: &mut [O::Value]) -> usize {
        vectorised!(simd => fill_32::<_, O>(simd, key, counter, out), else => 0)
    }
}

/// Sets of lanes are in flight together to hide the latency of a round. Six fit AVX-512's 32
/// registers. On AVX2 they would spill, which makes the time swing from run to run.
#[inline(always)]
fn fill_32<S: Simd, O: Output<u32>>(
    simd: S,
    key: [u32; 2],
    counter: [u32; 4],
    out: &mut [O::Value],
) -> usize {
    if const { S::u64s::LEN == 4 } {
        groups_32::<S, O, 2>(simd, key, counter, out)
    } else {
        groups_32::<S, O, 6>(simd, key, counter, out)
    }
}

/// Each word sits in the low half of a 64-bit lane, where one instruction gives its whole product.
/// The product's low half is then in place already. What is left in the high halves is never read.
#[inline(always)]
fn groups_32<S: Simd, O: Output<u32>, const SETS: usize>(
    simd: S,
    key: [u32; 2],
    counter: [u32; 4],
    out: &mut [O::Value],
) -> usize {
    let width = 4 * S::u64s::LEN;
    let Some(last) = out.len().checked_sub(width) else { return 0 };
    let first = spread(simd, counter.map(u64::from));
    // The long groups start on a cache line. Any block can be computed at any time, so single sets
    // cover the two ends, overlapping their neighbours.
    let head = unaligned_head(out) / 4 * 4;
    let mut at = head;
    for group in out[head..].chunks_exact_mut(SETS * width) {
        sets_32::<S, O, SETS>(key, first, at, group);
        at += group.len();
    }
    for start in (0..head).step_by(width).chain((at..out.len()).step_by(width)) {
        sets_32::<S, O, 1>(key, first, start.min(last), &mut out[start.min(last)..]);
    }
    out.len()
}

/// Stores the values from number `at` on, of the sequence that starts at `counters`.
#[inline(always)]
fn sets_32<S: Simd, O: Output<u32>, const N: usize>(
    key: [u32; 2],
    counters: [S::u64s; 4],
    at: usize,
    out: &mut [O::Value],
) {
    let lanes = S::u64s::LEN;
    let mut sets = [counters; N];
    for (i, x) in sets.iter_mut().enumerate() {
        x[0] += (at / 4 + i * lanes) as u64;
    }
    for (i, x) in early_rounds_32::<S, N>(key, sets).into_iter().enumerate() {
        let [front, back] = last_round_32::<S>(key, x);
        let (first, second) = zip_within_blocks(front, back);
        O::store::<S>(first.bitcast(), &mut out[4 * i * lanes..]);
        O::store::<S>(second.bitcast(), &mut out[(4 * i + 2) * lanes..]);
    }
}

/// All rounds but the last, on the counter in each lane, whose words are the low halves of four vectors.
#[inline(always)]
pub(crate) fn early_rounds_32<S: Simd, const N: usize>(
    key: [u32; 2],
    mut sets: [[S::u64s; 4]; N],
) -> [[S::u64s; 4]; N] {
    unrolled!(round in [0 1 2 3 4 5 6 7 8] => {
        let [k0, k1] = round_key(key, round);
        for x in &mut sets {
            let (p, q) = products_32::<S>(x);
            *x = [q >> 32 ^ (x[1] ^ k0), q, p >> 32 ^ (x[3] ^ k1), p];
        }
    });
    sets
}

/// Gives each block as two 64-bit words: its first pair of words, and its second. Swapping the halves
/// of a product puts both where they are stored, and only the first takes the xor.
#[inline(always)]
pub(crate) fn last_round_32<S: Simd>(key: [u32; 2], x: [S::u64s; 4]) -> [S::u64s; 2] {
    let ([k0, k1], (p, q)) = (round_key(key, ROUNDS - 1), products_32::<S>(&x));
    [rotate_left::<S>(q, 32) ^ (x[1] ^ k0) & LOW, rotate_left::<S>(p, 32) ^ (x[3] ^ k1) & LOW]
}

#[inline(always)]
fn products_32<S: Simd>(x: &[S::u64s; 4]) -> (S::u64s, S::u64s) {
    ((x[0] & LOW) * MULTIPLIERS_32[0], (x[2] & LOW) * MULTIPLIERS_32[1])
}

#[derive(Clone, Debug)]
pub struct Philox64;

impl Cipher for Philox64 {
    type Word = u64;
    type Key = [u64; 2];

    const NAME: &'static str = "philox4x64";

    #[inline(always)]
    fn block(key: [u64; 2], counter: [u64; 4]) -> [u64; 4] {
        rounds(MULTIPLIERS_64, key, counter)
    }

    #[inline(always)]
    fn fill<O: Output<u64>>(key: [u64; 2], counter: [u64; 4], out: &mut [O::Value]) -> usize {
        vectorised!(fma simd => fill_64::<_, O>(simd, key, counter, out), else => 0)
    }
}

#[inline(always)]
fn fill_64<S: Simd, O: Output<u64>>(
    simd: S,
    key: [u64; 2],
    counter: [u64; 4],
    out: &mut [O::Value],
) -> usize {
    let lanes = S::u64s::LEN;
    if const { S::u64s::LEN < 8 } {
        // No vector has a 128-bit product, and making one from four loses to scalar code below eight
        // lanes. With only the lowest word varying, part of the first rounds leaves the loop.
        // Converting apart keeps the compiler from mixing vector code into the rounds.
        let (mut words, mut lowest) = ([[0; 4]; 64], counter[0]);
        for out in out.chunks_mut(4 * words.len()) {
            let blocks = &mut words[..out.len() / 4];
            for block in &mut *blocks {
                *block = rounds(MULTIPLIERS_64, key, [lowest, counter[1], counter[2], counter[3]]);
                lowest += 1;
            }
            convert_all::<S, u64, O>(simd, blocks.as_flattened(), out);
        }
        return out.len() / 4 * 4;
    }
    let mut counters = spread(simd, counter);
    for group in out.chunks_exact_mut(8 * lanes) {
        let mut sets = [counters; 2];
        sets[1][0] += lanes as u64;
        counters[0] += 2 * lanes as u64;
        unrolled!(round in [0 1 2 3 4 5 6 7 8 9] => {
            let [k0, k1] = round_key(key, round);
            for x in &mut sets {
                let (p, q) = (high_and_low::<S>(x[0], 0), high_and_low::<S>(x[2], 1));
                *x = [q.0 ^ (x[1] ^ k0), q.1, p.0 ^ (x[3] ^ k1), p.1];
            }
        });
        unrolled!(i in [0 1] => store_blocks::<S, O>(sets[i], &mut group[4 * i * lanes..]));
    }
    out.len() - out.len() % (8 * lanes)
}

/// The halves of the product with one of the multipliers, by long multiplication in 32-bit digits.
#[inline(always)]
fn high_and_low<S: Simd>(x: S::u64s, which: usize) -> (S::u64s, S::u64s) {
    let (m_high, m_low) = (MULTIPLIERS_64[which] >> 32, MULTIPLIERS_64[which] & LOW);
    let (x_high, x_low) = (x >> 32, x & LOW);
    let first = x_high * m_low + ((x_low * m_low) >> 32);
    let second = x_low * m_high + (first & LOW);
    (x_high * m_high + (first >> 32) + (second >> 32), x * MULTIPLIERS_64[which])
}

//! The reference seedings of 2002 and 2004.

use crate::seed::knuth_table;
use crate::{Error, Word};

/// The seed of the table that a key is stirred into.
const BASE_SEED: u32 = 19_650_218;

pub(super) fn table_64(seed: u64) -> [u64; 312] {
    let mut table = [seed; 312];
    for i in 1..table.len() {
        table[i] = scramble(table[i - 1], 6_364_136_223_846_793_005).wrapping_add(i as u64);
    }
    table
}

#[inline]
pub(super) fn keyed_table_32(key: &[u32]) -> Result<[u32; 624], Error> {
    stir(knuth_table(BASE_SEED), key, [1_664_525, 1_566_083_941])
}

#[inline]
pub(super) fn keyed_table_64(key: &[u64]) -> Result<[u64; 312], Error> {
    stir(table_64(BASE_SEED.into()), key, [3_935_559_000_370_003_845, 2_862_933_555_777_941_757])
}

/// Right in the low `W::BITS` bits, as is all the arithmetic below.
fn scramble<W: Word>(word: W, multiplier: u64) -> u64 {
    let word: u64 = word.into();
    (word ^ word >> (W::BITS - 2)).wrapping_mul(multiplier)
}

fn stir<W: Word, const N: usize>(
    mut table: [W; N],
    key: &[W],
    multipliers: [u64; 2],
) -> Result<[W; N], Error> {
    if key.is_empty() {
        return Err(Error::seed("key length", 0, "a key must have at least one word"));
    }
    let keyed_rounds = N.max(key.len());
    for round in 0..keyed_rounds + N - 1 {
        let i = 1 + round % (N - 1);
        let (multiplier, addend) = if round < keyed_rounds {
            let j = round % key.len();
            (multipliers[0], key[j].into().wrapping_add(j as u64))
        } else {
            (multipliers[1], (i as u64).wrapping_neg())
        };
        let mixed = table[i].into() ^ scramble(table[i - 1], multiplier);
        table[i] = W::from_low_bits(mixed.wrapping_add(addend));
        if i == N - 1 {
            table[0] = table[i];
        }
    }
    table[0] = W::from_low_bits(1 << (W::BITS - 1));
    Ok(table)
}

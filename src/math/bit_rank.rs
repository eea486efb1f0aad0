//! Rank and linear complexity of bits packed 64 to a word.

use alloc::vec;
use alloc::vec::Vec;

/// The span of the rows inserted so far.
pub(crate) struct RowSpace {
    words: usize,
    /// Row `i` has its lowest one in column `i`, if `present[i]`.
    basis: Vec<u64>,
    present: Vec<bool>,
}

impl RowSpace {
    pub(crate) fn new(columns: usize) -> Self {
        let words = columns.div_ceil(64);
        Self { words, basis: vec![0; columns * words], present: vec![false; columns] }
    }

    /// Reduces `row` by the basis, and keeps what is left of it.
    pub(crate) fn insert(&mut self, row: &mut [u64]) {
        for word in 0..self.words {
            let mut leading = row[word];
            while leading != 0 {
                let column = 64 * word + leading.trailing_zeros() as usize;
                let pivot = &mut self.basis[column * self.words..][word..self.words];
                if !self.present[column] {
                    self.present[column] = true;
                    row[word] = leading;
                    pivot.copy_from_slice(&row[word..]);
                    return;
                }
                leading ^= pivot[0];
                row[word + 1..].iter_mut().zip(&pivot[1..]).for_each(|(to, from)| *to ^= from);
            }
        }
    }

    /// Returns the dimension, and empties the space.
    pub(crate) fn take_rank(&mut self) -> usize {
        self.present.iter_mut().map(|present| usize::from(core::mem::take(present))).sum()
    }
}

/// The Berlekamp-Massey algorithm, with the length as its only result.
///
/// It keeps the products of the sequence with the current and the previous connection
/// polynomials, so that each discrepancy is one bit to read instead of an inner product.
#[cfg(feature = "analysis")]
pub(crate) fn linear_complexity(sequence: &[bool]) -> usize {
    let words = sequence.len().div_ceil(64);
    let mut current = vec![0u64; words + 2];
    for (i, &bit) in sequence.iter().enumerate() {
        current[(i + 1) / 64] |= u64::from(bit) << ((i + 1) % 64);
    }
    // Bit 0 of `previous` is the discrepancy it was set aside for; at first, a notional one.
    let mut previous = current.clone();
    previous[0] |= 1;
    let mut spare = vec![0; words + 2];
    let (mut length, mut unread) = (0, 0);
    for position in 1..=sequence.len() {
        unread += 1;
        if current[unread / 64] >> (unread % 64) & 1 == 0 {
            continue;
        }
        let live = (sequence.len() - position) / 64 + 1;
        shift_down(&current, unread, &mut spare[..live]);
        current.iter_mut().zip(&spare[..live]).zip(&previous).for_each(|((to, a), b)| *to = a ^ b);
        if 2 * length < position {
            length = position - length;
            core::mem::swap(&mut previous, &mut spare);
        }
        unread = 0;
    }
    length
}

/// Fills `out` with the bits of `words` from bit `start` on.
#[cfg(feature = "analysis")]
fn shift_down(words: &[u64], start: usize, out: &mut [u64]) {
    let (words, shift) = (&words[start / 64..], start % 64);
    for ((to, low), high) in out.iter_mut().zip(words).zip(&words[1..]) {
        *to = low >> shift | high << 1 << (63 - shift);
    }
}

//! Matrices over GF(2). Entry `j` of a row or a vector is bit `j % 64` of its word `j / 64`.

use alloc::vec;
use alloc::vec::Vec;

use super::gf2::set_bits;

#[inline]
pub(crate) fn pack(bits: &[bool]) -> Vec<u64> {
    let word = |bits: &[bool]| bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
    bits.chunks(64).map(word).collect()
}

#[inline]
pub(crate) fn unpack(words: &[u64], length: usize) -> Vec<bool> {
    (0..length).map(|j| entry(words, j)).collect()
}

fn entry(words: &[u64], j: usize) -> bool {
    words[j / 64] >> (j % 64) & 1 == 1
}

#[inline]
fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, word)| *sum ^= word);
}

/// The inner product, 0 or 1.
#[inline]
fn dot(row: &[u64], vector: &[u64]) -> u64 {
    let vector = &vector[..row.len()];
    let sum = (0..row.len()).fold(0, |sum, i| sum ^ row[i] & vector[i]);
    u64::from(sum.count_ones() & 1)
}

/// Packed rows, all of one length.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct BitMatrix {
    pub(crate) rows: Vec<Vec<u64>>,
}

impl BitMatrix {
    #[inline]
    pub(crate) fn identity(size: usize) -> Self {
        let mut rows = vec![vec![0; size.div_ceil(64)]; size];
        rows.iter_mut().enumerate().for_each(|(i, row)| row[i / 64] = 1 << (i % 64));
        Self { rows }
    }

    /// The entries of the product with a column vector, each 0 or 1.
    #[inline]
    pub(crate) fn entries_of_product(&self, vector: &[u64]) -> impl Iterator<Item = u64> {
        self.rows.iter().map(move |row| dot(row, vector))
    }

    /// Writes the product with a column vector, packed.
    #[inline]
    pub(crate) fn apply(&self, vector: &[u64], out: &mut [u64]) {
        for (word, rows) in out.iter_mut().zip(self.rows.chunks(64)) {
            *word = rows.iter().rfold(0, |word, row| word << 1 | dot(row, vector));
        }
    }

    #[inline]
    pub(crate) fn times(&self, right: &Self) -> Self {
        let product_row = |row: &Vec<u64>| {
            let mut sum = vec![0; right.rows[0].len()];
            for (i, &word) in row.iter().enumerate() {
                set_bits(word).for_each(|bit| add(&mut sum, &right.rows[64 * i + bit]));
            }
            sum
        };
        Self { rows: self.rows.iter().map(product_row).collect() }
    }

    /// The inverse of a square matrix, by Gauss-Jordan elimination.
    #[inline]
    pub(crate) fn inverse(&self) -> Option<Self> {
        let (size, words) = (self.rows.len(), self.rows[0].len());
        let beside = self.rows.iter().zip(Self::identity(size).rows);
        let mut rows: Vec<_> = beside.map(|(row, unit)| [&row[..], &unit].concat()).collect();
        for column in 0..size {
            let pivot = (column..size).find(|&i| entry(&rows[i], column))?;
            rows.swap(column, pivot);
            let pivot = rows[column].clone();
            for (i, row) in rows.iter_mut().enumerate() {
                if i != column && entry(row, column) {
                    add(row, &pivot);
                }
            }
        }
        Some(Self { rows: rows.iter().map(|row| row[words..].to_vec()).collect() })
    }
}

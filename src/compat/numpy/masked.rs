//! NumPy's two sizes of word, and the integers that it makes by masking them.

use crate::compat::draws::batch::map_words;
use crate::compat::draws::rejection::{Rejection, bit_length, mask};
use crate::{Generator, Mt19937};

/// A bit generator's `next_uint32` and `next_uint64`.
pub(crate) trait Uints {
    fn uint32(&mut self) -> u32;
    fn uint64(&mut self) -> u64;

    /// Makes each value from one `uint32`.
    fn map_uint32<T>(&mut self, out: &mut [T], convert: impl Fn(u32) -> T);
    fn fill_uint64(&mut self, out: &mut [u64]);
}

impl Uints for Mt19937 {
    #[inline]
    fn uint32(&mut self) -> u32 {
        self.next_word()
    }

    #[inline]
    fn uint64(&mut self) -> u64 {
        u64::from(self.next_word()) << 32 | u64::from(self.next_word())
    }

    #[inline]
    fn map_uint32<T>(&mut self, out: &mut [T], convert: impl Fn(u32) -> T) {
        map_words(self, out, |_, [word]| convert(word));
    }

    fn fill_uint64(&mut self, out: &mut [u64]) {
        map_words(self, out, |_, [high, low]| u64::from(high) << 32 | u64::from(low));
    }
}

/// Integers from the low bits of the smaller word that has enough. A range of one value draws none.
pub(super) struct Masked<'a, U>(pub(super) &'a mut U);

impl<U: Uints> Masked<'_, U> {
    pub(super) fn shuffle_all<T>(&mut self, items: &mut [T]) {
        self.shuffle_tail(items, items.len().saturating_sub(1));
    }
}

impl<U: Uints> Rejection for Masked<'_, U> {
    #[inline]
    fn width(greatest: u64) -> u32 {
        bit_length(greatest)
    }

    #[inline]
    fn bits(&mut self, width: u32) -> u64 {
        match width {
            0 => 0,
            1..=32 => u64::from(self.0.uint32()) & mask(width),
            _ => self.0.uint64() & mask(width),
        }
    }

    fn fill_bits(&mut self, width: u32, out: &mut [u64]) {
        let mask = mask(width);
        match width {
            0 => out.fill(0),
            1..=32 => self.0.map_uint32(out, |word| u64::from(word) & mask),
            _ => {
                self.0.fill_uint64(out);
                out.iter_mut().for_each(|word| *word &= mask);
            }
        }
    }
}

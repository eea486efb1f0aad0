//! The shape that every WELL step has.

use core::ops::{BitAnd, BitXor, Shl, Shr};

use crate::engines::ring::Ring;

/// A word, or a vector of words.
pub(super) trait Bits:
    Copy
    + BitXor<Output = Self>
    + BitAnd<u32, Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
}

impl<T> Bits for T where
    T: Copy
        + BitXor<Output = T>
        + BitAnd<u32, Output = T>
        + Shl<u32, Output = T>
        + Shr<u32, Output = T>
{
}

#[inline(always)]
pub(super) fn left<T: Bits>(x: T, shift: u32) -> T {
    x ^ x << shift
}

#[inline(always)]
pub(super) fn right<T: Bits>(x: T, shift: u32) -> T {
    x ^ x >> shift
}

/// A WELL's recurrence on a table of `R` words.
pub(super) trait WellStep<const R: usize> {
    /// How many steps can pass before a word that they write is read, other than as `v[0]`.
    const BATCH: usize;

    /// `(e, f)`, from the words `v(i)` of the table.
    fn terms<T: Bits>(v: impl Fn(usize) -> T) -> (T, T);

    /// The part of `terms` that comes from `v[0]`, in the form with the shortest chain of operations.
    fn terms_of_newest<T: Bits>(v0: T) -> (T, T);

    #[inline(always)]
    fn temper(f: u32) -> u32 {
        f
    }
}

#[inline(always)]
pub(super) fn step<W: WellStep<R>, const R: usize, const READ: u32>(v: &mut Ring<R, READ>) -> u32 {
    let (e, f) = W::terms(|i| v.aged(i));
    v.replace_newest(e);
    v.push(f);
    W::temper(f)
}

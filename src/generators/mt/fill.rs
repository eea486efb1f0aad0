//! The twisters' vector kernels.

use fearless_simd::SimdIntElement;
use fearless_simd::prelude::*;

use super::parameters::Twister;
use crate::simd::MAX_LANES;
use crate::simd::output::{Output, load, store};

type Vector<S, T, const N: usize> = <<T as Twister<N>>::Word as SimdIntElement>::Native<S>;

/// How many vectors the output trails the twist by.
const DEPTH: usize = 3;

/// Twists, tempers and converts in one pass. Both table lengths are multiples of every vector's.
#[inline(always)]
pub(super) fn renew<S: Simd, T: Twister<N>, O: Output<T::Word>, const N: usize>(
    simd: S,
    ring: &mut [T::Word; N],
    out: &mut [O::Value; N],
) {
    let lanes = <Vector<S, T, N>>::LEN;
    let last = N - lanes;
    // The vector whose middle words run off the end of the ring.
    let crossing = (N - T::MIDDLE) / lanes;
    let mut stages = [load(simd, ring); DEPTH];
    let store_at = store_behind::<S, T, O, N>;

    for i in (0..DEPTH).map(|vector| vector * lanes) {
        let later = [load(simd, &ring[i + 1..]), load(simd, &ring[i + T::MIDDLE..])];
        twist::<S, T, O, N>(&mut ring[i..], later, &mut stages);
    }
    // The two ends of the ring, joined, for the two loads that straddle them.
    let mut seam = [T::Word::default(); 2 * MAX_LANES];
    seam[..lanes].copy_from_slice(&ring[last..]);
    seam[lanes..2 * lanes].copy_from_slice(&ring[..lanes]);

    for i in (DEPTH..crossing).map(|vector| vector * lanes) {
        let later = [load(simd, &ring[i + 1..]), load(simd, &ring[i + T::MIDDLE..])];
        store_at(i, twist::<S, T, O, N>(&mut ring[i..], later, &mut stages), out);
    }
    let i = crossing * lanes;
    let later = [load(simd, &ring[i + 1..]), load(simd, &seam[i + T::MIDDLE - last..])];
    store_at(i, twist::<S, T, O, N>(&mut ring[i..], later, &mut stages), out);
    for i in (crossing + 1..last / lanes).map(|vector| vector * lanes) {
        let later = [load(simd, &ring[i + 1..]), load(simd, &ring[i + T::MIDDLE - N..])];
        store_at(i, twist::<S, T, O, N>(&mut ring[i..], later, &mut stages), out);
    }
    let later = [load(simd, &seam[1..]), load(simd, &ring[last + T::MIDDLE - N..])];
    store_at(last, twist::<S, T, O, N>(&mut ring[last..], later, &mut stages), out);
    // The last vectors are still in the stages. Anything will do to push them out.
    for i in (0..DEPTH).map(|vector| N + vector * lanes) {
        let filler = stages[0];
        store_at(i, advance::<S, T, O, N>(&mut stages, filler), out);
    }
}

/// Renews the vector at the start of `words`, and returns the output of `DEPTH` vectors before.
#[inline(always)]
fn twist<S: Simd, T: Twister<N>, O: Output<T::Word>, const N: usize>(
    words: &mut [T::Word],
    [following, middle]: [Vector<S, T, N>; 2],
    stages: &mut [Vector<S, T, N>; DEPTH],
) -> Vector<S, T, N> {
    let twisted = next_words::<S, T, N>([load(middle.token(), words), following, middle]);
    store(twisted, words);
    advance::<S, T, O, N>(stages, twisted)
}

/// Stores what came out of the stages when the vector at `i` went in.
#[inline(always)]
fn store_behind<S: Simd, T: Twister<N>, O: Output<T::Word>, const N: usize>(
    i: usize,
    words: Vector<S, T, N>,
    out: &mut [O::Value; N],
) {
    O::store::<S>(words, &mut out[i - DEPTH * <Vector<S, T, N>>::LEN..]);
}

/// Takes in a twisted vector and gives out a tempered one from three turns before. Short
/// independent chains keep more of the CPU busy than one long one.
#[inline(always)]
fn advance<S: Simd, T: Twister<N>, O: Output<T::Word>, const N: usize>(
    stages: &mut [Vector<S, T, N>; DEPTH],
    twisted: Vector<S, T, N>,
) -> Vector<S, T, N> {
    let [(u, d), (s, b), (t, c)] = T::TEMPERING;
    let [mut first, mut second, done] = *stages;
    first ^= first >> u & d;
    first ^= first << s & b;
    second ^= second << t & c;
    second ^= second >> T::LAST_SHIFT;
    *stages = [twisted, first, O::trim::<S>(second)];
    done
}

#[inline(always)]
fn next_words<S: Simd, T: Twister<N>, const N: usize>(
    [oldest, following, middle]: [Vector<S, T, N>; 3],
) -> Vector<S, T, N> {
    #[cfg(target_arch = "x86_64")]
    if let Some(words) = crate::simd::x86::twister::next_words(
        [oldest, following, middle],
        Into::<u64>::into(T::MATRIX) as u32,
    ) {
        return words;
    }
    let y = oldest & !T::LOWER | following & T::LOWER;
    let even = (following & T::Word::from(true)).simd_eq(T::Word::default());
    let shifted = middle ^ y >> 1;
    even.select(shifted, shifted ^ T::MATRIX)
}

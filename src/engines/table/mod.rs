//! What the twisters, SFMT and R250 share: a table of the last `N` words, renewed all at once, and
//! a buffer of outputs that single calls read from.

pub(crate) mod jump;

use core::fmt;
use core::marker::PhantomData;

use fearless_simd::Simd;

use crate::generator::{fills_by_output, whole_words};
use crate::simd::output::{Lane, Output, Words, convert_all, convert_each};
use crate::simd::{Aligned, vectorised};
use crate::{Error, ErrorKind, Generator, Word};

pub(crate) const ALL_ZERO: Error = Error::new(
    ErrorKind::Seed,
    "table",
    "is all zero, so it never moves; a bit that the recurrence reads must be set",
);

/// An invertible recurrence, linear over GF(2), on a ring of `N` words.
pub(crate) trait TableStep<const N: usize> {
    type Word: Lane + Word;

    /// The words that one application of the linear map yields; a power of two.
    const GROUP: usize = 1;

    /// The characteristic polynomial of the linear map.
    const CHARACTERISTIC: &'static [u64];

    /// Replaces the oldest group, at `i`, with the next one of the sequence.
    fn step(ring: &mut [Self::Word; N], i: usize);

    /// Undoes `step(ring, i)`.
    fn unstep(ring: &mut [Self::Word; N], i: usize);

    /// From a word of the table to an output.
    #[inline(always)]
    fn temper(word: Self::Word) -> Self::Word {
        word
    }

    /// Steps once round the ring, storing the `N` outputs.
    fn renew<S: Simd, O: Output<Self::Word>>(
        simd: S,
        ring: &mut [Self::Word; N],
        out: &mut [O::Value; N],
    );
}

/// `i + offset` on a ring of `N`.
#[inline(always)]
pub(crate) const fn ahead<const N: usize>(i: usize, offset: usize) -> usize {
    if i + offset < N { i + offset } else { i + offset - N }
}

#[derive(Clone)]
pub(crate) struct Table<R: TableStep<N>, const N: usize> {
    ring: Aligned<[R::Word; N]>,
    /// The ring, tempered. Only the words from `next` on are meaningful.
    outputs: Aligned<[R::Word; N]>,
    next: usize,
    recurrence: PhantomData<R>,
}

impl<R: TableStep<N>, const N: usize> Table<R, N> {
    /// Continues after `window`, which is oldest first and whose last `unread` words are still to
    /// be output.
    pub(crate) fn new(window: [R::Word; N], unread: usize) -> Self {
        let (ring, outputs) = (Aligned(window), Aligned(window));
        let mut table = Self { ring, outputs, next: 0, recurrence: PhantomData };
        table.restart(&window, unread);
        table
    }

    /// As `new`, in place.
    fn restart(&mut self, window: &[R::Word; N], unread: usize) {
        let ring = &mut self.ring.0;
        ring.copy_from_slice(window);
        // A twister ignores most of its oldest word. A step there and back gives those bits the
        // one value that the recurrence implies, so that equal positions have equal windows.
        R::step(ring, 0);
        R::unstep(ring, 0);
        self.outputs.0.iter_mut().zip(ring).for_each(|(output, word)| *output = R::temper(*word));
        self.next = N - unread;
    }

    /// As `new`, but refuses the window that never moves.
    pub(crate) fn checked(window: [R::Word; N], unread: usize) -> Result<Self, Error> {
        let table = Self::new(window, unread);
        if table.ring.0 == [R::Word::default(); N] {
            return Err(ALL_ZERO);
        }
        Ok(table)
    }

    /// Outputs the whole of `window` next, its first word exactly as given.
    pub(crate) fn before(window: [R::Word; N]) -> Result<Self, Error> {
        let mut table = Self::checked(window, N)?;
        table.outputs.0[0] = R::temper(window[0]);
        Ok(table)
    }

    /// The arguments of `new` for this position, with `unread` less than a group.
    pub(crate) fn window(&self) -> ([R::Word; N], usize) {
        let end = self.next.next_multiple_of(R::GROUP);
        let mut ring = self.ring.0;
        for i in (end..N).step_by(R::GROUP).rev() {
            R::unstep(&mut ring, i);
        }
        ring.rotate_left(end);
        (ring, end - self.next)
    }

    #[inline(always)]
    fn take(&mut self) -> R::Word {
        if self.next >= N {
            self.renew_rarely();
            // Stating this lets a caller's loop keep the index in a register.
            self.next = 0;
        }
        self.next += 1;
        self.outputs.0[self.next - 1]
    }

    /// The next two outputs, the first in the low half, for 32-bit words.
    #[inline(always)]
    pub(crate) fn take_two(&mut self) -> u64 {
        let next = self.next;
        if next > N - 2 {
            return Into::<u64>::into(self.take()) | Into::<u64>::into(self.take()) << 32;
        }
        self.next = next + 2;
        Into::<u64>::into(self.outputs.0[next]) | Into::<u64>::into(self.outputs.0[next + 1]) << 32
    }

    /// Keeps the renewal off the hot path of single calls.
    #[cold]
    #[inline(never)]
    fn renew_rarely(&mut self) {
        self.renew();
    }

    #[inline(never)]
    fn renew(&mut self) {
        let (ring, outputs) = (&mut self.ring.0, &mut self.outputs.0);
        vectorised!(
            simd => R::renew::<_, Words>(simd, ring, outputs),
            else => Self::renew_by_steps::<Words>(ring, outputs)
        );
        self.next = 0;
    }

    fn renew_by_steps<O: Output<R::Word>>(ring: &mut [R::Word; N], out: &mut [O::Value; N]) {
        for i in (0..N).step_by(R::GROUP) {
            R::step(ring, i);
        }
        for (value, &word) in out.iter_mut().zip(&*ring) {
            *value = O::convert(R::temper(word));
        }
    }

    #[inline(never)]
    fn fill<O: Output<R::Word>>(&mut self, out: &mut [O::Value]) {
        let (head, rest) = out.split_at_mut(out.len().min(N - self.next));
        self.drain::<O>(head);
        let (whole, tail) = rest.as_chunks_mut::<N>();
        if !whole.is_empty() {
            let ring = &mut self.ring.0;
            vectorised!(
                simd => for out in whole { R::renew::<_, O>(simd, ring, out) },
                else => for out in whole { Self::renew_by_steps::<O>(ring, out) }
            );
        }
        if !tail.is_empty() {
            self.renew();
            self.drain::<O>(tail);
        }
    }

    #[inline(always)]
    fn drain<O: Output<R::Word>>(&mut self, out: &mut [O::Value]) {
        let words = &self.outputs.0[self.next..][..out.len()];
        self.next += out.len();
        vectorised!(
            simd => convert_all::<_, _, O>(simd, words, out),
            else => convert_each::<_, O>(words, out)
        );
    }
}

impl<R: TableStep<N>, const N: usize> PartialEq for Table<R, N> {
    fn eq(&self, other: &Self) -> bool {
        self.window() == other.window()
    }
}

impl<R: TableStep<N>, const N: usize> Eq for Table<R, N> {}

/// Shows enough to tell two positions apart, not hundreds of words.
impl<R: TableStep<N>, const N: usize> fmt::Debug for Table<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (window, unread) = self.window();
        f.debug_struct("Table")
            .field("latest", &&window[..N - unread][N - 8..])
            .finish_non_exhaustive()
    }
}

impl<R: TableStep<N>, const N: usize> Generator for Table<R, N> {
    type Word = R::Word;

    #[inline(always)]
    fn next_word(&mut self) -> R::Word {
        self.take()
    }

    whole_words!(R::Word);
    fills_by_output!();
}

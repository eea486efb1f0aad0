//! Hands each batch to the tests, on as many threads as there are.

use std::sync::{Mutex, PoisonError};
use std::thread;
use std::vec::Vec;

use super::finding::Finding;
use super::probe::{BATCH, Batch, Look, Shape};
use super::roster::{Seat, roster};
use crate::simd::widest;

/// The units kept for the tests that search.
const HEAD: usize = 1 << 21;

/// The false-alarm rate counts on no more findings than this at one length.
const MOST_FINDINGS: usize = 160;

pub(super) struct Panel {
    shape: Shape,
    seats: Vec<Seat>,
    threads: usize,
    batch: Vec<u64>,
    head: Vec<u64>,
    length: u64,
}

impl Panel {
    pub(super) fn new(word_bits: u32) -> Self {
        let shape = Shape::new(word_bits);
        Self {
            shape,
            seats: roster(shape),
            threads: 1,
            batch: Vec::new(),
            head: Vec::new(),
            length: 0,
        }
    }

    pub(super) fn set_threads(&mut self, threads: usize) {
        self.threads = threads;
    }

    /// The words in a full batch.
    pub(super) fn batch_words(&self) -> u64 {
        BATCH as u64 * u64::from(self.shape.words_per_unit)
    }

    /// Adds words to the batch, and spoils them. Only the last words may end inside a unit.
    pub(super) fn gather(&mut self, words: &mut [u64]) {
        let units = pack(words, self.shape);
        self.batch.extend_from_slice(units);
    }

    /// Hands the batch to the tests.
    pub(super) fn observe(&mut self) {
        let units = &self.batch;
        self.head.extend(units.iter().take(HEAD - self.head.len()));
        let batch = Batch { units, start: self.length };
        self.length += units.len() as u64;
        let due = self.seats.iter_mut().enumerate();
        let due = due.filter(|(place, seat)| is_due(&batch, seat.one_in, *place as u64));
        share(due.collect(), self.threads, |(_, seat)| seat.probe.observe(&batch));
        self.batch.clear();
    }

    /// Every test's findings, in a fixed order, with the bits of a word and the given length.
    pub(super) fn assess(&mut self, bytes: u64) -> Vec<Finding> {
        let look = Look { head: &self.head, length: self.length };
        let mut results = std::vec![Vec::new(); self.seats.len()];
        let jobs = self.seats.iter_mut().zip(&mut results).collect();
        share(jobs, self.threads, |(seat, result)| *result = seat.probe.assess(&look));
        let mut findings: Vec<Finding> = results.into_iter().flatten().collect();
        assert!(findings.len() <= MOST_FINDINGS, "{} findings", findings.len());
        for finding in &mut findings {
            finding.bytes = bytes;
            finding.bits = self.shape.words(finding.bits).fold(0, |all, bits| all | bits);
        }
        findings
    }
}

/// Whether a test that can afford one batch in `one_in` takes this one.
///
/// It takes at least one full batch of each doubling, and any short batch. Its `place` staggers
/// the tests, so that each batch costs about the same.
fn is_due(batch: &Batch<'_>, one_in: u64, place: u64) -> bool {
    let index = batch.start / BATCH as u64;
    let one_in = one_in.min(1 << index.max(1).ilog2());
    batch.units.len() < BATCH || (index + place).is_multiple_of(one_in)
}

/// Packs words into units, in place.
fn pack(words: &mut [u64], shape: Shape) -> &[u64] {
    const STEP: usize = 128;
    let (mut length, mut bits) = (words.len(), shape.word_bits);
    while bits < shape.width {
        length /= 2;
        widest(
            #[inline(always)]
            || {
                // A copy shows the compiler that no pair is overwritten before it is read.
                for start in (0..length).step_by(STEP) {
                    let (mut joined, count) = ([0; STEP], STEP.min(length - start));
                    let (pairs, _) = words[2 * start..][..2 * count].as_chunks::<2>();
                    joined.iter_mut().zip(pairs).for_each(|(to, [a, b])| *to = a | b << bits);
                    words[start..][..count].copy_from_slice(&joined[..count]);
                }
            },
        );
        bits *= 2;
    }
    &words[..length]
}

/// Does each job once, on this thread and up to `threads - 1` others.
fn share<J: Send>(jobs: Vec<J>, threads: usize, work: impl Fn(J) + Sync) {
    let helpers = threads.min(jobs.len()).saturating_sub(1);
    let queue = Mutex::new(jobs.into_iter());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || core::iter::from_fn(next).for_each(&work);
    thread::scope(|scope| {
        for _ in 0..helpers {
            // If the system refuses a thread, those that exist do its share.
            if thread::Builder::new().spawn_scoped(scope, drain).is_err() {
                break;
            }
        }
        drain();
    });
}

#[test]
fn a_test_takes_its_share_of_full_batches_and_one_of_each_doubling() {
    let full = std::vec![0; BATCH];
    let due =
        |index: u64, units, place| is_due(&Batch { units, start: index * BATCH as u64 }, 16, place);
    for place in 0..20 {
        let taken =
            |log2: u32| (1 << log2..2 << log2).filter(|&index| due(index, &full, place)).count();
        assert_eq!([0, 1, 2, 3, 4, 5, 6].map(taken), [1, 1, 1, 1, 1, 2, 4]);
        assert!(due(99, &full[1..], place));
    }
    assert_eq!((0..16).filter(|&place| due(40, &full, place)).count(), 1);
}

//! The parallel fill against the sequential one.

use std::collections::HashSet;
use std::fmt::Debug;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

use uniform_rng::prelude::*;
use uniform_rng::streams::Leapfrog;
use uniform_rng::*;

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn compare<G: Clone + Send + Eq + Debug, T: Clone + Default + PartialEq + Send>(
    start: &G,
    length: usize,
    sequential: fn(&mut G, &mut [T]),
    parallel: fn(&mut G, &mut [T]),
) {
    let (mut end, mut expected) = (start.clone(), vec![T::default(); length]);
    sequential(&mut end, &mut expected);
    for threads in [1, 2, 3, 8] {
        let (mut generator, mut out) = (start.clone(), vec![T::default(); length]);
        on_threads(threads, || parallel(&mut generator, &mut out));
        assert!(out == expected, "{start:?}: {length} values on {threads} threads");
        assert_eq!(generator, end);
    }
}

fn check<G: ParallelFill + Eq + Debug>(mut generator: G, shares: usize) {
    generator.next_word();
    for length in [0, 1000, shares * G::SHORTEST_SHARE + 7] {
        compare(&generator, length, G::fill_words, G::par_fill_words);
        compare(&generator, length, G::fill_f64, G::par_fill_f64);
    }
}

#[test]
fn any_thread_count_gives_the_sequential_numbers_and_end_state() {
    check(Mrg32k3a::seed_from_u64(1), 8);
    check(Kiss99::seed_from_u64(1), 3);
    check(Lfsr258::seed_from_u64(1), 3);
    check(WichmannHill::seed_from_u64(1), 3);
    check(Well512a::seed_from_u64(1), 3);
    check(MinStd::seed_from_u64(1), 3);
    check(Xoshiro256PlusPlus::seed_from_u64(1), 3);
    check(Pcg64::seed_from_u64(1), 3);
    check(Philox4x32::seed_from_u64(1), 3);
    check(gfsr::Tt800::seed_from_u64(1), 3);
    check(Leapfrog::new(Drand48::seed_from_u64(1), 3, 1).unwrap(), 3);
}

#[test]
#[ignore = "slow: their shortest parallel fill has 2^24 values"]
fn table_generators_do_too() {
    check(Mt19937::new(1), 2);
    check(Sfmt19937::new(1), 2);
}

#[test]
fn streams_do_too_in_either_mode() {
    let mut stream = Streams::new(Mrg32k3a::seed_from_u64(1)).get(1).unwrap();
    let length = 3 * Mrg32k3a::SHORTEST_SHARE + 1;
    for antithetic in [false, true] {
        stream.set_antithetic(antithetic);
        compare(&stream, length, |s, out| s.fill_words(out), |s, out| s.par_fill_words(out));
        compare(&stream, length, |s, out| s.fill_f64(out), |s, out| s.par_fill_f64(out));
    }
}

/// Counts upwards, and records the jumps that it and its clones make.
#[derive(Clone, Default)]
struct Counter {
    next: u32,
    jumps: Arc<Mutex<HashSet<u128>>>,
}

impl Generator for Counter {
    type Word = u32;
    fn next_word(&mut self) -> u32 {
        self.next += 1;
        self.next - 1
    }
    fn word_range(&self) -> RangeInclusive<u32> {
        0..=999
    }
    fn to_f64(&self, word: u32) -> f64 {
        f64::from(word) / 1000.0
    }
}

impl Jump for Counter {
    fn jump_scaled(&mut self, count: u128, log2: u16) {
        self.jumps.lock().unwrap().insert(count << log2);
        self.next += (count << log2) as u32;
    }
    fn rewind(&mut self, _: u128) -> Result<(), Error> {
        Err(Error::not_invertible("it only counts upwards"))
    }
}

impl ParallelFill for Counter {
    const SHORTEST_SHARE: usize = 10;
}

#[test]
fn work_is_shared_only_where_it_repays_a_jump() {
    on_threads(4, || {
        for length in 0..100 {
            let (mut counter, mut out) = (Counter::default(), vec![u32::MAX; length]);
            counter.par_fill_words(&mut out);
            assert!(out.into_iter().eq(0..length as u32) && counter.next == length as u32);
            assert_eq!(counter.jumps.lock().unwrap().len() + 1, (length / 10).clamp(1, 4));
        }
    });
}

#[test]
fn a_range_of_streams_is_an_indexed_parallel_iterator() {
    use rayon::prelude::*;

    let streams = Streams::new(Xoshiro256PlusPlus::seed_from_u64(1));
    for numbers in [0..300, 255..258, 7..7, u64::MAX - 9..u64::MAX] {
        let expected: Vec<_> = numbers.clone().map(|i| streams.get(i).unwrap()).collect();
        let range = || streams.par_range(numbers.clone()).unwrap();
        assert_eq!(range().len(), expected.len());
        for threads in [1, 3] {
            assert_eq!(on_threads(threads, || range().collect::<Vec<_>>()), expected);
            let backward = range().rev().zip(expected.par_iter().rev()).map(|(a, b)| a == *b);
            assert!(on_threads(threads, || backward.all(|is_equal| is_equal)));
            let thirds = on_threads(threads, || range().step_by(3).collect::<Vec<_>>());
            assert!(thirds.iter().eq(expected.iter().step_by(3)));
        }
    }
    let blocks = Streams::with_length(MinStd::new(1).unwrap(), 1_000_000).unwrap();
    assert!(blocks.par_range(0..2147).unwrap().collect::<Vec<_>>().into_iter().eq(&blocks));
    let error = blocks.par_range(0..2148).err().unwrap();
    assert_eq!((error.kind(), error.refused_value()), (ErrorKind::Overlap, Some(2147.into())));
}

//! What several test programs share.

#![allow(dead_code, reason = "no program uses all of it")]

use std::fmt::Debug;
use std::ops::RangeInclusive;

use uniform_rng::fibonacci::{LaggedFibonacci, LaggedFibonacciParams, Operation};
use uniform_rng::{Error, ErrorKind, Generator, Lcg, LcgParams};

pub fn words<G: Generator>(generator: &mut G, count: usize) -> Vec<u64> {
    (0..count).map(|_| generator.next_word().into()).collect()
}

/// The steps until a generator that is on a cycle is back where it started.
pub fn period<G: Generator + Clone + Eq>(start: &G) -> usize {
    let mut walker = start.clone();
    let returned = (1..1 << 20).find(|_| {
        walker.next_word();
        walker == *start
    });
    returned.expect("a short cycle")
}

pub fn lcg(a: u64, c: u64, m: u128, seed: u64) -> Lcg {
    Lcg::new(LcgParams::new(a, c, m).unwrap(), seed).unwrap()
}

pub fn lagged(short: usize, operation: Operation, modulus: u128, seed: &[u64]) -> LaggedFibonacci {
    let params = LaggedFibonacciParams::new(short, seed.len(), operation, modulus).unwrap();
    LaggedFibonacci::new(params, seed).unwrap()
}

#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, start: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().starts_with(start), "{error}");
}

/// Repeats some words, whose uniforms are `word / modulus`.
pub struct Script {
    words: Vec<u64>,
    modulus: u64,
    pub steps: usize,
}

impl Script {
    pub fn new(words: &[u64], modulus: u64) -> Self {
        Self { words: words.to_vec(), modulus, steps: 0 }
    }
}

impl Generator for Script {
    type Word = u64;

    fn next_word(&mut self) -> u64 {
        self.steps += 1;
        self.words[(self.steps - 1) % self.words.len()]
    }
    fn word_range(&self) -> RangeInclusive<u64> {
        0..=self.modulus - 1
    }
    fn to_f64(&self, word: u64) -> f64 {
        word as f64 / self.modulus as f64
    }
}

pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(0);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

/// Gives the listed words, over and over.
#[derive(Clone)]
pub struct Replay {
    pub words: Vec<u32>,
    pub modulus: u32,
}

impl Generator for Replay {
    type Word = u32;

    fn next_word(&mut self) -> u32 {
        self.words.rotate_left(1);
        self.words[self.words.len() - 1]
    }
    fn word_range(&self) -> std::ops::RangeInclusive<u32> {
        0..=self.modulus - 1
    }
    fn to_f64(&self, word: u32) -> f64 {
        f64::from(word) / f64::from(self.modulus)
    }
}

/// The default size of a thread's stack under musl.
pub const SMALL_STACK: usize = 128 << 10;

pub fn on_small_stack<T: Send>(name: &str, work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().name(name.into()).stack_size(SMALL_STACK);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

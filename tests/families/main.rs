//! Known answers, periods and refusals of the classical families.

#![cfg(feature = "std")]

#[cfg(feature = "bigint")]
mod blum_blum_shub;
mod combinators;
mod gsl;
mod jumps;
mod parameters;
#[cfg(feature = "bigint")]
mod periods;
mod refusals;
mod seeded;
mod textbook;
mod variates;

use std::fmt::Debug;
use std::ops::RangeInclusive;

use uniform_rng::fibonacci::{LaggedFibonacci, LaggedFibonacciParams, Operation};
use uniform_rng::{Error, ErrorKind, Generator, Lcg, LcgParams};

fn words<G: Generator>(generator: &mut G, count: usize) -> Vec<u64> {
    (0..count).map(|_| generator.next_word().into()).collect()
}

/// The steps until a generator that is on a cycle is back where it started.
fn period<G: Generator + Clone + Eq>(start: &G) -> usize {
    let mut walker = start.clone();
    let returned = (1..1 << 20).find(|_| {
        walker.next_word();
        walker == *start
    });
    returned.expect("a short cycle")
}

fn lcg(a: u64, c: u64, m: u128, seed: u64) -> Lcg {
    Lcg::new(LcgParams::new(a, c, m).unwrap(), seed).unwrap()
}

fn lagged(short: usize, operation: Operation, modulus: u128, seed: &[u64]) -> LaggedFibonacci {
    let params = LaggedFibonacciParams::new(short, seed.len(), operation, modulus).unwrap();
    LaggedFibonacci::new(params, seed).unwrap()
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, start: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().starts_with(start), "{error}");
}

/// Repeats some words, whose uniforms are `word / modulus`.
struct Script {
    words: Vec<u64>,
    modulus: u64,
    steps: usize,
}

impl Script {
    fn new(words: &[u64], modulus: u64) -> Self {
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

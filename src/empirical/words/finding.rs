//! What one test found.

use core::fmt;
use std::string::String;

use super::symptom::{Layout, Symptom};
use super::wording::{Length, name_bits};

/// A p-value below this fails. The [manual](crate::manual::testing) derives the false-alarm rate from it.
pub(in crate::empirical) const THRESHOLD: f64 = 1e-12;

/// The result of one test, on one choice of bits, at one length.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub(super) symptom: Symptom,
    pub(super) detail: String,
    explanation: String,
    pub(super) bits: u64,
    pub(super) p_value: f64,
    pub(super) linear: bool,
    pub(super) bytes: u64,
}

impl Finding {
    /// It must be [completed](Self::complete) before a user sees it.
    pub(super) fn new(symptom: Symptom, detail: String, bits: u64, p_value: f64) -> Self {
        assert!(p_value >= 0.0, "{symptom:?}, {detail}: p = {p_value}");
        let (p_value, explanation) = (p_value.min(1.0), String::new());
        Self { symptom, detail, explanation, bits, p_value, linear: false, bytes: 0 }
    }

    /// Adds what a single test does not know. The bits must by now be those of a word.
    pub(super) fn complete(&mut self, bytes: u64, layout: Layout) {
        self.bytes = bytes;
        self.explanation = match self.failed() {
            true => self.symptom.explain(self.bits, layout),
            false => "nothing was found".into(),
        };
    }

    /// The flaw in a user's terms, such as "bit 3 is 1 too often, 57.8% of the time", or "nothing
    /// was found". Distances count values. The wording may change between releases.
    pub fn explanation(&self) -> &str {
        &self.explanation
    }

    /// The name of the test, as in [`manual::testing`](crate::manual::testing).
    pub fn test(&self) -> &str {
        self.symptom.test()
    }

    /// What the test looked at or saw, in a few words. The wording may change between releases.
    pub fn detail(&self) -> &str {
        &self.detail
    }

    /// A mask of the bits of a word that took part. Bit 0 is the lowest.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// The length of the input when the test was made.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// A bound on the probability that a sound source does as badly in this test.
    ///
    /// A test that tries many things has already multiplied by their number, so 1 is common and
    /// means nothing. A value below about 1e-300 is 0. Its ground depends on the test:
    ///
    /// | tests | ground |
    /// | --- | --- |
    /// | linear recurrence, repetition | a proved bound: the number of rules, times the chance that one holds |
    /// | chi-square of patterns, weights and strides | a limiting law, with at least 4096 tuples and 16 to a cell; far in the tail, the likelihood ratio must agree |
    /// | chi-square of Hamming distances | a limiting law, with 256 to a class |
    /// | gaps, collisions, both spacings | the Poisson and chi-square laws, with the exact mean; for spacings, with one a little too high |
    /// | extremes | the binomial law, though the number of trials is random |
    /// | all others | a proved bound: each trial involves a new word, so the count is binomial, and its tail is bounded after Zubkov and Serov, or Chernoff |
    pub fn p_value(&self) -> f64 {
        self.p_value
    }

    /// Whether the p-value is below 1e-12.
    pub fn failed(&self) -> bool {
        self.p_value < THRESHOLD
    }

    /// Whether the test looks only for an exact linear recurrence modulo 2.
    pub fn is_linear(&self) -> bool {
        self.linear
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {} at {}: ", self.test(), name_bits(self.bits), Length(self.bytes))?;
        match self.p_value {
            p if p < 1e-300 => write!(f, "p < 1e-300")?,
            p if p < 1e-3 => write!(f, "p = {p:.1e}")?,
            p => write!(f, "p = {p:.3}")?,
        }
        write!(f, " ({})", self.detail)
    }
}

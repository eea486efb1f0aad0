//! What one test of values found.

use core::fmt;
use std::format;
use std::string::String;

use super::fit::Count;
use crate::empirical::words::{THRESHOLD, grouped};

/// The result of one test of whole values.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    test: &'static str,
    explanation: String,
    p_value: f64,
}

impl Finding {
    pub(super) fn new(test: &'static str, p_value: f64, explanation: String) -> Self {
        assert!(p_value >= 0.0, "{test}, {explanation}: p = {p_value}");
        Self { test, explanation, p_value: p_value.min(1.0) }
    }

    /// The name of the test, as in the [table of tests](super#the-tests).
    pub fn test(&self) -> &str {
        self.test
    }

    /// The most unusual thing that the test saw, such as "17 never appears, where 541 were
    /// expected". It is a flaw only if the p-value is small. The wording may change between releases.
    pub fn explanation(&self) -> &str {
        &self.explanation
    }

    /// The probability that a sound source does as badly. A test that tries many things has already
    /// multiplied by their number, so 1 is common. A value below about 1e-300 is 0.
    pub fn p_value(&self) -> f64 {
        self.p_value
    }

    /// Whether the p-value is below 1e-12.
    pub fn failed(&self) -> bool {
        self.p_value < THRESHOLD
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} ({})", self.test, chance(self.p_value), self.explanation)
    }
}

/// Reads "p = 2.1e-9".
pub(super) fn chance(p_value: f64) -> String {
    match p_value {
        ..1e-300 => "p < 1e-300".into(),
        ..1e-3 => format!("p = {p_value:.1e}"),
        _ => format!("p = {p_value:.3}"),
    }
}

/// Reads "2,632 times where 2,000 were expected".
pub(super) fn times(count: Count) -> String {
    let observed = match count.observed {
        1 => "once".into(),
        observed => format!("{} times", grouped(observed)),
    };
    format!("{observed} where {} were expected", about(count.expected))
}

/// An expected count, with as many decimals as it deserves.
pub(super) fn about(expected: f64) -> String {
    match expected {
        ..0.1 => format!("{expected:.0e}"),
        ..10.0 => format!("{expected:.1}"),
        _ => grouped(expected.round() as u64),
    }
}

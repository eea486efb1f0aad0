//! The outcome of a whole run.

use core::fmt;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::finding::Finding;
use super::symptom::Symptom;
use super::wording::{Length, grouped, percent};

/// A pass needs this many words, and [`LEAST_BITS`] bits in all.
const LEAST_WORDS: u64 = 1 << 10;
const LEAST_BITS: u64 = 1 << 15;

/// The count of one bit fails at about this many standard deviations: the point where a normal
/// tail, times the 60 to 2000 counts that the test makes, is 1e-12.
const FAILING_DEVIATIONS: f64 = 8.0;

/// The most failures that `Display` lists.
const SHOWN: usize = 8;

/// What a [`Report`] says of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// No test failed at any length.
    Pass,
    /// A test failed. [`Report::is_linear_only`] says how much that matters.
    Fail,
    /// No test failed, but there were fewer words than [`Report::least_words`].
    CannotJudge,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::CannotJudge => "cannot judge",
        })
    }
}

/// What a [`Judge`](super::Judge) found. `Display` gives a few lines for people to read.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub(super) words: u64,
    pub(super) word_bytes: u64,
    pub(super) word_bits: u32,
    pub(super) findings: Vec<Finding>,
    pub(super) failures: Vec<Finding>,
    pub(super) causes: Causes,
}

/// What [`Judge::diagnose`](super::Judge::diagnose) found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Causes {
    /// The words that were skipped, and the words after them that passed.
    pub(super) bad_start: Option<(u64, u64)>,
    pub(super) passing_high_bits: Option<u32>,
    pub(super) passing_low_bits: Option<u32>,
}

impl Report {
    /// Pass, fail, or too little to judge.
    pub fn verdict(&self) -> Verdict {
        if !self.failures.is_empty() {
            Verdict::Fail
        } else if self.words < self.least_words() {
            Verdict::CannotJudge
        } else {
            Verdict::Pass
        }
    }

    /// Whether the source failed, but only by an exact linear recurrence modulo 2, in all the
    /// [`bytes`](Self::bytes) that were read.
    pub fn is_linear_only(&self) -> bool {
        !self.failures.is_empty() && self.failures.iter().all(Finding::is_linear)
    }

    /// The length that was judged.
    pub fn bytes(&self) -> u64 {
        self.words * self.word_bytes
    }

    /// The number of words that were judged.
    pub fn words(&self) -> u64 {
        self.words
    }

    /// The number of bits of each word that were judged.
    pub fn word_bits(&self) -> u32 {
        self.word_bits
    }

    /// The fewest words of this width that can pass. Fewer can still fail.
    pub fn least_words(&self) -> u64 {
        LEAST_WORDS.max(LEAST_BITS.div_ceil(self.word_bits.into()))
    }

    /// The failures, by length, with the plainest tests first. Those of linearity are given only for the
    /// first length that had any.
    pub fn failures(&self) -> &[Finding] {
        &self.failures
    }

    /// The result of every test at the last length, failed or not.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The verdict in a few words, for a table: `pass`, `cannot judge`, `linear at 256 KiB` or
    /// `fail at 4 KiB: lattice`. The last names the first failure that is not one of linearity.
    pub fn summary(&self) -> String {
        match (self.failures.iter().find(|failure| !failure.linear), self.failures.first()) {
            (Some(worse), _) => format!("fail at {}: {}", Length(worse.bytes), worse.test()),
            (None, Some(linear)) => format!("linear at {}", Length(linear.bytes)),
            (None, None) => self.verdict().to_string(),
        }
    }

    /// The number of words after which the sequence repeats, if it was seen to.
    pub fn period(&self) -> Option<u64> {
        self.cycle().map(|(period, _)| period)
    }

    fn cycle(&self) -> Option<(u64, &Finding)> {
        self.failures.iter().find_map(|failure| match failure.symptom {
            Symptom::Repetition { lag, is_cycle: true } => Some((lag, failure)),
            _ => None,
        })
    }

    /// A number of first words without which the failure goes away, so that the seeding is at fault.
    /// Fewer may do. At least three times as many followed them, and passed or were only linear.
    ///
    /// This needs [`Judge::diagnose`](super::Judge::diagnose).
    pub fn bad_start(&self) -> Option<u64> {
        self.causes.bad_start.map(|(skipped, _)| skipped)
    }

    /// After a failure in the first 8192 words, how many of each word's highest bits pass alone, in
    /// up to 65 536 words. It is `None` unless 16 do, or half of a narrow word.
    ///
    /// This needs [`Judge::diagnose`](super::Judge::diagnose).
    pub fn passing_high_bits(&self) -> Option<u32> {
        self.causes.passing_high_bits
    }

    /// As [`passing_high_bits`](Self::passing_high_bits), for the lowest bits.
    pub fn passing_low_bits(&self) -> Option<u32> {
        self.causes.passing_low_bits
    }

    /// After a pass, how far from a half the chance of a 1 in some bit could be, and still pass
    /// about half the time. It shrinks with the root of the length.
    pub fn hidden_bias(&self) -> Option<f64> {
        let deviation = 0.5 / libm::sqrt(self.words as f64);
        (self.verdict() == Verdict::Pass).then_some(FAILING_DEVIATIONS * deviation)
    }

    /// The main finding in a user's terms, as a sentence: the plainest flaw, or what a pass could
    /// have hidden. The wording may change between releases.
    pub fn explanation(&self) -> String {
        let worst = self.failures.iter().find(|failure| !failure.linear).or(self.failures.first());
        let lead = self.cycle().map(|(_, failure)| failure).or(worst);
        let mut text = match (lead, self.causes.bad_start, self.hidden_bias()) {
            (Some(flaw), Some((skipped, passed)), _) => format!(
                "the seeding is at fault: at first {}, but not in the {} values after the first {}.",
                flaw.explanation(),
                grouped(passed),
                grouped(skipped),
            ),
            (Some(flaw), None, _) => format!("{}.", flaw.explanation()),
            (None, _, Some(bias)) => format!(
                "in {} values, a bit that is 1 up to {} of the time could have passed.",
                grouped(self.words),
                percent(0.5 + bias),
            ),
            (None, _, None) => format!("a pass needs {} values.", grouped(self.least_words())),
        };
        text[..1].make_ascii_uppercase();
        text
    }

    /// What the verdict means for a simulation, in plain sentences.
    pub fn meaning(&self) -> &'static str {
        match self.verdict() {
            Verdict::Pass => {
                "These tests found nothing in this much output. That is no proof: a longer run \
                 finds fainter flaws."
            }
            Verdict::CannotJudge => "There are too few numbers for a pass to mean anything.",
            Verdict::Fail if self.bad_start().is_some() => {
                "Only the start fails. Discard it, or fill the generator's state from a better \
                 mixed seed."
            }
            Verdict::Fail if self.period().is_some() => {
                "No new numbers come after that. Look for a state that is too small, a seed that \
                 is set again, or a block that was copied."
            }
            Verdict::Fail if self.is_linear_only() => {
                "Some bits follow an exact linear recurrence modulo 2, as the Mersenne Twister's \
                 do, and nothing else was found in this much output. That spoils a simulation \
                 that does linear algebra on the bits, and seldom any other."
            }
            Verdict::Fail => {
                "The numbers are not independent and uniform. A simulation that depends on these \
                 bits may give wrong answers: use another generator for new work."
            }
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.verdict())?;
        if self.is_linear_only() {
            f.write_str(", on linearity alone")?;
        }
        let (length, bits) = (Length(self.bytes()), self.word_bits);
        write!(f, ": read {length}, {} words of {bits} bit", self.words)?;
        f.write_str(if bits == 1 { "" } else { "s" })?;
        match self.verdict() {
            Verdict::Pass => writeln!(f, "; {} tests", self.findings.len())?,
            Verdict::CannotJudge => writeln!(f, "; a pass needs {}", self.least_words())?,
            Verdict::Fail => writeln!(f)?,
        }
        if self.verdict() != Verdict::CannotJudge {
            writeln!(f, "{}", self.explanation())?;
        }
        // One line to a test, so that the commonest kind does not crowd out the rest.
        let mut shown: Vec<&Finding> = Vec::new();
        for failure in &self.failures {
            if shown.len() < SHOWN && shown.iter().all(|other| other.test() != failure.test()) {
                writeln!(f, "  {failure}")?;
                shown.push(failure);
            }
        }
        if self.failures.len() > shown.len() {
            writeln!(f, "  and {} more", self.failures.len() - shown.len())?;
        }
        f.write_str(self.meaning())
    }
}

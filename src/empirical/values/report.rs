//! The verdict on some values, and how to tell it.

use core::fmt;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::counts::Counts;
use super::finding::{Finding, about, chance};
use super::fit::Count;
use super::scale::Scale;
use crate::empirical::words::{self, THRESHOLD, Verdict, grouped};

/// The counts are suspicious below this p-value.
const SUSPICIOUS: f64 = 1e-3;
/// The other tests of values are held to this, so that they add little to the rate of suspicion.
const OTHERS_SUSPICIOUS: f64 = 1e-5;
/// A pass needs this many values of an alphabet of up to 100, and four for each of a larger one.
const LEAST_VALUES: u64 = 200;
const BAR_LENGTH: f64 = 40.0;
/// The most failures of the test of words that `Display` lists.
const SHOWN: usize = 6;

/// What a [`Judge`](super::Judge) found. `Display` gives a few lines for people to read.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    values: u64,
    least_values: u64,
    findings: Vec<Finding>,
    bars: Vec<(String, Count)>,
    words: words::Report,
    notes: Vec<String>,
    /// The finding that tells the verdict best. If absent, the test of words tells it.
    lead: Option<usize>,
    values_to_settle: Option<u64>,
    hidden_bias: f64,
    is_alphabet: bool,
    has_plain_bits: bool,
}

impl Report {
    pub(super) fn new(
        scale: &Scale,
        values: u64,
        counts: &Counts,
        findings: Vec<Finding>,
        words: words::Report,
        notes: Vec<String>,
    ) -> Self {
        let (bars, is_alphabet) = (counts.bars(), scale.is_alphabet());
        let least_values = match scale.size() {
            _ if !is_alphabet => words.least_words(),
            ..=100 => LEAST_VALUES,
            size => words.least_words().min(4 * size as u64),
        };
        let mut report = Self {
            values,
            least_values,
            findings,
            bars: bars.names(scale).zip(bars.counts.iter().copied()).collect(),
            words,
            notes,
            lead: None,
            values_to_settle: None,
            hidden_bias: counts.hidden_bias(is_alphabet),
            is_alphabet,
            has_plain_bits: scale.has_plain_bits(),
        };
        match report.verdict() {
            Verdict::Fail => report.lead = report.plainest_failure(scale, counts),
            _ => report.suspect(counts),
        }
        report
    }

    /// One flaw fails many tests. This picks the one nearest to its cause.
    fn plainest_failure(&self, scale: &Scale, counts: &Counts) -> Option<usize> {
        let failed =
            |test: &str| self.findings.iter().position(|it| it.test() == test && it.failed());
        let has_failed = |test: &str| self.words.failures().iter().any(|it| it.test() == test);
        if self.has_cause() {
            return None;
        }
        if has_failed("repetition") && failed("runs").is_none() {
            return failed("copies");
        }
        let of_one = failed("worst count").filter(|_| counts.is_one_at_fault());
        let of_ends = failed("ends");
        if let Some(lead) = if self.is_alphabet { of_one.or(of_ends) } else { of_ends.or(of_one) } {
            return Some(lead);
        }
        if self.has_plain_bits && scale.size() >= 16 && has_failed("bit frequency") {
            return None;
        }
        ["holes", "spread", "counts", "worst count", "runs", "copies", "pairs", "gaps"]
            .into_iter()
            .find_map(failed)
    }

    fn suspect(&mut self, counts: &Counts) {
        let bound = |place| if place == 0 { SUSPICIOUS } else { OTHERS_SUSPICIOUS };
        let p_values = self.findings.iter().map(Finding::p_value).enumerate();
        let low = p_values.filter(|&(place, p_value)| p_value < bound(place));
        let Some((place, p_value)) = low.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        // The logarithm of a p-value grows about in proportion to the length.
        let growth = match place {
            0 => counts.main().fit().growth_to(THRESHOLD),
            _ => THRESHOLD.ln() / p_value.ln(),
        };
        // That many would fail only half the time, and a bias that was noticed is often overrated.
        let wanted = (2.0 * growth * self.values as f64).clamp(10.0, 1e18) as u64;
        let unit = 10u64.pow(wanted.ilog10() - 1);
        (self.lead, self.values_to_settle) = (Some(place), Some(wanted.next_multiple_of(unit)));
    }

    /// Pass, fail, or too few to judge. A pass may still be [suspicious](Self::values_to_settle).
    ///
    /// A pass needs 200 values of an alphabet of up to 100, and four for each value of a larger one,
    /// or what the [test of words](words::Report::least_words) needs. Fewer can still fail.
    pub fn verdict(&self) -> Verdict {
        if self.words.verdict() == Verdict::Fail || self.findings.iter().any(Finding::failed) {
            Verdict::Fail
        } else if self.values < self.least_values {
            Verdict::CannotJudge
        } else {
            Verdict::Pass
        }
    }

    /// Whether the only failure is [one of linearity](words::Report::is_linear_only).
    pub fn is_linear_only(&self) -> bool {
        self.words.is_linear_only() && !self.findings.iter().any(Finding::failed)
    }

    /// The number of values that were judged.
    pub fn values(&self) -> u64 {
        self.values
    }

    /// The p-value of the counts: of each value's if each is expected at least once, and otherwise
    /// of 16 stretches of the range.
    pub fn counts_p_value(&self) -> f64 {
        self.findings[0].p_value()
    }

    /// The counts, for a chart: a name, how many came, and how many were expected. There is one for
    /// each value of an alphabet of up to 40, and otherwise one for each of up to 16 stretches.
    pub fn counts(&self) -> impl ExactSizeIterator<Item = (&str, u64, f64)> {
        self.bars.iter().map(|(name, count)| (name.as_str(), count.observed, count.expected))
    }

    /// If the values are suspicious but have not failed, about how many in all would settle it.
    ///
    /// They are suspicious if the p-value of the counts is below 1e-3, or that of another test of
    /// values below 1e-5. This is twice the number at which the bias, as seen, would reach 1e-12.
    pub fn values_to_settle(&self) -> Option<u64> {
        self.values_to_settle
    }

    /// After a pass, by what share of its due one value could come too often, and still pass about
    /// half the time. Where values are not counted singly, it is for one of the [`counts`](Self::counts).
    pub fn hidden_bias(&self) -> Option<f64> {
        (self.verdict() == Verdict::Pass).then_some(self.hidden_bias)
    }

    /// The result of every test of values, failed or not.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The report of the test of words, which stops at its first failure.
    pub fn words(&self) -> &words::Report {
        &self.words
    }

    /// What was left out, and why.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The main finding in a user's terms: the plainest flaw, the suspicion, or what a pass could
    /// have hidden. The wording may change between releases.
    pub fn explanation(&self) -> String {
        let (values, excess) = (grouped(self.values), 100.0 * self.hidden_bias);
        let text = match (self.lead, self.verdict()) {
            (Some(lead), _) => self.findings[lead].explanation().to_string(),
            (None, Verdict::Fail) => match self.lattice() {
                Some(lattice) => lattice.explanation().to_string(),
                None => return self.words.explanation(),
            },
            (None, Verdict::Pass) => format!(
                "in {values} values, {} that comes up to {excess:.*}% too often could have passed",
                if self.is_alphabet { "a value" } else { "a part of the range" },
                (1.0 - excess.log10().floor()).clamp(0.0, 6.0) as usize,
            ),
            (None, _) => format!("too few values: a pass needs {}", grouped(self.least_values)),
        };
        // A label keeps its own spelling.
        let starts_with_name =
            self.bars.iter().any(|(name, _)| text.starts_with(&format!("{name} ")));
        let (first, rest) =
            text.split_at(usize::from(!starts_with_name && text.is_char_boundary(1)));
        format!("{}{rest}.", first.to_ascii_uppercase())
    }

    /// A failure by a lattice, if it says more than one in bits that the user never sees.
    fn lattice(&self) -> Option<&words::Finding> {
        let lattice = self.words.failures().iter().find(|failure| failure.test() == "lattice");
        lattice.filter(|_| !self.has_plain_bits && !self.has_cause())
    }

    fn has_cause(&self) -> bool {
        self.words.period().is_some() || self.words.bad_start().is_some()
    }

    /// What the verdict means, in plain sentences.
    pub fn meaning(&self) -> String {
        let text = match (self.verdict(), self.lead, self.values_to_settle) {
            (.., Some(wanted)) => {
                let wanted = grouped(wanted);
                return format!(
                    "That is suspicious, but no proof. About {wanted} values would settle it."
                );
            }
            (Verdict::Pass, ..) => {
                "These tests found nothing. That is no proof: more values show fainter flaws."
            }
            (Verdict::Fail, Some(lead), _) => match self.findings[lead].test() {
                "ends" => {
                    "The values do not cover the range evenly. Check the range, and how it is scaled."
                }
                "copies" => "Look for a block that was pasted twice, or a seed that was set again.",
                "runs" | "pairs" | "gaps" => {
                    "The values are not independent: each tells something of the next."
                }
                _ => "The values are not equally likely.",
            },
            (Verdict::Fail, ..)
                if self.is_alphabet && !self.has_cause() && !self.is_linear_only() =>
            {
                "The values are not independent and equally likely."
            }
            _ => self.words.meaning(),
        };
        text.into()
    }

    fn write_bars(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratio = |count: &Count| count.observed as f64 / count.expected.max(f64::MIN_POSITIVE);
        let greatest = self.bars.iter().map(|(_, count)| ratio(count)).fold(1.0, f64::max);
        let cells = |(name, count): &(String, Count)| {
            [name.clone(), grouped(count.observed), about(count.expected)]
        };
        let mut rows = Vec::from([["", "seen", "due"].map(String::from)]);
        rows.extend(self.bars.iter().map(cells));
        let [names, seen, due] = [0, 1, 2]
            .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
        let lengths = self.bars.iter().map(|(_, count)| BAR_LENGTH * ratio(count) / greatest);
        for ([name, observed, expected], length) in
            rows.iter().zip([0.0].into_iter().chain(lengths))
        {
            let bar = "#".repeat(length.round() as usize);
            let row = format!("  {name:>names$}  {observed:>seen$}  {expected:>due$}  {bar}");
            writeln!(f, "{}", row.trim_end())?;
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remark = match self.values_to_settle {
            Some(_) => ", but suspicious",
            None if self.is_linear_only() => ", on linearity alone",
            None => "",
        };
        writeln!(f, "{}{remark}: {}", self.verdict(), self.explanation())?;
        let is_about_counts = |lead: usize| {
            !["copies", "runs", "pairs", "gaps"].contains(&self.findings[lead].test())
        };
        if self.lead.is_some_and(is_about_counts) {
            self.write_bars(f)?;
        }
        writeln!(f, "  counts: {}", chance(self.counts_p_value()))?;
        for (place, finding) in self.findings.iter().enumerate().skip(1) {
            match self.lead == Some(place) {
                true => writeln!(f, "  {}: {}", finding.test(), chance(finding.p_value()))?,
                false if finding.failed() => writeln!(f, "  {finding}")?,
                false => {}
            }
        }
        let (words, bits) = (self.words.words(), self.words.word_bits());
        let (plural, failures) = (if bits == 1 { "" } else { "s" }, self.words.failures());
        let outcome = if failures.is_empty() { "nothing found" } else { "failed" };
        writeln!(f, "  bits: {outcome} in {words} words of {bits} bit{plural}")?;
        // The bits of a die's rolls mean nothing to its owner, once the rolls have told the tale.
        let mut shown = Vec::new();
        for failure in failures.iter().filter(|_| self.lead.is_none() || !self.is_alphabet) {
            if shown.len() < SHOWN && !shown.contains(&failure.test()) {
                writeln!(f, "    {failure}")?;
                shown.push(failure.test());
            }
        }
        f.write_str(&self.meaning())
    }
}

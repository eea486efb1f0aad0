//! A trial's result as an exit status, as text and as JSON.

use serde_json::{Value, json};
use uniform_rng::empirical::values;
use uniform_rng::empirical::words::{self, Verdict};

use crate::trial::{Report, Trial};

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Pass = 0,
    Fail = 1,
    CannotTest = 2,
}

impl Status {
    pub fn of(trial: &Trial) -> Self {
        match trial.report.verdict() {
            Verdict::Pass => Self::Pass,
            Verdict::Fail => Self::Fail,
            _ => Self::CannotTest,
        }
    }

    fn word(self) -> &'static str {
        ["pass", "fail", "cannot test"][self as usize]
    }
}

pub fn text(name: &str, trial: &Trial) -> String {
    let interrupted =
        trial.was_interrupted.then_some("interrupted: the verdict is on what was read");
    let notes = trial.notes.iter().map(String::as_str).chain(interrupted);
    let notes: String = notes.map(|note| format!("  {note}\n")).collect();
    let report = match &trial.report {
        Report::Words(report) => report.to_string(),
        Report::Values(report) => report.to_string(),
    };
    let hint = trial.hint.as_ref().map_or(String::new(), |hint| format!("hint: {hint}\n"));
    format!("{name}: {}\n{notes}{report}\n{hint}", trial.description)
}

pub fn json(name: &str, trial: &Result<Trial, String>) -> String {
    let mut object = match trial {
        Ok(trial) => about(trial),
        Err(error) => json!({ "verdict": Status::CannotTest.word(), "error": error }),
    };
    object["source"] = name.into();
    format!("{object}\n")
}

fn about(trial: &Trial) -> Value {
    let words = trial.report.words();
    let mut object = json!({
        "verdict": Status::of(trial).word(),
        "finding": words.explanation(),
        "meaning": words.meaning(),
        "hint": trial.hint,
        "linear_only": words.is_linear_only(),
        "suspicious": false,
        "interrupted": trial.was_interrupted,
        "description": trial.description,
        "notes": trial.notes,
        "bytes": words.bytes(),
        "words": words.words(),
        "word_bits": words.word_bits(),
        "tests": words.findings().len(),
        "failures": words.failures().iter().map(failure_of_bits).collect::<Value>(),
        "period": words.period(),
        "bad_start": words.bad_start(),
        "hidden_bit_bias": words.hidden_bias(),
    });
    if let Report::Values(report) = &trial.report {
        add_values(&mut object, report);
    }
    object
}

fn add_values(object: &mut Value, report: &values::Report) {
    let words = report.words();
    let count =
        |(value, seen, expected)| json!({ "value": value, "seen": seen, "expected": expected });
    object["finding"] = report.explanation().into();
    object["meaning"] = report.meaning().into();
    object["linear_only"] = report.is_linear_only().into();
    object["suspicious"] = report.values_to_settle().is_some().into();
    object["values_to_settle"] = report.values_to_settle().into();
    object["hidden_bias"] = report.hidden_bias().into();
    object["values"] = report.values().into();
    object["counts"] = report.counts().map(count).collect();
    object["counts_p_value"] = report.counts_p_value().into();
    object["tests"] = (words.findings().len() + report.findings().len()).into();

    let bytes = report.values() * words.bytes().checked_div(words.words()).unwrap_or(0);
    let of_values = report.findings().iter().filter(|finding| finding.failed()).map(|finding| {
        json!({
            "test": finding.test(),
            "finding": finding.explanation(),
            "detail": finding.explanation(),
            "bits": (0..words.word_bits()).collect::<Value>(),
            "bytes": bytes,
            "p_value": finding.p_value(),
            "linear": false,
        })
    });
    object["failures"].as_array_mut().expect("it is a list").extend(of_values);
}

fn failure_of_bits(finding: &words::Finding) -> Value {
    // A list, since many readers of JSON would round a mask of 64 bits.
    let bits: Value = (0..64).filter(|bit| finding.bits() >> bit & 1 == 1).collect();
    json!({
        "test": finding.test(),
        "finding": finding.explanation(),
        "detail": finding.detail(),
        "bits": bits,
        "bytes": finding.bytes(),
        "p_value": finding.p_value(),
        "linear": finding.is_linear(),
    })
}

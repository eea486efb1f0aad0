//! Rows of a label, arguments and values, separated by tabs.

use std::fmt::Debug;
use std::str::FromStr;

use uniform_rng::{Error, ErrorKind, Generator};

pub struct Row {
    pub arguments: Vec<&'static str>,
    pub values: Vec<&'static str>,
}

/// The rows with this label, of which there must be some.
pub fn rows(file: &'static str, label: &str) -> Vec<Row> {
    let rows: Vec<Row> = file
        .lines()
        .filter_map(|line| line.strip_prefix(label)?.strip_prefix('\t')?.split_once('\t'))
        .map(|(arguments, values)| Row {
            arguments: arguments.split_whitespace().collect(),
            values: values.split_whitespace().collect(),
        })
        .collect();
    assert!(!rows.is_empty(), "no rows labelled {label}");
    rows
}

/// R's `NA` is read as the lowest integer.
pub fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    if text == "NA" { "-2147483648" } else { text }.parse().unwrap()
}

pub fn parse_all<T: FromStr<Err: Debug>>(texts: &[&str]) -> Vec<T> {
    texts.iter().map(|text| parse(text)).collect()
}

impl Row {
    pub fn argument<T: FromStr<Err: Debug>>(&self, index: usize) -> T {
        parse(self.arguments[index])
    }

    /// The values must be draws 0 to 3 and 700 to 703.
    #[track_caller]
    pub fn assert_draws<T: FromStr<Err: Debug> + PartialEq + Debug>(
        &self,
        draw: impl FnMut() -> T,
    ) {
        let mut draws: Vec<T> = std::iter::repeat_with(draw).take(704).collect();
        draws.drain(4..700);
        assert_eq!(draws, parse_all(&self.values), "from {:?}", self.arguments.first());
    }

    /// By single calls, by words and by a fill.
    #[track_caller]
    pub fn assert_uniforms<G: Generator + Clone>(&self, generator: &G) {
        let (mut single, mut by_word) = (generator.clone(), generator.clone());
        self.assert_draws(|| single.next_f64());
        self.assert_draws(|| generator.to_f64(by_word.next_word()));
        let mut filled = [0.0; 704];
        generator.clone().fill_f64(&mut filled);
        let mut filled = filled.into_iter();
        self.assert_draws(|| filled.next().unwrap());
    }
}

#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, start: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind);
    assert!(error.to_string().starts_with(start), "{error}");
}

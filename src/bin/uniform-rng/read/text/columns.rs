//! Decides which columns of a table hold the sample, and refuses where that is in doubt.

use super::rows::{Cell, Row};
use crate::read::number::{Number, quoted};
use crate::read::options::span_of_columns;

/// With fewer rows, a column of random numbers may rise or stand still by chance.
const TELLING_ROWS: usize = 40;

/// A column of integers with one of these names is an index, in whatever order its rows are.
pub fn is_index_name(name: &str) -> bool {
    ["id", "index", "idx", "row"].iter().any(|usual| usual.eq_ignore_ascii_case(name))
}

pub struct Columns<'a> {
    pub rows: &'a [Row<'a>],
    /// The header's name for each column, if there is a header.
    pub names: &'a [String],
}

impl Columns<'_> {
    /// The columns that `--column` names.
    pub fn chosen(&self, choices: &[String], width: usize) -> Result<Vec<bool>, String> {
        let mut wanted = vec![false; width];
        for choice in choices {
            let named = self.names.iter().position(|name| name.eq_ignore_ascii_case(choice.trim()));
            match span_of_columns(choice, width).or(named.map(|column| column..column + 1)) {
                Some(span) if span.end <= width => wanted[span].fill(true),
                _ => {
                    let names: Vec<_> = (0..width.min(8)).map(|column| self.name(column)).collect();
                    return Err(format!(
                        "--column {choice}: give a name, or a number from 1 to {width}; there are \
                         {}",
                        names.join(", ")
                    ));
                }
            }
        }
        Ok(wanted)
    }

    /// The numeric columns, less those that number the rows and those set `aside`.
    pub fn inferred(
        &self,
        numeric: &[bool],
        aside: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Vec<bool>, String> {
        let mut wanted = numeric.to_vec();
        let all = || (0..numeric.len()).filter(|&column| numeric[column]);
        let is_index = |column: &usize| aside.contains(column) || self.is_index(*column);
        let mut indices: Vec<usize> = all().filter(is_index).collect();
        // If every column counts, it is the source that counts, and it must be seen to fail. But
        // beside text or a blank column, it is an index to data that could not be read.
        if indices.len() == numeric.len() {
            let starts_low = self.numbers(0).first().is_some_and(|first| first.value <= 1.0);
            if self.names.len() == 1 && starts_low && self.kind(0).is_some_and(|it| it.is_ordered) {
                return Err(format!(
                    "line {}: {} only numbers the rows; give --column 1 if it is the sample",
                    self.rows[0].line.number,
                    self.name(0)
                ));
            }
            indices.truncate(usize::from(self.is_unnamed(0)));
        }
        for column in indices {
            wanted[column] = false;
            notes.push(format!("{} is an index, and is left out", self.name(column)));
        }
        let is_text = |&column: &usize| !numeric[column] && self.has_text(column);
        for column in (0..numeric.len()).filter(is_text).take(8) {
            notes.push(format!("{} holds text, and is left out", self.name(column)));
        }
        let kept: Vec<usize> = all().filter(|&column| wanted[column]).collect();
        let rises =
            |&column: &usize| self.kind(column).is_some_and(|it| it.is_ordered && it.low < it.high);
        if let Some(text) = (0..numeric.len()).find(is_text).filter(|_| kept.iter().all(rises)) {
            return Err(format!(
                "line {}: {} holds neither numbers nor a few labels, and the numbers beside it only \
                 count the rows; give --column if they are the sample",
                self.rows[0].line.number,
                self.name(text)
            ));
        }
        self.check_alike(&kept)?;
        Ok(wanted)
    }

    pub fn name(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.trim().is_empty()) {
            Some(name) => format!("column {} ({})", column + 1, quoted(name)),
            None => format!("column {}", column + 1),
        }
    }

    fn numbers(&self, column: usize) -> Vec<Number> {
        let rows = self.rows.iter().filter(|row| !row.line.resumed);
        rows.filter_map(|row| row.cells.get(column)?.number()).collect()
    }

    fn has_text(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.cells.get(column) == Some(&Cell::Text))
    }

    /// R and pandas give the index an empty name, and pandas calls it this once it is read back.
    fn is_unnamed(&self, column: usize) -> bool {
        let is_blank =
            |name: &String| column == 0 && name.is_empty() || name.starts_with("Unnamed: ");
        self.names.get(column).is_some_and(is_blank)
    }

    pub fn is_index(&self, column: usize) -> bool {
        let wholes: Option<Vec<i128>> = self.numbers(column).iter().map(|n| n.whole()).collect();
        let Some(wholes) = wholes else { return false };
        let steps = || wholes.windows(2).map(|pair| pair[1] - pair[0]);
        // An index starts again where two files were joined, and has gaps where rows were dropped.
        let counts = 10 * steps().filter(|&step| step == 1).count() >= 9 * steps().count();
        // Trials may be numbered afresh in each session.
        let least = wholes.iter().min();
        let cycles = wholes.len() >= TELLING_ROWS
            && 2 * steps().filter(|&step| step == 1).count() > wholes.len()
            && wholes.windows(2).all(|pair| pair[1] == pair[0] + 1 || Some(&pair[1]) == least);
        let rises = column == 0 && wholes.len() >= TELLING_ROWS && steps().all(|step| step > 0);
        self.is_unnamed(column)
            || self.names.get(column).is_some_and(|name| is_index_name(name))
            || rises
            || cycles
            || counts && wholes.len() >= if column == 0 { 4 } else { 16 }
    }

    /// A time, a seed or a group's number must not be shuffled in among the sample.
    fn check_alike(&self, columns: &[usize]) -> Result<(), String> {
        let mut kinds = columns.iter().filter_map(|&column| Some((column, self.kind(column)?)));
        let Some((first, kind)) = kinds.next() else { return Ok(()) };
        let Some((second, other)) = kinds.find(|(_, other)| !kind.is_like(other)) else {
            return Ok(());
        };
        Err(format!(
            "line {}: {} {kind}, but {} {other}; give --column to say which to test, or \
             --decimal comma if a comma starts each fraction",
            self.rows[0].line.number,
            self.name(first),
            self.name(second)
        ))
    }

    fn kind(&self, column: usize) -> Option<Kind> {
        let numbers = self.numbers(column);
        if numbers.len() < TELLING_ROWS {
            return None;
        }
        let mut values: Vec<f64> = numbers.iter().map(|number| number.value).collect();
        let is_ordered = values.is_sorted() || values.iter().rev().is_sorted();
        values.sort_unstable_by(f64::total_cmp);
        // One damaged cell is left for the reader to find, since it can name the line.
        let [low, high] = [values[1], values[values.len() - 2]];
        let is_whole = numbers.iter().filter(|number| number.whole().is_none()).count() <= 1;
        Some(Kind { rows: values.len() as f64, is_ordered, is_whole, low, high })
    }
}

struct Kind {
    rows: f64,
    is_ordered: bool,
    is_whole: bool,
    low: f64,
    high: f64,
}

impl Kind {
    fn is_like(&self, other: &Self) -> bool {
        let union = self.high.max(other.high) - self.low.min(other.low);
        let is_narrow = |kind: &Self| 3.0 * (kind.high - kind.low) < union;
        // Columns that all lie in [0, 1] are uniforms, however poor, and get a verdict.
        let is_unit = |kind: &Self| !kind.is_whole && kind.low >= 0.0 && kind.high <= 1.0;
        // Dice of 6 and of 8 sides start together, and the first is plainly short of the other's end.
        let is_short =
            |kind: &Self| kind.rows * ((union + 1.0) / (kind.high - kind.low + 1.0)).ln() > 25.0;
        if self.is_whole && self.low == other.low && (is_short(self) || is_short(other)) {
            return false;
        }
        let are_constant = self.low == self.high && other.low == other.high;
        are_constant
            || (self.is_ordered, self.is_whole) == (other.is_ordered, other.is_whole)
                && (is_unit(self) && is_unit(other) || !is_narrow(self) && !is_narrow(other))
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { low, high, .. } = self;
        match (low == high, self.is_ordered, self.is_whole) {
            (true, ..) => write!(f, "is always {low}"),
            (_, true, _) => write!(f, "is in order"),
            (_, _, true) => write!(f, "holds integers from about {low} to {high}"),
            _ => write!(f, "holds fractions from about {low:.3} to {high:.3}"),
        }
    }
}

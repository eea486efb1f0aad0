//! Infers how a file writes its values: as numbers in some base, as labels, or as runs of digits.
//!
//! Only the columns that may hold the sample have a say. An index is decimal, whatever they are.

use std::collections::BTreeSet;

use super::labels::Labels;
use super::symbols::{Symbols, without_whole_part};
use crate::read::number::{Mark, Notation, Number};
use crate::read::options::{Options, span_of_columns};

/// With fewer rows, a column of random values may be in order by chance.
const TELLING_ROWS: usize = 20;

#[derive(Clone, Debug, PartialEq)]
pub enum Spelling {
    Numbers(Notation),
    Labels(Labels),
    Symbols(Symbols),
}

/// The fields of the opening lines. Those from `half` on are clear of titles.
pub struct Table {
    pub rows: Vec<Vec<String>>,
    pub half: usize,
}

impl Spelling {
    /// The field's value, or for a run its first.
    pub fn parse(&self, field: &str) -> Option<Number> {
        match self {
            Self::Numbers(notation) => Number::parse(field, *notation),
            Self::Labels(labels) => labels.place(field).map(|place| Number::integer(place as i128)),
            Self::Symbols(symbols) => {
                let values =
                    || without_whole_part(field).chars().map(|symbol| symbols.value(symbol));
                // A long run with a slip in it is still data, and the reader will name the slip.
                let slips = values().filter(Option::is_none).count();
                let first = values().flatten().next().filter(|_| slips <= field.len() / 16)?;
                Some(Number::integer(first.into()))
            }
        }
    }

    /// A spelling other than decimal, with the columns that do not use it.
    pub fn infer(table: &Table, options: &Options) -> Result<Option<(Self, Vec<usize>)>, String> {
        let Some(width) = table.width() else {
            return Ok(
                Self::of(table, &[None], options)?.map(|(spelling, _)| (spelling, Vec::new()))
            );
        };
        let is_candidate = |&column: &usize| match options.columns.is_empty() {
            true => !table.is_in_order(column),
            false => options.columns.iter().any(|choice| table.is_named(column, choice)),
        };
        let mut candidates: Vec<_> = (0..width).filter(is_candidate).map(Some).collect();
        if candidates.is_empty() {
            // A source may be stuck, and beside an index it comes last.
            candidates.push(Some(width - 1));
        }
        let found = Self::of(table, &candidates, options)?;
        let others =
            |used: Vec<Column>| (0..width).filter(|&it| !used.contains(&Some(it))).collect();
        Ok(found.map(|(spelling, used)| (spelling, others(used))))
    }

    /// The spelling of some of the candidates, and which those are.
    fn of(
        table: &Table,
        candidates: &[Column],
        options: &Options,
    ) -> Result<Option<(Self, Vec<Column>)>, String> {
        let those = |kind: fn(&str) -> bool| {
            let is_mostly = |column: &Column| {
                let fields = table.fields(table.half, &[*column]);
                2 * fields.iter().filter(|field| kind(field)).count() > fields.len()
            };
            candidates.iter().copied().filter(is_mostly).collect::<Vec<_>>()
        };
        let of_digits = those(|field| {
            is_decimal(field)
                || field.len() > 200
                || field.bytes().all(|byte| byte.is_ascii_hexdigit())
        });
        let used = if of_digits.is_empty() { candidates.to_vec() } else { of_digits };
        let (all, typical) = (table.fields(0, &used), table.fields(table.half, &used));
        let greatest = options.range.map(|[_, high]| high.value);
        let greatest = greatest.or(options.bits.map(|bits| 2f64.powi(bits as i32) - 1.0));

        let spelling = if options.mark.is_some() && !those(is_decimal).is_empty() {
            None
        } else if let Some(symbols) = Symbols::infer(&typical, all.len(), greatest) {
            Some(Self::Symbols(symbols))
        } else if let Some(radix) = radix(&typical) {
            Some(Self::Numbers(Notation::Radix(radix)))
        } else if has_double_zero(&all) {
            let pockets = typical.iter().map(|field| field.to_string()).collect();
            Labels::among(&all, &pockets).map(Self::Labels)
        } else if those(is_decimal).is_empty() {
            return labels(table, candidates);
        } else {
            None
        };
        Ok(spelling.map(|spelling| (spelling, used)))
    }
}

/// A column by its place from 0, or every field of rows that have no fixed width.
type Column = Option<usize>;

impl Table {
    /// The number of columns, if there are enough rows and nearly all have that many.
    fn width(&self) -> Option<usize> {
        let typical = &self.rows[self.half..];
        let width = typical[typical.len() / 2].len();
        let is_even = nearly_all(typical.iter().map(|row| row.len() == width));
        (typical.len() >= TELLING_ROWS && is_even && (1..=1024).contains(&width)).then_some(width)
    }

    fn fields(&self, first_row: usize, columns: &[Column]) -> Vec<&str> {
        let mut fields = Vec::new();
        for row in &self.rows[first_row..] {
            let cells =
                |column: &Column| column.map_or(&row[..], |at| row.get(at..=at).unwrap_or(&[]));
            fields.extend(
                columns.iter().flat_map(cells).filter(|it| !it.is_empty()).map(String::as_str),
            );
        }
        fields
    }

    fn is_named(&self, column: usize, choice: &str) -> bool {
        let is_it = |row: &Vec<String>| {
            row.get(column).is_some_and(|it| it.eq_ignore_ascii_case(choice.trim()))
        };
        match span_of_columns(choice, usize::MAX) {
            Some(span) => span.contains(&column),
            None => self.rows[..self.half].iter().any(is_it),
        }
    }

    /// Whether a column counts the rows, tells the time or stands still. It may start again now and
    /// then, as where files were joined.
    fn is_in_order(&self, column: usize) -> bool {
        let fields = self.fields(self.half, &[Some(column)]);
        let steps = || {
            fields.windows(2).map(|pair| (pair[0].len(), pair[0]).cmp(&(pair[1].len(), pair[1])))
        };
        let number = |field: &str| field.parse::<f64>().ok();
        let rises =
            |pair: &[&str]| number(pair[0]).zip(number(pair[1])).is_some_and(|(a, b)| a < b);
        steps().all(|step| step.is_le())
            || steps().all(|step| step.is_ge())
            || nearly_all(fields.windows(2).map(rises))
    }
}

/// Whether at least nine in ten are true, which leaves room for a damaged line or a footer.
pub fn nearly_all(answers: impl Iterator<Item = bool>) -> bool {
    let (yes, all) =
        answers.fold((0, 0), |(yes, all), answer| (yes + usize::from(answer), all + 1));
    all > 0 && 10 * yes >= 9 * all
}

fn is_decimal(field: &str) -> bool {
    [Mark::Point, Mark::Comma]
        .iter()
        .any(|&mark| Number::parse(field, Notation::Decimal(mark)).is_some())
}

/// Base 2, 8 or 16, if the fields are words of that base and would be misread as decimal.
fn radix(fields: &[&str]) -> Option<u32> {
    let fit = |radix| {
        let is_word = |field: &&str| field.chars().all(|digit| digit.is_digit(radix));
        nearly_all(fields.iter().map(is_word))
    };
    let has = |digit: char| {
        fields.iter().any(|field| field.contains([digit, digit.to_ascii_uppercase()]))
    };
    let has_more_kinds_than =
        |count| fields.iter().take(4096).collect::<BTreeSet<_>>().len() > count;
    if fit(2) {
        let is_wide = fields.iter().filter(|field| field.len() > 1).count() > fields.len() / 4;
        return (fields.len() >= 16 && is_wide).then_some(2);
    }
    // Sixty decimal numbers all lack an 8 and a 9 about once in a million.
    let ends_in = |digit: char| fields.iter().any(|field| field.ends_with(digit));
    if fit(8)
        && fields.len() >= 60
        && !has('8')
        && !has('9')
        && ends_in('7')
        && has_more_kinds_than(15)
    {
        return Some(8);
    }
    // A column of labels such as A, B and C has no digits, and 1e5 has only one of the letters.
    let letters = ('a'..='f').filter(|&letter| has(letter)).count();
    (fit(16) && letters >= 5 && ('0'..='9').any(has)).then_some(16)
}

/// An American roulette wheel has a pocket 00 as well as 0.
fn has_double_zero(fields: &[&str]) -> bool {
    let count = |pocket: &str| fields.iter().filter(|field| **field == pocket).count();
    let is_padded = |field: &&str| field.len() == 2 && field.starts_with('0') && *field != "00";
    let is_pocket = |field: &&str| field.parse::<u8>().is_ok_and(|number| number <= 36);
    count("00") > fields.len() / 500
        && (count("0") > 0 || !fields.iter().any(is_padded))
        && nearly_all(fields.iter().map(is_pocket))
}

fn labels(table: &Table, candidates: &[Column]) -> Result<Option<(Spelling, Vec<Column>)>, String> {
    let kinds =
        |&column: &Column| Some((column, Labels::kinds(&table.fields(table.half, &[column]))?));
    let columns: Vec<(Column, BTreeSet<String>)> = candidates.iter().filter_map(kinds).collect();
    let Some((first, first_kinds)) = columns.first() else { return Ok(None) };
    if let Some((second, _)) = columns.iter().find(|(_, kinds)| kinds.is_disjoint(first_kinds)) {
        let [first, second] = [first, second].map(|column| column.unwrap_or(0) + 1);
        return Err(format!(
            "line 1: columns {first} and {second} hold different labels; give --column to say which to test"
        ));
    }
    let (used, kinds): (Vec<Column>, Vec<_>) = columns.into_iter().unzip();
    let labels = Labels::among(&table.fields(0, &used), &kinds.into_iter().flatten().collect());
    Ok(labels.map(|labels| (Spelling::Labels(labels), used)))
}

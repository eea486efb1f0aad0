//! Infers a file's separator and its way of writing numbers, from some typical lines.

use super::fields::Fields;
use super::lines::Line;
use super::spelling::{Spelling, Table, nearly_all};
use crate::read::number::{Mark, Notation, Number, quoted, ungrouped};
use crate::read::options::{Options, Separator};

/// How many fields are enough to tell a file's habits.
const ENOUGH: usize = 4000;

pub struct Dialect {
    pub separator: Separator,
    pub spelling: Spelling,
    /// The columns that are not of the sample's spelling, unless that is decimal.
    pub aside: Vec<usize>,
}

impl Dialect {
    /// The lines from `half` on are clear of titles.
    pub fn infer(
        lines: &[Line],
        half: usize,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let typical = &lines[half..];
        let separator = options.separator.unwrap_or_else(|| separator(typical, options.mark));
        let mut splitter = Fields::new(separator);
        let row = |line| {
            splitter.split(line);
            splitter.iter().map(str::to_owned).collect()
        };
        let table = Table { rows: lines.iter().map(row).collect(), half };
        if let Some((spelling, aside)) = Spelling::infer(&table, options)? {
            notes.push(match &spelling {
                Spelling::Numbers(Notation::Radix(radix)) => {
                    format!("the numbers are in base {radix}")
                }
                Spelling::Symbols(symbols) => symbols.note().into(),
                _ => "the labels that were seen are taken to be equally likely".into(),
            });
            return Ok(Self { separator, spelling, aside });
        }
        let fields = fields_of(typical, separator);
        let mark = options.mark.map_or_else(|| mark(&fields), Ok)?;
        if mark == Mark::Comma && fields.iter().any(|(_, field)| field.contains(',')) {
            notes.push("a comma is the decimal mark".into());
        }
        if let Some((_, field)) = fields.iter().find(|(_, field)| is_grouped(field, mark)) {
            notes.push(format!("{} is one number, in groups of thousands", quoted(field)));
        }
        Ok(Self {
            separator,
            spelling: Spelling::Numbers(Notation::Decimal(mark)),
            aside: Vec::new(),
        })
    }

    pub fn is_decimal(&self) -> bool {
        matches!(self.spelling, Spelling::Numbers(Notation::Decimal(_)))
    }

    pub fn parse(&self, field: &str, column: usize) -> Option<Number> {
        match self.aside.contains(&column) {
            true => parse(field, Mark::Point),
            false => self.spelling.parse(field),
        }
    }
}

/// A field, after the number of its line.
type NumberedField = (u64, String);

fn fields_of(lines: &[Line], separator: Separator) -> Vec<NumberedField> {
    let (mut fields, mut all) = (Fields::new(separator), Vec::new());
    for line in lines {
        if all.len() >= ENOUGH {
            break;
        }
        fields.split(line);
        let filled = fields.iter().filter(|field| !field.is_empty());
        all.extend(filled.take(ENOUGH).map(|field| (line.number, field.to_owned())));
    }
    all
}

fn parse(field: &str, mark: Mark) -> Option<Number> {
    Number::parse(field, Notation::Decimal(mark))
}

fn is_grouped(field: &str, mark: Mark) -> bool {
    ungrouped(field.trim_start_matches('-'), mark).is_some()
}

fn separator(lines: &[Line], mark: Option<Mark>) -> Separator {
    let is_usual = |separator: u8| {
        let outside_quotes = |line: &&Line| {
            line.text.split('"').step_by(2).any(|part| part.contains(char::from(separator)))
        };
        2 * lines.iter().filter(outside_quotes).count() >= lines.len()
    };
    if let Some(&byte) = b";|".iter().find(|&&byte| is_usual(byte)) {
        return Separator::Byte(byte);
    }
    // No column of numbers has a group such as 042 beside a 7.
    let has_zero_group = |text: &str| text.contains(" 0") || text.contains(",0");
    let cells = fields_of(lines, Separator::Byte(b'\t'));
    let is_number = |cell: &str| parse(cell, Mark::Point).or(parse(cell, Mark::Comma)).is_some();
    let spaces_group = nearly_all(cells.iter().map(|(_, cell)| is_number(cell)))
        && cells.iter().any(|(_, cell)| cell.contains(" 0") && is_number(cell));
    let words = fields_of(lines, Separator::Blanks);
    let count =
        |fields: &[NumberedField]| fields.iter().filter(|(_, field)| is_number(field)).count();
    if spaces_group {
        return Separator::Byte(b'\t');
    }
    let with_commas = || words.iter().map(|(_, word)| word).filter(|word| word.contains(','));
    let commas_are_marks = nearly_all(with_commas().map(|word| {
        let is_small = parse(word, Mark::Comma).is_some_and(|number| number.value.abs() < 1.0);
        is_small || parse(word, Mark::Comma).is_some() && words.len() >= 2 * lines.len()
    }));
    let commas_group = nearly_all(with_commas().map(|word| is_grouped(word, Mark::Point)))
        && with_commas().any(|word| has_zero_group(word));
    let commas_are_inside = match mark {
        Some(Mark::Comma) => nearly_all(with_commas().map(|word| is_number(word))),
        Some(Mark::Point) => commas_group,
        None => commas_are_marks || commas_group,
    };
    if is_usual(b',') && !commas_are_inside && !(is_usual(b'\t') && count(&cells) >= lines.len()) {
        Separator::Byte(b',')
    } else if is_usual(b'\t') && 2 * count(&cells) > count(&words) {
        // Unlike blanks, tabs show where a cell is empty.
        Separator::Byte(b'\t')
    } else {
        Separator::Blanks
    }
}

/// The decimal mark under which more of the fields are numbers.
fn mark(fields: &[NumberedField]) -> Result<Mark, String> {
    let (mut points, mut commas, mut doubtful) = (0, 0, Vec::new());
    for (line, field) in fields {
        match (parse(field, Mark::Point), parse(field, Mark::Comma)) {
            (Some(_), None) => points += 1,
            (None, Some(_)) => commas += 1,
            (Some(_), Some(_)) if field.contains(',') => doubtful.push((line, field)),
            _ => {}
        }
    }
    match doubtful.first() {
        Some((line, field)) if points + commas == 0 => Err(format!(
            "line {line}: the comma in {} may group thousands or start a fraction; give \
             --decimal point for the first, or --decimal comma for the second",
            quoted(field)
        )),
        _ if commas > points => Ok(Mark::Comma),
        _ => Ok(Mark::Point),
    }
}

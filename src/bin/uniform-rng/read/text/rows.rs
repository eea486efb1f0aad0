//! The opening rows of a file, and where among them the titles end and the data begin.

use super::dialect::Dialect;
use super::fields::Fields;
use super::lines::{BINARY_ADVICE, Line};
use crate::read::number::{Number, is_missing, quoted};

/// More lines of text than this are not a title.
const MOST_TITLES: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Cell {
    Number(Number),
    /// NaN, NA or the like: a number's place, without a number.
    Missing,
    Empty,
    Text,
}

impl Cell {
    pub fn number(self) -> Option<Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

pub struct Row<'a> {
    pub line: &'a Line,
    pub cells: Vec<Cell>,
}

impl<'a> Row<'a> {
    pub fn all(lines: &'a [Line], dialect: &Dialect) -> Vec<Self> {
        let mut fields = Fields::new(dialect.separator);
        let cell = |(column, field): (usize, &str)| match dialect.parse(field, column) {
            Some(number) => Cell::Number(number),
            None if field.is_empty() => Cell::Empty,
            None if is_missing(field) => Cell::Missing,
            None => Cell::Text,
        };
        let row = |line| {
            fields.split(line);
            Self { line, cells: fields.iter().enumerate().map(cell).collect() }
        };
        lines.iter().map(row).collect()
    }

    pub fn numbers(&self) -> impl Iterator<Item = Number> {
        self.cells.iter().filter_map(|cell| cell.number())
    }

    /// Whether its numbers end the row and run 0, 1, 2 or 1, 2, 3, as pandas names columns.
    pub fn counts_columns(&self) -> bool {
        let labels = self.cells.iter().take_while(|cell| matches!(cell, Cell::Text | Cell::Empty));
        let names = &self.cells[labels.count()..];
        let names = names.strip_suffix(&[Cell::Empty]).unwrap_or(names);
        let counts_from = |first| {
            let whole = |cell: &Cell| cell.number().and_then(Number::whole);
            names.iter().zip(first..).all(|(cell, name)| whole(cell) == Some(name))
        };
        let is_plain = !self.line.text.contains('.') && !self.line.text.contains("0,0");
        (is_plain || self.cells.first() == Some(&Cell::Empty))
            && (!names.is_empty() && counts_from(0) || names.len() > 1 && counts_from(1))
    }
}

/// What a row of data looks like.
pub struct Shape {
    /// Which columns hold numbers. Rows of no fixed width have no columns.
    pub numeric: Option<Vec<bool>>,
}

impl Shape {
    pub fn of(typical: &[Row<'_>]) -> Self {
        let mut widths: Vec<usize> = typical.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let width = widths[widths.len() / 2];
        let full: Vec<_> = typical.iter().filter(|row| row.cells.len() == width).collect();
        // The last row may be short, and a few may be damaged.
        let is_ragged = typical.len() - full.len() > 2 + typical.len() / 50;
        if is_ragged || typical.iter().any(|row| row.line.unfinished || row.line.resumed) {
            return Self { numeric: None };
        }
        let is_numeric = |column: usize| {
            let count = |kind: Cell| full.iter().filter(|row| row.cells[column] == kind).count();
            let filled = full.len() - count(Cell::Empty);
            filled > 0 && 2 * count(Cell::Text) <= filled
        };
        Self { numeric: Some((0..width).map(is_numeric).collect()) }
    }

    /// The cells of a row that stand where numbers should.
    fn slots<'a>(&'a self, row: &'a Row<'_>) -> impl Iterator<Item = Cell> + 'a {
        let numeric = self.numeric.as_ref().filter(|numeric| numeric.len() == row.cells.len());
        let is_slot = move |&(column, cell): &(usize, &Cell)| {
            numeric.map_or(*cell != Cell::Empty, |numeric| numeric[column])
        };
        row.cells.iter().enumerate().filter(is_slot).map(|(_, &cell)| cell)
    }

    /// Whether the row is data, even if damaged. A damaged first row must be refused like any
    /// other, and not passed over as a title.
    fn is_data(&self, row: &Row<'_>) -> bool {
        let slots: Vec<Cell> = self.slots(row).collect();
        let numbers = slots.iter().filter(|cell| cell.number().is_some()).count();
        let fits = self.numeric.as_ref().is_some_and(|numeric| numeric.len() == row.cells.len());
        let is_wordless = !slots.is_empty() && !slots.contains(&Cell::Text);
        is_wordless
            || numbers >= 2 && 3 * numbers >= 2 * slots.len()
            || fits && slots.first().is_some_and(|cell| cell.number().is_some())
    }

    /// How many of the rows come before the data.
    pub fn count_titles(&self, rows: &[Row<'_>], is_decimal: bool) -> Result<usize, String> {
        // A spreadsheet pads a title with empty cells. Such a row is data only if data follow it.
        let is_padded = |row: &Row<'_>| self.slots(row).all(|cell| cell == Cell::Empty);
        let is_start = |&place: &usize| {
            let next = || rows[place..].iter().find(|row| !is_padded(row));
            !rows[place].line.resumed
                && self.is_data(&rows[place])
                && next().is_none_or(|row| self.is_data(row))
        };
        let Some(mut start) = (0..rows.len().min(MOST_TITLES)).find(is_start) else {
            let Line { number, text, .. } = rows[0].line;
            let advice = match (0..rows.len()).find(is_start).map(|place| &rows[place]) {
                Some(data) => format!(
                    "; if they start at line {}, give --skip {}",
                    data.line.number,
                    data.line.number - 1
                ),
                None if text.chars().filter(|c| !c.is_ascii()).count() >= 8 => {
                    format!("; {BINARY_ADVICE}")
                }
                None => String::new(),
            };
            return Err(format!(
                "line {number}: found no numbers, from {} on{advice}",
                quoted(text)
            ));
        };
        if start > 0 && is_damaged_number(&rows[start - 1].line.text) {
            start -= 1;
        } else if rows[start].counts_columns()
            && (is_decimal || rows[start].cells[0] == Cell::Empty)
            && self.slots(&rows[start]).skip(1).all(|cell| cell != Cell::Empty)
            && !recurs(&rows[start], &rows[start + 1..])
        {
            start += 1 + rows[start + 1..].iter().take_while(|row| row.line.resumed).count();
        }
        Ok(start)
    }
}

/// Whether a row such as `0,1` is as likely to be data, because the data hold those values too.
fn recurs(first: &Row<'_>, rest: &[Row<'_>]) -> bool {
    let is_common = |name: Number| {
        let has_it = |row: &&Row<'_>| row.numbers().any(|number| number.whole() == name.whole());
        rest.iter().filter(has_it).nth(1).is_some()
    };
    let is_all_numbers = first.numbers().count() == first.cells.len();
    is_all_numbers && first.cells.len() <= 16 && first.numbers().all(is_common)
}

/// Whether the line just above the data is more like a mistyped number than a title.
fn is_damaged_number(text: &str) -> bool {
    let digits_from = |place: usize| text[place..].bytes().take_while(u8::is_ascii_digit).count();
    let has_fraction =
        text.match_indices("0.").any(|(place, _)| place == 0 || digits_from(place + 2) >= 4);
    has_fraction || digits_from(0) > 0 && text.trim_end().chars().all(char::is_alphanumeric)
}

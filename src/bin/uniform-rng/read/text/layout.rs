//! The plan of a file, made from its opening lines: what to pass over, and what to read.

use super::columns::Columns;
use super::dialect::Dialect;
use super::fields::Fields;
use super::lines::Line;
use super::rows::{Cell, Row, Shape};
use crate::read::number::quoted;
use crate::read::options::{Options, Separator};

/// Where the lines come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Plain,
    /// A printed array, whose lines are as long as happens to fit.
    Brackets,
    /// The values of a key, which have no titles.
    Json,
}

pub struct Layout {
    pub dialect: Dialect,
    /// How many of the opening lines come before the data.
    pub titles: usize,
    /// The header's text, which recurs where files were joined.
    pub header: Option<String>,
    /// The number of fields in a row, if that is fixed.
    pub width: Option<usize>,
    wanted: Vec<bool>,
    /// Whether to read the fields beyond those of `wanted`.
    wants_rest: bool,
    /// The `numbit` and `count` of dieharder's header.
    pub declared_bits: Option<u32>,
    pub declared_count: Option<u64>,
}

impl Layout {
    pub fn infer(
        lines: &[Line],
        origin: Origin,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let half = second_half(lines);
        let dialect = Dialect::infer(lines, half, options, notes)?;
        let rows = Row::all(lines, &dialect);
        let shape = Shape::of(&rows[half..]);
        let titles = match origin {
            Origin::Json => 0,
            _ => shape.count_titles(&rows, dialect.is_decimal())?,
        };
        let (above, data) = rows.split_at(titles);
        let header = find_header(above, &shape, dialect.separator);
        notes.extend(about_titles(above, &shape, dialect.is_decimal()));

        let names = header.map_or(Vec::new(), |row| names(row.line, &shape, dialect.separator));
        let columns = Columns { rows: data, names: &names };
        let wanted = match (&shape.numeric, options.columns.is_empty()) {
            (Some(numeric), true) => columns.inferred(numeric, &dialect.aside, notes)?,
            (Some(numeric), false) => columns.chosen(&options.columns, numeric.len())?,
            (None, true) => {
                let has_index = columns.is_index(0);
                notes.extend(has_index.then(|| "column 1 is an index, and is left out".to_owned()));
                vec![!has_index]
            }
            (None, false) => {
                let widest = data.iter().map(|row| row.cells.len()).max().unwrap_or(0);
                columns.chosen(&options.columns, widest)?
            }
        };
        let count = wanted.iter().filter(|&&wanted| wanted).count();
        if count == 0 && shape.numeric.is_some() {
            let Line { number, text, .. } = &lines[half];
            return Err(format!("line {number}: {} holds no number to test", quoted(text)));
        }
        if count > 1 && header.is_some() {
            notes.push(format!(
                "{count} columns are read row by row; if they were filled one after another, test \
                 one with --column"
            ));
        }
        let is_wrapped = origin != Origin::Plain
            && options.columns.is_empty()
            && wanted[..count].iter().all(|&w| w);
        let width = shape.numeric.as_ref().map(Vec::len).filter(|_| !is_wrapped);
        let layout = Self {
            dialect,
            titles,
            header: header.map(|row| row.line.text.clone()),
            wants_rest: width.is_none() && options.columns.is_empty(),
            wanted: if is_wrapped { Vec::new() } else { wanted },
            width,
            declared_bits: declared(above, "numbit"),
            declared_count: declared(above, "count"),
        };
        if options.separator.is_none() {
            layout.check_unbroken(data)?;
        }
        Ok(layout)
    }

    pub fn wants(&self, column: usize) -> bool {
        self.wanted.get(column).copied().unwrap_or(self.wants_rest)
    }

    /// Whether a row that fills only so many columns lacks a number, where that shows damage.
    pub fn is_short(&self, filled: usize) -> bool {
        let is_list = self.dialect.separator == Separator::Blanks && !self.wanted.contains(&false);
        !is_list && self.wanted.iter().skip(filled).any(|&wanted| wanted) && !self.wants_rest
    }

    /// A field such as 042 on a line with a 7 is part of a number that the separator has broken.
    fn check_unbroken(&self, data: &[Row<'_>]) -> Result<(), String> {
        if !self.dialect.is_decimal() {
            return Ok(());
        }
        let separator = match self.dialect.separator {
            Separator::Blanks => "space",
            Separator::Byte(b',') => "comma",
            Separator::Byte(_) => return Ok(()),
        };
        let mut fields = Fields::new(self.dialect.separator);
        for row in data {
            fields.split(row.line);
            let integers = || {
                let wanted = fields.iter().enumerate().filter(|&(column, _)| self.wants(column));
                let is_digits = |field: &&str| field.bytes().all(|byte| byte.is_ascii_digit());
                wanted.map(|(_, field)| field).filter(|field| !field.is_empty()).filter(is_digits)
            };
            let padded = integers().find(|field| field.len() > 1 && field.starts_with('0'));
            if let Some(padded) = padded.filter(|padded| integers().any(|f| f.len() < padded.len()))
            {
                return Err(format!(
                    "line {}: {} looks like part of a number that holds a {separator}; save the \
                     file without thousands separators, or give --decimal comma, or --separator \
                     {separator} if it is a number of its own",
                    row.line.number,
                    quoted(padded)
                ));
            }
        }
        Ok(())
    }
}

/// Where the second half starts, which is clear of titles. A few lines may hold most of the text.
fn second_half(lines: &[Line]) -> usize {
    let mut left = lines.iter().map(|line| line.text.len()).sum::<usize>() / 2;
    let is_middle =
        |line: &Line| left.checked_sub(line.text.len()).map(|rest| left = rest).is_none();
    let middle = lines.iter().position(is_middle).unwrap_or(0);
    let text = lines[middle].text.trim();
    let is_run = text.len() > 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    if is_run { middle } else { middle.max(lines.len() / 2) }
}

/// Quotes the titles, and warns if the last of them may have been meant as data.
fn about_titles(above: &[Row<'_>], shape: &Shape, is_decimal: bool) -> Vec<String> {
    let (Some(first), Some(last)) = (above.first(), above.last()) else { return Vec::new() };
    let [(from, start), (to, end)] =
        [first, last].map(|row| (row.line.number, quoted(row.line.text.trim())));
    let headings = match from == to {
        true => format!("line {from} is a heading: {start}"),
        false => format!("lines {from} to {to} are headings, from {start} to {end}"),
    };
    let count = |kind: fn(&u8) -> bool| last.line.text.bytes().filter(kind).count();
    let is_full = shape.numeric.as_ref().is_some_and(|numeric| numeric.len() == last.cells.len());
    let is_doubtful = count(u8::is_ascii_digit) > 2 * count(u8::is_ascii_alphabetic)
        || is_full && last.numbers().count() > 0;
    let is_header = last.counts_columns() && (is_decimal || last.cells[0] == Cell::Empty);
    let warning = (is_doubtful && !is_header)
        .then(|| format!("line {to} looks partly like data, and may be a damaged row"));
    [headings].into_iter().chain(warning).collect()
}

/// The first row above the data that names each column, or each but the index.
fn find_header<'a>(
    above: &'a [Row<'a>],
    shape: &Shape,
    separator: Separator,
) -> Option<&'a Row<'a>> {
    let fits = |row: &&Row<'_>| {
        let Some(numeric) = &shape.numeric else { return row.cells.first() == Some(&Cell::Empty) };
        let lacks_index = separator == Separator::Blanks && row.cells.len() + 1 == numeric.len();
        let mut named = row.cells.iter().zip(numeric).skip(1);
        (lacks_index || row.cells.len() == numeric.len())
            && named.all(|(&cell, &numeric)| cell != Cell::Empty || !numeric)
            && (row.numbers().count() == 0 || row.counts_columns())
    };
    // A row of units may follow the header, and anything may come before it.
    let last_two = &above[above.len().saturating_sub(2)..];
    let adjoins = |row: &&Row<'_>| row.line.number + 1 >= above[above.len() - 1].line.number;
    let is_wide = shape.numeric.is_none();
    if is_wide { above.iter().find(fits) } else { last_two.iter().filter(adjoins).find(fits) }
}

fn names(header: &Line, shape: &Shape, separator: Separator) -> Vec<String> {
    let mut fields = Fields::new(separator);
    fields.split(header);
    let mut names: Vec<String> = fields.iter().map(str::to_owned).collect();
    // R's `write.table` has no name for the index. Nor has a title of as many words, so this
    // stand-in must not mark the column as an index.
    if shape.numeric.as_ref().is_some_and(|numeric| numeric.len() > names.len()) {
        names.insert(0, " ".into());
    }
    names
}

/// The value of a line such as `count: 1000` in dieharder's header, which `type: d` marks.
fn declared<T: std::str::FromStr>(above: &[Row<'_>], key: &str) -> Option<T> {
    let value_of = |key: &str| {
        let mut settings = above.iter().filter_map(|row| row.line.text.split_once(':'));
        settings.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
    };
    value_of("type").and(value_of(key))?.parse().ok()
}

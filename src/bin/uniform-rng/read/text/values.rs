//! The numbers of a text file, one at a time, each with its place.

use std::collections::VecDeque;

use super::content::Content;
use super::fields::Fields;
use super::json::{Json, titles_before};
use super::layout::{Layout, Origin};
use super::lines::{Line, Lines};
use super::spelling::Spelling;
use super::symbols::{Symbols, without_whole_part};
use crate::read::number::{Mark, Notation, Number, is_missing, quoted};
use crate::read::opening::Opening;
use crate::read::options::{Options, Separator, span_of_columns};
use crate::read::supply::{Declared, Place, Supply, Value};

/// The layout is inferred from this many lines, or from this much text if that comes first.
const OPENING_LINES: usize = 1200;
const OPENING_BYTES: usize = 2 << 20;

enum Source {
    Plain(Box<Content>),
    Json(Box<Json>),
}

impl Source {
    /// Takes from the options what JSON uses or settles.
    fn open(lines: Lines, options: &mut Options) -> Result<Self, String> {
        let Some(titles) = titles_before(lines.opening()) else {
            return Ok(Self::Plain(Box::new(Content::new(lines, options.skip))));
        };
        let is_key = |choice: &mut String| span_of_columns(choice, usize::MAX).is_none();
        let keys: Vec<String> = options.columns.extract_if(.., is_key).collect();
        options.separator = Some(Separator::Blanks);
        Ok(Self::Json(Box::new(Json::open(lines, titles.max(options.skip), &keys)?)))
    }

    fn read(&mut self, line: &mut Line) -> Result<bool, String> {
        match self {
            Self::Plain(content) => content.read(line),
            Self::Json(json) => json.read(line),
        }
    }
}

pub struct Text {
    source: Source,
    opening: VecDeque<Line>,
    layout: Layout,
    line: Line,
    fields: Fields,
    /// The next field of `fields`, and how many of them to read.
    place: usize,
    filled: usize,
    /// The column of the first field, which is not 0 in a later piece of a long line.
    first_column: usize,
    /// A row that lacked its last numbers. Only the last row may.
    short_row: Option<u64>,
    repeated_headers: u64,
    /// The values of a run of digits that are yet to be handed over, and half of a byte.
    symbols: VecDeque<u8>,
    high_digit: Option<u8>,
    count: u64,
    has_ended: bool,
    notes: Vec<String>,
}

impl Text {
    pub fn open(opening: Opening, options: &Options) -> Result<Self, String> {
        let (lines, mut options) = (Lines::open(opening)?, options.clone());
        let mut notes =
            Vec::from_iter(lines.unusual_encoding().map(|name| format!("it is {name}")));
        let mut source = Source::open(lines, &mut options)?;
        let (mut opening, mut line, mut bytes) = (Vec::new(), Line::default(), 0);
        while opening.len() < OPENING_LINES && bytes < OPENING_BYTES && source.read(&mut line)? {
            bytes += line.text.len();
            opening.push(line.clone());
        }
        if opening.is_empty() {
            return Err(match line.number {
                0 => "line 1: it is empty".into(),
                last => format!("line {last}: it ends here, and holds no numbers"),
            });
        }
        let origin = match &source {
            Source::Plain(content) if content.has_brackets => Origin::Brackets,
            Source::Plain(_) => Origin::Plain,
            Source::Json(_) => Origin::Json,
        };
        let layout = Layout::infer(&opening, origin, &options, &mut notes)?;
        Ok(Self {
            source,
            opening: opening.split_off(layout.titles).into(),
            fields: Fields::new(layout.dialect.separator),
            layout,
            line,
            place: 0,
            filled: 0,
            first_column: 0,
            short_row: None,
            repeated_headers: 0,
            symbols: VecDeque::new(),
            high_digit: None,
            count: 0,
            has_ended: false,
            notes,
        })
    }

    /// Takes a field: its number, or none if it is a run of symbols, which are queued.
    fn take(&mut self, place: usize, column: usize) -> Result<Option<Number>, String> {
        let (field, spelling) = (self.fields.get(place), &self.layout.dialect.spelling);
        let Spelling::Symbols(symbols) = spelling else {
            return spelling.parse(field).map(Some).ok_or_else(|| self.refusal(field, column));
        };
        let field = if self.count == 0 { without_whole_part(field) } else { field };
        for (offset, symbol) in field.char_indices() {
            let Some(value) = symbols.value(symbol) else {
                let (line, rest) = (self.line.number, quoted(&field[offset..]));
                return Err(format!(
                    "line {line}: {symbol:?} does not belong with the others, in {rest}"
                ));
            };
            match self.high_digit.take() {
                Some(high) => self.symbols.push_back(high << 4 | value),
                None if *symbols == Symbols::Bytes => self.high_digit = Some(value),
                None => self.symbols.push_back(value),
            }
        }
        Ok(None)
    }

    fn next_row(&mut self) -> Result<bool, String> {
        loop {
            match self.opening.pop_front() {
                Some(line) => self.line = line,
                None if self.source.read(&mut self.line)? => {}
                None => return Ok(false),
            }
            // A header of bare numbers, such as `0`, cannot be told from data when it recurs.
            let is_wordy =
                |text: &str| text.starts_with([',', ';']) || text.contains(char::is_alphabetic);
            if self.layout.header.as_ref() != Some(&self.line.text) || !is_wordy(&self.line.text) {
                break;
            }
            self.repeated_headers += 1;
        }
        if let Some(line) = self.short_row {
            return Err(format!("line {line}: a number is missing from the end of the row"));
        }
        self.first_column =
            if self.line.resumed { self.first_column + self.fields.len() } else { 0 };
        self.fields.split(&self.line);
        let empty = self.fields.iter().rev().take_while(|field| field.is_empty()).count();
        (self.place, self.filled) = (0, self.fields.len() - empty);

        let Line { number, text, .. } = &self.line;
        let end = self.first_column + self.filled;
        if let Some(width) = self.layout.width.filter(|&width| end > width) {
            return Err(format!(
                "line {number}: {} has {end} fields, where other rows have {width}{}",
                quoted(text.trim()),
                self.advice()
            ));
        }
        if !self.line.resumed && !(0..end).any(|column| self.layout.wants(column)) {
            return Err(format!("line {number}: {} lacks its number", quoted(text.trim())));
        }
        if !self.line.unfinished && self.layout.is_short(end) {
            self.short_row = Some(*number);
        }
        Ok(true)
    }

    fn refusal(&self, field: &str, column: usize) -> String {
        let place = match (column, self.fields.len()) {
            (0, 1) => format!("line {}", self.line.number),
            _ => format!("line {}, column {}", self.line.number, column + 1),
        };
        let fits = |mark| Number::parse(field, Notation::Decimal(mark)).is_some();
        let fault = match field {
            "" => return format!("{place}: the cell is empty"),
            "..." | "…" => "stands for numbers that were not printed".into(),
            _ if is_missing(field) => "is a missing or infinite value, not a number".into(),
            _ if matches!(self.layout.dialect.spelling, Spelling::Labels(_)) => {
                "is none of the labels that the file usually has".into()
            }
            _ if fits(Mark::Point) || fits(Mark::Comma) => {
                "is not written as the other numbers are; see --decimal".into()
            }
            _ => format!("is not a number{}", self.advice()),
        };
        format!("{place}: {} {fault}", quoted(field))
    }

    fn advice(&self) -> String {
        match self.count {
            0 => format!("; if it is a title, give --skip {}", self.line.number),
            _ if self.line.text.trim_start().starts_with(char::is_alphabetic) => {
                "; if it is a remark, start the line with #".into()
            }
            _ => String::new(),
        }
    }
}

impl Supply for Text {
    fn read(&mut self) -> Result<Option<Value>, String> {
        let (number, column) = loop {
            if let Some(symbol) = self.symbols.pop_front() {
                break (Number::integer(symbol.into()), 0);
            } else if self.place < self.filled {
                let (place, column) = (self.place, self.first_column + self.place);
                self.place += 1;
                if self.layout.wants(column)
                    && let Some(number) = self.take(place, column)?
                {
                    break (number, column.try_into().unwrap_or(u32::MAX));
                }
            } else if !self.next_row()? {
                self.has_ended = true;
                return Ok(None);
            }
        };
        self.count += 1;
        Ok(Some(Value { number, place: Place::Line(self.line.number), column }))
    }

    fn declared(&self) -> Declared {
        match &self.layout.dialect.spelling {
            Spelling::Numbers(_) => {
                self.layout.declared_bits.map_or(Declared::Nothing, Declared::Bits)
            }
            Spelling::Labels(labels) => Declared::Labels(labels.0.clone()),
            Spelling::Symbols(symbols) => symbols.declared(),
        }
    }

    fn notes(&self) -> Vec<String> {
        let (mut notes, comments) = match &self.source {
            Source::Plain(content) => (self.notes.clone(), content.comments),
            Source::Json(json) => ([json.notes(), self.notes.clone()].concat(), 0),
        };
        for (count, what) in [(comments, "comment"), (self.repeated_headers, "repeated header")] {
            match count {
                0 => {}
                1 => notes.push(format!("1 {what} is left out")),
                _ => notes.push(format!("{count} {what}s are left out")),
            }
        }
        notes.extend(self.short_row.map(|line| format!("the last row, on line {line}, is short")));
        let promised =
            self.layout.declared_count.filter(|&count| self.has_ended && count != self.count);
        notes.extend(promised.map(|count| format!("the header promises {count} numbers")));
        notes
    }
}

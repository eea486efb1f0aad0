//! Splits a line into its fields.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::lines::Line;
use crate::read::options::Separator;

/// The fields of the latest line. The buffers serve every line in turn.
pub struct Fields {
    separator: Separator,
    csv: Box<Reader>,
    unquoted: Vec<u8>,
    text: String,
    spans: Vec<Range<usize>>,
}

impl Fields {
    pub fn new(separator: Separator) -> Self {
        let delimiter = if let Separator::Byte(byte) = separator { byte } else { b' ' };
        let csv = Box::new(ReaderBuilder::new().delimiter(delimiter).build());
        Self { separator, csv, unquoted: Vec::new(), text: String::new(), spans: Vec::new() }
    }

    pub fn split(&mut self, line: &Line) {
        self.text.clear();
        self.spans.clear();
        match self.separator {
            Separator::Blanks => self.split_at_blanks(&line.text),
            Separator::Byte(_) => {
                self.split_as_csv(&line.text);
                // A piece of a long line ends with the separator at which it was cut.
                if line.unfinished && self.iter().next_back() == Some("") {
                    self.spans.pop();
                }
            }
        }
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    pub fn get(&self, place: usize) -> &str {
        self.text[self.spans[place].clone()].trim()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &str> {
        (0..self.len()).map(|place| self.get(place))
    }

    fn push(&mut self, field: &str) {
        self.spans.push(self.text.len()..self.text.len() + field.len());
        self.text.push_str(field);
    }

    fn split_at_blanks(&mut self, mut rest: &str) {
        loop {
            rest = rest.trim_start();
            if rest.is_empty() {
                return;
            }
            let field;
            (field, rest) = match rest.strip_prefix('"').and_then(|rest| rest.split_once('"')) {
                Some((field, rest)) if !rest.starts_with(|c: char| !c.is_whitespace()) => {
                    (field, rest)
                }
                _ => {
                    let blank = rest.bytes().position(|byte| byte.is_ascii_whitespace());
                    rest.split_at(blank.unwrap_or(rest.len()))
                }
            };
            // In `0,25, 0,75` a comma and a space together are the separator.
            self.push(field.strip_suffix(',').unwrap_or(field));
        }
    }

    fn split_as_csv(&mut self, line: &str) {
        let mut unquoted = std::mem::take(&mut self.unquoted);
        unquoted.resize(unquoted.len().max(line.len() + 1), 0);
        let (mut rest, mut length) = (line.as_bytes(), 0);
        self.csv.reset();
        loop {
            // Once `rest` is empty, the parser takes the record to have ended.
            let (result, read, written) = self.csv.read_field(rest, &mut unquoted[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { record_end } => {
                    let field = str::from_utf8(&unquoted[..length]).unwrap_or("\u{FFFD}").trim();
                    // The parser leaves the quotes on a field that has a space before them.
                    let bare = field.strip_prefix('"').and_then(|field| field.strip_suffix('"'));
                    self.push(bare.unwrap_or(field));
                    length = 0;
                    if record_end {
                        break;
                    }
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => break,
            }
        }
        self.unquoted = unquoted;
    }
}

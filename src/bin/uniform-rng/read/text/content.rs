//! The lines that hold something, freed of comments and of the brackets around a printed array.

use super::lines::{Line, Lines};
use crate::read::number::is_missing;

pub struct Content {
    lines: Lines,
    skip: u64,
    /// The rest of this line is a comment, even if it comes in pieces.
    commented: u64,
    pub comments: u64,
    pub has_brackets: bool,
}

impl Content {
    pub fn new(lines: Lines, skip: u64) -> Self {
        Self { lines, skip, commented: 0, comments: 0, has_brackets: false }
    }

    /// Overwrites `line` with the next one that is not blank, and says whether there was one.
    pub fn read(&mut self, line: &mut Line) -> Result<bool, String> {
        while self.lines.read(line)? {
            if line.number <= self.skip || line.number == self.commented {
                continue;
            }
            if !line.text.bytes().all(is_plain) {
                self.tidy(line);
            }
            // A spreadsheet saves an empty row as its separators alone.
            if !line.text.chars().all(|c| c.is_whitespace() || c == ',' || c == ';') {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn tidy(&mut self, line: &mut Line) {
        // Files that were joined keep their byte-order marks.
        line.text.retain(|c| c != '\u{FEFF}' && c != '\u{1A}');
        if let Some(start) = comment_start(&line.text, line.resumed) {
            line.text.truncate(start);
            self.commented = line.number;
            self.comments += 1;
        }
        if line.text.contains(" %") {
            line.text = line.text.replace(" %", "%");
        }
        // NumPy prints each member of a list with its type.
        if line.text.contains("np.") {
            let untyped = |member: &str| member.find('(').map(|start| member[start..].to_owned());
            let mut members = line.text.split("np.");
            let start = members.next().unwrap_or_default().to_owned();
            if let Some(rest) = members.map(untyped).collect::<Option<String>>() {
                (line.text, self.has_brackets) = (start + &rest, true);
            }
        }
        let array = without_opening(&line.text);
        // Outside an array, `(12)` may be an accountant's -12.
        let in_array = self.has_brackets
            || array.len() < line.text.len()
            || array.starts_with(['(', '[']) && array.contains(", ");
        let is_bracket =
            |c| matches!(c, '[' | ']' | '{' | '}') || in_array && matches!(c, '(' | ')');
        // Brackets in a name or a label, such as `x[3]`, are part of it.
        let has_words = || array.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 3);
        let is_label = || array.trim_start().starts_with(char::is_alphabetic);
        if array.len() < line.text.len()
            || array.contains(is_bracket) && !has_words() && !is_label()
        {
            line.text = array.replace(is_bracket, " ");
            self.has_brackets = true;
        }
    }
}

fn is_plain(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'+'..=b'.' | b' ' | b'\t' | b';' | b'"' | b'e' | b'E')
}

fn comment_start(text: &str, resumed: bool) -> Option<usize> {
    let bare = text.trim_start().trim_start_matches('"');
    // `[,1]` heads the columns of a matrix that R prints.
    let openings = ["#", "%", "//", "!", "```", "[,"];
    if !resumed && openings.iter().any(|opening| bare.starts_with(opening)) && !is_missing(bare) {
        return Some(0);
    }
    let after_blank = |place: usize| text[..place].ends_with([' ', '\t']);
    let in_quotes = |place: usize| text[..place].matches('"').count() % 2 == 1;
    let place = text.find('#')?;
    (after_blank(place) && !in_quotes(place) && !is_missing(&text[place..])).then_some(place)
}

/// Drops what R or NumPy prints before a row's numbers: `[12]`, `[12,]`, `c(` or `array(`.
fn without_opening(text: &str) -> &str {
    let bare = text.trim_start();
    let after_label = || {
        let (label, rest) = bare.strip_prefix('[')?.split_once("] ")?;
        let label = label.strip_suffix(',').unwrap_or(label);
        let is_label = !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit());
        (is_label && !rest.trim_start().starts_with('[') && !rest.trim().is_empty()).then_some(rest)
    };
    after_label().or(bare.strip_prefix("c(")).or(bare.strip_prefix("array(")).unwrap_or(text)
}

//! Bits, digits or letters that are written with nothing between them, and wrapped at any width.

use std::collections::BTreeSet;

use super::labels::Labels;
use crate::read::supply::Declared;

/// Fewer words than this cannot pass, though their digits can.
const ENOUGH_WORDS: usize = 1100;
/// Fewer hexadecimal digits than this are too few bytes to pass, so they are read singly.
const ENOUGH_FOR_BYTES: usize = 2600;
/// Bits in fields of these widths are a generator's words.
const WORD_WIDTHS: [usize; 7] = [8, 31, 32, 48, 53, 63, 64];

#[derive(Clone, Debug, PartialEq)]
pub enum Symbols {
    /// Digits in base 2, 10 or 16, one at a time.
    Digits(u32),
    /// Decimal digits of which only some are used, such as a die's.
    Faces,
    /// Hexadecimal digits, two at a time.
    Bytes,
    Letters(Labels),
}

/// What some typical fields have in common.
struct Survey<'a> {
    fields: Vec<&'a str>,
    /// The characters, in lower case, but for those so rare that they must be damage.
    used: BTreeSet<u8>,
    width: usize,
    has_one_width: bool,
}

impl<'a> Survey<'a> {
    fn of(typical: &[&'a str]) -> Option<Self> {
        let is_run = |field: &&str| field.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let fields: Vec<&str> = match typical {
            [only] if only.len() > 200 => vec![without_whole_part(only)],
            _ => typical.to_vec(),
        };
        let all: usize = fields.iter().map(|field| field.len()).sum();
        // One long field is a run even with some damage, which the reader will name.
        let fields: Vec<&str> =
            fields.into_iter().filter(|it| it.len() > 200 || is_run(it)).collect();
        let mut counts = [0; 256];
        let bytes = fields.iter().flat_map(|field| field.bytes());
        bytes.for_each(|byte| counts[usize::from(byte.to_ascii_lowercase())] += 1);
        let total: usize = counts.iter().sum();
        let is_used = |byte: &u8| counts[usize::from(*byte)] > total / 500;

        let mut widths: Vec<usize> = fields.iter().map(|field| field.len()).collect();
        let middle = fields.len() / 2;
        let width = *(!widths.is_empty()).then(|| widths.select_nth_unstable(middle).1)?;
        let others = widths.iter().filter(|&&other| other != width).count();
        let has_one_width = others <= 2 + fields.len() / 50;
        let used = (0..=255).filter(is_used).collect();
        (10 * total >= 9 * all && width > 1).then_some(Self { fields, used, width, has_one_width })
    }

    fn uses_only(&self, kind: fn(&u8) -> bool) -> bool {
        self.used.iter().all(kind)
    }

    fn some_start_with(&self, start: &str) -> bool {
        self.fields.iter().any(|field| field.starts_with(start))
    }

    /// A number's first digit is bounded by its range, and is not 0 unless it is padded. In a run
    /// of digits, the first of a line is like any other.
    fn starts_like_the_rest(&self) -> bool {
        let first = |field: &&str| field.as_bytes()[0].to_ascii_lowercase();
        let firsts: BTreeSet<u8> = self.fields.iter().map(first).collect();
        self.used.is_subset(&firsts)
    }

    /// Whether the fields are numbers too long to read, whose leading zeros have been dropped.
    fn are_unpadded(&self) -> bool {
        let has_short = self.fields.iter().rev().skip(1).any(|field| field.len() != self.width);
        has_short
            && self.fields.len() >= 30
            && self.used.contains(&b'0')
            && !self.some_start_with("0")
    }
}

impl Symbols {
    /// `words` is the number of fields in the whole opening. `greatest` is what a flag allows.
    pub fn infer(typical: &[&str], words: usize, greatest: Option<f64>) -> Option<Self> {
        let survey = Survey::of(typical).filter(|survey| !survey.are_unpadded())?;
        let Survey { ref fields, ref used, width, has_one_width } = survey;
        let is_page = has_one_width
            && fields.len() >= 8
            && survey.starts_like_the_rest()
            && fields.iter().collect::<BTreeSet<_>>().len() > used.len()
            && greatest.is_none_or(|greatest| greatest < 16.0);
        let are_few = words < ENOUGH_WORDS || greatest.is_some();

        if survey.uses_only(|byte| b"01".contains(byte)) {
            let is_word = WORD_WIDTHS.contains(&width) && !are_few;
            let is_ragged = !has_one_width && width > 8 && survey.some_start_with("0");
            let are_few_lines = width > 16 && fields.len() < 30 && greatest.is_none();
            (width > 64 || are_few_lines || is_page && !is_word || is_ragged)
                .then_some(Self::Digits(2))
        } else if survey.uses_only(u8::is_ascii_digit) {
            let are_long = width > 20 && (fields.len() < 200 || survey.starts_like_the_rest());
            // Padded to 19 digits, 2^63 starts with 92.
            let reach_the_top = fields.iter().any(|field| *field >= "93");
            let is_run = match used.len() {
                _ if are_long => true,
                ..=8 => is_page,
                _ => {
                    is_page
                        && (width >= 10 || width >= 4 && are_few)
                        && (reach_the_top || used.len() < 10)
                }
            };
            is_run.then_some(if used.len() > 8 { Self::Digits(10) } else { Self::Faces })
        } else if survey.uses_only(u8::is_ascii_hexdigit) && used.iter().any(u8::is_ascii_digit) {
            let in_pairs =
                words * width >= ENOUGH_FOR_BYTES && greatest.is_none_or(|it| it >= 16.0);
            let symbols = if in_pairs { Self::Bytes } else { Self::Digits(16) };
            (width > 16 || is_page && are_few).then_some(symbols)
        } else if survey.uses_only(u8::is_ascii_alphabetic)
            && (width >= 40 || is_page && width >= 5)
        {
            let letters =
                fields.iter().flat_map(|field| field.matches(|c: char| c.is_ascii_alphabetic()));
            let letters: Vec<&str> = letters.take(1 << 14).collect();
            Labels::among(&letters, &Labels::kinds(&letters)?).map(Self::Letters)
        } else {
            None
        }
    }

    pub fn value(&self, symbol: char) -> Option<u8> {
        let radix = match self {
            Self::Letters(labels) => {
                return labels.place(symbol.encode_utf8(&mut [0; 4])).map(|it| it as u8);
            }
            Self::Digits(radix) => *radix,
            Self::Faces => 10,
            Self::Bytes => 16,
        };
        symbol.to_digit(radix).map(|digit| digit as u8)
    }

    pub fn declared(&self) -> Declared {
        match self {
            Self::Digits(radix) => Declared::Greatest(*radix as u8 - 1),
            Self::Faces => Declared::Nothing,
            Self::Bytes => Declared::Greatest(u8::MAX),
            Self::Letters(labels) => Declared::Labels(labels.0.clone()),
        }
    }

    pub fn note(&self) -> &'static str {
        match self {
            Self::Bytes => "each two hexadecimal digits are one value",
            Self::Letters(_) => "each letter is one value",
            _ => "each digit is one value",
        }
    }
}

/// The digits of a constant such as pi start after "3.".
pub fn without_whole_part(field: &str) -> &str {
    match field.as_bytes() {
        [b'0'..=b'9', b'.', _, ..] => &field[2..],
        _ => field,
    }
}

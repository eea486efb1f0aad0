//! One number as it is written, with the digits that it shows.

/// The sign before a number's fraction. The other of the two may group thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}

/// How a file writes its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Decimal(Mark),
    /// Whole numbers in base 2, 8 or 16, without a prefix.
    Radix(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    /// The nearest double.
    pub value: f64,
    /// The exact size, if `is_whole`.
    size: u64,
    /// Whether it is a whole number of at most 64 bits.
    is_whole: bool,
    /// The place of the last digit that is not 0: 2 for 0.250, and -3 for 7000.
    pub decimals: i16,
    /// Whether it was written with a % sign, which the value allows for.
    pub is_percent: bool,
}

/// No printer needs more characters: a double's exact expansion in (2^-64, 1) has 117.
const LONGEST: usize = 128;
const MOST_EXPONENT: i32 = 9999;

impl Number {
    /// The size must be below 2^64.
    pub fn integer(integer: i128) -> Self {
        let size = integer.unsigned_abs() as u64;
        let value = if integer < 0 { -(size as f64) } else { size as f64 };
        Self { value, size, is_whole: true, decimals: 0, is_percent: false }
    }

    /// A finite float that was never written in digits. Any fraction counts as one decimal.
    pub fn float(value: f64) -> Option<Self> {
        let has_fraction = value.fract() != 0.0;
        let is_whole = !has_fraction && value.abs() < u64::MAX as f64;
        let (size, decimals) = (value.abs() as u64, has_fraction.into());
        value.is_finite().then_some(Self { value, size, is_whole, decimals, is_percent: false })
    }

    pub fn whole(self) -> Option<i128> {
        let size = i128::from(self.size);
        self.is_whole.then_some(if self.value < 0.0 { -size } else { size })
    }

    pub fn parse(text: &str, notation: Notation) -> Option<Self> {
        let (negative, digits) = match text.strip_prefix(['-', '−']) {
            Some(digits) => (true, digits),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let decimal = |digits: &str, mark| {
            Self::decimal(digits, mark).or_else(|| Self::decimal(&ungrouped(digits, mark)?, mark))
        };
        let number = match (digits.as_bytes(), notation) {
            _ if digits.len() > LONGEST - 3 => None,
            ([b'0', b'x' | b'X', ..], _) => Self::in_radix(&digits[2..], 16),
            (_, Notation::Radix(radix)) => Self::in_radix(digits, radix),
            ([b'0', b'o', ..], _) => Self::in_radix(&digits[2..], 8),
            ([b'0', b'b', ..], _) => Self::in_radix(&digits[2..], 2),
            // Dividing by 100 would round again, and hide how many digits there were.
            ([.., b'%'], Notation::Decimal(mark)) => {
                let hundredths = digits[..digits.len() - 1].trim_end().to_owned() + "e-2";
                decimal(&hundredths, mark).map(|number| Self { is_percent: true, ..number })
            }
            (_, Notation::Decimal(mark)) => decimal(digits, mark),
        }?;
        Some(Self { value: if negative { -number.value } else { number.value }, ..number })
    }

    fn in_radix(digits: &str, radix: u32) -> Option<Self> {
        let size = u64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
        Some(Self::integer(size.into()))
    }

    fn decimal(text: &str, mark: Mark) -> Option<Self> {
        let mark = if mark == Mark::Point { b'.' } else { b',' };
        // The text is respelled for Rust's parser, which rounds correctly.
        let mut plain = [0; LONGEST];
        let plain = &mut plain[..text.len()];
        plain.copy_from_slice(text.as_bytes());
        let (mut point, mut end) = (None, text.len());
        for (place, byte) in plain.iter_mut().enumerate() {
            match *byte {
                b'0'..=b'9' => {}
                // Fortran writes D for a double's exponent, and Q for a quadruple's.
                b'e' | b'E' | b'd' | b'D' | b'q' | b'Q' => {
                    (*byte, end) = (b'e', place);
                    break;
                }
                other if other == mark && point.is_none() => (*byte, point) = (b'.', Some(place)),
                _ => return None,
            }
        }
        let value = str::from_utf8(plain).ok()?.parse().ok().filter(|x: &f64| x.is_finite())?;
        let exponent = if end < text.len() { text[end + 1..].parse().ok()? } else { 0i32 };
        if !(-MOST_EXPONENT..=MOST_EXPONENT).contains(&exponent) {
            return None;
        }
        let Some(last) = plain[..end].iter().rposition(|byte| (b'1'..=b'9').contains(byte)) else {
            return Some(Self::integer(0));
        };
        let point = point.unwrap_or(end);
        let decimals = last as i32 - point as i32 + i32::from(last < point) - exponent;
        let size = u32::try_from(-decimals).ok().and_then(|zeros| {
            let mut digits = plain[..=last].iter().filter(|byte| byte.is_ascii_digit());
            let append =
                |sum: u64, digit: &u8| sum.checked_mul(10)?.checked_add((digit - b'0').into());
            digits.try_fold(0, append)?.checked_mul(10u64.checked_pow(zeros)?)
        });
        Some(Self {
            value,
            size: size.unwrap_or(0),
            is_whole: size.is_some(),
            decimals: meant_decimals(value, decimals as i16),
            is_percent: false,
        })
    }
}

impl std::fmt::Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.whole() {
            Some(whole) => write!(f, "{whole}"),
            None => write!(f, "{:?}", self.value),
        }
    }
}

/// NumPy saves 0.5118 as 5.118000000000000327e-01. The tail is the double's, not the number's.
fn meant_decimals(value: f64, written: i16) -> i16 {
    if written <= 15 || value >= 1.0 {
        return written;
    }
    let mut scaled = (value * 1e15 + 0.5) as u64;
    if scaled == 0 || scaled as f64 / 1e15 != value {
        return written;
    }
    let mut decimals = 15;
    while scaled.is_multiple_of(10) {
        (scaled, decimals) = (scaled / 10, decimals - 1);
    }
    decimals
}

/// The text without its thousands separators, if they stand exactly where such separators do.
pub fn ungrouped(text: &str, mark: Mark) -> Option<String> {
    let (mark, other) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_at(text.find(mark).unwrap_or(text.len()));
    let separator = whole.chars().find(|c| !c.is_ascii_digit())?;
    let mut groups = whole.split(separator);
    let first = groups.next()?;
    let is_grouped = (separator == other || " \u{A0}\u{202F}\u{2009}'’_".contains(separator))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
    is_grouped.then(|| whole.replace(separator, "") + fraction)
}

/// Whether this is how a program or a spreadsheet writes that a number is missing or infinite.
pub fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 10] =
        ["nan", "na", "n/a", "<na>", "null", "none", "inf", "infinity", "missing", "∞"];
    const ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"];
    let text = text.trim_start_matches(['+', '-']);
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
        || ERRORS.iter().any(|error| text.starts_with(error))
        || text.starts_with("1.#")
        || text.starts_with("nan(")
}

/// The start of some text, in quotes and safe to print.
pub fn quoted(text: &str) -> String {
    let printable = |c: char| {
        if c.is_control() {
            ' '
        } else if c == '"' {
            '\''
        } else {
            c
        }
    };
    let start: String = text.chars().take(40).map(printable).collect();
    format!("\"{start}{}\"", if text.chars().nth(40).is_some() { "..." } else { "" })
}

//! From bytes in any common encoding to lines of bounded length.

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::interrupt;
use crate::read::opening::{Bytes, Opening, unreadable};

/// A longer line is handed over in pieces, cut between two numbers.
pub const LONGEST_PIECE: usize = 1 << 20;
/// A piece must have a separator among this many of its last bytes.
const LONGEST_FIELD: usize = 4096;
const CHUNK: usize = 1 << 16;

/// What to do with a file that is not text.
pub const BINARY_ADVICE: &str = "for raw words or floats, give --format u8, u32, u64, f32 or f64";

/// A line without its ending, or a piece of a very long one.
#[derive(Clone, Default)]
pub struct Line {
    pub number: u64,
    pub text: String,
    /// An earlier piece of this line came before.
    pub resumed: bool,
    /// A further piece of this line follows.
    pub unfinished: bool,
}

pub struct Lines {
    input: Bytes,
    decoder: Decoder,
    chunk: Vec<u8>,
    decoded: String,
    /// How much of `decoded` has been handed over.
    taken: usize,
    ended: bool,
    number: u64,
    within_line: bool,
    after_return: bool,
}

impl Lines {
    pub fn open(opening: Opening) -> Result<Self, String> {
        if let Some(container) = opening.container() {
            return Err(format!("line 1: this is {container}"));
        }
        let is_all = opening.is_all();
        let mut lines = Self {
            input: opening.rest,
            decoder: encoding_of(&opening.bytes)?.new_decoder_with_bom_removal(),
            chunk: opening.bytes,
            decoded: String::new(),
            taken: 0,
            ended: false,
            number: 0,
            within_line: false,
            after_return: false,
        };
        lines.decode(lines.chunk.len(), is_all);
        lines.chunk.resize(CHUNK, 0);
        Ok(lines)
    }

    /// The start of the text, until a line is read.
    pub fn opening(&self) -> &str {
        &self.decoded
    }

    /// The encoding's name, if it is worth a mention.
    pub fn unusual_encoding(&self) -> Option<&'static str> {
        Some(self.decoder.encoding()).filter(|&encoding| encoding != UTF_8).map(Encoding::name)
    }

    /// Overwrites `line` with the next one, and says whether there was one.
    pub fn read(&mut self, line: &mut Line) -> Result<bool, String> {
        let Some((length, ending)) = self.measure()? else { return Ok(false) };
        line.text.clear();
        line.text.push_str(&self.decoded[self.taken..][..length]);
        self.taken += length + usize::from(ending.is_some());
        self.number += u64::from(!self.within_line);
        (line.number, line.resumed) = (self.number, self.within_line);
        line.unfinished = ending.is_none() && self.taken < self.decoded.len();
        self.within_line = line.unfinished;
        self.after_return = ending == Some(b'\r');
        Ok(true)
    }

    /// The length of the next line or piece, and the byte that ends it.
    fn measure(&mut self) -> Result<Option<(usize, Option<u8>)>, String> {
        let number = self.number + u64::from(!self.within_line);
        let mut searched = 0;
        loop {
            let rest = &self.decoded.as_bytes()[self.taken..];
            if !rest.is_empty() && std::mem::take(&mut self.after_return) && rest[0] == b'\n' {
                self.taken += 1;
                continue;
            }
            let piece = &rest[..rest.len().min(LONGEST_PIECE)];
            searched = searched.min(piece.len());
            if let Some(found) = piece[searched..].iter().position(|&byte| ends_text(byte)) {
                return match piece[searched + found] {
                    ending @ (b'\n' | b'\r') => Ok(Some((searched + found, Some(ending)))),
                    byte => Err(format!(
                        "line {number}: the byte {byte:#04x} is binary data, not text; \
                         {BINARY_ADVICE}"
                    )),
                };
            }
            if rest.len() > LONGEST_PIECE {
                let length = cut(piece).ok_or_else(|| {
                    format!("line {number}: over 1 MiB long, with no separator between numbers")
                })?;
                return Ok(Some((length, None)));
            }
            if self.ended {
                return Ok((!rest.is_empty()).then_some((rest.len(), None)));
            }
            searched = piece.len();
            self.refill()?;
        }
    }

    fn refill(&mut self) -> Result<(), String> {
        self.decoded.drain(..std::mem::take(&mut self.taken));
        match self.input.read(&mut self.chunk) {
            Ok(length) => self.decode(length, length == 0),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(unreadable(error)),
        }
        Ok(())
    }

    /// A malformed byte becomes U+FFFD, which is harmless in a title and refused in a number.
    fn decode(&mut self, length: usize, last: bool) {
        let room = self.decoder.max_utf8_buffer_length(length).expect("a chunk is small");
        self.decoded.reserve(room);
        let _ = self.decoder.decode_to_string(&self.chunk[..length], &mut self.decoded, last);
        self.ended = last;
        // Ctrl-C may cut a row or a number in two. Only a long line is worth keeping in part.
        if last && interrupt::happened() {
            let start = self.decoded.rfind(['\n', '\r']).map_or(0, |ending| ending + 1);
            let line = &self.decoded.as_bytes()[start..];
            let kept = (line.len() >= LONGEST_FIELD).then(|| cut(line)).flatten().unwrap_or(0);
            self.decoded.truncate(start + kept);
        }
    }
}

/// Line endings, and the control codes that text does not hold. It may hold a tab, a form feed,
/// or the Ctrl-Z with which DOS ends a file.
fn ends_text(byte: u8) -> bool {
    byte < b' ' && !matches!(byte, b'\t' | 0x0C | 0x1A)
}

/// The length up to the last separator. A comma comes last, since it may be a decimal mark.
/// A run of digits or letters can be cut anywhere.
fn cut(piece: &[u8]) -> Option<usize> {
    let start = piece.len() - LONGEST_FIELD;
    let last = |separator| piece[start..].iter().rposition(|byte| byte == separator);
    let is_run = || piece[start..].iter().all(u8::is_ascii_alphanumeric);
    let at_separator = b";|\t ,".iter().find_map(last).map(|place| start + place + 1);
    at_separator.or_else(|| is_run().then_some(piece.len()))
}

fn encoding_of(opening: &[u8]) -> Result<&'static Encoding, String> {
    if opening.starts_with(b"\xFF\xFE\0\0") || opening.starts_with(b"\0\0\xFE\xFF") {
        return Err("line 1: this is UTF-32; save it as UTF-8 or UTF-16".into());
    }
    if let Some((encoding, _)) = Encoding::for_bom(opening) {
        return Ok(encoding);
    }
    // In UTF-16, every other byte of a digit is zero.
    let is_mostly_ascii = |unit: fn([u8; 2]) -> u16| {
        let units = opening.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        4 * units.filter(|unit| (9..127).contains(unit)).count() > opening.len()
    };
    Ok(if is_mostly_ascii(u16::from_le_bytes) {
        UTF_16LE
    } else if is_mostly_ascii(u16::from_be_bytes) {
        UTF_16BE
    } else if std::str::from_utf8(opening).is_err_and(|error| error.error_len().is_some())
        && !opening.windows(2).any(|pair| pair[0] == 0xE2 && pair[1] >= 0x80 || pair == b"\xC2\xA0")
    {
        // Digits are the same in every code page, so a wrong guess garbles only a title.
        WINDOWS_1252
    } else {
        UTF_8
    })
}

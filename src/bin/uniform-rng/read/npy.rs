//! The header of NumPy's `.npy` format: a version, a length, and a Python dictionary of three keys.

use std::io::Read;

use super::number::quoted;

/// NumPy itself refuses a header of more than 10 000 bytes.
const LONGEST: usize = 1 << 16;

pub struct Header {
    /// The type, such as `<f8`.
    pub descr: String,
    pub is_fortran_order: bool,
    pub shape: Vec<u64>,
}

impl Header {
    /// Leaves the input at the first element.
    pub fn read(input: &mut impl Read) -> Result<Self, String> {
        let mut take = |length: usize| {
            let mut bytes = vec![0; length];
            input.read_exact(&mut bytes).map(|()| bytes).map_err(|_| damaged("it is cut short"))
        };
        let size = match take(8)?[6] {
            1 => 2,
            2 | 3 => 4,
            version => return Err(damaged(&format!("version {version} is unknown"))),
        };
        let length = take(size)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
        if length > LONGEST {
            return Err(damaged("it is over 64 KiB long"));
        }
        let text = String::from_utf8_lossy(&take(length)?).replace('"', "'");
        if value_of(&text, "descr").is_some_and(|descr| descr.starts_with('[')) {
            return Err("this .npy file holds records; save one field, as with array['x']".into());
        }
        Self::parse(&text).ok_or_else(|| damaged(&quoted(&text)))
    }

    fn parse(text: &str) -> Option<Self> {
        let (descr, _) = value_of(text, "descr")?.strip_prefix('\'')?.split_once('\'')?;
        let (shape, _) = value_of(text, "shape")?.strip_prefix('(')?.split_once(')')?;
        // Python 2 wrote a long integer as 100L.
        let sides = shape.split(',').map(|side| side.trim().trim_end_matches('L'));
        let shape = sides.filter(|side| !side.is_empty()).map(|side| side.parse().ok());
        Some(Self {
            descr: descr.into(),
            is_fortran_order: value_of(text, "fortran_order")?.starts_with("True"),
            shape: shape.collect::<Option<_>>()?,
        })
    }
}

/// The text from the start of a key's value.
fn value_of<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) = text.split_once(&format!("'{key}'"))?;
    Some(rest.trim_start().strip_prefix(':')?.trim_start())
}

fn damaged(reason: &str) -> String {
    format!("the header of this .npy file cannot be read: {reason}")
}

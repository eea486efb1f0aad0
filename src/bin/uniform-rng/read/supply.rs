//! What the reader asks of a file, whether it holds text or an array.

use super::number::Number;

#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub number: Number,
    pub place: Place,
    /// Counted from 0.
    pub column: u32,
}

/// Where a number stands, counted from 1.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Line(u64),
    Element(u64),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Element(element) => write!(f, "value {element}"),
        }
    }
}

/// What a file itself says of the range of its integers.
#[derive(Clone, Debug, PartialEq)]
pub enum Declared {
    Nothing,
    /// The `numbit` of dieharder's header.
    Bits(u32),
    /// They are digits or bytes, from 0 to this.
    Greatest(u8),
    /// They are places in this list.
    Labels(Vec<String>),
    /// Their type has this least and greatest value, which they need not reach.
    Type(i128, i128),
}

pub trait Supply {
    fn read(&mut self) -> Result<Option<Value>, String>;

    fn declared(&self) -> Declared;

    /// What was passed over or assumed, so far.
    fn notes(&self) -> Vec<String>;
}

//! Finding a generator by its name.

use super::entry::{ENTRIES, Entry};
use crate::{Error, ErrorKind};

/// Every named generator, family by family. Later releases may add more, at any place.
pub fn entries() -> &'static [Entry] {
    &ENTRIES
}

/// The generator of this name. Case, hyphens, underscores and spaces do not matter.
///
/// # Errors
///
/// If there is none.
#[inline]
pub fn find(name: &str) -> Result<&'static Entry, Error> {
    entries().iter().find(|entry| entry.answers_to(name)).ok_or_else(|| {
        let rule = "must be a name in the catalogue, such as \"mt19937\"";
        Error::new(ErrorKind::Parameter, "generator", rule).text(name)
    })
}

//! Tells a generator's name from a file's.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction};
use uniform_rng::catalogue;

use crate::names::{self, Named};

/// The id of the flag that settles it.
pub const GENERATOR: &str = "is-generator";

pub fn generator_flag() -> Arg {
    Arg::new(GENERATOR)
        .long("generator")
        .action(ArgAction::SetTrue)
        .help("Take a name as a generator's even if a file has it; for the file, write ./NAME")
}

pub enum Source {
    Generator(Named),
    /// `-` is standard input.
    File(PathBuf),
}

impl Source {
    pub fn find(word: &OsStr, prefers_generator: bool) -> Result<Self, String> {
        let (path, shown) = (Path::new(word), word.display());
        let is_file = path.metadata().is_ok_and(|facts| !facts.is_dir());
        match word.to_str().and_then(|name| catalogue::find(name).ok()) {
            Some(_) if is_file && !prefers_generator => Err(format!(
                "\"{shown}\" is both a generator and a file; write ./{shown} for the file, or give \
                 --generator"
            )),
            Some(named) => Ok(Self::Generator(named)),
            // Opening a file that cannot be reached gives the reason.
            None if word == "-" || path.try_exists().unwrap_or(true) => Ok(Self::File(path.into())),
            None => {
                let hint = match names::nearest(&shown.to_string()) {
                    Some(name) => format!("did you mean {name}?"),
                    None => "`uniform-rng list` names the generators".into(),
                };
                Err(format!("\"{shown}\" is neither a file nor a generator; {hint}"))
            }
        }
    }
}

pub fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

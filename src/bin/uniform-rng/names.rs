//! The catalogue's generators, as they are named on a command line.

#![allow(dead_code, reason = "each example uses its own part of this")]

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgMatches, Command, value_parser};
use uniform_rng::catalogue::{self, Entry};

pub type Named = &'static Entry;

pub fn all() -> impl Iterator<Item = Named> {
    catalogue::entries().iter()
}

fn letters(name: &str) -> Vec<char> {
    name.to_lowercase().chars().filter(|c| !matches!(c, '-' | '_' | ' ')).collect()
}

/// A generator's name that is at most two slips from this.
pub fn nearest(name: &str) -> Option<&'static str> {
    let typed = letters(name);
    let rated = all().map(|named| (slips(&typed, &letters(named.name())), named.name()));
    rated.filter(|&(slips, _)| slips <= 2).min_by_key(|&(slips, _)| slips).map(|(_, name)| name)
}

/// How many letters must be added, dropped or changed to turn one name into the other, which is
/// Levenshtein's distance. `row` holds it from the letters done so far to each start of `name`.
fn slips(typed: &[char], name: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=name.len()).collect();
    for (done, letter) in typed.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], done + 1);
        for (place, other) in name.iter().enumerate() {
            let best =
                (diagonal + usize::from(letter != other)).min(row[place].min(row[place + 1]) + 1);
            diagonal = std::mem::replace(&mut row[place + 1], best);
        }
    }
    row[name.len()]
}

/// A positional argument that takes a generator's name, and lists them all if it gets another.
pub fn argument() -> Arg {
    Arg::new("generator").value_name("GENERATOR").value_parser(NameParser)
}

#[derive(Clone)]
struct NameParser;

impl TypedValueParser for NameParser {
    type Value = Named;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        name: &OsStr,
    ) -> Result<Named, clap::Error> {
        name.to_str().and_then(|name| catalogue::find(name).ok()).ok_or_else(|| {
            // This parser's refusal lists the names and suggests the nearest.
            let known = PossibleValuesParser::new(all().map(Entry::name));
            known.parse_ref(command, arg, name).expect_err("the name is unknown")
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(all().map(|named| PossibleValue::new(named.name()))))
    }
}

/// The generators that [`argument`] was given.
pub fn given(arguments: &ArgMatches) -> Vec<Named> {
    arguments.get_many("generator").into_iter().flatten().copied().collect()
}

pub fn seed_flag() -> Arg {
    Arg::new("seed")
        .long("seed")
        .value_name("SEED")
        .default_value("1")
        .value_parser(value_parser!(u64))
        .help("The seed, for `seed_from_u64`")
}

pub fn seed(arguments: &ArgMatches) -> u64 {
    *arguments.get_one("seed").expect("it has a default")
}

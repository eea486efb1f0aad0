//! Finds which key of a JSON document, or of JSON lines, holds the sample.

use std::collections::{BTreeMap, VecDeque};

use super::columns::is_index_name;
use super::lines::{Line, Lines};
use super::scalars::{Item, Scalars};
use crate::read::number::quoted;

/// The choice is made once a key that could hold the sample has this many items, or once the items
/// that wait for it take this much memory.
const ENOUGH: usize = 4096;
const MOST_BYTES: usize = 1 << 25;
/// A pipe that only counts must not be searched for ever.
const LONGEST_INDEX: u64 = 1 << 24;
const MOST_TITLES: u64 = 20;

/// If the text is JSON, how many lines come before it, such as a comment or a title.
pub fn titles_before(opening: &str) -> Option<u64> {
    let mut rest = opening;
    for (titles, line) in (0..MOST_TITLES).zip(opening.split_inclusive('\n')) {
        // A script may assign it, as in `data = {`.
        let assigned = line.find('=').filter(|&at| !line[..at].contains([',', '"', '\'']));
        if is_json(rest) || assigned.is_some_and(|at| is_json(&rest[at + 1..])) {
            return Some(titles);
        }
        if !line.contains(|c: char| c.is_alphabetic() || "#`".contains(c)) {
            return None;
        }
        rest = &rest[line.len()..];
    }
    None
}

/// Whether the text starts with an object, or with an array of objects, rows, strings or truth values.
/// A flat array of numbers is read as any printed list is.
fn is_json(opening: &str) -> bool {
    let rest = opening.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let depth = opening[..opening.len() - rest.len()].matches('[').count();
    // R prints `[[1]]` above each member of a list, and NumPy may wrap each number in its type.
    let is_row = depth > 1
        && rest.split(']').next().is_some_and(|row| row.contains(',') && !row.contains('('));
    let is_string = |text: &str| text.trim_start().starts_with(['"', '\'']);
    let is_truth = ["true", "false", "True", "False"].iter().any(|word| rest.starts_with(word));
    rest.strip_prefix('{').is_some_and(is_string)
        || depth > 0 && (is_string(rest) || is_truth)
        || is_row
}

/// What is known of the items under one key.
#[derive(Default)]
struct Series {
    count: usize,
    bytes: usize,
    latest: String,
    /// An index, a time or a constant never falls.
    has_fallen: bool,
    /// The least and the greatest of its numbers, if it has any.
    extent: Option<[f64; 2]>,
}

impl Series {
    fn add(&mut self, text: &str) {
        let (number, before) = (text.parse::<f64>().ok(), self.latest.parse::<f64>().ok());
        self.has_fallen |= match (number, before) {
            (Some(now), Some(then)) => now < then,
            (None, None) => *text < *self.latest,
            _ => false,
        };
        if let Some(number) = text.split(' ').next().and_then(|first| first.parse().ok()) {
            let [least, most] = self.extent.unwrap_or([number; 2]);
            self.extent = Some([least.min(number), most.max(number)]);
        }
        (self.count, self.bytes) = (self.count + 1, self.bytes + text.len());
        text.clone_into(&mut self.latest);
    }

    fn is_like(&self, other: &Self) -> bool {
        self.extent.zip(other.extent).is_some_and(|([a, b], [c, d])| {
            4.0 * (b.min(d) - a.max(c)) > 3.0 * (b.max(d) - a.min(c))
        })
    }
}

pub struct Json {
    scalars: Scalars,
    waiting: VecDeque<Item>,
    chosen: Vec<usize>,
    /// How many items of each other key have been passed over.
    passed_over: BTreeMap<usize, usize>,
}

impl Json {
    /// `keys` are those that the user has named, if any.
    pub fn open(lines: Lines, titles: u64, keys: &[String]) -> Result<Self, String> {
        let (mut scalars, mut waiting) = (Scalars::new(lines, titles), VecDeque::new());
        let (mut all, mut bytes, mut dropped) = (BTreeMap::<usize, Series>::new(), 0, 0);
        let is_named = |path: &str| {
            let names = [path, last_key(path)];
            keys.iter().any(|key| names.iter().any(|name| name.eq_ignore_ascii_case(key.trim())))
        };
        let could_hold = |path: &str, series: &Series| match keys {
            [] => series.has_fallen && !is_index_name(last_key(path)),
            _ => is_named(path),
        };
        while let Some(item) = scalars.read()? {
            let series = all.entry(item.path).or_default();
            // A long index may come before the sample, and need not be kept.
            if series.count == ENOUGH {
                dropped += 1;
                if dropped == LONGEST_INDEX {
                    break;
                }
                continue;
            }
            series.add(&item.text);
            let is_enough = series.count == ENOUGH && could_hold(&scalars.paths[item.path], series);
            bytes += item.text.len() + size_of::<Item>();
            waiting.push_back(item);
            if is_enough || bytes > MOST_BYTES {
                break;
            }
        }
        let name = |path: &usize| scalars.paths[*path].as_str();
        let longest = all
            .values()
            .map(|series| series.count)
            .max()
            .ok_or("line 1: its JSON holds no values")?;
        let fullest = all.values().map(|series| series.bytes).max().unwrap_or(0);
        // One long string of bits or hex outweighs a few settings.
        let is_long = |series: &Series| match longest {
            ..64 => 4 * series.bytes >= fullest,
            _ => 4 * series.count >= longest,
        };
        let those = |test: &dyn Fn(&usize, &Series) -> bool| {
            all.iter()
                .filter(|(path, series)| test(path, series))
                .map(|(&path, _)| path)
                .collect::<Vec<_>>()
        };
        let long = those(&|_, series| is_long(series));
        let mut chosen = match keys {
            [] if long.len() == 1 => long.clone(),
            [] => those(&|path, series| is_long(series) && could_hold(name(path), series)),
            _ => those(&|path, _| is_named(name(path))),
        };
        if keys.is_empty() && chosen.iter().any(|path| all[path].extent.is_some()) {
            chosen.retain(|path| all[path].extent.is_some());
        }
        let differ = |pair: &[usize]| keys.is_empty() && !all[&pair[0]].is_like(&all[&pair[1]]);
        if chosen.is_empty() || chosen.windows(2).any(differ) {
            let names: Vec<String> = long.iter().take(8).map(|path| quoted(name(path))).collect();
            return Err(format!(
                "line 1: give --column with the key to test; there are {}",
                names.join(", ")
            ));
        }
        Ok(Self { scalars, waiting, chosen, passed_over: BTreeMap::new() })
    }

    /// Overwrites `line` with the next item of a chosen key, and says whether there was one.
    pub fn read(&mut self, line: &mut Line) -> Result<bool, String> {
        loop {
            let next =
                self.waiting.pop_front().map_or_else(|| self.scalars.read(), |it| Ok(Some(it)));
            let Some(item) = next? else { return Ok(false) };
            if self.chosen.contains(&item.path) {
                *line = Line { number: item.line, text: item.text, ..Line::default() };
                return Ok(true);
            }
            *self.passed_over.entry(item.path).or_default() += 1;
        }
    }

    pub fn notes(&self) -> Vec<String> {
        let list = |paths: &mut dyn Iterator<Item = &usize>| {
            let names =
                paths.filter(|&&path| path > 0).map(|&path| quoted(&self.scalars.paths[path]));
            Some(names.take(8).collect::<Vec<_>>().join(", ")).filter(|names| !names.is_empty())
        };
        let mut long =
            self.passed_over.iter().filter(|&(_, &count)| count >= 16).map(|(path, _)| path);
        let read = list(&mut self.chosen.iter())
            .map(|names| format!("it is JSON, and is read at {names}"));
        let left =
            list(&mut long).map(|names| format!("left out: {names}; --column chooses a key"));
        let titles = (self.scalars.titles > 0)
            .then(|| format!("the JSON starts on line {}", self.scalars.titles + 1));
        titles.into_iter().chain(read).chain(left).collect()
    }
}

fn last_key(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

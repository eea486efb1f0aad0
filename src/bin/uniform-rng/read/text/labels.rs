//! Outcomes that are written as words, such as H and T.

use std::collections::{BTreeMap, BTreeSet};

use crate::read::number::is_missing;

const MOST: usize = 128;
/// Where only one of a pair has come, the other is missing, and the source must be seen to fail.
const PAIRS: [[&str; 2]; 5] =
    [["H", "T"], ["heads", "tails"], ["head", "tail"], ["False", "True"], ["no", "yes"]];

#[derive(Clone, Debug, PartialEq)]
pub struct Labels(pub Vec<String>);

impl Labels {
    /// The different labels among some fields, in lower case, if there are few enough to be labels.
    pub fn kinds(fields: &[&str]) -> Option<BTreeSet<String>> {
        let kinds: BTreeSet<String> = fields.iter().map(|field| key(field)).collect();
        let is_one =
            |kind: &String| PAIRS.as_flattened().iter().any(|it| it.eq_ignore_ascii_case(kind));
        let is_varied = kinds.len() > 1 || kinds.iter().any(is_one);
        let are_few = kinds.len() <= MOST && (fields.len() >= 8 + kinds.len() * 5 / 4);
        (are_few && is_varied).then_some(kinds)
    }

    /// The labels among `all` the opening fields, from the first that is of a `typical` kind.
    pub fn among(all: &[&str], typical: &BTreeSet<String>) -> Option<Self> {
        let mut counts = BTreeMap::<String, (usize, &str)>::new();
        for field in all.iter().skip_while(|field| !typical.contains(&key(field))) {
            counts.entry(key(field)).or_insert((0, bare(field))).0 += 1;
        }
        // A label that is far rarer than most is a slip, which the reader will name.
        let mut by_count: Vec<usize> = counts.values().map(|&(count, _)| count).collect();
        by_count.sort_unstable_by(|a, b| b.cmp(a));
        let usual = *by_count.get(1).or(by_count.first())?;
        let is_label =
            |&(count, name): &(usize, &str)| !is_missing(name) && (count > 2 || usual < 30);
        let mut names: Vec<String> =
            counts.into_values().filter(is_label).map(|(_, name)| name.to_owned()).collect();
        if let [only] = &names[..] {
            let pair =
                PAIRS.iter().find(|pair| pair.iter().any(|it| it.eq_ignore_ascii_case(only)))?;
            names = pair.map(String::from).into();
        }
        names.sort_by_key(|name| name.parse::<u64>().ok());
        (2..=2 * MOST).contains(&names.len()).then_some(Self(names))
    }

    pub fn place(&self, field: &str) -> Option<usize> {
        let field = bare(field);
        let is_it = |name: &String| name.eq_ignore_ascii_case(field);
        self.0.iter().position(is_it)
    }
}

/// Python prints strings in single quotes.
fn bare(field: &str) -> &str {
    field.trim_matches('\'')
}

fn key(field: &str) -> String {
    bare(field).to_ascii_lowercase()
}

//! `docs/verdicts.md` says what the judge says.

use uniform_rng::empirical::words::{Interleaved, Judge};
use uniform_rng::{Generator, Streams, catalogue};

const PAGE: &str = include_str!("../../../docs/verdicts.md");

/// Each generator's name, its bits, its verdict alone and the verdict of its streams.
fn rows() -> impl Iterator<Item = [&'static str; 4]> {
    PAGE.lines().filter(|line| line.starts_with("| `")).flat_map(|line| {
        let cells = line.trim_matches('|').split('|').map(|cell| cell.trim().trim_matches('`'));
        let [names, bits, alone, together] = cells.collect::<Vec<_>>().try_into().unwrap();
        names.split("`, `").map(move |name| [name, bits, alone, together])
    })
}

/// The length that a verdict names.
fn length(verdict: &str) -> Option<u64> {
    let (count, unit) = verdict.split_once(" at ")?.1.split_once(' ')?;
    let power = ["KiB", "MiB", "GiB"].iter().position(|name| unit.starts_with(name))?;
    Some(count.parse::<u64>().ok()? << (10 * (power + 1)))
}

/// Checks each cell for which `limit` gives a length to read.
fn check(limit: fn(&str) -> Option<u64>) {
    for [name, bits, alone, together] in rows() {
        let entry = catalogue::find(name).unwrap();
        let agrees = |generator: &mut dyn Generator<Word = u64>, verdict: &str| {
            let Some(limit) = limit(verdict) else { return };
            let judge = Judge::for_generator(generator, limit).unwrap().past_linearity(true);
            let report = judge.run(generator).unwrap();
            assert_eq!(
                [report.word_bits().to_string(), report.summary()],
                [bits, verdict],
                "{name}"
            );
        };
        agrees(&mut entry.seeded(1), alone);
        if entry.stream_length_log2().is_some() {
            let streams = Streams::try_new(entry.seeded(1).jumping().unwrap()).unwrap();
            if limit(together).is_some() {
                let four = (0..4).map(|number| streams.get(number).unwrap());
                agrees(&mut Interleaved::new(four).unwrap(), together);
            }
        } else {
            assert_eq!(together, "-", "{name}");
        }
    }
}

#[test]
fn the_page_lists_the_catalogue() {
    let mut named: Vec<&str> = catalogue::entries().iter().map(|entry| entry.name()).collect();
    let mut listed: Vec<&str> = rows().map(|[name, ..]| name).collect();
    named.sort_unstable();
    listed.sort_unstable();
    assert_eq!(listed, named);
}

#[test]
fn the_early_failures_on_the_page_are_right() {
    check(|verdict| length(verdict).filter(|&bytes| bytes <= 32 << 10));
}

#[test]
#[ignore = "slow: takes about six minutes"]
fn the_whole_page_is_right() {
    check(|_| Some(1 << 30));
}

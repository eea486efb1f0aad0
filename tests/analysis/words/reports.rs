//! What a report holds and says.

use std::collections::BTreeSet;

use uniform_rng::empirical::words::{Interleaved, Judge, Report};
use uniform_rng::prelude::*;
use uniform_rng::{Drand48, Generator};

use crate::words::zoo::specimen::sound;

fn judged(count: usize, spoil: impl Fn(usize, u64) -> u64) -> Report {
    let words = std::iter::repeat_with(sound(1)).take(count).enumerate();
    let mut judge = Judge::new(64, u64::MAX).unwrap();
    judge.push(&words.map(|(place, word)| spoil(place, word)).collect::<Vec<_>>()).unwrap();
    judge.finish()
}

#[test]
fn every_test_of_the_manual_is_made_and_shown_with_its_p_value() {
    let manual = include_str!("../../../docs/testing.md").lines();
    let rows = manual.skip_while(|line| !line.starts_with("| test | looks at")).skip(2);
    let named: BTreeSet<&str> =
        rows.map_while(|row| row.strip_prefix("| ")?.split(" |").next()).collect();

    // `extremes` needs a very small word.
    let report = judged(1 << 16, |place, word| if place == 20_000 { word >> 16 } else { word });
    assert_eq!(report.findings().iter().map(|found| found.test()).collect::<BTreeSet<_>>(), named);
    assert!(report.meaning().starts_with("These tests found nothing"));
    assert!(report.findings().iter().any(|found| found.p_value() == 1.0));
    for found in report.findings().iter().filter(|found| found.p_value() >= 0.001) {
        let ending = format!(" at 512 KiB: p = {:.3} ({})", found.p_value(), found.detail());
        assert!(found.to_string().ends_with(&ending), "{found}");
    }
}

#[test]
fn failures_are_shown_one_to_a_test_and_the_rest_are_counted() {
    for (report, first) in [
        (judged(2048, |_, word| word | 1 << 9), "bit frequency in bit 9 at 4 KiB: p = "),
        (judged(2048, |_, _| 0), "bit frequency in bits 0-63 at 4 KiB: p = "),
        (
            judged(1 << 12, |place, word| word | u64::from(place > 2047)),
            "bit frequency in bit 0 at 32 KiB: p ",
        ),
    ] {
        let text = report.to_string();
        let lines: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("  ")).collect();
        let tests: BTreeSet<&str> = report.failures().iter().map(|found| found.test()).collect();
        let shown = tests.len().min(8);
        assert!(lines[0].starts_with(first) && lines[0].contains("e-"), "{text}");
        assert_eq!(lines[shown..], [format!("and {} more", report.failures().len() - shown)]);
        let meaning = report.period().map_or("The numbers are not independent", |_| "No new");
        assert!(report.meaning().starts_with(meaning));
    }
    let late = judged(1 << 13, |place, word| word | u64::from(place >= 1 << 12));
    assert!(late.to_string().contains(": p < 1e-300 ("), "{late}");
}

#[test]
fn linearity_is_told_once_and_in_its_own_words() {
    let mut generator = uniform_rng::xoshiro::Xoshiro256Plus::seed_from_u64(1);
    let report = Judge::new(64, 1 << 15).unwrap().run(&mut generator).unwrap();
    assert!(report.failures().iter().all(|failure| failure.bytes() == 8192), "{report}");
    assert!(report.meaning().starts_with("Some bits follow an exact linear recurrence"));
}

#[test]
fn a_refusal_gives_the_words_place_in_the_whole_input() {
    let mut judge = Judge::new(9, u64::MAX).unwrap();
    judge.push_bytes(&[0; 6]).unwrap();
    let refusal = judge.push_bytes(&[vec![0; 200_000], vec![0, 2]].concat()).unwrap_err();
    assert_eq!(refusal.to_string(), "word[100003] = 512: must be from 0 to 511");
    assert_eq!(format!("{judge:?}"), "Judge { bits: 9, bytes: 6, done: false, .. }");
    for range in [1..=255, 0..=254] {
        let bytes = [vec![7; 100_000], vec![0, 255]].concat();
        let mut judge = Judge::for_range(range, u64::MAX).unwrap();
        assert!(judge.push_bytes(&bytes).is_err() && judge.bytes() == 0);
    }
}

#[test]
fn every_place_of_a_narrow_word_in_a_unit_is_the_same_bit() {
    let spoil = |(place, word): (usize, u64)| word as u8 | u8::from(place % 4 == 2) << 6;
    let bytes: Vec<u8> =
        std::iter::repeat_with(sound(1)).take(4096).enumerate().map(spoil).collect();
    let mut judge = Judge::new(8, u64::MAX).unwrap();
    judge.push(&bytes).unwrap();
    assert_eq!(judge.finish().failures()[0].bits(), 1 << 6);
    let mut judge = Judge::for_range(10..=20, u64::MAX).unwrap();
    assert!(judge.push(&[21u8]).is_err());
}

#[test]
fn interleaved_words_are_of_their_generators_kind() {
    let mut parts = [1, 2].map(Drand48::seed_from_u64);
    let mut together = Interleaved::new(parts.clone()).unwrap();
    assert_eq!(together.sound_bits(), parts[0].sound_bits());
    assert!((0..5).all(|turn| together.next_f64() == parts[turn % 2].next_f64()));
}

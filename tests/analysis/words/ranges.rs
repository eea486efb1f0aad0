//! Words whose range is not a power of two, and numbers that were printed with few digits.

use core::ops::RangeInclusive;

use uniform_rng::empirical::words::{Judge, Report, Verdict};
use uniform_rng::{AnyGenerator, Generator};

use crate::words::zoo::specimen::sound;

fn judged(range: RangeInclusive<u64>, count: usize, word: impl FnMut() -> u64) -> Report {
    let mut judge = Judge::for_range(range, u64::MAX).unwrap();
    judge.push(&std::iter::repeat_with(word).take(count).collect::<Vec<u64>>()).unwrap();
    judge.finish()
}

#[test]
fn a_sound_source_passes_in_any_range() {
    for (low, high, bits) in [
        (7, 8, 1),
        (0, 2, 2),
        (1, 6, 3),
        (0, 256, 9),
        (0, 999_999, 20),
        (1, (1 << 31) - 2, 31),
        (0, (1 << 32) + 14, 32),
        (1 << 62, u64::MAX, 64),
        (1, u64::MAX, 64),
    ] {
        let (mut source, size) = (sound(2), u128::from(high - low) + 1);
        let wide = || (u128::from(source()) << 64 | u128::from(source())) % size;
        let mut words = std::iter::repeat_with(wide);
        let report = judged(low..=high, 40_000, || low + words.next().unwrap() as u64);
        assert_eq!((report.verdict(), report.word_bits()), (Verdict::Pass, bits), "{report}");
    }
}

#[test]
fn a_loaded_die_fails() {
    // Six comes 18% of the time.
    let mut source = sound(3);
    let report = judged(1..=6, 400_000, || if source() % 125 < 2 { 6 } else { 1 + source() % 6 });
    assert_eq!(report.verdict(), Verdict::Fail);
}

#[test]
fn a_remainder_keeps_the_weak_low_bit_of_its_generator() {
    let (mut source, mut parity) = (sound(4), 0);
    let report = judged(0..=999_999, 2000, || {
        parity ^= 1;
        source() % 500_000 * 2 + parity
    });
    assert_eq!(report.failures()[0].bits(), 1);
}

#[test]
fn printed_digits_fail_randu_and_pass_a_sound_generator() {
    for (name, digits, count, verdict) in [
        ("randu", 6, 120_000, Verdict::Fail),
        ("randu", 3, 4000, Verdict::Fail),
        ("minstd", 6, 2000, Verdict::Fail),
        ("drand48", 6, 2000, Verdict::Fail),
        ("pcg64", 6, 120_000, Verdict::Pass),
    ] {
        let (mut generator, size) = (AnyGenerator::new(name, 1).unwrap(), 10u64.pow(digits));
        let rounded = || (generator.next_f64() * size as f64).round() as u64 % size;
        assert_eq!(judged(0..=size - 1, count, rounded).verdict(), verdict, "{name}, {digits}");
    }
}

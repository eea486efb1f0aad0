//! The rules by which a range, a grid and a precision are inferred, at their edges.

use crate::reading::{below, lines, read, read_bytes, sound, unit};
use crate::text::{Mark, Notation, Number, Options};

/// The numbers from which a range is inferred.
const SAMPLE: usize = 262_144;

fn text_of<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string() + "\n").collect()
}

/// Integers from `low` to `high`, with both ends.
fn spanning(low: i64, high: i64, count: usize) -> Vec<i64> {
    let inside =
        sound(count - 2).into_iter().map(|x| low + below(x, (high - low + 1) as u64) as i64);
    inside.chain([high, low]).collect()
}

#[test]
fn a_range_is_seen_rounded_or_only_guessed() {
    let inferred = "the range is inferred; if the source should reach further, give --range";
    let cases = [
        // Each value is expected at least 25 times, and the start is a usual one.
        ((0, 22), 575, Some((0, 22))),
        ((1, 23), 575, Some((1, 23))),
        ((-11, 11), 575, Some((-11, 11))),
        ((-11, 10), 575, Some((-11, 10))),
        ((100, 122), 575, Some((100, 122))),
        ((50, 72), 575, None),
        ((0, 122), 3074, None),
        ((0, 122), 3075, Some((0, 122))),
        // The ends are within 25 mean gaps of a usual range's.
        ((1600, 63_950), 1000, Some((0, 63_999))),
        ((1639, 65_535), 1000, Some((0, 65_535))),
        ((1700, 65_535), 1000, None),
        ((0, 65_000), 10_000, Some((0, 65_000))),
        ((-49_000, 49_900), 1000, Some((-50_000, 49_999))),
        ((10_100, 99_900), 1000, Some((10_000, 99_999))),
        ((1, 65_536), 1000, Some((1, 65_536))),
        ((9, 65_536), 1000, Some((0, 65_535))),
        // A power of two is likelier meant than a slightly narrower round number.
        ((0, 64_990), 500, Some((0, 65_535))),
        ((0, 64_990), 2000, Some((0, 64_999))),
        ((0, 123_456), 9000, None),
    ];
    for ((low, high), count, usual) in cases {
        let said = read(&text_of(spanning(low, high, count))).unwrap().said;
        let (first, last) = usual.unwrap_or((low, high));
        let expected = format!("integers from {first} to {last}; {inferred}");
        assert!(said.starts_with(&expected), "{low}..{high}: {said}");
        assert_eq!(said.contains("no usual range"), usual.is_none(), "{low}..{high}: {said}");
    }
    assert!(read(&"77\n".repeat(9)).unwrap().said.starts_with("integers from 77 to 78;"));
}

#[test]
fn an_integer_stands_for_the_middle_of_its_share() {
    let found = read(&text_of(spanning(1, 4, 200))).unwrap();
    assert_eq!(found.uniforms[198..], [0.875, 0.125]);
}

#[test]
fn only_a_value_far_from_a_dense_end_is_a_stray() {
    // The mean gap is 1000, and a stray is over 64 gaps from the ninth value.
    let with = |extra: i64| read(&text_of(spanning(0, 999_999, 999).into_iter().chain([extra])));
    assert!(with(1_030_000).is_ok() && with(-30_000).is_ok());
    for stray in [1_090_000, -90_000] {
        assert!(
            with(stray).unwrap_err().starts_with(&format!("line 1000: {stray} is far outside"))
        );
    }
    let tailed = sound(1000).into_iter().map(|x| (1e6 * unit(x).ln()) as i64);
    assert!(read(&text_of(tailed)).is_ok());
}

#[test]
fn a_late_value_just_outside_a_guessed_range_is_dropped() {
    // 25 mean gaps are 100, and one more is allowed for.
    let (low, high) = (7_000_001, 7_000_000 + 4 * SAMPLE as i64);
    let late = [high + 101, low - 101, high + 102];
    let error = read(&(text_of(spanning(low, high, SAMPLE)) + &text_of(late))).unwrap_err();
    assert!(error.starts_with(&format!("line {}: {} is outside", SAMPLE + 3, late[2])), "{error}");
}

#[test]
fn a_few_values_may_lie_off_a_grid() {
    let with_misfits = |misfits: usize| {
        let step = |place, x: u64| (x >> 48) as f64 - if place < misfits { 0.25 } else { 0.0 };
        read(&lines(&sound(500), &|place, x| format!("{:.9}", step(place, x) / 65_536.0))).unwrap()
    };
    let found = with_misfits(3);
    assert!(
        found.said.ends_with("2^16 steps; 3 lie off the grid, and count as its nearest points")
    );
    assert!(found.words.into_iter().eq(sound(500).into_iter().map(|x| x >> 48)));
    assert!(with_misfits(4).said.ends_with("2^18 steps"));
    assert!(with_misfits(0).said.ends_with("2^16 steps"));
}

#[test]
fn a_grid_needs_enough_numbers_to_show() {
    // Each number is 10^7 / 2^20 times as likely on the grid, so e^20 takes nine.
    let said = |count| {
        let print = |_, x: u64| {
            format!(
                "{:.7}",
                (x >> 44 | 1) as f64 / 1_048_576.0 + 1.0 / 1_048_576.0 * (x & 1) as f64
            )
        };
        read(&lines(&sound(count), &print)).unwrap().said
    };
    assert!(said(12).contains("2^20 steps") && !said(6).contains("grid"));
}

#[test]
fn floats_printed_as_doubles_are_known_by_their_grid() {
    let print = |_, x: u64| format!("{:.7e}", unit(x) as f32 as f64);
    assert_eq!(read(&lines(&sound(2000), &print)).unwrap().greatest_word, (1 << 23) - 1);
    let print = |_, x: u64| format!("{:.9}", 1.0 + 2.0 * f64::from(unit(x) as f32));
    let end = |text| Number::parse(text, Notation::Decimal(Mark::Point)).unwrap();
    let options = Options { range: Some(["1.0", "3.0"].map(end)), ..Options::default() };
    let found = read_bytes(lines(&sound(2000), &print).as_bytes(), &options).unwrap();
    assert!(found.said.ends_with("on the grid of single precision"), "{}", found.said);
    // Rounding to a float and then to nine places moves a word by at most one.
    let pairs = found.words.iter().zip(sound(2000));
    assert!(pairs.into_iter().all(|(word, x)| word.abs_diff(x >> 41) <= 1));
}

#[test]
fn the_precision_is_described_as_it_was_printed() {
    type Printer = fn(f64) -> String;
    let cases: [(Printer, &str, u32); 6] = [
        (|u| format!("{u:.2}"), "to 2 decimal places", 7),
        (|u| format!("{u:.3}"), "to 3 decimal places", 9),
        (|u| format!("{u:.3e}"), "to 4 significant digits", 13),
        (|u| format!("{:.18e}", (u * 1e5).round() / 1e5), "to 5 decimal places", 16),
        (|u| format!("{:.7}", u as f32), "to 7 decimal places", 23),
        (|u| format!("{:.8e}", u as f32), "in single precision", 23),
    ];
    for (print, precision, bits) in cases {
        let found = read(&lines(&sound(500), &|_, x| print(x as f64 / 2f64.powi(64)))).unwrap();
        assert_eq!(found.said, format!("uniforms from 0 to 1, {precision}"));
        assert_eq!(found.greatest_word, (1 << bits) - 1, "{precision}");
    }
}

#[test]
fn a_source_that_sticks_is_not_taken_for_one_with_fewer_digits() {
    let with_late = |late: &dyn Fn(u64) -> String| {
        let print = |place, x| if place < 700 { format!("{:.6}", unit(x)) } else { late(x) };
        read(&lines(&sound(1000), &print))
    };
    assert!(with_late(&|_| "0.5".into()).is_ok());
    assert!(with_late(&|x| if x % 8 == 0 { "0.25" } else { "0.5" }.into()).is_ok());
    assert!(with_late(&|x| format!("{:.1}", unit(x))).unwrap_err().ends_with("--digits 1"));
}

#[test]
fn stated_bits_are_the_leading_ones_of_a_grid() {
    let text = lines(&sound(500), &|_, x| ((x >> 32) as f64 / 2f64.powi(32)).to_string());
    let options = Options { bits: Some(20), ..Options::default() };
    let found = read_bytes(text.as_bytes(), &options).unwrap();
    assert!(found.said.ends_with("2^32 steps"), "{}", found.said);
    assert!(found.words.into_iter().eq(sound(500).into_iter().map(|x| x >> 44)));
}

#[test]
fn a_grid_of_any_size_is_measured_whatever_its_phase() {
    for (steps, phase) in [(99_991, 0.0), (99_991, 0.5), (3_000_017, 0.25)] {
        let print = |_, x| format!("{:.11}", (below(x, steps) as f64 + phase) / steps as f64);
        let found = read(&lines(&sound(4000), &print)).unwrap();
        assert!(found.words.into_iter().eq(sound(4000).into_iter().map(|x| below(x, steps))));
    }
}

#[test]
fn integers_that_were_printed_as_rounded_reals_keep_their_leading_bits() {
    let print = |_, x: u64| format!("{:.3e}", f64::from((x >> 32) as i32));
    let said = read(&lines(&sound(4000), &print)).unwrap().said;
    assert!(
        said.starts_with("uniforms from -2147483648 to 2147483648, to 4 significant"),
        "{said}"
    );
}

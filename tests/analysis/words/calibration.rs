//! On a sound source, each test's p-value is at most `level` no more often than `level`.

use std::collections::BTreeMap;

use uniform_rng::empirical::pvalue;
use uniform_rng::empirical::words::{Judge, Verdict};

use crate::words::zoo::specimen::sound;

const LEVELS: [f64; 3] = [0.1, 0.01, 0.001];

/// Judges `runs` sources of `bytes` bytes, of each width in turn, and prints a row for each test.
fn calibrate(bytes: u64, runs: u64, widths: &[u32]) {
    let mut p_values: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    for (run, &bits) in (0..runs).zip(widths.iter().cycle()) {
        let (mut source, mut words) = (sound(bytes + run), [0; 512]);
        let mut judge = Judge::new(bits, bytes).unwrap();
        while !judge.is_done() {
            words.fill_with(|| source() >> (64 - bits));
            judge.push(&words).unwrap();
        }
        let report = judge.finish();
        assert_ne!(report.verdict(), Verdict::Fail, "{report}");
        for finding in report.findings() {
            p_values.entry(finding.test().into()).or_default().push(finding.p_value());
        }
    }
    println!("{runs} runs of {bytes} bytes: the results, and the percentages at most {LEVELS:?}");
    p_values.insert("all".into(), p_values.values().flatten().copied().collect());
    for (test, p_values) in p_values {
        let counts = LEVELS.map(|level| p_values.iter().filter(|&&p| p <= level).count());
        let percentages = counts.map(|count| 100.0 * count as f64 / p_values.len() as f64);
        println!("| {test} | {} | {percentages:.2?} |", p_values.len());
        for (count, level) in counts.into_iter().zip(LEVELS) {
            let tail = pvalue::poisson(count as u64, level * p_values.len() as f64).unwrap();
            assert!(tail > 1e-6, "{test}: {count} of {} are at most {level}", p_values.len());
        }
    }
}

fn every_width() -> Vec<u32> {
    (1..=64).collect()
}

#[test]
fn every_width_is_calibrated() {
    calibrate(4096, 64, &every_width());
}

#[test]
#[ignore = "slow: takes a few minutes"]
fn short_runs_are_calibrated() {
    calibrate(16 << 10, 1920, &every_width());
}

#[test]
#[ignore = "slow: takes a few minutes"]
fn middling_runs_are_calibrated() {
    calibrate(3_000_000, 192, &every_width());
}

#[test]
#[ignore = "slow: takes a few minutes"]
fn long_runs_are_calibrated() {
    calibrate(1 << 30, 24, &[64, 32, 8, 17, 31, 53]);
}

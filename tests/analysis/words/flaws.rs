//! Every generator of the zoo fails by its stated length.

use crate::words::zoo::{self, specimen::Specimen};

fn check(specimen: &Specimen, seed: u64) -> String {
    let report = specimen.judge(seed, 1 << specimen.due);
    let summary = report.summary();
    let expected = if specimen.is_linear { "linear" } else { "fail" };
    assert!(summary.starts_with(expected), "{}, seed {seed}: {report}", specimen.name);
    summary
}

#[test]
fn the_plainer_flaws_are_found_in_time() {
    zoo::all().filter(|specimen| specimen.due <= 17).for_each(|specimen| _ = check(specimen, 1));
}

#[test]
#[ignore = "takes about a minute in a release build"]
fn every_flaw_is_found_in_time_from_several_seeds() {
    for specimen in zoo::all() {
        let summaries = [1, 2, 3].map(|seed| check(specimen, seed));
        println!("| {} | {} |", specimen.name, summaries.join(" | "));
    }
}

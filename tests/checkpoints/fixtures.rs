//! Checkpoints that every later release must load. A line of `version-1.tsv` is never changed: it
//! holds a name, the outputs that follow, the JSON, and the postcard bytes in hexadecimal.

use crate::catalogue;
use crate::subject::{Run, Subject};

const FIXTURES: &str = include_str!("version-1.tsv");

/// Outputs 0 to 3, and 700 to 703, which depend on the whole of any table.
fn outputs(run: &mut dyn Run) -> String {
    let words = run.draw(704);
    format!("{:?}", [&words[..4], &words[700..]].concat())
}

fn fixture(name: &str) -> Option<[&'static str; 3]> {
    let line = FIXTURES.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'))?;
    Some(line.split('\t').collect::<Vec<_>>().try_into().unwrap())
}

#[test]
fn every_saved_type_has_a_fixture() {
    let line = |mut subject: Subject| {
        let json = subject.run.json();
        let hex: String = subject.run.postcard().iter().map(|byte| format!("{byte:02x}")).collect();
        format!("{}\t{}\t{json}\t{hex}", subject.name, outputs(&mut *subject.run))
    };
    let subjects = catalogue::all().into_iter();
    let missing: Vec<_> = subjects.filter(|new| fixture(new.name).is_none()).map(line).collect();
    assert!(missing.is_empty(), "add these lines to version-1.tsv:\n{}", missing.join("\n"));
}

#[test]
fn saved_fixtures_load_continue_and_save_again() {
    let subjects = catalogue::all();
    for subject in &subjects {
        let (name, run) = (subject.name, &subject.run);
        let [expected, json, hex] = fixture(name).expect(name);
        let byte = |i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap();
        let bytes: Vec<u8> = (0..hex.len()).step_by(2).map(byte).collect();
        let value = serde_json::from_str(json).unwrap();
        for loaded in [run.load_json(json), run.load_value(&value), run.load_postcard(&bytes)] {
            let mut loaded = loaded.expect(name);
            assert_eq!((&*loaded.json(), &loaded.postcard()), (json, &bytes), "{name}");
            assert_eq!(outputs(&mut *loaded), expected, "{name}");
        }
    }
    let retired = FIXTURES.lines().count() - subjects.len();
    assert!(
        retired == 0 || !cfg!(all(feature = "bigint", feature = "ports")),
        "a fixture has no subject"
    );
}

#[test]
fn a_run_resumes_from_any_position() {
    for mut subject in catalogue::all() {
        let run = &mut subject.run;
        // These end at each word of a block, and either side of the end of a twister's table.
        for gap in [0, 1, 1, 1, 615, 1, 1] {
            run.draw(gap);
            let loaded = [run.load_value(&run.value()), run.load_postcard(&run.postcard())];
            let expected = run.draw(624);
            for loaded in loaded {
                assert_eq!(loaded.expect(subject.name).draw(624), expected, "{}", subject.name);
            }
        }
    }
}

#[test]
fn the_manual_lists_every_algorithm_with_its_fields() {
    let manual = include_str!("../../docs/checkpoints.md");
    for subject in catalogue::all() {
        let value = subject.run.value();
        let algorithm = format!("`{}`", value["algorithm"].as_str().unwrap());
        let lists =
            |line: &&str| line.split('|').nth(1).is_some_and(|cell| cell.contains(&algorithm));
        let row = manual.lines().find(lists).expect(&algorithm);
        for field in value["state"].as_object().unwrap().keys() {
            assert!(row.contains(&format!("`{field}`")), "{algorithm} has the field {field}");
        }
    }
}

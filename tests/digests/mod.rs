//! A digest of every generator's draws, fills, jumps and streams, as its first release gave them.
//!
//! `digests.tsv` may gain lines, and none may change. It is the same on every CPU and at every
//! vector level. A missing line is printed by the failure, ready to add once the new generator has
//! passed its reference data.

#[cfg(feature = "ports")]
mod ports;
mod record;
mod subjects;

#[test]
fn every_sequence_is_as_released() {
    let released = include_str!("digests.tsv");
    let lines = subjects::all().unwrap();
    let changed: Vec<_> =
        lines.iter().filter(|&line| !released.lines().any(|old| old == line)).cloned().collect();
    assert!(changed.is_empty(), "changed or not recorded:\n{}", changed.join("\n"));
    if cfg!(all(feature = "bigint", feature = "ports")) {
        assert_eq!(lines.len(), released.lines().count(), "a recorded sequence was not run");
    }
}

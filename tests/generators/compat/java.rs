//! Java.

use uniform_rng::compat::Java;
use uniform_rng::{ErrorKind, Jump};

use crate::compat::fixture::{assert_refused, parse, parse_all, rows};

#[test]
fn mixed_calls_match_java() {
    let bounds = [1, 2, 6, 1 << 20, 1 << 30, (1 << 30) + 1, 1_500_000_000, i32::MAX];
    for row in rows(include_str!("fixtures/java.tsv"), "mixed") {
        let mut java = Java::new(row.argument(0));
        for round in row.values.chunks(5 + bounds.len()) {
            assert_eq!(java.next_int(), parse::<i32>(round[0]));
            assert_eq!(java.next_long(), parse::<i64>(round[1]));
            assert_eq!(java.next_double(), parse::<f64>(round[2]));
            assert_eq!(java.next_float(), parse::<f32>(round[3]));
            assert_eq!(java.next_boolean(), parse::<bool>(round[4]));
            let draws = bounds.map(|bound| java.next_int_below(bound).unwrap());
            assert_eq!(parse_all::<i32>(&round[5..]), draws);
        }
    }
}

#[test]
fn a_bound_must_be_positive() {
    let mut java = Java::new(1);
    for bound in [0, -1, i32::MIN] {
        let message = format!("bound = {bound}: must be positive");
        assert_refused(java.next_int_below(bound), ErrorKind::Parameter, &message);
    }
    assert_eq!(java, Java::new(1));
}

/// Twice these distances do not fit the arguments of the generator underneath.
#[test]
fn the_longest_jumps_do_not_overflow() {
    let mut java = Java::new(1);
    java.jump_scaled(u128::MAX, u16::MAX);
    assert_eq!(java, Java::new(1), "a multiple of the period");
    java.rewind(u128::MAX).unwrap();
    let mut stepped = Java::new(1);
    stepped.next_double();
    assert_eq!(java, stepped);
}

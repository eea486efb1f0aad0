//! A program's own C symbols must not collide with any that the crate or its dependencies export.
//! If one did, this test binary would not link.

#![allow(unsafe_code)]

use uniform_rng::theory::{count_primitive_roots, multiplicative_order};

/// Deliberately wrong, so that an answer would change if the crate called it.
#[unsafe(no_mangle)]
extern "C" fn is_prime(_: u64) -> bool {
    false
}

#[test]
fn a_program_may_define_its_own_is_prime() {
    assert!(!std::hint::black_box(is_prime as extern "C" fn(u64) -> bool)(7));
    assert_eq!(multiplicative_order(16_807, crate::theory::M31), Ok((1 << 31) - 2));
    assert_eq!(count_primitive_roots((1 << 31) - 1), 534_600_000);
}

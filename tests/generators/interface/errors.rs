//! Making and reading errors from outside the crate.

use uniform_rng::*;

#[test]
fn a_users_error_names_its_value_and_keeps_its_rule_as_written() {
    let error = Error::invalid_parameter("lag", -3, "must be in {} or so");
    assert_eq!(error.to_string(), "lag = -3: must be in {} or so");
    assert_eq!(
        (error.kind(), error.refused_value()),
        (ErrorKind::Parameter, Some(ErrorValue::Negative(-3)))
    );
    let error = Error::invalid_seed("phase", 1.5, "must be below 1");
    assert_eq!(
        (error.kind(), error.refused_value()),
        (ErrorKind::Seed, Some(ErrorValue::Float(1.5)))
    );
    assert_eq!(ErrorValue::from(0i64), ErrorValue::from(0u8));
}

#[test]
fn the_refused_value_and_its_place_can_be_read() {
    let error = Mrg32k3a::new([1, 2, 3, 4, u32::MAX, 6]).unwrap_err();
    assert_eq!((error.refused_value(), error.refused_index()), (Some(u32::MAX.into()), Some(4)));
    let error = compat::R::new(i32::MIN).unwrap_err();
    assert_eq!((error.refused_value(), error.refused_index()), (Some(i32::MIN.into()), None));
    assert_eq!(Error::not_invertible("no inverse").refused_value(), None);
}

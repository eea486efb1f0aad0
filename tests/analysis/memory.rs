//! A table that does not fit in memory is an `Error`.

use std::fmt::Debug;

use uniform_rng::empirical::words::{Interleaved, Judge};
use uniform_rng::empirical::{Test, chi_square_uniform};
use uniform_rng::theory::{is_primitive_gf2, is_primitive_gf2_taps, star_discrepancy};
use uniform_rng::{Error, Mt19937};

use crate::capped::under_cap;
use crate::empirical::sources::sound;

/// At eight bytes each, so many items take half of the memory that there is.
const HALF: usize = 1 << 24;

#[track_caller]
fn assert_short<T: Debug>(result: Result<T, Error>) {
    let error = result.unwrap_err();
    assert!(error.to_string().ends_with("does not fit in memory"), "{error}");
}

#[test]
fn every_large_table_is_refused() {
    under_cap(256, || {
        for test in [
            Test::frequency(1 << 30, 1 << 26),
            Test::serial(1 << 30, 2, 1 << 13),
            Test::permutation(1 << 30, 11),
            Test::kolmogorov_smirnov(1 << 26),
            Test::anderson_darling(1 << 26),
            Test::collision(1 << 25, 2, 1 << 20),
            Test::birthday_spacings(1 << 25, 2, 1 << 32),
            Test::nearest_pairs(1 << 24, 2, 4, 2.0),
        ] {
            assert_short(test.unwrap().run(&mut sound(1)));
        }
        assert_short(chi_square_uniform(&vec![1; HALF]));
        assert_short(star_discrepancy(&vec![0.5; HALF], 1));
        assert_short(is_primitive_gf2(&vec![1; HALF]));
        assert_short(is_primitive_gf2_taps(&vec![1; HALF]));
        assert_short(Interleaved::new(std::iter::repeat(Mt19937::new(1))));

        let mut judge = Judge::new(64, u64::MAX).unwrap().threads(8).unwrap();
        assert_short(judge.push(&vec![0u64; HALF]));
        assert_eq!(judge.bytes(), 0);
    });
}

//! Bad parameters and bad numbers get an error that names them.

use uniform_rng::ErrorKind::{Data, Limit, Parameter};
use uniform_rng::empirical::{Test, chi_square_fit, chi_square_uniform};

use crate::empirical::sources::{cycle, one_of_each, sound, sound_numbers};

#[test]
fn bad_parameters_are_named() {
    let runs = || Test::runs(1000).unwrap();
    for (result, kind, start) in [
        (Test::frequency(49, 10), Parameter, "samples = 49: must be at least 50"),
        (Test::frequency(100, 1), Parameter, "cells = 1: must be at least 2"),
        (Test::frequency(1 << 40, 1 << 30), Limit, "cells = 1073741824: must be at most 134217728"),
        (Test::frequency(u64::MAX, 2), Limit, "samples = 18446744073709551615: must be at most"),
        (Test::kolmogorov_smirnov(0), Parameter, "samples = 0"),
        (Test::anderson_darling(1 << 28), Limit, "samples = 268435456"),
        (Test::serial(1 << 40, 3, 1024), Limit, "cells^dimension = 1073741824"),
        (Test::serial(1000, 40, 1000), Limit, "dimension = 40: 1000 cells to a side"),
        (Test::gap(1000, f64::NAN, 0.5), Parameter, "low = NaN"),
        (Test::gap(1000, 0.75, 0.5), Parameter, "high - low = -0.25"),
        (Test::gap(1000, 0.0, 1.0), Parameter, "high - low = 1.0"),
        (Test::gap(9, 0.0, 0.5), Parameter, "gaps = 9: too few"),
        (Test::poker(1000, 1, 10), Parameter, "size = 1"),
        (Test::coupon_collector(1000, 5000), Parameter, "cells = 5000: must be from 2 to 1024"),
        (Test::permutation(1 << 36, 12), Parameter, "size = 12"),
        (Test::collision(100, 2, 4), Parameter, "tuples = 100: must be from 2 to 16"),
        (
            Test::birthday_spacings(1 << 20, 1, 1 << 24),
            Parameter,
            "tuples = 1048576: must be at most 102",
        ),
        (Test::binary_rank(1000, 8, 64, 32), Parameter, "matrices = 1000: too few"),
        (Test::nearest_pairs(100, 2, 8, 2.0), Parameter, "points = 100: must be at least 256"),
        (Test::nearest_pairs(1000, 2, 8, 0.5), Parameter, "norm = 0.5"),
        (Test::linear_complexity(1 << 30), Parameter, "samples = 1073741824"),
        (Test::bit_fields(1 << 30, 2, 8), Parameter, "dimension = 2: must be from 1 to 1"),
        (Test::bit_fields(10_000, 1, 8), Parameter, "tuples = 10000: must be at least 64000"),
        (runs().skip_bits(53), Parameter, "bits = 53"),
        (runs().two_stage(1), Parameter, "repeats = 1"),
        (runs().two_stage(101), Limit, "repeats = 101: must be at most 100"),
    ] {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.to_string().starts_with(start), "{error:?}");
    }
}

#[test]
fn extreme_parameters_are_refused_or_work() {
    let (mut refused, mut run) = (0, 0);
    for size in [0, 1, 2, 40, 1 << 26, 1 << 40, u64::MAX] {
        for small in [0, 1, 2, 8, 64, 65, u32::MAX] {
            for cells in [0, 1, 2, 33, 1 << 32, u64::MAX] {
                let narrow = u32::try_from(cells).unwrap_or(u32::MAX);
                for result in [
                    Test::frequency(size, cells),
                    Test::kolmogorov_smirnov(size),
                    Test::anderson_darling(size),
                    Test::serial(size, small, cells),
                    Test::gap(size, 1.0 / cells as f64, 1.0 / f64::from(small)),
                    Test::poker(size, small, cells),
                    Test::coupon_collector(size, cells),
                    Test::permutation(size, small),
                    Test::runs(size),
                    Test::maximum(size, small, cells),
                    Test::collision(size, small, cells),
                    Test::birthday_spacings(size, small, cells),
                    Test::nearest_pairs(size, small, narrow, cells as f64),
                    Test::binary_rank(size, small, small, narrow),
                    Test::linear_complexity(size),
                    Test::random_walk(size, small, narrow),
                    Test::bit_fields(size, small, narrow),
                ] {
                    let Ok(test) = result else {
                        refused += 1;
                        continue;
                    };
                    assert!(test.clone().two_stage(u64::MAX).is_err());
                    if size <= 40 {
                        let outcome = test.run(&mut sound(size)).unwrap();
                        assert!(outcome.p_value() + outcome.lower_tail() > 0.999, "{test}");
                        run += 1;
                    }
                }
            }
        }
    }
    assert!(refused > 1000 && run > 100);
}

#[test]
fn bad_numbers_are_named_with_their_place() {
    for (bad, shown) in [(f64::NAN, "NaN"), (-0.25, "-0.25"), (1.5, "1.5"), (f64::INFINITY, "inf")]
    {
        let mut numbers = sound_numbers(1, 20_000);
        numbers[17] = bad;
        for test in one_of_each() {
            for result in [test.run_on_slice(&numbers), test.run(&mut cycle(numbers.clone()))] {
                let error = result.unwrap_err();
                assert_eq!(error.kind(), Data);
                assert_eq!(
                    error.to_string(),
                    format!("numbers[17] = {shown}: must be from 0 to 1")
                );
            }
        }
    }
}

#[test]
fn too_few_numbers_are_refused() {
    let message =
        |test: Test, count| test.run_on_slice(&sound_numbers(1, count)).unwrap_err().to_string();
    assert_eq!(
        message(Test::serial(500, 2, 4).unwrap(), 0),
        "count of numbers = 0: at least 1000 are needed"
    );
    let gap = Test::gap(500, 0.0, 0.1).unwrap();
    let advice = format!("at least {} are needed to be sure of finishing", gap.numbers_needed());
    assert_eq!(message(gap.clone(), 10), format!("count of numbers = 10: {advice}"));
    assert_eq!(
        message(gap, 1000),
        format!("count of numbers = 1000: they ran out before the test was complete; {advice}")
    );
}

#[test]
fn bad_counts_are_refused() {
    for (result, kind, start) in [
        (chi_square_uniform(&[]), Parameter, "number of classes = 0"),
        (chi_square_uniform(&[100]), Parameter, "number of classes = 1"),
        (chi_square_uniform(&[0, 0]), Data, "total of the counts = 0: too few"),
        (chi_square_uniform(&[4, 5]), Data, "total of the counts = 9: too few"),
        (chi_square_uniform(&[u64::MAX; 2]), Limit, "total of the counts = 36893488147419103230"),
        (chi_square_fit(&[50, 0], &[1.0, 0.0]), Parameter, "number of possible classes = 1"),
        (chi_square_fit(&[50, 50], &[1.0]), Parameter, "number of probabilities = 1"),
        (chi_square_fit(&[50, 50], &[0.5, f64::NAN]), Parameter, "probabilities[1] = NaN"),
        (chi_square_fit(&[50, 50], &[0.5, 0.25]), Parameter, "sum of the probabilities = 0.75"),
    ] {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.to_string().starts_with(start), "{error:?}");
    }
}

use proptest::prelude::*;
use uniform_rng::ErrorKind::{Data, Limit, Parameter};
use uniform_rng::theory::{l2_star_discrepancy, star_discrepancy};

use crate::theory::seeded;

/// Points on a grid of eighths, where ties and the faces of the cube are common.
const GRID: u32 = 8;

/// The definition. Within a square of the grid the count is fixed, so the extremes are at its ends.
fn star_by_every_box(points: &[[u32; 2]]) -> f64 {
    let area = |x: u32, y: u32| f64::from(x * y) / f64::from(GRID * GRID);
    let worst_in_square = |(x, y): (u32, u32)| {
        let inside = points.iter().filter(|point| point[0] <= x && point[1] <= y).count();
        let share = inside as f64 / points.len() as f64;
        (share - area(x, y)).max(area(x + 1, y + 1) - share)
    };
    (0..GRID * GRID).map(|i| (i / GRID, i % GRID)).map(worst_in_square).fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_star_discrepancy_is_that_of_the_worst_box(
        points in prop::collection::vec([0..=GRID, 0..=GRID], 1..20),
    ) {
        let scaled = |x: &u32| f64::from(*x) / f64::from(GRID);
        let coordinates: Vec<f64> = points.as_flattened().iter().map(scaled).collect();
        prop_assert_eq!(star_discrepancy(&coordinates, 2), Ok(star_by_every_box(&points)));

        // Niederreiter's formula for one dimension.
        let mut sorted = coordinates.clone();
        sorted.sort_by(f64::total_cmp);
        let n = sorted.len() as f64;
        let offsets = sorted.iter().zip(0..).map(|(x, i)| (x - (f64::from(i) + 0.5) / n).abs());
        let expected = 0.5 / n + offsets.fold(0.0, f64::max);
        prop_assert!((star_discrepancy(&coordinates, 1).unwrap() - expected).abs() < 1e-15);
    }
}

/// From SciPy 1.17.1: `qmc.discrepancy(points, method="L2-star")`.
#[test]
fn the_l2_star_discrepancy_agrees_with_scipy() {
    let coordinate = |i: u64| ((i * i * 7919 + i * 31) % 10_007) as f64 / 10_007.0;
    for (count, dimension, expected) in [
        (50, 1, 0.036_482_341_090_812_956),
        (100, 3, 0.025_850_632_642_310_994),
        (40, 20, 0.000_174_999_310_575_015_4),
        (10, 300, 3.735_903_202_833_041e-60),
    ] {
        let coordinates: Vec<f64> = (0..count * dimension).map(coordinate).collect();
        let found = l2_star_discrepancy(&coordinates, dimension as usize).unwrap();
        assert!((found / expected - 1.0).abs() < 1e-11, "{found:e} is not {expected:e}");
    }
}

#[test]
fn the_l2_star_discrepancy_survives_cancellation_and_long_products() {
    let assert_near = |found: f64, expected: f64, relative: f64| {
        assert!((found / expected - 1.0).abs() < relative, "{found:e} is not {expected:e}");
    };
    // The midpoints of n intervals have the least possible, 1 / (n sqrt(12)).
    let midpoints: Vec<f64> = (0..5000).map(|i| (f64::from(i) + 0.5) / 5000.0).collect();
    assert_near(l2_star_discrepancy(&midpoints, 1).unwrap(), 1.0 / 5000.0 / 12f64.sqrt(), 1e-7);
    // Every box holds a point at the origin, and none holds a point at the far corner.
    assert_near(l2_star_discrepancy(&[0.0; 3000], 1000).unwrap(), 1.0, 1e-12);
    assert_near(l2_star_discrepancy(&[1.0; 3000], 1000).unwrap(), 3f64.powf(-500.0), 1e-12);
}

#[test]
fn bad_points_are_named() {
    let many = vec![0.5; (1 << 17) + 2];
    for (result, kind, start) in [
        (star_discrepancy(&[0.5], 0), Parameter, "dimension = 0"),
        (star_discrepancy(&[0.5; 3], 3), Limit, "dimension = 3: must be from 1 to 2"),
        (l2_star_discrepancy(&[0.5], usize::MAX), Limit, "dimension = "),
        (star_discrepancy(&[], 1), Data, "count of coordinates = 0"),
        (l2_star_discrepancy(&[0.5; 5], 2), Data, "count of coordinates = 5"),
        (star_discrepancy(&[0.5, f64::NAN], 2), Data, "coordinates[1] = NaN"),
        (l2_star_discrepancy(&[1.5], 1), Data, "coordinates[0] = 1.5"),
        (star_discrepancy(&many, 2), Limit, "count of points = 65537: must be at most 65536"),
        (
            l2_star_discrepancy(&vec![0.5; 4 * 65_537], 4),
            Limit,
            "count of points = 65537: must be at most 65536",
        ),
        (l2_star_discrepancy(&many, 1), Limit, "count of points = 131074: must be at most 131072"),
    ] {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.to_string().starts_with(start), "{error:?}");
    }
}

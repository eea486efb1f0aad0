//! The nearest pairs test.

use std::format;
use std::vec::Vec;

use libm::{expm1, pow, tgamma};

use super::closest::least_distances;
use crate::Error;
use crate::empirical::limits::{check_memory, check_range, refuse_float};
use crate::empirical::outcome::Outcome;
use crate::empirical::source::Source;
use crate::empirical::test::{Plan, Test};

type FindDistances = fn(&mut Source<'_>, u64, usize, f64) -> Result<Vec<f64>, Error>;

/// The search for each dimension from 1 up.
const SEARCHES: [FindDistances; 8] = [
    search::<1>,
    search::<2>,
    search::<3>,
    search::<4>,
    search::<5>,
    search::<6>,
    search::<7>,
    search::<8>,
];

impl Test {
    /// The nearest pairs test, on points in the unit torus under the L^p norm with p = `norm`
    /// (`f64::INFINITY` for the maximum norm).
    ///
    /// The volumes of the balls whose radii are the least `pairs` distances form a Poisson
    /// process. Its steps are turned into uniforms, and the statistic is their
    /// Kolmogorov-Smirnov distance. The time is of order `points * ln(points)`.
    ///
    /// The law is trusted while `points` is at least `4 * pairs^2`, times the square root of the
    /// repeats if there are two stages. The distances must be well above the generator's
    /// resolution, which in one dimension means few points.
    ///
    /// # Errors
    ///
    /// If `dimension` is not from 1 to 8, `pairs` is not from 1 to 1024, `norm` is below 1 or NaN,
    /// or the points are too few for the law.
    pub fn nearest_pairs(
        points: u64,
        dimension: u32,
        pairs: u32,
        norm: f64,
    ) -> Result<Self, Error> {
        check_range("dimension", dimension.into(), 1..=SEARCHES.len() as u64)?;
        check_range("pairs", pairs.into(), 1..=1024)?;
        if norm.is_nan() || norm < 1.0 {
            return Err(refuse_float("norm", norm, "must be from 1 to infinity"));
        }
        // A point, and its share of the search tree.
        check_memory("points", points, 16 * u64::from(dimension))?;
        let d = f64::from(dimension);
        let unit_ball = pow(2.0 * tgamma(1.0 + 1.0 / norm), d) / tgamma(1.0 + d / norm);
        // A ball wider than the torus overlaps itself: keep ample pairs within a radius of 1/2.
        let ample = 2.0 * f64::from(pairs) + 30.0;
        let to_fit = (2.0 * ample / (unit_ball * pow(0.5, d))).sqrt() as u64 + 2;
        let to_trust = 4 * u64::from(pairs).pow(2);
        check_range("points", points, to_fit.max(to_trust)..=u64::MAX)?;

        let rate = unit_ball * (points * (points - 1) / 2) as f64;
        let parameters = format!("{points} points in {dimension}-d, {pairs} pairs, L^{norm}");
        let numbers = points * u64::from(dimension);
        let plan = Plan::direct("nearest pairs", parameters, numbers, move |source| {
            let distances = SEARCHES[dimension as usize - 1](source, points, pairs as usize, norm)?;
            let uniforms = distances.iter().scan(0.0, |previous, &distance| {
                let time = rate * pow(distance, d);
                Some(-expm1(core::mem::replace(previous, time) - time))
            });
            Ok(Outcome::of_uniformity(uniforms.collect()))
        });
        Ok(Plan { most_repeats: points * points / (to_trust * to_trust), ..plan }.into_test())
    }
}

fn search<const D: usize>(
    source: &mut Source<'_>,
    points: u64,
    pairs: usize,
    norm: f64,
) -> Result<Vec<f64>, Error> {
    let mut points =
        source.collect(points, D as u32, |tuple| core::array::from_fn(|axis| tuple[axis]))?;
    least_distances::<D>(&mut points, pairs, norm)
}

//! The least distances among points on a torus, by a k-d tree. Unlike a grid, a tree stays fast
//! when a flawed generator crowds the points together.

use core::ops::Range;
use std::collections::BinaryHeap;
use std::vec;
use std::vec::Vec;

use libm::pow;

use crate::{Error, memory};

/// The most points in a leaf. The fewest is half of that.
const LEAF: usize = 16;

/// The `count` least distances between two of the points, in ascending order.
pub(super) fn least_distances<const D: usize>(
    points: &mut [[f64; D]],
    count: usize,
    norm: f64,
) -> Result<Vec<f64>, Error> {
    let nodes = 2 * points.len().div_ceil(LEAF).next_power_of_two();
    let mut boxes = memory::filled([[0.0; D]; 2], nodes)?;
    build(points, 1, &mut boxes);
    let least = BinaryHeap::from(vec![f64::INFINITY.to_bits(); count]);
    let mut search = PairSearch { points, boxes, norm, least, bound: f64::INFINITY };
    for index in 0..points.len() {
        search.visit(index, 1, 0..points.len());
    }
    Ok(search.least.into_sorted_vec().into_iter().map(f64::from_bits).collect())
}

/// Records the bounding box of `node`, and splits its points at the median of the widest axis
/// between nodes `2 * node` and `2 * node + 1`.
fn build<const D: usize>(points: &mut [[f64; D]], node: usize, boxes: &mut [[[f64; D]; 2]]) {
    let (mut low, mut high) = ([1.0; D], [0.0; D]);
    for point in &*points {
        for axis in 0..D {
            low[axis] = lesser(low[axis], point[axis]);
            high[axis] = greater(high[axis], point[axis]);
        }
    }
    boxes[node] = [low, high];
    if points.len() > LEAF {
        let widest = (0..D).max_by_key(|&axis| (high[axis] - low[axis]).to_bits()).unwrap_or(0);
        let middle = points.len() / 2;
        points.select_nth_unstable_by_key(middle, |point| point[widest].to_bits());
        build(&mut points[..middle], 2 * node, boxes);
        build(&mut points[middle..], 2 * node + 1, boxes);
    }
}

struct PairSearch<'a, const D: usize> {
    points: &'a [[f64; D]],
    boxes: Vec<[[f64; D]; 2]>,
    norm: f64,
    /// The bits of the least distances so far, which order as the distances do.
    least: BinaryHeap<u64>,
    /// The greatest of them.
    bound: f64,
}

impl<const D: usize> PairSearch<'_, D> {
    /// Pairs point `index` with the later points of `node`, which holds `span`.
    fn visit(&mut self, index: usize, node: usize, span: Range<usize>) {
        let point = self.points[index];
        if span.end <= index + 1 {
            return;
        }
        if span.start > index
            && self.distance(point, &self.boxes[node][0], &self.boxes[node][1]) >= self.bound
        {
            return;
        }
        if span.len() > LEAF {
            let middle = span.start + span.len() / 2;
            self.visit(index, 2 * node, span.start..middle);
            self.visit(index, 2 * node + 1, middle..span.end);
            return;
        }
        for other in &self.points[span.start.max(index + 1)..span.end] {
            let distance = self.distance(point, other, other);
            if distance < self.bound {
                self.least.push(distance.to_bits());
                self.least.pop();
                self.bound = self.least.peek().copied().map_or(0.0, f64::from_bits);
            }
        }
    }

    /// The distance from a point to a box, or any value not below the bound if that is not.
    #[inline(always)]
    fn distance(&self, point: [f64; D], low: &[f64; D], high: &[f64; D]) -> f64 {
        let sides: [f64; D] = core::array::from_fn(|axis| {
            let (to_low, to_high) = (low[axis] - point[axis], point[axis] - high[axis]);
            let direct = greater(greater(to_low, to_high), 0.0);
            lesser(direct, 1.0 + lesser(to_low, to_high))
        });
        let longest = sides.into_iter().fold(0.0, greater);
        if longest >= self.bound || longest == 0.0 || self.norm == f64::INFINITY {
            longest
        } else if self.norm == 1.0 {
            sides.iter().sum()
        } else if self.norm == 2.0 {
            sides.iter().map(|side| side * side).sum::<f64>().sqrt()
        } else {
            let powers = sides.iter().map(|side| pow(side / longest, self.norm));
            longest * pow(powers.sum(), 1.0 / self.norm)
        }
    }
}

// `f64::min` and `max` pay for NaNs, which cannot occur here.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn check<const D: usize>(size: usize, coordinate: impl Fn(f64) -> f64) {
        let mut rng = StdRng::seed_from_u64(size as u64);
        let mut points: Vec<[f64; D]> =
            (0..size).map(|_| core::array::from_fn(|_| coordinate(rng.random()))).collect();
        for norm in [1.0, 2.0, 3.5, f64::INFINITY] {
            let distance = |a: &[f64; D], b: &[f64; D]| {
                let sides = a.iter().zip(b).map(|(x, y)| (x - y).abs().min(1.0 - (x - y).abs()));
                if norm.is_finite() {
                    sides.map(|side| side.powf(norm)).sum::<f64>().powf(1.0 / norm)
                } else {
                    sides.fold(0.0, f64::max)
                }
            };
            let pairs = (0..size).flat_map(|i| (0..i).map(move |j| (i, j)));
            let mut all: Vec<f64> = pairs.map(|(i, j)| distance(&points[i], &points[j])).collect();
            all.sort_by(f64::total_cmp);
            let found = least_distances(&mut points, 100, norm).unwrap();
            assert_eq!(found.len(), 100);
            assert!(found.iter().zip(all).all(|(a, b)| (a - b).abs() < 1e-14), "{D}-d, L^{norm}");
        }
    }

    #[test]
    fn the_tree_finds_what_trying_every_pair_does() {
        check::<1>(33, |u| u);
        check::<2>(257, |u| u);
        check::<8>(200, |u| u);
        // Crowded round the corner, where the torus wraps; then on a coarse grid, with ties.
        check::<3>(150, |u| (0.99 + 0.02 * u).fract());
        check::<3>(129, |u| (6.0 * u).floor() / 6.0);
    }
}

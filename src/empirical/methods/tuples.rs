//! Chi-square tests that put each tuple of a fixed size in a class.

use std::format;
use std::vec;
use std::vec::Vec;

use crate::empirical::classes::{Classes, LEAST_EXPECTED};
use crate::empirical::limits::{check_memory, check_range, check_sample, grid_size};
use crate::empirical::source::{BLOCK, cell, grid_cell};
use crate::empirical::test::{Plan, Test};
use crate::{Error, memory};

impl Test {
    /// The serial test: chi-square on the counts of tuples in a grid of `cells` to a side.
    ///
    /// # Errors
    ///
    /// If `dimension` is 0, `cells` is below 2, the grid has more than 2^27 cells, or there are
    /// fewer than 5 tuples to a cell.
    pub fn serial(tuples: u64, dimension: u32, cells: u64) -> Result<Self, Error> {
        let grid = u64::try_from(grid_size(dimension, cells)?).unwrap_or(u64::MAX);
        let classes = equal_classes("tuples", tuples, dimension, "cells^dimension", grid)?;
        let parameters = format!("{tuples} tuples, {cells}^{dimension} cells");
        let numbers = tuples * u64::from(dimension);
        let plan = Plan::counting("serial", parameters, numbers, classes, move |source, counts| {
            source.tuples(tuples, dimension, |tuple| counts[grid_cell(tuple, cells) as usize] += 1)
        });
        Ok(plan.with_cells(cells).into_test())
    }

    /// The poker test: chi-square on how many different cells each hand of `size` numbers holds.
    ///
    /// # Errors
    ///
    /// If `size` is not from 2 to 4096, `cells` is not from 2 to 2^24, or the hands are too few.
    pub fn poker(hands: u64, size: u32, cells: u64) -> Result<Self, Error> {
        check_range("size", size.into(), 2..=BLOCK)?;
        check_range("cells", cells, 2..=1 << 24)?;
        check_sample("hands", hands, 1, size.into())?;
        let classes = Classes::from_law(&poker_law(size, cells), "hands", hands)?;
        let parameters = format!("{hands} hands of {size}, {cells} cells");
        let numbers = hands * u64::from(size);
        let plan = Plan::counting("poker", parameters, numbers, classes, move |source, counts| {
            let mut last_hand = memory::filled(0u64, cells as usize)?;
            let mut hand = 0;
            source.tuples(hands, size, |tuple| {
                hand += 1;
                let is_new = |&&u: &&f64| {
                    core::mem::replace(&mut last_hand[cell(u, cells) as usize], hand) != hand
                };
                counts[tuple.iter().filter(is_new).count()] += 1;
            })
        });
        Ok(plan.with_cells(cells).into_test())
    }

    /// The permutation test: chi-square on the `size!` orderings of a tuple.
    ///
    /// # Errors
    ///
    /// If `size` is not from 2 to 11, or there are fewer than 5 tuples to an ordering.
    pub fn permutation(tuples: u64, size: u32) -> Result<Self, Error> {
        check_range("size", size.into(), 2..=11)?;
        let orderings = (1..=u64::from(size)).product();
        let classes = equal_classes("tuples", tuples, size, "size!", orderings)?;
        let parameters = format!("{tuples} tuples of {size}");
        let numbers = tuples * u64::from(size);
        let plan =
            Plan::counting("permutation", parameters, numbers, classes, move |source, counts| {
                source.tuples(tuples, size, |tuple| counts[ordering(tuple)] += 1)
            });
        Ok(plan.into_test())
    }

    /// The maximum-of-d test, for d = `size`: the greatest of a tuple, raised to the power d, is
    /// uniform. Chi-square on its counts in equal cells.
    ///
    /// # Errors
    ///
    /// If `size` is not from 1 to 4096, `cells` is not from 2 to 2^27, or there are fewer than 5
    /// tuples to a cell.
    pub fn maximum(tuples: u64, size: u32, cells: u64) -> Result<Self, Error> {
        check_range("size", size.into(), 1..=BLOCK)?;
        check_range("cells", cells, 2..=u64::MAX)?;
        let classes = equal_classes("tuples", tuples, size, "cells", cells)?;
        let parameters = format!("{tuples} tuples of {size}, {cells} cells");
        let numbers = tuples * u64::from(size);
        let plan =
            Plan::counting("maximum", parameters, numbers, classes, move |source, counts| {
                source.tuples(tuples, size, |tuple| {
                    // Non-negative floats order as their bits do, and integers compare faster.
                    let greatest =
                        f64::from_bits(tuple.iter().map(|u| u.to_bits()).fold(0, u64::max));
                    counts[cell(greatest.powi(size as i32), cells) as usize] += 1;
                })
            });
        Ok(plan.into_test())
    }
}

/// Equally likely classes for a sample of tuples, if the table fits and the sample fills it.
pub(super) fn equal_classes(
    sample_name: &'static str,
    tuples: u64,
    size: u32,
    table_name: &'static str,
    cells: u64,
) -> Result<Classes, Error> {
    check_memory(table_name, cells, 8)?;
    check_sample(sample_name, tuples, LEAST_EXPECTED * cells, size.into())?;
    Ok(Classes::equal(cells, tuples))
}

/// The tuple's Lehmer code: digit `i` counts the earlier numbers above number `i`.
fn ordering(tuple: &[f64]) -> usize {
    (1..tuple.len())
        .fold(0, |code, i| code * (i + 1) + tuple[..i].iter().filter(|&&u| u > tuple[i]).count())
}

/// Moves the law of the number of different cells seen on by one draw.
pub(super) fn draw_once(seen: &mut [f64], cells: u64) {
    for count in (1..seen.len()).rev() {
        let fresh = (cells - (count as u64 - 1)) as f64;
        let chance = (seen[count] * count as f64 + seen[count - 1] * fresh) / cells as f64;
        // Subnormal arithmetic is slow, and these chances are beyond notice.
        seen[count] = if chance > 1e-200 { chance } else { 0.0 };
    }
    seen[0] = 0.0;
}

/// The chance of each number of different cells, from 0 up.
fn poker_law(size: u32, cells: u64) -> Vec<f64> {
    let mut seen = vec![0.0; cells.min(size.into()) as usize + 1];
    seen[0] = 1.0;
    (0..size).for_each(|_| draw_once(&mut seen, cells));
    seen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn poker_law_for_five_digits_t112() {
        let expected = [0.0, 0.0001, 0.0135, 0.18, 0.504, 0.3024];
        assert_eq!(poker_law(5, 10).len(), expected.len());
        assert!(poker_law(5, 10).iter().zip(expected).all(|(p, q)| (p - q).abs() < 1e-15));
    }

    #[test]
    fn poker_law_counts_seven_splits_of_four_things_in_two_t110() {
        assert_eq!(poker_law(4, 2)[2], 2.0 * 7.0 / 16.0);
    }
}

//! NumPy's `choice` with probabilities, which is the same for `RandomState` and `Generator`.

use std::vec::Vec;

use crate::compat::draws::arguments::{
    check_enough_positive, check_weight_count, count_positive, require,
};
use crate::compat::draws::batch::fill_ahead;
use crate::compat::draws::samples::{accumulate, listed, zeros};
use crate::{Error, Generator};

pub(super) fn choose_by_probability(
    source: &mut impl Generator,
    population: u64,
    size: usize,
    replace: bool,
    p: &[f64],
) -> Result<Vec<u64>, Error> {
    check_weight_count("length of p", p, population)?;
    let positive = count_positive("p", p)?;
    check_sum(p)?;
    check_enough_positive(if replace { 0 } else { size }, positive)?;

    let (mut sample, mut shares) = (zeros(size)?, listed(p.iter().copied())?);
    if replace {
        invert(source, &mut shares, &mut sample);
        return Ok(sample);
    }
    // Each round draws all that is missing, with replacement, and keeps what is new.
    let (mut remaining, mut found) = (listed(p.iter().copied())?, 0);
    while found < size {
        let start = found;
        shares.copy_from_slice(&remaining);
        invert(source, &mut shares, &mut sample[start..]);
        for i in start..size {
            if core::mem::take(&mut remaining[sample[i] as usize]) > 0.0 {
                sample[found] = sample[i];
                found += 1;
            }
        }
    }
    Ok(sample)
}

/// NumPy lets the sum miss 1 by the square root of the precision of the array's type. Here the type
/// is told from the values, since a double is hardly ever a `float32` by chance.
fn check_sum(p: &[f64]) -> Result<(), Error> {
    let (tolerance, rule) = if p.iter().all(|&chance| f64::from(chance as f32) == chance) {
        (f32::EPSILON.sqrt().into(), "must be within 3.5e-4 of 1")
    } else {
        (f64::EPSILON.sqrt(), "must be within 1.5e-8 of 1")
    };
    let sum = compensated_sum(p);
    require((sum - 1.0).abs() <= tolerance, "sum of p", sum, rule)
}

/// Each draw is the first item whose share of the running total is above a uniform. The
/// probabilities are overwritten with those shares.
fn invert(source: &mut impl Generator, shares: &mut [f64], out: &mut [u64]) {
    accumulate(shares);
    let sum = shares[shares.len() - 1];
    shares.iter_mut().for_each(|share| *share /= sum);
    fill_ahead(source, 1, out, |source| {
        let uniform = source.next_f64();
        shares.partition_point(|&share| share <= uniform) as u64
    });
}

/// Kahan's summation, which carries each rounding error into the next term.
fn compensated_sum(terms: &[f64]) -> f64 {
    let (mut sum, mut excess) = (0.0, 0.0);
    for term in terms {
        let corrected = term - excess;
        let next = sum + corrected;
        (sum, excess) = (next, (next - sum) - corrected);
    }
    sum
}

#[test]
fn terms_below_the_last_digit_still_add_up() {
    let terms = [&[1.0][..], &[f64::EPSILON / 8.0; 80]].concat();
    assert_eq!(compensated_sum(&terms), 1.0 + 10.0 * f64::EPSILON);
}

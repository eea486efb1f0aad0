//! The dimensions of equidistribution of a generator that is linear modulo 2.
//!
//! Output bit `j`, read as a series in `1/z`, is a fraction `g_j / P`. The leading `v` bits of
//! `k + 1` successive words are dependent exactly when `h_1 g_1 + ... + h_v g_v = 0 (mod P)` for
//! polynomials of degree `k` at most, not all zero. These relations form a lattice, so `k(v)` is the
//! least degree in a reduced basis (Couture and L'Ecuyer, *Lattice Computations for Random Numbers*).

use alloc::{vec, vec::Vec};
use core::mem::swap;
use core::ops::BitXorAssign;

use crate::engines::polynomial::middle_product;
use crate::generator::{spans_power_of_two, word_bounds};
use crate::math::polynomial::Polynomial;
use crate::simd::vectorised;
use crate::{Error, ErrorKind, Generator, Word};

const MAX_DEGREE: usize = 50_000;
/// Twice the degree fixes a recurrence, and the rest confirms it.
const SAMPLE: usize = 2 * MAX_DEGREE + 256;

/// How evenly the leading bits of successive words cover their range, over the whole period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equidistribution {
    degree: usize,
    dimensions: Vec<usize>,
}

impl Equidistribution {
    /// The bits of state that reach the output: the degree of its minimal polynomial.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// `k(v)` at index `v - 1`, for `v` from 1 to the width of a word: the most successive words
    /// whose leading `v` bits take every combination of values equally often.
    pub fn dimensions(&self) -> &[usize] {
        &self.dimensions
    }

    /// How far each `k(v)` falls short of its bound, `degree / v` rounded down.
    pub fn defects(&self) -> impl Iterator<Item = usize> {
        self.dimensions.iter().zip(1..).map(|(dimension, bits)| self.degree / bits - dimension)
    }

    /// The sum of the defects: 0 for a maximally equidistributed generator.
    pub fn total_defect(&self) -> usize {
        self.defects().sum()
    }
}

/// The dimensions of equidistribution of a generator that is linear modulo 2, with up to 50,000
/// bits of state, found from about 150,000 of its words.
///
/// As usual, the count is over all states: it takes in the zero state, and the states of a
/// combined generator in which some component is zero.
///
/// ```
/// use uniform_rng::{Lfsr113, theory};
///
/// let found = theory::equidistribution(&mut Lfsr113::new([12_345; 4])?)?;
/// assert_eq!((found.degree(), found.total_defect()), (113, 0));
/// # Ok::<(), uniform_rng::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Data`] if the words are not all those of some number of bits, or do not come from
/// a linear generator of that size. Any periodic sequence obeys some recurrence, so one is also
/// refused if its period is plainly far below `2^degree`. The generator may have moved on.
pub fn equidistribution<G: Generator + ?Sized>(
    generator: &mut G,
) -> Result<Equidistribution, Error> {
    let (low, high) = word_bounds(generator);
    if high == 0 || !spans_power_of_two(low, high) {
        let rule = "runs from {} to {}, but a generator that is linear modulo 2 fills whole bits";
        return Err(Error::new(ErrorKind::Data, "word range", rule).bounds(low.into(), high.into()));
    }
    // No tail is longer than the degree.
    let words = core::iter::repeat_with(|| generator.next_word().into()).skip(MAX_DEGREE);
    from_sample(&words.take(SAMPLE).collect::<Vec<u64>>(), high.count_ones())
}

fn from_sample(words: &[u64], width: u32) -> Result<Equidistribution, Error> {
    let (denominator, numerators) = as_fractions(words, width)?;
    let degree = denominator.degree().unwrap_or(0);
    if !could_fill_state_space(words, &denominator, degree) {
        let rule = "is not linear modulo 2 with a long period: it visits few of the 2^{} states of \
                    its shortest recurrence";
        return Err(Error::new(ErrorKind::Data, "output", rule).bound(degree as u128));
    }

    // Most of the time goes on adding rows, so they are no wider than they must be.
    let dimensions = match width {
        ..=32 => dimensions::<u32>(&denominator, &numerators),
        _ => dimensions::<u64>(&denominator, &numerators),
    };
    Ok(Equidistribution { degree, dimensions })
}

/// `k(v)` for each number of leading bits. A `W` has a bit for each numerator.
fn dimensions<W: Word + BitXorAssign>(
    denominator: &Polynomial,
    numerators: &[Polynomial],
) -> Vec<usize> {
    let mut basis = Relations::<W>::default();
    // The weights combine the numerators so far into `common`, their gcd with the denominator.
    let (mut common, mut weights) = (denominator.clone(), Vec::<Polynomial>::new());
    let mut dimensions = Vec::new();
    for numerator in numerators {
        let (gcd, old_weight, new_weight) = numerator.extended_gcd(&common);
        let scaled = |factor: &Polynomial| -> Vec<Polynomial> {
            weights.iter().map(|weight| weight.times_modulo(factor, denominator)).collect()
        };
        let mut relation = scaled(&numerator.clone().divide(&gcd).0);
        relation.push(common.divide(&gcd).0);
        basis.insert(&relation);
        dimensions.push(basis.least_degree());

        weights = scaled(&old_weight);
        weights.push(new_weight);
        common = gcd;
    }
    dimensions
}

/// The least common denominator of the bits' series, and their numerators, top bit first.
fn as_fractions(words: &[u64], width: u32) -> Result<(Polynomial, Vec<Polynomial>), Error> {
    let (mut denominator, mut numerators) = (Polynomial::one(), Vec::new());
    for bit in (0..width).rev() {
        let ones = words.iter().rev().enumerate().filter(|&(_, word)| word >> bit & 1 == 1);
        let mut product = denominator.times(&Polynomial::from_exponents(ones.map(|(i, _)| i)));

        // What the recurrence so far leaves unexplained.
        let degree = denominator.degree().unwrap_or(0);
        let factor = product.window(degree, words.len()).shortest_recurrence(words.len() - degree);
        if degree + factor.degree().unwrap_or(0) > MAX_DEGREE {
            let rule = "is not linear modulo 2 in {} bits of state or fewer";
            let error = Error::new(ErrorKind::Data, "output bit", rule).value(bit.into());
            return Err(error.bound(MAX_DEGREE as u128));
        }
        for polynomial in numerators.iter_mut().chain([&mut denominator, &mut product]) {
            *polynomial = factor.times(polynomial);
        }
        numerators.push(product.window(words.len(), usize::MAX));
    }
    Ok((denominator, numerators))
}

/// Looks for the marks of a small nonlinear generator, whose recurrence is far longer than its
/// state.
fn could_fill_state_space(words: &[u64], denominator: &Polynomial, degree: usize) -> bool {
    // The factor z + 1 comes from an added constant, or from carries.
    if degree == 0 || denominator.exponents().count().is_multiple_of(2) {
        return false;
    }
    let period = (1..words.len() / 2).find(|&shift| words.starts_with(&words[shift..]));
    if period.is_some_and(|period| period.ilog2() as usize + 2 < degree) {
        return false;
    }
    // Products of the bits of an n-bit register have a degree near n^2 / 2 or more, yet a period
    // that divides 2^n - 1. Every n up to the bound has a multiple in the bound's upper half.
    let bound = ((2 * degree).isqrt() + 1).min(degree - 1) as u16;
    !(bound / 2 + 1..=bound).any(|bits| denominator.squarings_restore_z(bits, middle_product))
}

/// A basis in weak Popov form, which is reduced.
///
/// Bit `j` of word `i` of a row is the coefficient of `z^i` in `h_j`, so that multiplying by `z`
/// moves whole words. The top bit of the last word of row `j` is bit `j`.
#[derive(Default)]
struct Relations<W>(Vec<Vec<W>>);

impl<W: Word + BitXorAssign> Relations<W> {
    /// Adds a column, and a relation that uses it, by Mulders and Storjohann's method.
    fn insert(&mut self, relation: &[Polynomial]) {
        let degree = relation.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        let mut row = vec![W::default(); degree + 1];
        for (column, polynomial) in relation.iter().enumerate() {
            polynomial
                .exponents()
                .for_each(|exponent| row[exponent] ^= W::from_low_bits(1 << column));
        }
        vectorised!(_simd => self.cancel_pivots(&mut row), else => self.cancel_pivots(&mut row));
        self.0.push(row);
    }

    /// Shortens `row`, or trades it for another, until its pivot is in the new column.
    #[inline(always)]
    fn cancel_pivots(&mut self, row: &mut Vec<W>) {
        let pivot = |top: W| top.into().ilog2() as usize;
        while let Some(other) = row.last().and_then(|&top| self.0.get_mut(pivot(top))) {
            if row.len() < other.len() {
                swap(row, other);
            }
            let shift = row.len() - other.len();
            row[shift..].iter_mut().zip(&*other).for_each(|(word, &other)| *word ^= other);
            while row.pop_if(|word| *word == W::default()).is_some() {}
        }
    }

    fn least_degree(&self) -> usize {
        self.0.iter().map(|row| row.len() - 1).min().unwrap_or(0)
    }
}

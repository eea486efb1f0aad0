//! Fast reduction of a lattice's basis (the LLL algorithm), steered by floating point.
//!
//! The vectors are exact, and are only reordered or added to one another, so rounding can make the
//! basis less short but never wrong.

use alloc::{vec, vec::Vec};

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// A vector moves forward if that shrinks a Gram-Schmidt square to this fraction.
const LOVASZ: f64 = 0.99;
/// A little over one half, so that rounding cannot send a vector back and forth.
const MAX_COEFFICIENT: f64 = 0.51;
/// A component whose square is below this fraction of its vector's is lost in rounding.
const NOISE: f64 = 1e-20;
/// Each pass of size reduction gains about 30 bits.
const MAX_PASSES: usize = 32;
/// Ends a reduction that rounding has sent in circles, and bounds a deep one.
const MAX_VISITS: usize = 400_000;

/// An exact coordinate.
pub(crate) trait Coordinate: Clone + Default {
    fn approximate(&self) -> f64;
    /// `row -= factor * other` for a whole `factor`; `None` on overflow.
    fn subtract(row: &mut [Self], factor: f64, other: &[Self]) -> Option<()>;
}

/// Exact below 2^53, which is for the caller to see to.
impl Coordinate for f64 {
    #[inline]
    fn approximate(&self) -> f64 {
        *self
    }

    #[inline]
    fn subtract(row: &mut [Self], factor: f64, other: &[Self]) -> Option<()> {
        row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
        Some(())
    }
}

impl Coordinate for i128 {
    #[inline]
    fn approximate(&self) -> f64 {
        // The wide conversion is a slow library call, which must not be computed speculatively.
        #[inline(never)]
        fn wide(value: i128) -> f64 {
            value as f64
        }
        i64::try_from(*self).map_or_else(|_| wide(*self), |narrow| narrow as f64)
    }

    #[inline]
    fn subtract(row: &mut [Self], factor: f64, other: &[Self]) -> Option<()> {
        let factor = if factor.abs() < 1e18 { (factor as i64).into() } else { factor as i128 };
        for (entry, other) in row.iter_mut().zip(other) {
            let product = match (i64::try_from(factor), i64::try_from(*other)) {
                (Ok(factor), Ok(other)) => i128::from(factor) * i128::from(other),
                _ => other.checked_mul(factor)?,
            };
            *entry = entry.checked_sub(product)?;
        }
        Some(())
    }
}

impl Coordinate for BigInt {
    fn approximate(&self) -> f64 {
        self.to_f64().unwrap_or(f64::NAN)
    }

    fn subtract(row: &mut [Self], factor: f64, other: &[Self]) -> Option<()> {
        let factor = BigInt::from_f64(factor)?;
        row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= other * &factor);
        Some(())
    }
}

#[derive(Clone, Debug)]
struct GuideRow<T> {
    exact: Vec<T>,
    rounded: Vec<f64>,
    /// Gram-Schmidt coefficients on the rows before, of which the first `known` are up to date.
    coefficients: Vec<f64>,
    /// Each coefficient times that row's `height_squared`.
    projections: Vec<f64>,
    known: usize,
    length_squared: f64,
    /// The squared distance from the span of the rows before.
    height_squared: f64,
}

impl<T: Coordinate> GuideRow<T> {
    fn refresh(&mut self, dimension: usize) {
        for (rounded, exact) in self.rounded.iter_mut().zip(&self.exact[..dimension]) {
            *rounded = exact.approximate();
        }
        self.length_squared = dot(&self.rounded[..dimension], &self.rounded);
        self.known = 0;
    }

    /// Subtracts the nearest multiple of each earlier row.
    fn shorten(&mut self, earlier: &[Self], dimension: usize) -> Option<()> {
        for _ in 0..MAX_PASSES {
            for (j, other) in earlier.iter().enumerate().skip(self.known) {
                self.projections[j] = dot(&self.rounded[..dimension], &other.rounded)
                    - dot(&self.projections[..j], &other.coefficients);
                self.coefficients[j] = self.projections[j] / other.height_squared;
            }
            self.known = earlier.len();

            let mut changed = false;
            for (j, other) in earlier.iter().enumerate().rev() {
                let coefficient = self.coefficients[j];
                let square = coefficient * coefficient * other.height_squared;
                if coefficient.abs() > MAX_COEFFICIENT && square > NOISE * self.length_squared {
                    let factor = round(coefficient);
                    T::subtract(&mut self.exact[..dimension], factor, &other.exact)?;
                    for (own, other) in self.coefficients[..j].iter_mut().zip(&other.coefficients) {
                        *own -= factor * other;
                    }
                    changed = true;
                }
            }
            if !changed {
                return Some(());
            }
            self.refresh(dimension);
        }
        None
    }

    /// The squared distance from the span of the first `count` rows.
    fn height_over(&self, count: usize) -> f64 {
        self.length_squared - dot(&self.coefficients[..count], &self.projections)
    }
}

/// A square basis that grows by a dimension at a time, and stays nearly LLL-reduced.
///
/// After a method returns `None` the basis is spoilt until [`restart`](Self::restart).
#[derive(Clone, Debug)]
pub(crate) struct Guide<T> {
    rows: Vec<GuideRow<T>>,
    dimension: usize,
}

impl<T: Coordinate> Guide<T> {
    pub(crate) fn new(capacity: usize) -> Self {
        let row = GuideRow {
            exact: vec![T::default(); capacity],
            rounded: vec![0.0; capacity],
            coefficients: vec![0.0; capacity],
            projections: vec![0.0; capacity],
            known: 0,
            length_squared: 0.0,
            height_squared: 0.0,
        };
        Self { rows: vec![row; capacity], dimension: 0 }
    }

    /// Starts again from a basis of the plane.
    pub(crate) fn restart(&mut self, basis: &[[T; 2]; 2]) -> Option<()> {
        self.dimension = 2;
        for (row, vector) in self.rows.iter_mut().zip(basis) {
            row.exact[..2].clone_from_slice(vector);
            row.refresh(2);
        }
        self.reduce_from(0, false)
    }

    pub(crate) fn vectors(&self) -> impl Iterator<Item = &[T]> {
        self.rows[..self.dimension].iter().map(|row| &row.exact[..self.dimension])
    }

    /// Adds a dimension, in which the old vectors are zero, and a vector that ends in `last_entries`.
    pub(crate) fn push(&mut self, last_entries: &[T]) -> Option<()> {
        let new = self.dimension;
        self.dimension += 1;
        for row in &mut self.rows[..new] {
            (row.exact[new], row.rounded[new]) = (T::default(), 0.0);
        }
        let (zeros, rest) = self.rows[new].exact[..=new].split_at_mut(new + 1 - last_entries.len());
        zeros.fill(T::default());
        rest.clone_from_slice(last_entries);
        self.rows[new].refresh(self.dimension);
        self.reduce_from(new, false)
    }

    /// Reduces further by Schnorr and Euchner's deep insertions, which repay their cost when the
    /// search for the shortest vector is long.
    pub(crate) fn deepen(&mut self) -> Option<()> {
        self.reduce_from(0, true)
    }

    fn reduce_from(&mut self, mut next: usize, deep: bool) -> Option<()> {
        for _ in 0..MAX_VISITS {
            let (earlier, rest) = self.rows[..self.dimension].split_at_mut(next);
            let Some(row) = rest.first_mut() else { break };
            row.shorten(earlier, self.dimension)?;

            let (mut place, mut height) = (next, row.height_over(next));
            row.height_squared = height;
            for (j, other) in earlier.iter().enumerate().rev() {
                height += row.coefficients[j] * row.projections[j];
                if height < LOVASZ * other.height_squared {
                    place = j;
                } else if !deep {
                    break;
                }
            }
            if place == next {
                next += 1;
            } else {
                (place..next).rev().for_each(|j| self.rows.swap(j, j + 1));
                for row in &mut self.rows[place..self.dimension] {
                    row.known = row.known.min(place);
                }
                next = place;
            }
        }
        Some(())
    }
}

/// The dot product over the length of `left`.
#[inline(always)]
fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(&right[..left.len()]).fold(0.0, |sum, (left, right)| sum + left * right)
}

/// `f64::round` is a library call on the commonest targets.
#[inline(always)]
fn round(value: f64) -> f64 {
    if value.abs() < 1e18 { (value + 0.5f64.copysign(value)) as i64 as f64 } else { value }
}

#[test]
fn each_kind_of_coordinate_finds_the_short_vectors_of_randu() {
    fn shortest<T: Coordinate + From<i32>>() -> [f64; 3] {
        let mut guide = Guide::<T>::new(4);
        // The modulus, with the sign that fits an `i32`.
        guide.push(&[i32::MIN.into()]).unwrap();
        [(); 3].map(|()| {
            guide.push(&[(-65_539).into(), 1.into()]).unwrap();
            guide.deepen().unwrap();
            let square = |vector: &[T]| vector.iter().map(|x| x.approximate().powi(2)).sum();
            guide.vectors().map(square).fold(f64::INFINITY, f64::min)
        })
    }
    // The squared lengths of the spectral test, in dimensions 2 to 4.
    let expected = [2_147_221_514.0, 118.0, 116.0];
    assert_eq!([shortest::<f64>(), shortest::<i128>(), shortest::<BigInt>()], [expected; 3]);
}

//! The spectral test and its figures.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::reduced::{LatticeVector, Reduced, dot, length_squared};
use super::shortest::shortest_vector;
use crate::math::reduction::{Coordinate, Guide};
use crate::theory::exact::{ExactInt, to_f64};
use crate::{Error, ErrorKind};

/// From here on, a better basis saves more time in the search than it costs.
const DEEP_FROM_DIMENSION: usize = 30;
/// A modulus of this size leaves ample room in `i128` for the sums on the way to a short basis.
const NARROW_BITS: u64 = 96;

/// What the test needs to know of a generator's tuples in one dimension.
pub(super) struct PointSet<'a> {
    pub(super) modulus: &'a BigInt,
    /// The order of the recurrence.
    pub(super) order: usize,
    /// How many tuples there are.
    pub(super) count: BigInt,
    /// Any one of them, as integer states.
    pub(super) member: LatticeVector,
    /// A lower triangular basis of the dual lattice.
    pub(super) dual_basis: Vec<LatticeVector>,
}

/// The spectral test's findings in one dimension `t`.
///
/// The `t`-tuples of successive uniforms lie on families of parallel hyperplanes. These figures
/// describe the family whose planes are furthest apart.
#[derive(Clone, Debug, PartialEq)]
pub struct Spectral {
    shortest_vector: Vec<ExactInt>,
    nu_squared: ExactInt,
    hyperplanes: ExactInt,
    marsaglia_bound: ExactInt,
    merit: Option<f64>,
}

impl Spectral {
    pub(super) fn new(tuples: PointSet<'_>) -> Result<Self, Error> {
        let PointSet { modulus, order, count: points, member, dual_basis } = tuples;
        let t = member.len();
        let basis = Reduced::new(roughly_reduced(dual_basis, modulus.bits()));
        let mut vector = shortest_vector(&basis).ok_or_else(|| {
            Error::new(ErrorKind::Limit, "dimension", "is beyond the search for this lattice")
                .value(t as u128)
        })?;
        if vector.iter().rfind(|entry| !entry.is_zero()).is_some_and(Signed::is_negative) {
            vector.iter_mut().for_each(|entry| *entry = -&*entry);
        }

        let nu_squared = length_squared(&vector);
        let factorial: BigInt = (1..=t).product();
        let best_possible = best_nu_squared(&points, t).filter(|_| t > order);
        Ok(Self {
            merit: best_possible.map(|best| libm::sqrt(to_f64(&nu_squared) / best).min(1.0)),
            marsaglia_bound: ExactInt((factorial * points).nth_root(t as u32)),
            hyperplanes: ExactInt(count_hyperplanes(modulus, &member, &vector)),
            nu_squared: ExactInt(nu_squared),
            shortest_vector: vector.into_iter().map(ExactInt).collect(),
        })
    }

    /// The dimension `t`.
    pub fn dimension(&self) -> usize {
        self.shortest_vector.len()
    }

    /// `ν²`, the squared length of the shortest vector. Larger is better.
    pub fn nu_squared(&self) -> ExactInt {
        self.nu_squared.clone()
    }

    /// A shortest nonzero `h` for which `h · u` is the same, modulo 1, for every tuple `u`.
    ///
    /// Its last nonzero entry is positive. Which of several equally short vectors is returned may
    /// change between releases, and [`hyperplanes`](Self::hyperplanes) with it.
    pub fn shortest_vector(&self) -> &[ExactInt] {
        &self.shortest_vector
    }

    /// `1 / ν`, the distance between neighbouring hyperplanes in the unit cube.
    pub fn gap(&self) -> f64 {
        1.0 / libm::sqrt(self.nu_squared.to_f64())
    }

    /// How many hyperplanes of the family meet the cube of possible tuples, `[0, 1 - 1/m]^t`.
    ///
    /// One that only clips a corner may hold no point, and a family with a narrower gap may have
    /// fewer planes.
    pub fn hyperplanes(&self) -> ExactInt {
        self.hyperplanes.clone()
    }

    /// Marsaglia's bound: whatever the multiplier, some family covers the tuples with no more
    /// hyperplanes than `(t! m)^(1/t)`, rounded down. For order `k`, read `m^k` for `m`.
    pub fn marsaglia_bound(&self) -> ExactInt {
        self.marsaglia_bound.clone()
    }

    /// `S_t`, from 0 to 1: `ν` as a fraction of the most that any lattice of this density can have.
    ///
    /// `None` unless Hermite's constant is known (`t` up to 8, and 24) and `t` exceeds the order of
    /// the recurrence.
    pub fn merit(&self) -> Option<f64> {
        self.merit
    }
}

/// Hermite's bound on `ν²` for a lattice with this many points in the unit cube.
pub(in crate::theory) fn best_nu_squared(points: &BigInt, t: usize) -> Option<f64> {
    let hermite_to_the_t = match t {
        2..=8 => [4.0 / 3.0, 2.0, 4.0, 8.0, 64.0 / 3.0, 64.0, 256.0][t - 2],
        24 => (1u64 << 48) as f64,
        _ => return None,
    };
    // The count itself can be beyond the range of `f64`.
    let excess = points.bits().saturating_sub(256).div_ceil(t as u64);
    let scaled = to_f64(&(points >> (excess * t as u64)));
    let root = libm::pow(hermite_to_the_t * scaled * scaled, 1.0 / t as f64);
    Some(libm::scalbn(root, 2 * excess as i32))
}

/// Does most of the work of reducing a lower triangular basis. If the guide fails, the exact
/// reduction does it all.
fn roughly_reduced(basis: Vec<LatticeVector>, modulus_bits: u64) -> Vec<LatticeVector> {
    fn guided<T: Coordinate + Into<BigInt>>(
        basis: &[LatticeVector],
        convert: impl Fn(&BigInt) -> Option<T>,
    ) -> Option<Vec<LatticeVector>> {
        let mut guide = Guide::new(basis.len());
        for (i, row) in basis.iter().enumerate() {
            guide.push(&row[..=i].iter().map(&convert).collect::<Option<Vec<T>>>()?)?;
        }
        if basis.len() >= DEEP_FROM_DIMENSION {
            guide.deepen()?;
        }
        Some(guide.vectors().map(|row| row.iter().cloned().map(Into::into).collect()).collect())
    }
    let narrow = (modulus_bits <= NARROW_BITS).then(|| guided(&basis, BigInt::to_i128)).flatten();
    narrow.or_else(|| guided(&basis, |entry| Some(entry.clone()))).unwrap_or(basis)
}

/// Counts the values that `normal · x` can take for `x` from 0 to `m - 1`.
fn count_hyperplanes(modulus: &BigInt, member: &[BigInt], normal: &[BigInt]) -> BigInt {
    let one_value = dot(normal, member);
    let extreme = |is_side: fn(&BigInt) -> bool| {
        normal.iter().filter(|entry| is_side(entry)).sum::<BigInt>() * (modulus - 1u8)
    };
    let planes_up_to = |value: BigInt| (value - &one_value).div_floor(modulus);
    planes_up_to(extreme(Signed::is_positive)) - planes_up_to(extreme(Signed::is_negative) - 1u8)
}

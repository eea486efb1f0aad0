//! Quick rejection of a multiplier, by finding a dual vector that is too short.

use crate::math::reduction::Guide;

pub(super) const MAX_DIMENSION: usize = 8;

/// Lets through every multiplier that meets its floors, and a few that do not.
pub(super) struct Screen {
    modulus: u128,
    top_dimension: usize,
    /// The least acceptable `ν²` in each dimension.
    floors: [u128; MAX_DIMENSION + 1],
    guide: Guide<i128>,
}

impl Screen {
    pub(super) fn new(modulus: u128, top_dimension: usize) -> Self {
        let guide = Guide::new(top_dimension);
        Self { modulus, top_dimension, floors: [0; MAX_DIMENSION + 1], guide }
    }

    /// From now on `ν²` must be at least `floor` in dimension `t`, and so in every lower one.
    pub(super) fn require(&mut self, t: usize, floor: u128) {
        self.floors[..=t].iter_mut().for_each(|old| *old = floor.max(*old));
    }

    /// The multiplier is from 1 to `m - 1`.
    pub(super) fn rejects(&mut self, a: u64) -> bool {
        // If the guide gives up, the exact test decides.
        self.plane_basis(a).is_none_or(|basis| self.fails_above(basis, a).unwrap_or(false))
    }

    /// A nearly reduced dual basis in dimension 2, or `None` if a vector is below the floor.
    ///
    /// Euclid's algorithm on `a` and `m - a` yields ever smaller `r` with `r + q a = 0 (mod m)`,
    /// and ever larger `q`. The shortest vector is one of the two where they cross.
    fn plane_basis(&self, a: u64) -> Option<[[i128; 2]; 2]> {
        let mirrored = (self.modulus - u128::from(a)) as u64;
        let mut sign = if a < mirrored { -1 } else { 1 };
        let (mut previous, mut current) = ((a.max(mirrored), 1), (a.min(mirrored), 1));
        while current.0 > current.1 {
            let quotient = previous.0 / current.0;
            let next = (previous.0 % current.0, previous.1 + quotient * current.1);
            (previous, current, sign) = (current, next, -sign);
        }
        let vector = |(r, q): (u64, u64), sign: i128| [r.into(), sign * i128::from(q)];
        let basis = [vector(previous, -sign), vector(current, sign)];
        (!basis.iter().any(|vector| is_shorter(vector, self.floors[2]))).then_some(basis)
    }

    fn fails_above(&mut self, plane_basis: [[i128; 2]; 2], a: u64) -> Option<bool> {
        self.guide.restart(&plane_basis)?;
        for &floor in &self.floors[3..=self.top_dimension] {
            self.guide.push(&[-i128::from(a), 1])?;
            if self.guide.vectors().any(|vector| is_shorter(vector, floor)) {
                return Some(true);
            }
        }
        Some(false)
    }
}

fn is_shorter(vector: &[i128], floor: u128) -> bool {
    let square =
        |entry: &i128| u128::from(u64::try_from(entry.unsigned_abs()).unwrap_or(u64::MAX)).pow(2);
    vector.iter().map(square).fold(0, u128::saturating_add) < floor
}

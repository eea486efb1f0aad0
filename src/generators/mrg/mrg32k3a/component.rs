//! The two recurrences of order three, and their jumps by tables of matrix powers.

use crate::math::distance::Distance;
use crate::simd::rarely;
use crate::{Error, ErrorKind};

pub(super) type StepMatrix = [[u32; 3]; 3];

type StepPowers = [[StepMatrix; 15]; 32];

pub(crate) trait Component {
    /// A prime just below 2^32.
    const MODULUS: u32;
    /// The coefficients of the last three values, oldest first.
    const COEFFICIENTS: [i64; 3];
    const ZERO_SEED: &'static str;

    /// Entry `[i][d - 1]` is the matrix of `d * 16^i` steps.
    const POWERS: &'static StepPowers = &powers(Self::COEFFICIENTS, Self::MODULUS);

    /// The step of [`plain_step`], without its division.
    #[inline(always)]
    fn step(state: &mut [u32; 3]) -> u32 {
        let [oldest, middle, newest] = Self::COEFFICIENTS;
        let modulus = u64::from(Self::MODULUS);
        // The oldest coefficient is negative. Negating both it and its value keeps the sum unsigned.
        let terms = [
            (-oldest, Self::MODULUS.wrapping_sub(state[0])),
            (middle, state[1]),
            (newest, state[2]),
        ];
        // The quotient by the modulus is the same sum with each coefficient divided by the modulus.
        // Those fractions are constants, kept to 42 binary places, so the quotient need not wait for
        // the sum. Cutting them off leaves it one short about once in 2000 steps.
        let (mut sum, mut quotient) = (0, 0);
        for (coefficient, value) in terms {
            sum += coefficient as u64 * u64::from(value);
            quotient += ((coefficient as u64) << 42) / modulus * u64::from(value);
        }
        // That takes one more product, and repays it only where the next step needs this value.
        let quotient = if newest == 0 { sum / modulus } else { quotient >> 42 };
        let mut remainder = sum - quotient * modulus;
        if newest != 0 && remainder >= modulus {
            rarely();
            remainder -= modulus;
        }
        *state = [state[1], state[2], remainder as u32];
        state[2]
    }

    /// `offset` is where these three words stand in the whole seed.
    fn check(state: [u32; 3], offset: usize) -> Result<[u32; 3], Error> {
        if let Some(i) = state.iter().position(|&word| word >= Self::MODULUS) {
            let error = Error::seed("seed", state[i].into(), "must be below its modulus, {}");
            return Err(error.at(offset + i).bound(Self::MODULUS.into()));
        }
        if state == [0; 3] {
            let rule = "a component must not be all zero, or it never moves";
            return Err(Error::new(ErrorKind::Seed, Self::ZERO_SEED, rule));
        }
        Ok(state)
    }

    fn advance(mut state: [u32; 3], distance: Distance) -> [u32; 3] {
        // The polynomial is primitive, so every valid state has period m^3 - 1.
        let mut steps = match distance.steps() {
            Some(steps) if !distance.backward => steps,
            _ => distance.on_cycle(u128::from(Self::MODULUS).pow(3) - 1),
        };
        while steps != 0 {
            let place = steps.trailing_zeros() / 4;
            let digit = steps >> (4 * place) & 15;
            state = Self::apply(&Self::POWERS[place as usize][digit as usize - 1], state);
            steps ^= digit << (4 * place);
        }
        state
    }

    /// The matrix of a jump. Its column `j` is where the jump takes the unit vector `j`.
    fn matrix(distance: Distance) -> StepMatrix {
        let columns = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|unit| Self::advance(unit, distance));
        [0, 1, 2].map(|row| columns.map(|column| column[row]))
    }

    #[inline(always)]
    fn apply(&[first, second, third]: &StepMatrix, state: [u32; 3]) -> [u32; 3] {
        let times_state = |row| dot(row, state, Self::MODULUS);
        [times_state(first), times_state(second), times_state(third)]
    }
}

/// A component's recurrence as the paper gives it, on its last three values, oldest first.
const fn plain_step(a: [i64; 3], modulus: u32, x: [u32; 3]) -> [u32; 3] {
    let sum = a[0] * x[0] as i64 + a[1] * x[1] as i64 + a[2] * x[2] as i64;
    [x[1], x[2], sum.rem_euclid(modulus as i64) as u32]
}

pub(crate) struct First;

impl Component for First {
    const MODULUS: u32 = 4_294_967_087;
    const COEFFICIENTS: [i64; 3] = [-810_728, 1_403_580, 0];
    const ZERO_SEED: &'static str = "seed[0..3] = [0, 0, 0]";
}

pub(crate) struct Second;

impl Component for Second {
    const MODULUS: u32 = 4_294_944_443;
    const COEFFICIENTS: [i64; 3] = [-1_370_589, 0, 527_612];
    const ZERO_SEED: &'static str = "seed[3..6] = [0, 0, 0]";
}

#[inline(always)]
const fn dot(row: [u32; 3], column: [u32; 3], modulus: u32) -> u32 {
    let sum = row[0] as u128 * column[0] as u128
        + row[1] as u128 * column[1] as u128
        + row[2] as u128 * column[2] as u128;
    // 2^32 is congruent to the small number 2^32 - m, which brings the sum within 64 bits.
    let folded = (sum >> 32) as u64 * modulus.wrapping_neg() as u64 + sum as u32 as u64;
    (folded % modulus as u64) as u32
}

pub(super) const fn product(left: &StepMatrix, right: &StepMatrix, modulus: u32) -> StepMatrix {
    let mut product = [[0; 3]; 3];
    let mut cell = 0;
    while cell < 9 {
        let (i, j) = (cell / 3, cell % 3);
        product[i][j] = dot(left[i], [right[0][j], right[1][j], right[2][j]], modulus);
        cell += 1;
    }
    product
}

#[inline]
const fn powers(coefficients: [i64; 3], modulus: u32) -> StepPowers {
    // Column `j` of the step's matrix is where the step takes the unit vector `j`.
    let mut companion = [[0; 3]; 3];
    let mut j = 0;
    while j < 3 {
        let mut unit = [0; 3];
        unit[j] = 1;
        [companion[0][j], companion[1][j], companion[2][j]] =
            plain_step(coefficients, modulus, unit);
        j += 1;
    }
    let mut powers = [[companion; 15]; 32];
    let mut entry = 1;
    while entry < 32 * 15 {
        // One more unit than the entry before; a sixteenth unit starts the next place.
        let (place, digit) = ((entry - 1) / 15, (entry - 1) % 15);
        powers[entry / 15][entry % 15] = product(&powers[place][digit], &powers[place][0], modulus);
        entry += 1;
    }
    powers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::seed::SeedWords;

    fn check<C: Component>() {
        let mut words = SeedWords::new([0; 32], "component");
        let edges = [0, 1, C::MODULUS / 2, C::MODULUS - 1];
        let corners = (0..64).map(|i| [edges[i % 4], edges[i / 4 % 4], edges[i / 16]]);
        let random = (0..200_000).map(|_| [(); 3].map(|()| words.below(C::MODULUS.into()) as u32));
        for state in corners.chain(random) {
            let mut fast = state;
            C::step(&mut fast);
            assert_eq!(fast, plain_step(C::COEFFICIENTS, C::MODULUS, state), "from {state:?}");
        }
    }

    #[test]
    fn the_fast_step_is_the_plain_one() {
        check::<First>();
        check::<Second>();
    }
}

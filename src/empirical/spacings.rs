//! The statistics of the collision and birthday-spacings tests.

use std::vec;
use std::vec::Vec;

/// How many values equal an earlier one. It sorts them.
pub(super) fn count_repeats(values: &mut [u64]) -> u64 {
    values.sort_unstable();
    values.windows(2).filter(|pair| pair[0] == pair[1]).count() as u64
}

/// How many spacings of the sorted `points` equal an earlier one, once `dropped` low bits of each
/// point are gone.
pub(super) fn count_equal_spacings(points: &[u64], dropped: u32) -> u64 {
    let spacings = points.windows(2).map(|pair| (pair[1] >> dropped) - (pair[0] >> dropped));
    // Few spacings share a hash with another, and only those need sorting.
    let hash_bits = points.len().next_power_of_two().ilog2() + 4;
    let place = |spacing: u64| {
        let hash = spacing.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - hash_bits);
        (hash as usize / 32, 1u32 << (hash % 32))
    };
    let mut seen = vec![[0u32; 2]; (1usize << hash_bits).div_ceil(32)];
    for (index, bit) in spacings.clone().map(place) {
        let [once, twice] = &mut seen[index];
        *twice |= *once & bit;
        *once |= bit;
    }
    let is_shared = |&spacing: &u64| {
        let (index, bit) = place(spacing);
        seen[index][1] & bit != 0
    };
    count_repeats(&mut spacings.filter(is_shared).collect::<Vec<u64>>())
}

/// The limit of the mean number of equal spacings, in a year of `days`. The true mean is a little
/// less.
pub(super) fn mean_equal_spacings(points: u64, days: u128) -> f64 {
    let points = points as f64;
    points * points * points / (4.0 * days as f64)
}

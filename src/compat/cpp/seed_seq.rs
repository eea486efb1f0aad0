//! `std::seed_seq`.

use crate::LcgParams;

/// `std::seed_seq`: spreads a list of words over a state of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeedSeq<'a>(&'a [u32]);

impl<'a> SeedSeq<'a> {
    /// `std::seed_seq{words...}`. The list may be empty. C++ keeps the low 32 bits of each value.
    pub const fn new(words: &'a [u32]) -> Self {
        Self(words)
    }

    /// `generate(begin, end)`. Every word depends on the length of `out`.
    #[inline]
    pub fn generate(self, out: &mut [u32]) {
        let n = out.len();
        let spread = match n {
            0 => return,
            1..7 => (n - 1) / 2,
            7..39 => 3,
            39..68 => 5,
            68..623 => 7,
            _ => 11,
        };
        let middle = (n - spread) / 2;
        let slots = |round: usize| [0, n - 1, middle, middle + spread].map(|by| (round + by) % n);
        let scramble = |x: u32, multiplier: u32| (x ^ x >> 27).wrapping_mul(multiplier);

        out.fill(0x8B8B_8B8B);
        let rounds = n.max(self.0.len() + 1);
        for round in 0..rounds {
            let [i, previous, p, q] = slots(round);
            let mixed = scramble(out[i] ^ out[p] ^ out[previous], 1_664_525);
            let input = match round.checked_sub(1) {
                None => self.0.len() as u32,
                Some(j) => self.0.get(j).unwrap_or(&0).wrapping_add(i as u32),
            };
            out[p] = out[p].wrapping_add(mixed);
            out[q] = out[q].wrapping_add(mixed).wrapping_add(input);
            out[i] = mixed.wrapping_add(input);
        }
        for round in rounds..rounds + n {
            let [i, previous, p, q] = slots(round);
            let sum = out[i].wrapping_add(out[p]).wrapping_add(out[previous]);
            let mixed = scramble(sum, 1_566_083_941);
            out[p] ^= mixed;
            out[q] ^= mixed.wrapping_sub(i as u32);
            out[i] = mixed.wrapping_sub(i as u32);
        }
    }

    /// The integer that a `linear_congruential_engine` with these parameters seeds itself with.
    /// Pass it to [`lcg`](super::lcg).
    ///
    /// This is the standard's rule. libstdc++ 12 departs from it for a modulus strictly between
    /// 2^32 and 2^33.
    #[inline]
    pub fn lcg_seed(self, params: LcgParams) -> u64 {
        if params.modulus() <= 1 << 32 {
            self.array::<4>()[3].into()
        } else {
            let [.., low, high] = self.array::<5>();
            join(low, high)
        }
    }

    pub(super) fn array<const N: usize>(self) -> [u32; N] {
        let mut words = [0; N];
        self.generate(&mut words);
        words
    }
}

#[inline]
pub(super) fn join(low: u32, high: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

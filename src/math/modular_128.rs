//! Arithmetic modulo any integer from 2 to 2^128. It serves to find periods, not to
//! generate, and is plain rather than fast.

#[cfg(feature = "analysis")]
use num_integer::Integer;

use super::modular::Modulus;

/// A modulus from 2 to 2^128. Operands must already be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus128 {
    /// One less than the modulus, which itself may not fit.
    pub(crate) max_residue: u128,
}

impl From<Modulus> for Modulus128 {
    #[inline]
    fn from(modulus: Modulus) -> Self {
        Self { max_residue: modulus.max_residue().into() }
    }
}

impl Modulus128 {
    /// The modulus, unless it is 2^128.
    #[inline]
    pub(crate) const fn get(self) -> Option<u128> {
        self.max_residue.checked_add(1)
    }

    #[inline]
    pub(crate) const fn is_power_of_two(self) -> bool {
        self.max_residue & self.max_residue.wrapping_add(1) == 0
    }

    #[inline]
    pub(crate) fn reduce(self, value: u128) -> u128 {
        self.get().map_or(value, |modulus| value % modulus)
    }

    #[inline]
    pub(crate) const fn add(self, a: u128, b: u128) -> u128 {
        let room = self.max_residue - a;
        if b <= room { a + b } else { b - room - 1 }
    }

    #[cfg(feature = "analysis")]
    pub(crate) const fn sub(self, a: u128, b: u128) -> u128 {
        if a >= b { a - b } else { self.max_residue - (b - a) + 1 }
    }

    #[inline]
    pub(crate) fn mul_add(self, a: u128, b: u128, addend: u128) -> u128 {
        let product = if self.is_power_of_two() {
            a.wrapping_mul(b) & self.max_residue
        } else if let Some(product) = a.checked_mul(b) {
            self.reduce(product)
        } else {
            // Doubling and adding never needs more than 128 bits.
            (0..=b.ilog2()).rev().fold(0, |sum, bit| {
                self.add(self.add(sum, sum), if b >> bit & 1 == 1 { a } else { 0 })
            })
        };
        self.add(product, addend)
    }

    /// The greatest common divisor of the modulus and `value`, unless it is 2^128.
    #[cfg(feature = "analysis")]
    pub(crate) fn gcd(self, value: u128) -> Option<u128> {
        // Taking `value` from the modulus leaves the gcd as it is, and a number that fits.
        if value == 0 { self.get() } else { Some(value.gcd(&self.sub(0, self.reduce(value)))) }
    }
}

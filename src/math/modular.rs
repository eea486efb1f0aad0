//! Arithmetic modulo any integer from 2 to 2^64.

use num_integer::Integer;

use super::power::power;
use crate::Error;

/// A modulus from 2 to 2^64. Operands must already be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus {
    max_residue: u64,
}

impl Modulus {
    pub(crate) const fn new(modulus: u128) -> Result<Self, Error> {
        if modulus < 2 || modulus > 1 << 64 {
            return Err(Error::parameter("modulus", modulus, "must be from 2 to 2^64"));
        }
        Ok(Self { max_residue: (modulus - 1) as u64 })
    }

    /// For a modulus known to be valid, such as a constant.
    pub(crate) const fn of(modulus: u128) -> Self {
        assert!(modulus >= 2 && modulus <= 1 << 64);
        Self { max_residue: (modulus - 1) as u64 }
    }

    #[inline(always)]
    pub(crate) const fn get(self) -> u128 {
        self.max_residue as u128 + 1
    }

    #[inline(always)]
    pub(crate) const fn max_residue(self) -> u64 {
        self.max_residue
    }

    #[inline(always)]
    pub(crate) const fn is_power_of_two(self) -> bool {
        self.max_residue & self.max_residue.wrapping_add(1) == 0
    }

    /// Refuses a parameter that is not a residue.
    pub(crate) const fn check_parameter(self, name: &'static str, value: u64) -> Result<(), Error> {
        if value > self.max_residue {
            return Err(Error::parameter(name, value as u128, BELOW_MODULUS).bound(self.get()));
        }
        Ok(())
    }

    /// Refuses a seed that is not a residue.
    pub(crate) const fn check_seed(self, value: u64) -> Result<(), Error> {
        if value > self.max_residue {
            return Err(Error::seed("seed", value as u128, BELOW_MODULUS).bound(self.get()));
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) const fn reduce(self, value: u128) -> u64 {
        if self.is_power_of_two() {
            value as u64 & self.max_residue
        } else if value >> 64 == 0 {
            value as u64 % (self.max_residue + 1)
        } else {
            (value % self.get()) as u64
        }
    }

    #[inline(always)]
    pub(crate) const fn mul_add(self, a: u64, b: u64, addend: u64) -> u64 {
        self.reduce(a as u128 * b as u128 + addend as u128)
    }

    #[inline(always)]
    pub(crate) const fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    #[inline(always)]
    pub(crate) const fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { self.max_residue - (b - a) + 1 }
    }

    /// `base^(count * 2^log2)`.
    #[inline]
    pub(crate) fn pow(self, base: u64, count: u128, log2: u16) -> u64 {
        power(&base, 1, count, log2, |&a, &b| self.mul(a, b))
    }

    #[inline]
    pub(crate) fn inverse(self, value: u64) -> Option<u64> {
        let modulus = self.get() as i128;
        let bezout = i128::from(value).extended_gcd(&modulus);
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(modulus) as u64)
    }
}

const BELOW_MODULUS: &str = "must be below the modulus, {}";

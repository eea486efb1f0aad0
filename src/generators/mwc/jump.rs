//! The jump of a multiply-with-carry generator.
//!
//! Read the words, oldest first, and then the carry as the base-`m` digits of one number, lowest
//! first. A step divides that number by `m` modulo `p = a m^k - 1`. Numbers here are such digits.

use alloc::vec;
use alloc::vec::Vec;

use super::{Mwc, MwcParams};
use crate::engines::window::Window;
use crate::math::distance::Distance;
use crate::math::modular::Modulus;
use crate::math::power::power;
use crate::math::wide::{WideSum, column_pairs, div_rem};

impl Mwc {
    #[inline]
    pub(super) fn advance(&mut self, distance: Distance) {
        let params = self.params;
        let mut base = vec![0, 1];
        if !distance.backward {
            // 1 / m = a m^(k-1).
            base = vec![0; params.lag];
            base[params.lag - 1] = params.multiplier;
        }
        let multiply = |left: &Vec<u64>, right: &Vec<u64>| params.multiply(left, right);
        let factor = power(&base, vec![1], distance.count, distance.log2 as u16, multiply);
        let digits = params.multiply(&factor, &[self.window.words(), &[self.carry]].concat());
        self.window = Window::new(&digits[..params.lag]);
        self.carry = digits[params.lag];
    }
}

impl MwcParams {
    /// The product modulo `p`, in `k + 1` digits.
    #[inline]
    fn multiply(self, left: &[u64], right: &[u64]) -> Vec<u64> {
        let length = (left.len() + right.len()).max(self.lag + 1);
        let mut digits =
            self.carried(length, |i| WideSum::of_products(column_pairs(left, right, i)));
        // As `a m^k = 1`, whole multiples of `a` in the digits from `k` up move down to the units.
        loop {
            let (low, high) = digits.split_at_mut(self.lag);
            let remainder = self.divide_by_multiplier(high);
            let rest = [low, &[remainder][..]].concat();
            if high.iter().all(|&digit| digit == 0) {
                return rest;
            }
            let digit = |number: &[u64], i| u128::from(number.get(i).copied().unwrap_or(0));
            let sum = |i| WideSum::default().plus(digit(&rest, i) + digit(high, i));
            digits = self.carried(rest.len().max(high.len()) + 1, sum);
        }
    }

    /// The digits of the number with these column sums.
    fn carried(self, length: usize, column: impl Fn(usize) -> WideSum) -> Vec<u64> {
        let mut carry = 0;
        let digit = |i| {
            let (quotient, digit) = column(i).plus(carry).div_rem(self.modulus);
            carry = quotient;
            digit
        };
        (0..length).map(digit).collect()
    }

    /// Leaves the quotient in `digits`, and returns the remainder.
    #[inline]
    fn divide_by_multiplier(self, digits: &mut [u64]) -> u64 {
        let divisor = Modulus::of(self.multiplier.into());
        digits.iter_mut().rev().fold(0, |remainder, digit| {
            let value = u128::from(remainder) * self.modulus() + u128::from(*digit);
            let (quotient, remainder) = div_rem(value, divisor);
            *digit = quotient as u64;
            remainder
        })
    }
}

//! How far a jump goes.

/// `count * 2^log2` steps, forward or backward.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Distance {
    pub(crate) count: u128,
    pub(crate) log2: u32,
    pub(crate) backward: bool,
}

impl Distance {
    pub(crate) const fn forward(count: u128, log2: u16) -> Self {
        Self { count, log2: log2 as u32, backward: false }
    }

    pub(crate) const fn backward(count: u128) -> Self {
        Self { count, log2: 0, backward: true }
    }

    /// The caller sees to it that the product fits.
    pub(crate) const fn times(self, factor: u64) -> Self {
        Self { count: self.count * factor as u128, ..self }
    }

    /// The factor that [`times`](Self::times) would take to make this from `unit`, if there is one.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn in_units_of(self, unit: Self) -> Option<u64> {
        let is_alike = (self.log2, self.backward) == (unit.log2, unit.backward);
        if !is_alike || !self.count.is_multiple_of(unit.count) {
            return None;
        }
        u64::try_from(self.count / unit.count).ok()
    }

    /// The number of steps, whatever the direction, if it fits.
    pub(crate) const fn steps(self) -> Option<u128> {
        if self.count == 0 {
            Some(0)
        } else if self.log2 <= self.count.leading_zeros() {
            Some(self.count << self.log2)
        } else {
            None
        }
    }

    /// The forward steps that end at the same place on a cycle of 2^128, or of any power of two
    /// below that.
    pub(crate) fn wrapped(self) -> u128 {
        let steps = self.count.checked_shl(self.log2).unwrap_or(0);
        if self.backward { steps.wrapping_neg() } else { steps }
    }

    /// The forward steps that end at the same place on a cycle shorter than 2^127.
    pub(crate) fn on_cycle(self, period: u128) -> u128 {
        let mut steps = self.count % period;
        let mut doublings = self.log2;
        while doublings > 0 {
            let shift = doublings.min(period.leading_zeros());
            steps = (steps << shift) % period;
            doublings -= shift;
        }
        if self.backward { (period - steps) % period } else { steps }
    }
}

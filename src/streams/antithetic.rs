//! Reflecting words and uniforms, for antithetic variates.

use crate::Generator;
use crate::generator::word_bounds;
use crate::word::Sealed;

/// The reflections of one generator's outputs.
#[derive(Clone, Copy)]
pub(crate) struct Mirror {
    /// The least word plus the greatest, modulo 2^64.
    word_sum: u64,
    /// 1, unless that would let a reflected uniform reach 1; then the greatest uniform.
    uniform_sum: f64,
}

impl Mirror {
    #[inline(always)]
    pub(super) fn of<G: Generator>(generator: &G) -> Self {
        let (low, high) = word_bounds(generator);
        let uniform = |word| generator.to_f64(Sealed::from_low_bits(word));
        let uniform_sum = if 1.0 - uniform(low) < 1.0 { 1.0 } else { uniform(high) };
        Self { word_sum: low.wrapping_add(high), uniform_sum }
    }

    #[inline(always)]
    pub(super) fn word<W: crate::Word>(self, word: W) -> W {
        W::from_low_bits(self.word_sum.wrapping_sub(word.into()))
    }

    #[inline(always)]
    pub(crate) fn uniform(self, uniform: f64) -> f64 {
        self.uniform_sum - uniform
    }
}

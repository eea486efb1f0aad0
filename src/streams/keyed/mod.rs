//! Numbers that depend on a seed, an id and a step alone.

mod generator;
mod lanes;
mod layout;

use crate::variate::in_place::apply;
use crate::variate::normal::Normal;
use crate::{Error, Generator};
pub use generator::KeyedGenerator;
use generator::check_count;
use layout::Moment;

/// Values that are drawn and then transformed at a time, so that they stay in the first cache.
const BLOCK: usize = 2048;

/// With this many values for each id, one id fills the vectors by itself.
const LONG_ROW: usize = 128;

/// Numbers for each particle, site or pair at each step, with no state to keep.
///
/// They depend on the seed, the id and the step alone. A result then cannot depend on the order of the
/// particles, or on the thread or rank that holds one.
///
/// ```
/// use uniform_rng::{Keyed, variate};
///
/// let keyed = Keyed::new(2026);
/// let (ids, step) = ([7, 8, 1 << 40], 1000);
/// let mut kicks = [0.0; 9]; // three for each id
/// keyed.fill_normal(&ids, step, &mut kicks)?;
///
/// let mut generator = keyed.at(8, step)?;
/// assert_eq!(variate::normal(&mut generator), kicks[3]);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
///
/// Any `u64` is an id, so a pair fits as `i << 32 | j`. There are 2^40 steps, and 2^25 words for each
/// id at each step. Asking twice gives the same numbers: two uses within one step need two seeds, or
/// two ranges of ids.
///
/// **Fit for new work.** It passes 1 GiB of the test of words along ids, along steps and along seeds.
///
/// # Layout
///
/// The words are those of [`Philox4x32`](crate::Philox4x32), which is Random123's `philox4x32` with ten
/// rounds. Block `b`, from 0 to 2^24 - 1, has these 32-bit words as its key and its counter:
///
/// ```text
/// key     = [seed, seed >> 32]
/// counter = [step << 24 | b, step >> 8, id, id >> 32]      each cut to its low 32 bits
/// ```
///
/// So no two ids, steps or seeds ever share a block. From the block `[x0, x1, x2, x3]`, word `2b` is
/// `x1 << 32 | x0` and word `2b + 1` is `x3 << 32 | x2`. The uniform is `(word >> 11) / 2^53`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyed {
    seed: u64,
}

impl Keyed {
    /// Every seed is valid, and neighbouring seeds are unrelated.
    pub const fn new(seed: u64) -> Self {
        Self { seed }
    }

    /// The generator of this id at this step, at its start.
    ///
    /// # Errors
    ///
    /// Of kind [`Overlap`](crate::ErrorKind::Overlap), unless the step is below 2^40.
    #[inline(always)]
    pub fn at(&self, id: u64, step: u64) -> Result<KeyedGenerator, Error> {
        Ok(KeyedGenerator::new(Moment::new(self.seed, step)?, id))
    }

    /// Gives each id `out.len() / ids.len()` uniforms in a row: the first ones of [`at`](Self::at).
    ///
    /// # Errors
    ///
    /// Of kind [`Parameter`](crate::ErrorKind::Parameter) unless the length of `out` is a multiple of
    /// that of `ids`. Of kind [`Overlap`](crate::ErrorKind::Overlap) if the step is 2^40 or more, or
    /// each id would take over 2^25 values. `out` is then left as it was.
    #[inline]
    pub fn fill_f64(&self, ids: &[u64], step: u64, out: &mut [f64]) -> Result<(), Error> {
        self.fill(ids, step, out, |_| {})
    }

    /// As [`fill_f64`](Self::fill_f64), with the first [standard normals](crate::variate::normal()) of
    /// each id.
    ///
    /// # Errors
    ///
    /// As `fill_f64`.
    #[inline]
    pub fn fill_normal(&self, ids: &[u64], step: u64, out: &mut [f64]) -> Result<(), Error> {
        // Half the spacing of the uniforms stands in for 0.
        self.fill(ids, step, out, |uniforms| apply::<Normal>(uniforms, f64::EPSILON / 4.0))
    }

    #[inline(never)]
    fn fill(
        &self,
        ids: &[u64],
        step: u64,
        out: &mut [f64],
        transform: impl Fn(&mut [f64]),
    ) -> Result<(), Error> {
        let moment = Moment::new(self.seed, step)?;
        if !out.len().is_multiple_of(ids.len()) {
            let rule = "must be a multiple of the number of ids, {}";
            let error = Error::parameter("length of out", out.len() as u128, rule);
            return Err(error.bound(ids.len() as u128));
        }
        if out.is_empty() {
            return Ok(());
        }
        let each = out.len() / ids.len();
        check_count("values for each id", each as u64)?;
        // A multiple of 96 ids makes whole groups of vectors at every level.
        let rows = if each < LONG_ROW { (BLOCK / each).next_multiple_of(96) } else { 1 };
        for (ids, out) in ids.chunks(rows).zip(out.chunks_mut(rows * each)) {
            let done = if each < LONG_ROW { lanes::fill(moment, ids, each, out) } else { 0 };
            for (&id, row) in ids[done..].iter().zip(out[done * each..].chunks_exact_mut(each)) {
                KeyedGenerator::new(moment, id).fill_f64(row);
            }
            transform(out);
        }
        Ok(())
    }
}

//! Python's integers, shuffles and samples.

use std::vec::Vec;

use super::state::Python;
use crate::compat::draws::arguments::{
    check_sample_size, check_weight_count, closed_span, require, span,
};
use crate::compat::draws::batch::{fill_ahead, map_words};
use crate::compat::draws::rejection::{Rejection, bit_length};
use crate::compat::draws::samples::{
    Pool, first_distinct, from_pool, gather, running_totals, zeros,
};
use crate::{Error, ErrorKind, Generator, Mt19937};

impl Python {
    /// `random.getrandbits(k)`.
    ///
    /// # Errors
    ///
    /// If `k` is above 128. Python's longer results are those of 128 bits at a time, lowest first.
    #[inline]
    pub fn getrandbits(&mut self, k: u32) -> Result<u128, Error> {
        Error::check_range("k", k.into(), 0, 128)?;
        Ok(self.indices().wide_bits(k))
    }

    /// `random.randrange(start, stop)`: uniform on `start..stop`.
    ///
    /// # Errors
    ///
    /// If the range is empty.
    #[inline]
    pub fn randrange(&mut self, start: i64, stop: i64) -> Result<i64, Error> {
        let greatest = span("stop - start", start, stop)?;
        Ok(start.wrapping_add_unsigned(self.indices().at_most(greatest)))
    }

    /// `random.randrange(start, stop, step)`.
    ///
    /// # Errors
    ///
    /// If the step is 0 or the range is empty.
    pub fn randrange_step(&mut self, start: i64, stop: i64, step: i64) -> Result<i64, Error> {
        let greatest = match step {
            0 => return Err(Error::parameter("step", 0, "must not be 0")),
            1.. => span("stop - start", start, stop)?,
            _ => span("start - stop", stop, start)?,
        };
        let steps = self.indices().at_most(greatest / step.unsigned_abs());
        Ok(start.wrapping_add(step.wrapping_mul(steps.cast_signed())))
    }

    /// `[random.randrange(start, stop) for _ in out]`.
    ///
    /// # Errors
    ///
    /// If the range is empty.
    pub fn fill_randrange(&mut self, start: i64, stop: i64, out: &mut [i64]) -> Result<(), Error> {
        let greatest = span("stop - start", start, stop)?;
        self.indices().fill_at_most(greatest, start.cast_unsigned(), bytemuck::cast_slice_mut(out));
        Ok(())
    }

    /// `random.randint(a, b)`: uniform on `a..=b`.
    ///
    /// ```
    /// let mut python = uniform_rng::compat::Python::new(42);
    /// assert_eq!(python.randint(1, 100)?, 82);
    /// # Ok::<(), uniform_rng::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `b` is below `a`.
    #[inline]
    pub fn randint(&mut self, a: i64, b: i64) -> Result<i64, Error> {
        let offset = match closed_span("b - a", a, b)? {
            // The number of values, 2^64, has 65 binary digits.
            u64::MAX => loop {
                if let Ok(offset) = u64::try_from(self.indices().wide_bits(65)) {
                    break offset;
                }
            },
            greatest => self.indices().at_most(greatest),
        };
        Ok(a.wrapping_add_unsigned(offset))
    }

    /// `random.choice(seq)`.
    ///
    /// # Errors
    ///
    /// If the sequence is empty.
    pub fn choice<'a, T>(&mut self, seq: &'a [T]) -> Result<&'a T, Error> {
        let last = last_index(seq.len())?;
        Ok(&seq[self.indices().at_most(last as u64) as usize])
    }

    /// `random.shuffle(x)`.
    pub fn shuffle_slice<T>(&mut self, x: &mut [T]) {
        self.indices().shuffle_tail(x, x.len().saturating_sub(1));
    }

    /// `random.sample(population, k)`.
    ///
    /// # Errors
    ///
    /// If `k` is more than the population, or the sample does not fit in memory.
    pub fn sample_from<T: Clone>(&mut self, population: &[T], k: usize) -> Result<Vec<T>, Error> {
        check_sample_size("k", k, population.len() as u64, false)?;
        gather(population, k, || self.sample_range(population.len() as u64, k))
    }

    /// `random.sample(range(n), k)`.
    ///
    /// # Errors
    ///
    /// If `k` is more than `n`, or the sample does not fit in memory.
    pub fn sample_range(&mut self, n: u64, k: usize) -> Result<Vec<u64>, Error> {
        check_sample_size("k", k, n, false)?;
        // Python copies the population if that takes less memory than a set of `k` items, whose
        // table is the first power of 4 above `3 k`.
        let table = if k > 5 { 1 << ((3 * k as u128).ilog2() / 2 * 2 + 2) } else { 0 };
        if u128::from(n) <= 21 + table {
            from_pool(&mut self.indices(), n, k)
        } else {
            first_distinct(k, |tries| self.indices().fill_at_most(n - 1, 0, tries))
        }
    }

    /// `random.choices(population, weights, k=k)`. Without weights it is not `k` calls of
    /// [`choice`](Self::choice). As in Python, a negative weight is not looked for.
    ///
    /// # Errors
    ///
    /// If `k` is not 0 and the population is empty; unless there is one weight for each item, with
    /// a positive and finite sum; or if the sample does not fit in memory.
    pub fn choices<T: Clone>(
        &mut self,
        population: &[T],
        weights: Option<&[f64]>,
        k: usize,
    ) -> Result<Vec<T>, Error> {
        check_sample_size("k", k, population.len() as u64, true)?;
        gather(population, k, || self.choice_indices(population.len(), weights, k))
    }

    fn choice_indices(
        &mut self,
        n: usize,
        weights: Option<&[f64]>,
        k: usize,
    ) -> Result<Vec<u64>, Error> {
        let mut sample = zeros(k)?;
        let Some(weights) = weights else {
            map_words(self, &mut sample, |source, [word]| (source.to_f64(word) * n as f64) as u64);
            return Ok(sample);
        };
        check_weight_count("length of weights", weights, n as u64)?;
        let totals = running_totals(weights.iter().copied())?;
        let last = last_index(n)?;
        let sum = totals[last];
        require(
            sum > 0.0 && sum.is_finite(),
            "sum of weights",
            sum,
            "must be positive and finite",
        )?;
        fill_ahead(self, 1, &mut sample, |source| bisect(&totals[..last], source.next_f64() * sum));
        Ok(sample)
    }

    #[inline]
    fn indices(&mut self) -> Indices<'_> {
        Indices(&mut self.doubles.0)
    }
}

#[inline]
fn last_index(length: usize) -> Result<usize, Error> {
    length.checked_sub(1).ok_or(Error::new(ErrorKind::Parameter, "population", "must not be empty"))
}

/// How many totals are at most the target. It probes where Python's `bisect` does, which matters
/// if a negative weight has put the totals out of order.
#[inline]
fn bisect(totals: &[f64], target: f64) -> u64 {
    let (mut low, mut high) = (0, totals.len());
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if target < totals[middle] { (low, middle) } else { (middle + 1, high) };
    }
    low as u64
}

/// Python's twister as a source of integers. The first word gives the lowest 32 bits, and the last
/// word gives as many of its leading bits as are still needed.
struct Indices<'a>(&'a mut Mt19937);

impl Indices<'_> {
    #[inline]
    fn wide_bits(&mut self, width: u32) -> u128 {
        (0..width).step_by(32).fold(0, |bits, done| {
            bits | u128::from(self.0.next_word() >> 32u32.saturating_sub(width - done)) << done
        })
    }
}

/// `greatest` is below 2^64 - 1, so the width is from 1 to 64.
impl Rejection for Indices<'_> {
    /// Python counts the digits of the number of values, so it rejects half of the tries when that
    /// is a power of two.
    #[inline]
    fn width(greatest: u64) -> u32 {
        bit_length(greatest + 1)
    }

    #[inline]
    fn bits(&mut self, width: u32) -> u64 {
        let low = u64::from(self.0.next_word());
        if width <= 32 {
            low >> (32 - width)
        } else {
            low | u64::from(self.0.next_word() >> (64 - width)) << 32
        }
    }

    fn fill_bits(&mut self, width: u32, out: &mut [u64]) {
        if width <= 32 {
            map_words(self.0, out, |_, [word]| u64::from(word >> (32 - width)));
        } else {
            map_words(self.0, out, |_, [low, high]| {
                u64::from(low) | u64::from(high >> (64 - width)) << 32
            });
        }
    }
}

impl Pool for Indices<'_> {
    #[inline]
    fn pick(&mut self, greatest: u64) -> u64 {
        self.at_most(greatest)
    }

    fn pick_tail<T>(&mut self, items: &mut [T], count: usize) {
        self.shuffle_tail(items, count);
    }
}

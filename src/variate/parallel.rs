//! Fills of variates on all of rayon's threads.

use super::exponential::Exponential;
use super::in_place::{apply, in_blocks};
use super::normal::Normal;
use crate::Generator;
use crate::generator::half_spacing;
use crate::streams::antithetic::Mirror;
use crate::streams::parallel::fill_in_shares;
use crate::streams::stream::fill_reflected;
use crate::streams::{ParallelFill, Split, Stream};

/// What a parallel fill of variates draws from: any [`ParallelFill`] generator, or a [`Stream`].
/// Sealed. Needs the feature `rayon`.
#[expect(private_bounds, reason = "this seals the trait")]
pub trait ParallelSource: Generator + Sealed {}

trait Sealed {
    /// Fills `out` with uniforms, and has each thread `transform` its own while they are in
    /// its cache. The second argument of `transform` is what stands in for a uniform of 0.
    fn fill_transformed(&mut self, out: &mut [f64], transform: fn(&mut [f64], f64));
}

impl<G: ParallelFill> ParallelSource for G {}

impl<G: ParallelFill> Sealed for G {
    fn fill_transformed(&mut self, out: &mut [f64], transform: fn(&mut [f64], f64)) {
        let zero = half_spacing(self);
        fill_in_shares(self, out, |generator, out| {
            in_blocks(out, |block| generator.fill_f64(block), transform, zero);
        });
    }
}

impl<G: Split> ParallelSource for Stream<G> {}

impl<G: Split> Sealed for Stream<G> {
    fn fill_transformed(&mut self, out: &mut [f64], transform: fn(&mut [f64], f64)) {
        let zero = half_spacing(self);
        let (generator, mirror) = self.take_steps(out.len());
        fill_in_shares(generator, out, |generator, out| {
            let draw = |block: &mut [f64]| {
                fill_reflected((&mut *generator, mirror), block, G::fill_f64, Mirror::uniform);
            };
            in_blocks(out, draw, transform, zero);
        });
    }
}

/// The numbers and the end state of [`fill_normal`](super::fill_normal), on any number of threads.
/// Needs the feature `rayon`.
///
/// It shares out the work as [`ParallelFill`] does, so a short fill stays on the calling thread.
///
/// ```
/// use uniform_rng::{Mrg32k3a, Streams, variate};
///
/// let mut parallel = Streams::new(Mrg32k3a::new([12345; 6])?).get(3)?;
/// let mut sequential = parallel.clone();
/// let (mut left, mut right) = (vec![0.0; 1 << 20], vec![0.0; 1 << 20]);
/// variate::par_fill_normal(&mut parallel, &mut left);
/// variate::fill_normal(&mut sequential, &mut right);
/// assert!(left == right && parallel == sequential);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
pub fn par_fill_normal<G: ParallelSource>(generator: &mut G, out: &mut [f64]) {
    generator.fill_transformed(out, apply::<Normal>);
}

/// The numbers and the end state of [`fill_exponential`](super::fill_exponential), on any number of
/// threads. Needs the feature `rayon`.
pub fn par_fill_exponential<G: ParallelSource>(generator: &mut G, out: &mut [f64]) {
    generator.fill_transformed(out, apply::<Exponential>);
}

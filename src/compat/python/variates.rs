//! Python's reals.

use super::state::Python;
use crate::compat::draws::arguments::require;
use crate::compat::draws::batch::{fill_ahead, fill_rescaled};
use crate::compat::draws::box_muller::box_muller;
use crate::{Error, Generator};

impl Python {
    /// `random.uniform(a, b)`.
    #[inline]
    pub fn uniform(&mut self, a: f64, b: f64) -> f64 {
        a + (b - a) * self.next_f64()
    }

    /// `random.gauss(mu, sigma)`, by the method of Box and Muller. Two steps give two normals, of
    /// which the second is cached for the next call.
    ///
    /// ```
    /// let mut python = uniform_rng::compat::Python::new(42);
    /// assert_eq!(python.gauss(0.0, 1.0), -0.14409032957792836);
    /// ```
    #[inline]
    pub fn gauss(&mut self, mu: f64, sigma: f64) -> f64 {
        mu + sigma * self.standard_gauss()
    }

    /// `[random.gauss(mu, sigma) for _ in out]`.
    pub fn fill_gauss(&mut self, mu: f64, sigma: f64, out: &mut [f64]) {
        fill_rescaled(out, mu, sigma, |piece| {
            let (cached, rest) = piece.split_at_mut(self.normal.get().is_some().into());
            cached.fill_with(|| self.standard_gauss());
            let (pairs, odd) = rest.as_chunks_mut();
            self.fill_f64(pairs.as_flattened_mut());
            pairs.iter_mut().for_each(|pair| *pair = box_muller(*pair));
            odd.fill_with(|| self.standard_gauss());
        });
    }

    /// `random.normalvariate(mu, sigma)`, by the ratio of uniforms. It leaves the cached normal of
    /// [`gauss`](Self::gauss) alone.
    #[inline]
    pub fn normalvariate(&mut self, mu: f64, sigma: f64) -> f64 {
        mu + sigma * ratio_of_uniforms(self)
    }

    /// `[random.normalvariate(mu, sigma) for _ in out]`.
    pub fn fill_normalvariate(&mut self, mu: f64, sigma: f64, out: &mut [f64]) {
        fill_ahead(self, 2, out, |source| mu + sigma * ratio_of_uniforms(source));
    }

    /// `random.expovariate(lambd)`. As in Python, a negative rate gives negative values.
    ///
    /// # Errors
    ///
    /// If the rate is 0. Python takes a step before it raises; this does not.
    #[inline]
    pub fn expovariate(&mut self, lambd: f64) -> Result<f64, Error> {
        check_rate(lambd)?;
        Ok(exponential(self.next_f64(), lambd))
    }

    /// `[random.expovariate(lambd) for _ in out]`.
    ///
    /// # Errors
    ///
    /// If the rate is 0.
    pub fn fill_expovariate(&mut self, lambd: f64, out: &mut [f64]) -> Result<(), Error> {
        check_rate(lambd)?;
        self.fill_f64(out);
        out.iter_mut().for_each(|value| *value = exponential(*value, lambd));
        Ok(())
    }

    #[inline]
    fn standard_gauss(&mut self) -> f64 {
        self.normal.take().unwrap_or_else(|| {
            let [first, second] = box_muller([self.next_f64(), self.next_f64()]);
            self.normal.set(second);
            first
        })
    }
}

#[inline]
fn check_rate(lambd: f64) -> Result<(), Error> {
    require(lambd != 0.0, "lambd", lambd, "must not be 0")
}

#[inline]
fn exponential(uniform: f64, rate: f64) -> f64 {
    -pxfm::f_log(1.0 - uniform) / rate
}

/// Kinderman and Monahan, *Computer Generation of Random Variables Using the Ratio of Uniform
/// Deviates*.
#[inline]
fn ratio_of_uniforms(source: &mut impl Generator) -> f64 {
    /// `4 exp(-1/2) / sqrt(2)`, as Python rounds it.
    const WIDTH: f64 = 1.715_527_769_921_413_5;
    loop {
        let (above, below) = (source.next_f64() - 0.5, 1.0 - source.next_f64());
        let normal = WIDTH * above / below;
        if normal * normal / 4.0 <= -pxfm::f_log(below) {
            return normal;
        }
    }
}

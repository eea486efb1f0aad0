//! Box and Muller, *A Note on the Generation of Random Normal Deviates*.

use core::f64::consts::TAU;

/// Two normals, from two uniforms below 1.
#[inline]
pub(crate) fn box_muller([for_angle, for_radius]: [f64; 2]) -> [f64; 2] {
    let (sine, cosine) = pxfm::f_sincos(for_angle * TAU);
    let radius = (-2.0 * pxfm::f_log(1.0 - for_radius)).sqrt();
    [cosine * radius, sine * radius]
}

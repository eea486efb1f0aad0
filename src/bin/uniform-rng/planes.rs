//! Finds planes on which a sequence's triples lie, from the numbers alone.

use std::f64::consts::TAU;

use crate::picture::Triple;

/// The greatest coefficient tried. Greater ones give so many planes that they blur together.
const REACH: i32 = 16;
const TRIPLES: usize = 256;
/// A mean arrow this long shows planes. Random triples give one with a chance of e^-23 for each `h`.
const PLAIN: f64 = 0.3;
/// With no planes to show, the cube is seen from an ordinary angle.
const ORDINARY: Triple = [2.0, -1.0, 0.0];

/// The normal of the planes: the integers `h` for which `h . triple` is nearly constant modulo 1.
/// For RANDU they are (9, -6, 1).
///
/// Each triple gives a unit arrow that is turned by `h . triple` whole turns. If the triples lie on
/// planes, the arrows point one way and their mean is long. Otherwise they cancel.
pub fn normal(uniforms: &[f64]) -> Triple {
    let uniforms = &uniforms[..uniforms.len().min(TRIPLES + 2)];
    let phases = |h: i32| uniforms.iter().map(|u| (TAU * f64::from(h) * u).sin_cos()).collect();
    let table: Vec<Vec<(f64, f64)>> = (-REACH..=REACH).map(phases).collect();
    let turned = |(s, c): (f64, f64), (t, d): (f64, f64)| (s * d + c * t, c * d - s * t);
    let strength = |h: [i32; 3]| {
        let [first, second, third] = [0, 1, 2].map(|i| &table[(h[i] + REACH) as usize][i..]);
        let all = first.iter().zip(second).zip(third).map(|((&a, &b), &c)| turned(turned(a, b), c));
        let (sine, cosine) = all.fold((0.0, 0.0), |sum, next| (sum.0 + next.0, sum.1 + next.1));
        f64::hypot(sine, cosine) / TRIPLES as f64
    };
    let both_ways = || -REACH..=REACH;
    let normals = (0..=REACH)
        .flat_map(|a| both_ways().flat_map(move |b| both_ways().map(move |c| [a, b, c])));
    let rated = normals.filter(|&h| h != [0; 3]).map(|h| (strength(h), h));
    let best = rated.filter(|&(strength, _)| strength > PLAIN).max_by(|a, b| a.0.total_cmp(&b.0));
    best.map_or(ORDINARY, |(_, h)| h.map(f64::from))
}

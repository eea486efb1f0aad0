//! Exponentials have the bits of `-libm::log1p(-u)`, as in version 1.0.

use uniform_rng::{Generator, SplitMix64};

use crate::variates::sources::{around, exponentials};

fn assert_as_libm(uniforms: impl Iterator<Item = f64>) {
    let uniforms: Vec<f64> = uniforms.collect();
    for (&u, x) in uniforms.iter().zip(exponentials(&uniforms)) {
        assert_eq!(x.to_bits(), (-libm::log1p(-u)).to_bits(), "u = {u:e}");
    }
}

#[test]
fn as_libm_at_random() {
    let mut source = SplitMix64::new(1);
    assert_as_libm((0..200_000).map(|_| source.next_open_f64()));
    // With every bit of the double in use, `1 - u` is rounded.
    for octaves in [2.0, 60.0, 1074.0] {
        assert_as_libm((0..100_000).map(|_| (-octaves * source.next_open_f64()).exp2()));
    }
    assert_as_libm((0..100_000).map(|_| 1.0 - (-53.0 * source.next_open_f64()).exp2()));
}

#[test]
fn as_libm_where_it_changes_method() {
    assert_as_libm((0..=1023).flat_map(|exponent| around(f64::from_bits(exponent << 52), 20)));
    // It looks at the high half of `u`, and then at that of `1 - u`.
    for high_half in 0x3FD2_BEC0..0x3FD2_BECA {
        assert_as_libm(around(f64::from_bits(high_half << 32), 50));
    }
    for exponent in 972..1023 {
        assert_as_libm(around(1.0 - f64::from_bits(exponent << 52 | 0x6_A09E << 32), 50));
        assert_as_libm(around(1.0 - f64::from_bits(exponent << 52), 50));
    }
}

/// A fill takes a quicker path until it meets a uniform whose complement is rounded, or a zero.
#[test]
fn one_awkward_uniform_is_noticed_anywhere() {
    let mut source = SplitMix64::new(2);
    let plain: Vec<f64> = (0..450).map(|_| source.next_open_f64()).collect();
    for (awkward, stands_for) in
        [(1e-9, 1e-9), (0.3f64.next_up(), 0.3f64.next_up()), (0.3, 0.3), (0.0, 2f64.powi(-54))]
    {
        for place in 0..plain.len() {
            let mut uniforms = plain.clone();
            uniforms[place] = awkward;
            assert_eq!(exponentials(&uniforms)[place], -libm::log1p(-stands_for));
        }
    }
}

/// The quicker path must also follow `libm` where that changes its method.
#[test]
fn as_libm_for_uniforms_of_53_bits() {
    let first_seam = f64::from_bits(0x3FD2_BEC5 << 32);
    let seams = (1015..1023).map(|exponent| 1.0 - f64::from_bits(exponent << 52 | 0x6_A09E << 32));
    for seam in seams.chain([first_seam, 0.5, 2f64.powi(-44)]) {
        assert_as_libm((-500..500).map(|k| seam + f64::from(k) * 2f64.powi(-53)));
    }
}

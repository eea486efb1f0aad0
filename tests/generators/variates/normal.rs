//! The normal quantile: its accuracy, its order and its symmetry.

use uniform_rng::prelude::*;
use uniform_rng::{Mrg32k3a, SplitMix64, Streams, variate};

use crate::variates::sources::{around, normals};

/// The greatest relative error over the lines that `quantiles.py` prints.
fn greatest_error(table: &str) -> f64 {
    let parse = |line: &str| line.split('\t').map(|cell| cell.parse().unwrap()).collect();
    let rows: Vec<Vec<f64>> = table.lines().map(parse).collect();
    assert!(rows.len() > 1000);
    let uniforms: Vec<f64> = rows.iter().map(|row| row[0]).collect();
    let errors = rows.iter().zip(normals(&uniforms)).map(|(row, z)| {
        let error = (z - row[1] - row[2]).abs();
        assert!(error <= 2e-15 * row[1].abs(), "u = {:e} gives {z}, not {}", row[0], row[1]);
        error / row[1].abs()
    });
    errors.fold(0.0, f64::max)
}

#[test]
fn agrees_with_mpmath() {
    greatest_error(include_str!("quantiles.tsv"));
}

#[test]
#[ignore = "slow: a few minutes, and it needs Python with mpmath"]
fn agrees_with_mpmath_at_many_points() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/generators/variates/quantiles.py");
    let output = std::process::Command::new("python3").args([script, "100000"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    println!("greatest error {:.2e}", greatest_error(str::from_utf8(&output.stdout).unwrap()));
}

fn assert_rises(uniforms: impl Iterator<Item = f64>) {
    let uniforms: Vec<f64> = uniforms.collect();
    assert!(uniforms.len() > 1 && uniforms.is_sorted());
    for (pair, u) in normals(&uniforms).windows(2).zip(&uniforms) {
        assert!(pair[0].is_finite() && pair[0] <= pair[1], "{pair:?} from u = {u:e}");
    }
}

#[test]
fn rises_across_every_seam_of_the_body() {
    for sixteenth in (2f64.powi(-17).to_bits() >> 48)..=0.5f64.to_bits() >> 48 {
        let seam = f64::from_bits(sixteenth << 48);
        assert_rises(around(seam, 100));
        assert_rises(around(1.0 - seam, 100));
    }
}

#[test]
fn rises_across_every_seam_of_the_tail() {
    // `-ln p` keeps one value for up to 1000 doubles `p`, and `exp` finds the seam as nearly.
    for quarter in (12f64.to_bits() >> 50)..=640f64.to_bits() >> 50 {
        assert_rises(around((-f64::from_bits(quarter << 50)).exp(), 4000));
    }
    // The logarithm has seams of its own, near sqrt(2) in each octave and at the subnormals.
    for exponent in 0..1007 {
        assert_rises(around(f64::from_bits(exponent << 52 | 0x6_A09E << 32), 20));
        assert_rises(around(f64::from_bits(exponent << 52), 20));
    }
}

#[test]
fn rises_from_each_double_to_the_next() {
    let mut source = SplitMix64::new(1);
    for octaves in [2.0, 16.0, 64.0, 1074.0] {
        for _ in 0..300 {
            assert_rises(around((-octaves * source.next_f64()).exp2(), 200));
        }
    }
}

#[test]
fn tells_apart_neighbouring_uniforms_of_53_bits() {
    let mut source = SplitMix64::new(2);
    for _ in 0..500 {
        let first = source.next_word() >> 12;
        let uniforms: Vec<f64> = (first..first + 200).map(|k| k as f64 / 2f64.powi(53)).collect();
        assert!(normals(&uniforms).is_sorted_by(|a, b| a < b), "from u = {:e}", uniforms[0]);
    }
}

#[test]
fn is_odd_about_one_half() {
    let mut source = SplitMix64::new(3);
    let uniform =
        |shift: u32| ((source.next_word() >> (11 + shift % 53)) | 1) as f64 / 2f64.powi(53);
    let uniforms: Vec<f64> = (0..20_000).map(uniform).collect();
    let mirrored: Vec<f64> = uniforms.iter().map(|u| 1.0 - u).collect();
    for (z, mirrored) in normals(&uniforms).into_iter().zip(normals(&mirrored)) {
        assert_eq!(z, -mirrored);
    }
    assert!(normals(&[0.5; 40]).iter().all(|z| z.to_bits() == 0));
}

#[test]
fn an_antithetic_stream_gives_the_negatives() {
    let mut stream = Streams::new(Mrg32k3a::seed_from_u64(4)).get(2).unwrap();
    let (mut plain, mut mirrored) = (vec![0.0; 5000], vec![0.0; 5000]);
    variate::fill_normal(&mut stream, &mut plain);
    stream.reset_stream();
    stream.set_antithetic(true);
    variate::fill_normal(&mut stream, &mut mirrored);
    for (z, mirrored) in plain.into_iter().zip(mirrored) {
        // The stream rounds `1 - u` by up to 2^-54, which moves the quantile by that over the density.
        let density = (-z * z / 2.0).exp() / std::f64::consts::TAU.sqrt();
        assert!((z + mirrored).abs() <= 2f64.powi(-54) / density + 4e-15 * z.abs());
    }
}

/// The value is what this release gave. It shows no more than that the bits have not changed, on
/// whatever machine runs this; the tests above show that they are right.
#[test]
fn keeps_its_bits() {
    let mut source = SplitMix64::new(5);
    let octaves =
        [1, 16, 1022].into_iter().flat_map(|octaves| std::iter::repeat_n(octaves, 20_000));
    let uniform = |octaves: u64| {
        f64::from_bits((1022 << 52) - 1 - source.next_word() % (octaves << 52).min(1021 << 52))
    };
    let uniforms: Vec<f64> = octaves.map(uniform).collect();
    let digest =
        |sum: u64, z: f64| (sum.rotate_left(23) ^ z.to_bits()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    assert_eq!(normals(&uniforms).into_iter().fold(0, digest), 13_463_496_500_726_294_263);
}

use uniform_rng::ErrorKind;
use uniform_rng::theory::{is_primitive_gf2, is_primitive_gf2_taps, is_primitive_mrg};

use crate::theory::{M31, mrg};

/// Whether the unit state takes `m^k - 1` steps to return.
fn has_longest_period(coefficients: &[i128], m: i128) -> bool {
    let mut start = vec![0; coefficients.len()];
    start[0] = 1;
    let (mut state, longest) = (start.clone(), m.pow(start.len() as u32) - 1);
    let returns = (1..=longest).find(|_| {
        let next = coefficients.iter().zip(&state).map(|(a, x)| a * x).sum::<i128>() % m;
        state.rotate_right(1);
        state[0] = next;
        state == start
    });
    returns == Some(longest)
}

#[test]
fn small_shift_registers_agree_with_walking() {
    for bits in 2..2048usize {
        let degree = bits.ilog2() as usize;
        let exponents: Vec<usize> = (0..=degree).filter(|i| bits >> i & 1 == 1).collect();
        let taps: Vec<i128> = (0..degree).rev().map(|i| (bits >> i & 1) as i128).collect();
        assert_eq!(is_primitive_gf2(&exponents), Ok(has_longest_period(&taps, 2)), "{exponents:?}");
    }
}

#[test]
fn small_mrgs_agree_with_walking() {
    for (m, order) in [(2, 6), (3, 4), (4, 3), (5, 3), (6, 2), (7, 3), (9, 2), (13, 1), (13, 2)] {
        let m: i128 = m;
        // The last coefficient is not zero.
        for digits in m.pow(order - 1)..m.pow(order) {
            let coefficients: Vec<i128> = (0..order).map(|i| digits / m.pow(i) % m).collect();
            let expected = has_longest_period(&coefficients, m);
            assert_eq!(
                is_primitive_mrg(&mrg(&coefficients, m as u128)),
                Ok(expected),
                "{coefficients:?} mod {m}"
            );
        }
    }
}

#[test]
fn the_textbook_polynomials_are_primitive_t47_t57_t64() {
    for exponents in [[250, 103, 0], [0, 147, 250], [5, 2, 0]] {
        assert_eq!(is_primitive_gf2(&exponents), Ok(true));
    }
    assert_eq!(is_primitive_gf2(&[250, 104, 0]), Ok(false));
    assert_eq!(is_primitive_mrg(&mrg(&[0, 1_403_580, -810_728], (1 << 32) - 209)), Ok(true));
    assert_eq!(is_primitive_mrg(&mrg(&[527_612, 0, -1_370_589], (1 << 32) - 22_853)), Ok(true));
}

/// The answers are PARI/GP's, from `polisirreducible` and `fforder`.
#[test]
fn large_polynomials_agree_with_pari() {
    let primitive: [&[usize]; 7] = [
        &[128, 7, 2, 1, 0],
        &[256, 10, 5, 2, 0],
        &[512, 8, 5, 2, 0],
        &[1024, 23, 22, 9, 0],
        &[2048, 19, 14, 13, 0],
        &[607, 273, 0],
        &[19_937, 881, 0],
    ];
    for exponents in primitive {
        assert_eq!(is_primitive_gf2(exponents), Ok(true), "{exponents:?}");
    }
    // The first two are irreducible.
    for exponents in [&[1024, 19, 6, 1, 0][..], &[162, 81, 0], &[607, 274, 0]] {
        assert_eq!(is_primitive_gf2(exponents), Ok(false), "{exponents:?}");
    }

    let is_primitive = |coefficients: &[i128], m| is_primitive_mrg(&mrg(coefficients, m)).unwrap();
    assert!(is_primitive(&[107_374_182, 0, 0, 0, 104_480], M31));
    assert!(is_primitive(&[0, 1_754_669_720, -3_182_104_042], (1 << 63) - 6645));
    assert!(!is_primitive(&[107_374_183, 0, 0, 0, 104_480], M31));
    // Irreducible, with a seventh and a half of the longest period.
    assert!(!is_primitive(&[1, 8], (1 << 64) - 59));
    assert!(!is_primitive(&[1, 11], (1 << 64) - 59));
}

#[test]
fn what_is_out_of_reach_is_an_error() {
    // Irreducible, by PARI/GP; the least prime of 2^257 - 1 has 15 digits, and the next 25.
    assert_eq!(
        is_primitive_gf2(&[257, 12, 0]).unwrap_err().to_string(),
        "primitivity: needs the prime factors of 2^257 - 1, which are out of reach"
    );
    assert_eq!(is_primitive_gf2(&[usize::MAX, 0]).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(is_primitive_mrg(&mrg(&[1; 129], M31)).unwrap_err().kind(), ErrorKind::Limit);
    // A reducible polynomial needs no factors.
    assert_eq!(is_primitive_gf2(&[20_000, 2, 0]), Ok(false));
}

#[test]
fn malformed_polynomials_are_refused() {
    for exponents in [&[][..], &[0], &[5, 2, 2, 0]] {
        assert_eq!(is_primitive_gf2(exponents).unwrap_err().kind(), ErrorKind::Parameter);
    }
}

#[test]
fn taps_leave_out_the_constant_term() {
    for taps in [&[250, 103][..], &[147, 250], &[16, 14, 13, 11], &[1]] {
        assert_eq!(is_primitive_gf2_taps(taps), Ok(true), "{taps:?}");
        assert_eq!(is_primitive_gf2(taps), Ok(false), "{taps:?}");
    }
    assert_eq!(is_primitive_gf2_taps(&[250, 104]), Ok(false));
    for taps in [&[][..], &[250, 103, 0], &[5, 2, 2]] {
        assert_eq!(is_primitive_gf2_taps(taps).unwrap_err().kind(), ErrorKind::Parameter);
    }
}

use uniform_rng::theory::{
    count_primitive_roots, is_primitive_root, multiplicative_order, next_primitive_root,
    primitive_roots,
};

use crate::theory::{M31, lcg, orbit};

#[test]
fn small_primes_have_the_textbook_roots_t36_to_t38() {
    assert!(primitive_roots(7).eq([3, 5]));
    assert!(primitive_roots(13).eq([2, 6, 7, 11]));
    assert!(primitive_roots(19).eq([2, 3, 10, 13, 14, 15]));
    assert_eq!(count_primitive_roots(19), 6);
    // A power of a root is a root when its exponent is coprime to 12.
    for root in [6u64, 2] {
        assert!((1..12).filter(|&j| is_primitive_root(root.pow(j), 13)).eq([1, 5, 7, 11]));
    }
}

#[test]
fn roots_of_the_mersenne_prime_t39_t40_t71_to_t75() {
    let p = M31 as u64;
    assert_eq!(count_primitive_roots(p), 534_600_000);
    let from = |&root: &u64| next_primitive_root(root, p);
    let roots = std::iter::successors(from(&1_073_741_813), from);
    assert!(roots.take(7).eq([14, 15, 16, 17, 27, 29, 39].map(|n| 1_073_741_800 + n)));
    for a in [630_360_016, 950_706_376, 742_938_285, 1_226_874_159, 62_089_911, 1_343_714_438] {
        assert!(is_primitive_root(a, p));
    }
}

#[test]
fn orders_and_roots_agree_with_walking_for_every_small_modulus() {
    for m in 2..260u64 {
        let order = |a| {
            let (tail, states) = orbit(lcg(a, 0, m.into()), 1);
            (tail == 0).then_some(states.len() as u64)
        };
        let orders: Vec<Option<u64>> = (0..m).map(order).collect();
        let units = orders.iter().flatten().count() as u64;
        let roots: Vec<u64> = (0..m).filter(|&a| orders[a as usize] == Some(units)).collect();
        for a in 0..2 * m {
            assert_eq!(multiplicative_order(a, m.into()).ok(), orders[(a % m) as usize]);
            assert_eq!(is_primitive_root(a, m), roots.contains(&(a % m)), "{a} modulo {m}");
        }
        assert_eq!(primitive_roots(m).collect::<Vec<_>>(), roots);
        assert_eq!(count_primitive_roots(m), roots.len() as u64);
    }
}

#[test]
fn moduli_without_roots_answer_at_once() {
    for p in [0, 1, 561, 1 << 63, u64::MAX] {
        assert!((0..50).all(|a| !is_primitive_root(a, p)));
        assert_eq!((count_primitive_roots(p), primitive_roots(p).next()), (0, None));
    }
    assert_eq!(next_primitive_root(11, 13), None);
    assert_eq!(next_primitive_root(u64::MAX, 13), None);
}

#[test]
fn orders_at_the_limits() {
    assert_eq!(multiplicative_order(5, 1 << 64), Ok(1 << 62));
    assert_eq!(multiplicative_order(2, (1 << 61) - 1), Ok(61));
    assert!([0, 1, (1 << 64) + 1].iter().all(|&m| multiplicative_order(1, m).is_err()));
    let message = multiplicative_order(6, 9).unwrap_err().to_string();
    assert_eq!(message, "a = 6: shares a factor with the modulus 9, so no power of it is 1");
}

/// The modulus is 2 * 26593747^2, and the order is PARI/GP's.
#[test]
fn a_modulus_may_hold_the_square_of_a_large_prime() {
    assert_eq!(multiplicative_order(3, 1_414_454_759_000_018), Ok(707_227_352_906_262));
}

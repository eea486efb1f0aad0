use proptest::prelude::*;
use uniform_rng::theory::Lattice;
use uniform_rng::{ErrorKind, Generator, Mrg32k3a, WichmannHill};

use crate::theory::{M31, assert_rounds_to, lcg, mrg, seeded, step};

#[test]
fn ratios_match_the_textbook_t67_to_t75() {
    let cases = [
        (lcg(13u64.pow(13), 0, 1 << 59), [1.2310, 1.5715, 1.5457]),
        (lcg(69_069, 1, 1 << 32), [1.0603, 1.2947, 1.3035]),
        (lcg(630_360_016, 0, M31), [1.2852, 2.9158, 1.6356]),
        (lcg(293, 1, 1 << 16), [1.2023, 1.0737, 1.4461]),
        (lcg(950_706_376, 0, M31), [1.2177, 1.0768, 1.1025]),
        (lcg(742_938_285, 0, M31), [1.1784, 1.1068, 1.1297]),
        (lcg(1_226_874_159, 0, M31), [1.2439, 1.0438, 1.1085]),
        (lcg(62_089_911, 0, M31), [1.0864, 1.2288, 1.2917]),
        (lcg(1_343_714_438, 0, M31), [1.2870, 1.2427, 1.1821]),
    ];
    for (params, ratios) in cases {
        for (t, ratio) in (2..).zip(ratios) {
            assert_rounds_to(Lattice::lcg(params).ratio(t).unwrap(), ratio, 4);
        }
    }
    let all_seeds = Lattice::lcg_all_seeds(cases[0].0);
    for (t, ratio) in (2..).zip([1.27, 2.11, 1.31]) {
        assert_rounds_to(all_seeds.ratio(t).unwrap(), ratio, 2);
    }
}

/// Lists every vector with entries up to `m`, and takes independent ones shortest first.
fn minima_by_listing(a: i128, m: i128, t: usize) -> Vec<i128> {
    let mut vectors: Vec<Vec<i128>> = (0..=m).map(|x| vec![x]).collect();
    for i in 1..t {
        let extensions = |vector: &Vec<i128>| {
            let residue = (vector[i - 1] * a).rem_euclid(m);
            [residue - m, residue, residue + m].map(|entry| [&vector[..], &[entry]].concat())
        };
        vectors = vectors.iter().flat_map(extensions).collect();
    }
    let length = |vector: &Vec<i128>| vector.iter().map(|x| x * x).sum::<i128>();
    vectors.sort_by_key(length);

    let (mut echelon, mut minima) = (Vec::<(usize, Vec<i128>)>::new(), Vec::new());
    for vector in vectors {
        let rest = echelon.iter().fold(vector.clone(), |rest, (pivot, row)| {
            rest.iter().zip(row).map(|(x, y)| x * row[*pivot] - y * rest[*pivot]).collect()
        });
        if let Some(pivot) = rest.iter().position(|&x| x != 0) {
            echelon.push((pivot, rest));
            minima.push(length(&vector));
        }
    }
    minima
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn minima_agree_with_listing_the_lattice(m in 2..400u64, a: u64, t in 2..=4usize) {
        let found = Lattice::lcg_all_seeds(lcg(a % m, 0, m.into())).squared_minima(t).unwrap();
        prop_assert_eq!(found, minima_by_listing((a % m).into(), m.into(), t));
    }
}

#[test]
fn lopsided_lattices_have_their_minima() {
    // The axes, once a = 0 has put every point on the first.
    let minima = Lattice::lcg(lcg(0, 0, 1 << 60)).squared_minima(4).unwrap();
    assert_eq!(minima, [1, 1 << 120, 1 << 120, 1 << 120]);
    // The diagonal, and the parts of the axes that are orthogonal to it.
    let minima = Lattice::lcg(lcg(1, 0, 1 << 60)).squared_minima(4).unwrap();
    assert_eq!(minima, [4, 3 << 118, 3 << 118, 3 << 118]);
}

#[test]
fn ratios_stop_at_dimension_four() {
    assert!([0, 1, 5].iter().all(|&t| Lattice::lcg(lcg(3, 0, 31)).ratio(t).is_err()));
}

#[test]
fn combinations_need_coprime_moduli_of_bounded_product() {
    let combined = |moduli: &[u128]| {
        Lattice::combined(&moduli.iter().map(|&m| Lattice::lcg(lcg(3, 1, m))).collect::<Vec<_>>())
    };
    assert_eq!(combined(&[]).unwrap_err().kind(), ErrorKind::Parameter);
    let message = combined(&[15, 7, 10]).unwrap_err().to_string();
    assert_eq!(message, "modulus = 10: shares a factor with the modulus 15 of another part");
    let primes = [59, 83, 95, 179, 189].map(|gap| (1 << 64) - gap);
    assert_eq!(combined(&primes).unwrap_err().kind(), ErrorKind::Limit);
    // Every part has the multiplier 3, and so has their combination.
    assert_eq!(combined(&primes[..4]).unwrap().spectral(32).unwrap().nu_squared(), 10);
}

#[test]
fn mrg32k3a_has_the_textbook_figures_t95() {
    let lattice = Lattice::mrg32k3a();
    for (t, merit) in (4..).zip([0.84816, 0.68561, 0.69160, 0.73871, 0.70045]) {
        assert_rounds_to(lattice.spectral(t).unwrap().merit().unwrap(), merit, 5);
    }
    assert_eq!(lattice.spectral(8).unwrap().nu_squared(), 276_201_076_094_058);
    let parts = [
        mrg(&[0, 1_403_580, -810_728], (1 << 32) - 209),
        mrg(&[527_612, 0, -1_370_589], (1 << 32) - 22_853),
    ];
    assert_eq!(Lattice::combined(&parts.each_ref().map(Lattice::mrg)), Ok(lattice));
}

#[test]
fn up_to_its_order_an_mrg_fills_the_grid() {
    let lattice = Lattice::mrg32k3a();
    let (test, modulus) = (lattice.spectral(3).unwrap(), lattice.modulus().to_u128().unwrap());
    assert_eq!(test.nu_squared().to_u128(), Some(modulus * modulus));
    assert_eq!((test.hyperplanes(), test.merit()), (lattice.modulus(), None));
    assert_eq!(lattice.ratio(3), Ok(1.0));
}

#[test]
fn wichmann_hill_is_the_combination_of_its_three_parts_t93() {
    let parts = [lcg(171, 0, 30_269), lcg(172, 0, 30_307), lcg(170, 0, 30_323)];
    let combined = Lattice::combined(&parts.map(Lattice::lcg)).unwrap();
    for (t, nu_squared) in [(2, 17_799_634_789_298), (5, 231_995), (8, 1628)] {
        assert_eq!(combined.spectral(t).unwrap().nu_squared(), nu_squared);
        assert_eq!(Lattice::wichmann_hill().spectral(t).unwrap().nu_squared(), nu_squared);
    }
}

#[test]
fn the_combined_generators_uniforms_lie_on_their_hyperplanes() {
    fn check(lattice: Lattice, mut generator: impl Generator) {
        let test = lattice.spectral(32).unwrap();
        for _ in 0..100 {
            let terms = test.shortest_vector().iter().map(|h| h.to_f64() * generator.next_f64());
            let height: f64 = terms.sum();
            assert!((height - height.round()).abs() < 0.01, "{height}");
        }
    }
    check(Lattice::mrg32k3a(), Mrg32k3a::new([12_345; 6]).unwrap());
    check(Lattice::wichmann_hill(), WichmannHill::new([1, 2, 3]).unwrap());
}

#[test]
fn parts_of_different_orders_agree_with_the_definition() {
    let first = lcg(5, 3, 16);
    let lattice =
        Lattice::combined(&[Lattice::lcg(first), Lattice::mrg(&mrg(&[2, 0, 3], 5))]).unwrap();
    // 80 times the uniforms, from every state.
    let tuple = |state: u64| {
        let mut y = vec![state % 5, state / 5 % 5, state / 25 % 5];
        y.push((2 * y[2] + 3 * y[0]) % 5);
        let x = std::iter::successors(Some(state / 125), |&x| Some(step(first, x)));
        x.zip(y).map(|(x, y)| i128::from(5 * x + 16 * y)).collect::<Vec<_>>()
    };
    let tuples: Vec<_> = (0..16 * 125).map(tuple).collect();
    for (t, reach) in [(2, 25), (3, 15), (4, 7)] {
        let width: i128 = 2 * reach + 1;
        let vectors = (0..width.pow(t))
            .map(|n| (0..t).map(|i| n / width.pow(i) % width - reach).collect::<Vec<_>>());
        let dot = |h: &[i128], x: &[i128]| h.iter().zip(x).map(|(h, x)| h * x).sum::<i128>();
        let duals =
            vectors.filter(|h| tuples.iter().all(|x| (dot(h, x) - dot(h, &tuples[0])) % 80 == 0));
        let least = duals.map(|h| dot(&h, &h)).filter(|&length| length > 0).min().unwrap();
        assert!(least <= reach * reach);
        assert_eq!(lattice.spectral(t as usize).unwrap().nu_squared(), least);
    }
}

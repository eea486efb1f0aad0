use std::ops::{ControlFlow, RangeInclusive};

use uniform_rng::theory::{MultiplierSearch, cycle, is_primitive_root, spectral};

use crate::theory::{M31, lcg};

fn run(search: MultiplierSearch) -> Vec<(u64, f64)> {
    let found = search.run(|_| ControlFlow::Continue(())).unwrap();
    found.iter().map(|rated| (rated.multiplier(), rated.merit())).collect()
}

fn worst_merit(a: u64, c: u64, m: u128, dimensions: RangeInclusive<usize>) -> f64 {
    dimensions.map(|t| spectral(lcg(a, c, m), t).unwrap().merit().unwrap()).fold(1.0, f64::min)
}

#[test]
fn small_moduli_agree_with_brute_force() {
    let primes = [2, 3, 5, 7, 13, 251, 1021, 2039].map(|m| (0, m, m - 1));
    let type_c = [8, 16, 32, 4096].map(|m| (0, m, m / 4));
    let mixed = [2, 4, 30, 2048, 3600, 2187].map(|m| (1, m, m));
    for (c, m, period) in primes.into_iter().chain(type_c).chain(mixed) {
        let is_type_c = c == 0 && m % 8 == 0;
        let start = if c == 0 { MultiplierSearch::multiplicative } else { MultiplierSearch::mixed };
        for dimensions in [2..=2, 2..=6, 3..=4, 7..=8] {
            let mut all: Vec<(u64, f64)> = (0..m as u64)
                .filter(|&a| cycle(lcg(a, c, m), 1).period == period)
                .filter(|&a| a != 0 && (!is_type_c || a % 8 == 5))
                .map(|a| (a, worst_merit(a, c, m, dimensions.clone())))
                .collect();
            all.sort_by(|left, right| right.1.total_cmp(&left.1));
            let those = |wanted: &dyn Fn(&(u64, f64)) -> bool| {
                all.iter().copied().filter(wanted).collect::<Vec<_>>()
            };

            let search = start(m).unwrap().dimensions(dimensions);
            assert_eq!(run(search.clone().keep(7)), all[..all.len().min(7)], "m = {m}");
            // A floor that some multiplier meets exactly.
            let floor = all[all.len() / 4].1;
            let search = search.keep(5000);
            assert_eq!(run(search.clone().min_merit(floor)), those(&|found| found.1 >= floor));
            let cap = m as u64 / 7;
            assert_eq!(run(search.max_multiplier(cap)), those(&|found| found.0 <= cap), "m = {m}");
        }
    }
}

#[test]
fn progress_rises_to_its_total_and_follows_the_best() {
    let mut reports = Vec::new();
    let search = MultiplierSearch::multiplicative(131_071).unwrap();
    let found = search.run(|progress| {
        reports.push(progress);
        ControlFlow::Continue(())
    });
    assert!(reports.len() > 10 && reports.is_sorted_by(|a, b| a.done() < b.done()));
    let last = reports.last().unwrap();
    assert_eq!((last.done(), last.best()), (last.total(), Some(found.unwrap()[0])));
}

#[test]
fn a_search_cut_short_has_sampled_a_large_modulus() {
    let prime = (1 << 64) - 59;
    for (search, c, m) in [
        (MultiplierSearch::mixed(1 << 64), 1, 1 << 64),
        (MultiplierSearch::multiplicative(1 << 64), 0, 1 << 64),
        (MultiplierSearch::multiplicative(prime), 0, prime),
    ] {
        let found = search.unwrap().run(|_| ControlFlow::Break(())).unwrap();
        assert_eq!(found.len(), 10);
        for rated in found {
            assert_eq!(rated.merit(), worst_merit(rated.multiplier(), c, m, 2..=6));
            assert!(rated.merit() > 0.6);
            assert!(cycle(lcg(rated.multiplier(), c, m), 1).period >= m / 4);
        }
    }
}

#[test]
fn bad_settings_are_named() {
    let search = || MultiplierSearch::mixed(1 << 64).unwrap();
    let message =
        |search: MultiplierSearch| search.run(|_| ControlFlow::Break(())).unwrap_err().to_string();
    assert_eq!(message(search().dimensions(1..=3)), "dimension = 1: must be from 2 to 8");
    assert_eq!(message(search().dimensions(2..=9)), "dimension = 9: must be from 2 to 8");
    assert_eq!(
        message(search().dimensions(RangeInclusive::new(5, 3))),
        "dimension = 3: must be from 5 to 8"
    );
    assert_eq!(message(search().min_merit(f64::NAN)), "min_merit = NaN: must be from 0 to 1");
    assert_eq!(message(search().keep(0)), "keep = 0: must be from 1 to 1048576");
    for modulus in [0, 1, 4, 9, 100, (1 << 64) + 13] {
        assert!(MultiplierSearch::multiplicative(modulus).is_err(), "{modulus}");
    }
}

#[test]
#[ignore = "slow: takes two or three minutes"]
fn fishman_and_moores_multipliers_survive_t81_to_t85() {
    let search = MultiplierSearch::multiplicative(M31).unwrap();
    let survivors = run(search.dimensions(2..=6).min_merit(0.8).keep(10_000));
    survivors.iter().for_each(|(a, merit)| println!("{a}\t{merit:.6}"));
    println!("{} survivors", survivors.len());
    assert!(survivors.iter().all(|&(a, merit)| is_primitive_root(a, M31 as u64) && merit >= 0.8));
    for a in [950_706_376, 742_938_285, 1_226_874_159, 62_089_911, 1_343_714_438] {
        assert!(survivors.iter().any(|survivor| survivor.0 == a), "{a}");
    }
}

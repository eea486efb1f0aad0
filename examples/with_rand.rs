//! Uses the generators through `rand` and `rand_distr`.
//!
//! Needs: `cargo add uniform-rng rand rand_distr`.

use rand::prelude::*;
use rand_distr::{Exp, Normal};
use uniform_rng::prelude::*;
use uniform_rng::{MinStd, Mrg32k3a, Mt19937};

/// How often each face of a die comes up.
fn roll_dice(rng: &mut impl Rng, rolls: u32) -> [u32; 6] {
    let mut counts = [0; 6];
    (0..rolls).for_each(|_| counts[rng.random_range(0..6)] += 1);
    counts
}

/// The share of normal variates within one standard deviation of their mean.
fn within_one_deviation(rng: &mut impl Rng, samples: usize) -> f64 {
    let heights = Normal::new(170.0, 10.0).expect("the deviation is positive").sample_iter(rng);
    heights.take(samples).filter(|height| (160.0..180.0).contains(height)).count() as f64
        / samples as f64
}

/// The mean wait in a queue with one server of rate 1, by Lindley's recursion.
fn mean_wait(arrivals: &mut impl Rng, services: &mut impl Rng, load: f64, customers: u32) -> f64 {
    let between_arrivals = Exp::new(load).expect("the load is positive");
    let service = Exp::new(1.0).expect("the rate is positive");
    let (mut wait, mut total) = (0.0, 0.0);
    for _ in 0..customers {
        wait = f64::max(0.0, wait + services.sample(service) - arrivals.sample(between_arrivals));
        total += wait;
    }
    total / f64::from(customers)
}

fn main() {
    let mut twister = Mt19937::seed_from_u64(1);
    let mut cards: Vec<char> = "A23456789TJQK".chars().collect();
    cards.shuffle(&mut twister);
    println!("MT19937 shuffles a suit: {}", String::from_iter(cards));
    let share = within_one_deviation(&mut twister, 1_000_000);
    println!("MT19937 puts {share:.4} of normals within one deviation (exactly: 0.6827)");

    // MINSTD's words have only 31 bits, yet every bit that `rand` is given is fair.
    println!("MINSTD rolls 60000 dice: {:?}", roll_dice(&mut MinStd::seed_from_u64(1), 60_000));

    // The two preludes mix: `jump_scaled` is this crate's, and `sample` is `rand`'s.
    let mut arrivals = Mrg32k3a::seed_from_u64(1);
    let mut services = arrivals.clone();
    services.jump_scaled(1, 127);
    let wait = mean_wait(&mut arrivals, &mut services, 0.5, 1_000_000);
    println!("MRG32k3a's queue at half load has a mean wait of {wait:.3} (exactly: 1)");
}

#[test]
fn results_are_close_to_their_exact_values() {
    assert!(
        roll_dice(&mut MinStd::seed_from_u64(2), 60_000)
            .iter()
            .all(|count| count.abs_diff(10_000) < 500)
    );
    assert!(
        (within_one_deviation(&mut Mt19937::seed_from_u64(2), 1_000_000) - 0.6827).abs() < 0.0025
    );
    let [mut arrivals, mut services] = [2, 3].map(Mrg32k3a::seed_from_u64);
    assert!((mean_wait(&mut arrivals, &mut services, 0.5, 1_000_000) - 1.0).abs() < 0.03);
}

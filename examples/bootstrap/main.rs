//! A bootstrap study ported from R and from NumPy, line for line. It prints the digits that
//! `study.R` and `study.py`, beside this file, print.
//!
//! Needs: `cargo add uniform-rng --features ports`.

use std::io::Write;

use uniform_rng::Error;
use uniform_rng::compat::{NumPyGenerator, R};

const ROUNDS: usize = 2000;

fn as_in_r() -> Result<String, Error> {
    // set.seed(2024)
    let mut r = R::new(2024)?;
    let (mut control, mut treated) = ([0.0; 30], [0.0; 25]);
    // rnorm(30, mean = 10, sd = 2); 9 + rexp(25, rate = 0.5)
    r.fill_rnorm(10.0, 2.0, &mut control)?;
    r.fill_rexp(0.5, &mut treated)?;
    let treated = treated.map(|wait| 9.0 + wait);

    let mut replicates = Vec::new();
    for _ in 0..ROUNDS {
        // mean(sample(treated, replace = TRUE)) - mean(sample(control, replace = TRUE))
        let first = mean(&r.sample_from(&treated, 25, true, None)?);
        replicates.push(first - mean(&r.sample_from(&control, 30, true, None)?));
    }

    let mut pooled = [&treated[..], &control].concat();
    let mut shuffled = Vec::new();
    for _ in 0..ROUNDS {
        // pooled <- sample(pooled)
        r.shuffle_slice(&mut pooled);
        shuffled.push(mean(&pooled[..25]) - mean(&pooled[25..]));
    }
    Ok(report("R", mean(&treated) - mean(&control), replicates, &shuffled))
}

fn as_in_numpy() -> Result<String, Error> {
    // rng = np.random.default_rng(2024)
    let mut rng = NumPyGenerator::default_rng(2024);
    let (mut control, mut treated) = ([0.0; 30], [0.0; 25]);
    // rng.normal(10, 2, 30); 9 + rng.exponential(2, 25)
    rng.fill_normal(10.0, 2.0, &mut control)?;
    rng.fill_exponential(2.0, &mut treated)?;
    let treated = treated.map(|wait| 9.0 + wait);

    let mut replicates = Vec::new();
    for _ in 0..ROUNDS {
        // rng.choice(treated, 25).mean() - rng.choice(control, 30).mean()
        let first = mean(&rng.choice_from(&treated, 25, true, None)?);
        replicates.push(first - mean(&rng.choice_from(&control, 30, true, None)?));
    }

    let mut pooled = [&treated[..], &control].concat();
    let mut shuffled = Vec::new();
    for _ in 0..ROUNDS {
        // rng.shuffle(pooled)
        rng.shuffle_slice(&mut pooled);
        shuffled.push(mean(&pooled[..25]) - mean(&pooled[25..]));
    }
    Ok(report("NumPy", mean(&treated) - mean(&control), replicates, &shuffled))
}

/// R and NumPy each add in an order of their own, which moves only digits that are not printed.
fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The default of both systems: a straight line between the two nearest values.
fn quantile(sorted: &[f64], probability: f64) -> f64 {
    let place = probability * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + place.fract() * (above - below)
}

fn report(system: &str, observed: f64, mut replicates: Vec<f64>, shuffled: &[f64]) -> String {
    let centre = mean(&replicates);
    let squares: f64 = replicates.iter().map(|value| (value - centre).powi(2)).sum();
    let error = (squares / (ROUNDS - 1) as f64).sqrt();
    replicates.sort_by(f64::total_cmp);
    let [low, high] = [0.025, 0.975].map(|probability| quantile(&replicates, probability));
    let as_extreme = shuffled.iter().filter(|value| value.abs() >= observed.abs()).count();
    format!(
        "{system}: difference {observed:.10}, standard error {error:.10}, \
         95% interval {low:.10} to {high:.10}, p {:.4}\n",
        as_extreme as f64 / ROUNDS as f64
    )
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Ok(std::io::stdout().write_all((as_in_r()? + &as_in_numpy()?).as_bytes())?)
}

/// The file is from `(Rscript study.R; python3 study.py) > printed.txt`.
#[test]
fn it_prints_what_the_scripts_print() -> Result<(), Error> {
    assert_eq!(as_in_r()? + &as_in_numpy()?, include_str!("printed.txt").replace('\r', ""));
    Ok(())
}

//! A stochastic epidemic ported from R, line for line. It prints the digits that `epidemic.R`, beside
//! this file, prints.
//!
//! Needs: `cargo add uniform-rng --features ports`.

use std::io::Write;

use uniform_rng::Error;
use uniform_rng::compat::R;

const PEOPLE: u64 = 100_000;

fn epidemic() -> Result<String, Error> {
    // set.seed(2024)
    let mut r = R::new(2024)?;
    let (mut susceptible, mut infectious, mut reported) = (PEOPLE - 10, 10, 0);

    let mut table = String::from("day susceptible infectious reported\n");
    for day in 1..=140 {
        // rgamma(1, shape = 20, rate = 60)
        let contacts = r.rgamma(20.0, 60.0)?;
        let risk = 1.0 - (-contacts * infectious as f64 / PEOPLE as f64).exp();
        // rbinom(1, susceptible, risk); rbinom(1, infectious, 0.15); rpois(1, 0.5)
        let infected = r.rbinom(susceptible, risk)?;
        let recovered = r.rbinom(infectious, 0.15)?;
        let visitors = r.rpois(0.5)?;
        susceptible -= infected;
        infectious = infectious + infected + visitors - recovered;
        reported += r.rpois(0.4 * infected as f64)?;
        if day % 10 == 0 {
            table += &format!("{day:3} {susceptible:11} {infectious:10} {reported:8}\n");
        }
    }
    Ok(table)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Ok(std::io::stdout().write_all(epidemic()?.as_bytes())?)
}

/// The file is from `Rscript epidemic.R > printed.txt`.
#[test]
fn it_prints_what_the_script_prints() -> Result<(), Error> {
    assert_eq!(epidemic()?, include_str!("printed.txt").replace('\r', ""));
    Ok(())
}

//! The spectral test beside PARI/GP: `cargo run --release --features analysis --bin spectral`.
//!
//! Both sides start from the multiplier and end with the exact minimum, and must agree on it. Each
//! time is the least of several samples. PARI's `gp` must be on the path.

use std::error::Error;
use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use uniform_rng::{LcgParams, theory};

/// Multipliers in common use with the modulus 2^64.
const MULTIPLIERS: [u64; 4] = [
    6_364_136_223_846_793_005,
    2_862_933_555_777_941_757,
    3_202_034_522_624_059_733,
    0xD134_2543_DE82_EF95,
];
/// Each dimension, with enough repeats for PARI's millisecond clock.
const DIMENSIONS: [(usize, u32); 3] = [(8, 400), (24, 10), (32, 2)];
const SAMPLES: u32 = 3;

/// The minima, and the mean milliseconds for one.
struct Timing {
    minima: Vec<String>,
    milliseconds: f64,
}

fn time_ours(t: usize, repeats: u32) -> Result<Timing, Box<dyn Error>> {
    let mut timing = Timing { minima: Vec::new(), milliseconds: 0.0 };
    for a in MULTIPLIERS {
        let params = LcgParams::new(a, 1, 1 << 64)?;
        let sample = |_| {
            let start = Instant::now();
            (0..repeats).for_each(|_| drop(black_box(theory::spectral(black_box(params), t))));
            start.elapsed().as_secs_f64() * 1e3 / f64::from(repeats)
        };
        let least = (0..SAMPLES).map(sample).fold(f64::INFINITY, f64::min);
        timing.milliseconds += least / MULTIPLIERS.len() as f64;
        timing.minima.push(theory::spectral(params, t)?.nu_squared().to_string());
    }
    Ok(timing)
}

/// `qflll`, then `qfminim`, whose flag 0 searches in doubles and flag 2 in multiple precision.
fn time_pari(t: usize, repeats: u32, flag: u8) -> Result<Timing, Box<dyn Error>> {
    let script = format!(
        "entry(a, i, j) = if(i > 1, i == j, j > 1, -lift(Mod(a, 2^64)^(j - 1)), 2^64);
         nu2(a) = my(b = matrix({t}, {t}, i, j, entry(a, i, j))); b *= qflll(b); \
             round(qfminim(b~ * b, , 0, {flag})[2]);
         sample(a) = gettime(); for(i = 1, {repeats}, nu2(a)); gettime();
         foreach({MULTIPLIERS:?}, a, print(nu2(a), \" \", vecmin(vector({SAMPLES}, i, sample(a)))))\n"
    );
    let mut gp = Command::new("gp")
        .args(["-q", "-f", "-s", "200M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(|error| format!("cannot run PARI's gp: {error}"))?;
    gp.stdin.take().ok_or("gp has no input")?.write_all(script.as_bytes())?;

    let mut timing = Timing { minima: Vec::new(), milliseconds: 0.0 };
    for line in String::from_utf8(gp.wait_with_output()?.stdout)?.lines() {
        let (minimum, total) = line.split_once(' ').ok_or_else(|| format!("gp printed {line}"))?;
        timing.minima.push(minimum.to_owned());
        timing.milliseconds +=
            total.parse::<f64>()? / f64::from(repeats) / MULTIPLIERS.len() as f64;
    }
    Ok(timing)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!(
        "| t | ours, ms | PARI in doubles, ms | ratio | PARI in multiple precision, ms | ratio |"
    );
    println!("| ---: | ---: | ---: | ---: | ---: | ---: |");
    for (t, repeats) in DIMENSIONS {
        let ours = time_ours(t, repeats)?;
        print!("| {t} | {:.3} |", ours.milliseconds);
        for flag in [0, 2] {
            let pari = time_pari(t, repeats, flag)?;
            assert_eq!(ours.minima, pari.minima, "the minima differ in dimension {t}");
            print!(" {:.3} | {:.1} |", pari.milliseconds, pari.milliseconds / ours.milliseconds);
        }
        println!();
    }
    Ok(())
}

//! Times the bulk forms of `compat` against NumPy and R, in one run. It needs `python3` with NumPy,
//! and `Rscript`. The status is 1 if a target is missed.

use std::error::Error;
use std::hint::black_box;
use std::process::{Command, ExitCode};

use uniform_rng::Generator;
use uniform_rng::compat::{NumPy, NumPyGenerator, R};
use uniform_rng_benches::table::{figure, print};
use uniform_rng_benches::timing::{Sampler, fills, minima};

const LENGTH: usize = 100_000;

/// The system's call, the factor to beat it by if there is one, and our call.
type Row = (&'static str, Option<f64>, Sampler);

/// NumPy writes into an existing array wherever it can, as we do.
fn numpy_rows() -> Vec<Row> {
    let (rng, legacy) = (|| NumPyGenerator::default_rng(1), || NumPy::new(1));
    let integers =
        |high| fills(rng(), LENGTH, move |g, out| g.fill_integers(0, high, out).unwrap());
    let n = LENGTH as u64;
    vec![
        ("rng.random(out=out)", Some(2.0), fills(rng(), LENGTH, |g, out| g.fill_f64(out))),
        ("rng.integers(0, 1000, n)", Some(2.0), integers(1000)),
        ("rng.integers(0, 10**9, n)", Some(2.0), integers(1_000_000_000)),
        ("rng.integers(0, 10**12, n)", Some(2.0), integers(1_000_000_000_000)),
        (
            "rng.standard_normal(out=out)",
            Some(2.0),
            fills(rng(), LENGTH, |g, out| g.fill_standard_normal(out)),
        ),
        (
            "rng.standard_exponential(out=out)",
            None,
            fills(rng(), LENGTH, |g, out| g.fill_standard_exponential(out)),
        ),
        ("rng.permutation(n)", None, allocating(rng(), move |g| g.permutation(n).unwrap())),
        ("legacy.random_sample(n)", Some(2.0), fills(legacy(), LENGTH, |g, out| g.fill_f64(out))),
        (
            "legacy.randint(0, 1000, n)",
            Some(2.0),
            fills(legacy(), LENGTH, |g, out| g.fill_randint(0, 1000, out).unwrap()),
        ),
        (
            "legacy.standard_normal(n)",
            Some(2.0),
            fills(legacy(), LENGTH, |g, out| g.fill_standard_normal(out)),
        ),
    ]
}

fn r_rows() -> Vec<Row> {
    let r = || R::new(1).unwrap();
    let sample =
        |n, replace| allocating(r(), move |r| r.sample_int(n, LENGTH, replace, None).unwrap());
    vec![
        ("runif(n)", Some(5.0), fills(r(), LENGTH, |r, out| r.fill_f64(out))),
        ("rnorm(n)", Some(5.0), fills(r(), LENGTH, |r, out| r.fill_rnorm(0.0, 1.0, out).unwrap())),
        ("rexp(n)", None, fills(r(), LENGTH, |r, out| r.fill_rexp(1.0, out).unwrap())),
        ("sample(n)", Some(5.0), sample(LENGTH as u64, false)),
        ("sample(n, replace = TRUE)", Some(5.0), sample(LENGTH as u64, true)),
        ("sample(6, n, replace = TRUE)", Some(5.0), sample(6, true)),
    ]
}

/// Times a call that returns a new list.
fn allocating<G: 'static>(generator: G, call: impl Fn(&mut G) -> Vec<u64> + 'static) -> Sampler {
    fills(generator, LENGTH, move |generator, _: &mut [u8]| drop(black_box(call(generator))))
}

/// The system's version, and its time for each call.
fn time_system(
    program: &str,
    script: &str,
    calls: &[&str],
) -> Result<(String, Vec<f64>), Box<dyn Error>> {
    let output = Command::new(program)
        .arg(format!("{}/{script}", env!("CARGO_MANIFEST_DIR")))
        .arg(LENGTH.to_string())
        .args(calls)
        .output()
        .map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{script} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    let text = String::from_utf8(output.stdout)?;
    let (version, times) = text.split_once('\n').ok_or("the script printed nothing")?;
    Ok((version.into(), times.lines().map(str::parse).collect::<Result<_, _>>()?))
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (mut table, mut missed) = (Vec::new(), false);
    for (program, script, rows) in
        [("python3", "times.py", numpy_rows()), ("Rscript", "times.R", r_rows())]
    {
        let (calls, targets): (Vec<_>, Vec<_>) = rows.iter().map(|row| (row.0, row.1)).unzip();
        // The system runs before and after us, so that a busy spell cannot flatter us.
        let (version, before) = time_system(program, script, &calls)?;
        let ours = minima(rows.into_iter().map(|row| vec![row.2]).collect());
        let (_, after) = time_system(program, script, &calls)?;
        for (i, (call, target)) in calls.into_iter().zip(targets).enumerate() {
            let (theirs, ours) = (before[i].min(after[i]), ours[i][0]);
            let verdict = target.map_or(String::new(), |target| {
                missed |= theirs / ours < target;
                format!("{target}, {}", if theirs / ours < target { "missed" } else { "met" })
            });
            let ratio = format!("{:.1}", theirs / ours);
            table.push(vec![
                version.clone(),
                format!("`{call}`"),
                figure(theirs),
                figure(ours),
                ratio,
                verdict,
            ]);
        }
    }
    println!("Nanoseconds per value, for n = {LENGTH}, on {}.\n", uniform_rng::vector_level());
    print(&["system", "call", "there", "here", "ratio", "target"].map(String::from), 2, &table);
    Ok(if missed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

//! Times the bulk forms of `compat` against R, NumPy and PyTorch, in one run. It needs `Rscript`, and
//! `python3` with both packages.
//!
//! `cargo run --release --features ports --bin ports` prints a selection. After `--`, `all` times each
//! method behind each call, and any other word times the rows of those that hold it.

use std::error::Error;
use std::hint::black_box;
use std::process::Command;

use uniform_rng::Generator;
use uniform_rng::compat::{NumPy, NumPyGenerator, R, Torch};
use uniform_rng_benches::table::{figure, print};
use uniform_rng_benches::timing::{Sampler, fills, minima};

const LENGTH: usize = 100_000;

/// Whether the row is in the selection, the system's call, and ours.
type Row = (bool, String, Sampler);

/// Rows from a system, and from each call there with its bulk form here. A `*` selects the row.
macro_rules! rows {
    ($system:expr, $prefix:literal; $($call:literal => $fill:ident($($argument:expr),*),)+) => {
        vec![$((
            $call.starts_with('*'),
            format!("{}{}", $prefix, $call.trim_start_matches('*')),
            fills($system, LENGTH, |g, out| _ = black_box(g.$fill($(black_box($argument),)* out))),
        ),)+]
    };
}

fn r_rows() -> Vec<Row> {
    let r = || R::new(1).unwrap();
    let mut rows = rows![r(), "";
        "*runif(n)" => fill_f64(),
        "*rnorm(n)" => fill_rnorm(0.0, 1.0),
        "rexp(n)" => fill_rexp(1.0),
        "sample(6, n, TRUE)" => fill_sample_int(6),
        "rbinom(n, 1, 0.3)" => fill_rbinom(1, 0.3),
        "rbinom(n, 59, 0.5)" => fill_rbinom(59, 0.5),
        "*rbinom(n, 1000, 0.3)" => fill_rbinom(1000, 0.3),
        "*rpois(n, 3)" => fill_rpois(3.0),
        "rpois(n, 9.9)" => fill_rpois(9.9),
        "rpois(n, 50)" => fill_rpois(50.0),
        "rgamma(n, 0.5)" => fill_rgamma(0.5, 1.0),
        "*rgamma(n, 3)" => fill_rgamma(3.0, 1.0),
        "rbeta(n, 0.5, 0.7)" => fill_rbeta(0.5, 0.7),
        "*rbeta(n, 2, 5)" => fill_rbeta(2.0, 5.0),
        "rchisq(n, 4)" => fill_rchisq(4.0),
        "rt(n, 5)" => fill_rt(5.0),
        "rlnorm(n)" => fill_rlnorm(0.0, 1.0),
    ];
    let sample = allocating(r(), |r| r.sample_int(LENGTH as u64, LENGTH, false, None).unwrap());
    rows.extend([
        (true, "sample(n)".into(), sample),
        (true, "rpois(n, means)".into(), varying(r(), |r, mean| r.rpois(mean).unwrap())),
        (
            false,
            "rbinom(n, 100, chances)".into(),
            varying(r(), |r, x| r.rbinom(100, x / 100.0).unwrap()),
        ),
        (false, "rgamma(n, means)".into(), varying(r(), |r, shape| r.rgamma(shape, 1.0).unwrap())),
    ]);
    rows
}

/// The rows that `Generator` and `RandomState` share.
macro_rules! numpy_laws {
    ($system:expr, $prefix:literal) => {{
        let mut rows = rows![$system, $prefix;
            "*standard_normal(n)" => fill_standard_normal(),
            "standard_exponential(n)" => fill_standard_exponential(),
            "binomial(1, 0.3, n)" => fill_binomial(1, 0.3),
            "binomial(60, 0.5, n)" => fill_binomial(60, 0.5),
            "*binomial(1000, 0.3, n)" => fill_binomial(1000, 0.3),
            "poisson(3, n)" => fill_poisson(3.0),
            "*poisson(50, n)" => fill_poisson(50.0),
            "gamma(0.5, 1, n)" => fill_gamma(0.5, 1.0),
            "*gamma(3, 1, n)" => fill_gamma(3.0, 1.0),
            "beta(0.5, 0.7, n)" => fill_beta(0.5, 0.7),
            "beta(2, 5, n)" => fill_beta(2.0, 5.0),
            "chisquare(2, n)" => fill_chisquare(2.0),
            "standard_t(5, n)" => fill_standard_t(5.0),
            "lognormal(0, 1, n)" => fill_lognormal(0.0, 1.0),
        ];
        let varied = [
            ("poisson(means)", varying($system, |g, mean| g.poisson(mean).unwrap())),
            ("binomial(100, chances)", varying($system, |g, x| g.binomial(100, x / 100.0).unwrap())),
            ("permutation(n)", allocating($system, |g| g.permutation(LENGTH as u64).unwrap())),
        ];
        rows.extend(varied.map(|(call, ours)| (false, format!("{}{call}", $prefix), ours)));
        rows
    }};
}

fn numpy_rows() -> Vec<Row> {
    let (rng, legacy) = (|| NumPyGenerator::default_rng(1), || NumPy::new(1));
    let mut rows = rows![rng(), "rng.";
        "*random(n)" => fill_f64(),
        "*integers(0, 1000, n)" => fill_integers(0, 1000),
        "integers(0, 10**12, n)" => fill_integers(0, 1_000_000_000_000),
    ];
    rows.extend(numpy_laws!(rng(), "rng."));
    rows.extend(rows![legacy(), "legacy.";
        "*random_sample(n)" => fill_f64(),
        "randint(0, 1000, n)" => fill_randint(0, 1000),
    ]);
    rows.extend(numpy_laws!(legacy(), "legacy.").into_iter().map(|row| (false, row.1, row.2)));
    rows
}

fn torch_rows() -> Vec<Row> {
    let torch = || Torch::manual_seed(1);
    let mut rows = rows![torch(), "torch.";
        "*rand(n)" => fill_rand_f32(),
        "*randn(n)" => fill_randn_f32(),
        "rand(n, dtype=float64)" => fill_rand_f64(),
        "randn(n, dtype=float64)" => fill_randn_f64(),
        "*randint(0, 1000, (n,))" => fill_randint(0, 1000),
        "randint(0, 10**12, (n,))" => fill_randint(0, 1_000_000_000_000),
    ];
    let permutation = allocating(torch(), |torch| torch.randperm(LENGTH as u64).unwrap());
    rows.push((false, "torch.randperm(n)".into(), permutation));
    rows
}

/// Times a call that returns a new list.
fn allocating<G: 'static>(generator: G, call: impl Fn(&mut G) -> Vec<u64> + 'static) -> Sampler {
    fills(generator, LENGTH, move |generator, _: &mut [u8]| drop(black_box(call(generator))))
}

/// Times single calls over the scripts' `means`, which hop about between 0.5 and 99.5.
fn varying<G: 'static, T: Copy + Default + 'static>(
    generator: G,
    draw: impl Fn(&mut G, f64) -> T + 'static,
) -> Sampler {
    let means: Vec<f64> = (0..LENGTH).map(|i| (37 * i % 100) as f64 + 0.5).collect();
    fills(generator, LENGTH, move |generator, out| {
        out.iter_mut().zip(&means).for_each(|(value, &mean)| *value = draw(generator, mean));
    })
}

/// The system's time for each call. Its version goes to the standard error.
fn time_system([program, script]: [&str; 2], calls: &[String]) -> Result<Vec<f64>, Box<dyn Error>> {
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
    eprintln!("{version}");
    Ok(times.lines().map(str::parse).collect::<Result<_, _>>()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let is_wanted = |(is_selected, call, _): &Row| match &words[..] {
        [] => *is_selected,
        words => words.iter().any(|word| word == "all" || call.contains(word)),
    };
    let mut table = Vec::new();
    for (peer, command, rows) in [
        ("R", ["Rscript", "times.R"], r_rows()),
        ("NumPy", ["python3", "times.py"], numpy_rows()),
        ("PyTorch", ["python3", "times.py"], torch_rows()),
    ] {
        let (calls, samplers): (Vec<_>, Vec<_>) =
            rows.into_iter().filter(is_wanted).map(|row| (row.1, vec![row.2])).unzip();
        if calls.is_empty() {
            continue;
        }
        // The system runs before and after us, so that a busy spell cannot flatter us.
        let before = time_system(command, &calls)?;
        let ours = minima(samplers);
        let after = time_system(command, &calls)?;
        for (i, call) in calls.iter().enumerate() {
            let ratio = format!("{:.2}", before[i].min(after[i]) / ours[i][0]);
            table.push(vec![format!("`{call}`"), peer.into(), figure(ours[i][0]), ratio]);
        }
    }
    let heading = ["call", "peer", &format!("{}, ns", uniform_rng::vector_level()), "ratio"];
    print(&heading.map(String::from), 2, &table);
    Ok(())
}

//! Our calls beside Intel MKL's, Boost's, GSL's and plain C's, at the vector level in force.
//!
//! `cargo run --release -- [WORD]...` times the rows that hold any of the words, or all of them. The
//! first run installs the peers: see `serve`.

use std::cell::RefCell;
use std::hint::black_box;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::rc::Rc;

use uniform_rng::prelude::*;
use uniform_rng::*;
use uniform_rng_benches::table::{self, figure};
use uniform_rng_benches::timing::{LENGTH, Sampler, fills, minima, single_calls};

/// Our call, the peer, its name in `peers.cpp`, and how to time ours.
#[rustfmt::skip]
fn rows() -> Vec<(&'static str, &'static str, &'static str, Sampler)> {
    vec![
        ("MT19937 words", "MKL", "mkl_mt19937_bits", fill(Mt19937::fill_words)),
        ("MT19937 doubles", "MKL", "mkl_mt19937_f64", fill(Mt19937::fill_f64)),
        ("MT19937 floats", "MKL", "mkl_mt19937_f32", fill(Mt19937::fill_f32)),
        ("MT19937 normals", "MKL", "mkl_mt19937_normal", fill(variate::fill_normal::<Mt19937>)),
        ("MT19937 f32 normals", "MKL", "mkl_mt19937_normal32", fill(variate::fill_normal_f32::<Mt19937>)),
        ("MT19937 exponentials", "MKL", "mkl_mt19937_exponential", fill(variate::fill_exponential::<Mt19937>)),
        ("SFMT words", "MKL", "mkl_sfmt19937_bits", fill(Sfmt19937::fill_words)),
        ("SFMT doubles", "MKL", "mkl_sfmt19937_f64", fill(Sfmt19937::fill_f64)),
        ("MRG32k3a words", "MKL", "mkl_mrg32k3a_bits", fill(Mrg32k3a::fill_words)),
        ("MRG32k3a doubles", "MKL", "mkl_mrg32k3a_f64", fill(Mrg32k3a::fill_f64)),
        ("Philox4x32 words", "MKL", "mkl_philox4x32_bits", fill(Philox4x32::fill_words)),
        ("Philox4x32 doubles", "MKL", "mkl_philox4x32_f64", fill(Philox4x32::fill_f64)),
        ("MINSTD words", "MKL", "mkl_mcg31_bits", fill(MinStd::fill_words)),
        ("MINSTD doubles", "MKL", "mkl_mcg31_f64", fill(MinStd::fill_f64)),
        ("MCG59 words", "MKL", "mkl_mcg59_bits", fill(Mcg59::fill_words)),
        ("drand48 doubles", "MKL", "mkl_mcg59_f64", fill(Drand48::fill_f64)),
        ("R250 words", "MKL", "mkl_r250_bits", fill(R250::fill_words)),
        ("Wichmann-Hill doubles", "C", "c_wichmann_hill", fill(WichmannHill::fill_f64)),
        ("KISS99 words", "C", "c_kiss99", fill(Kiss99::fill_words)),
        ("LFSR113 words", "GSL", "gsl_taus113", fill(Lfsr113::fill_words)),
        ("Philox4x64 words", "C", "c_philox4x64", fill(Philox4x64::fill_words)),
        ("Threefry4x64 words", "C", "c_threefry4x64", fill(Threefry4x64::fill_words)),
        ("MT19937, one word", "Boost", "boost_mt19937", single(Mt19937::next_word)),
        ("MINSTD, one word", "Boost", "boost_minstd_rand0", single(MinStd::next_word)),
        ("knuth_b, one word", "Boost", "boost_knuth_b", single(KnuthB::next_word)),
        ("taus88, one word", "Boost", "boost_taus88", single(Taus88::next_word)),
        ("KISS99, one word", "C", "c_kiss99", single(Kiss99::next_word)),
        ("MRG32k3a, one double", "C", "c_mrg32k3a", single(Mrg32k3a::next_f64)),
        ("Wichmann-Hill, one double", "C", "c_wichmann_hill", single(WichmannHill::next_f64)),
        ("MT19937, a jump", "MKL", "skip_mkl_mt19937", jump::<Mt19937>()),
        ("SFMT, a jump", "MKL", "skip_mkl_sfmt19937", jump::<Sfmt19937>()),
        ("MRG32k3a, a jump", "MKL", "skip_mkl_mrg32k3a", jump::<Mrg32k3a>()),
    ]
}

fn fill<G: SeedableRng + 'static, T: Copy + Default + 'static>(
    fill: impl Fn(&mut G, &mut [T]) + 'static,
) -> Sampler {
    fills(G::seed_from_u64(1), LENGTH, fill)
}

fn single<G: SeedableRng + 'static, T: Copy + Default + 'static>(
    draw: impl Fn(&mut G) -> T + 'static,
) -> Sampler {
    single_calls(G::seed_from_u64(1), LENGTH, draw)
}

/// Draws one value after the jump, so that a lazy jump is paid for.
fn jump<G: Jump + SeedableRng + 'static>() -> Sampler {
    single_calls(G::seed_from_u64(1), 1, |generator: &mut G| {
        generator.jump(black_box((1 << 60) + 0x0123_4567_89AB_CDEF));
        generator.next_word()
    })
}

fn main() -> io::Result<()> {
    let words: Vec<String> = std::env::args().skip(1).map(|word| word.to_lowercase()).collect();
    let mut rows = rows();
    rows.retain(|row| words.is_empty() || words.iter().any(|w| row.0.to_lowercase().contains(w)));

    let mut server = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/serve"));
    if vector_level() == "avx2" {
        server.env("MKL_ENABLE_INSTRUCTIONS", "AVX2");
    }
    let mut server = server.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let answers = BufReader::new(server.stdout.take().expect("piped above")).lines();
    let pipes = Rc::new(RefCell::new((server.stdin.take().expect("piped above"), answers)));
    let peer = move |name: &'static str| -> Sampler {
        let pipes = Rc::clone(&pipes);
        Box::new(move || {
            let (requests, answers) = &mut *pipes.borrow_mut();
            let answer = writeln!(requests, "{name}").ok().and_then(|()| answers.next()?.ok());
            answer.and_then(|text| text.parse().ok()).expect("the peers build and run")
        })
    };
    // The first answer waits for the peers to be built.
    peer("c_kiss99")();

    let (labels, samplers): (Vec<_>, Vec<_>) =
        rows.into_iter().map(|row| ([row.0, row.1], vec![row.3, peer(row.2)])).unzip();
    let line = |([call, peer], times): ([&str; 2], Vec<f64>)| {
        vec![call.into(), peer.into(), figure(times[0]), format!("{:.2}", times[1] / times[0])]
    };
    let lines: Vec<_> = labels.into_iter().zip(minima(samplers)).map(line).collect();
    let heading = ["call", "peer", &format!("{}, ns", vector_level()), "ratio"];
    table::print(&heading.map(String::from), 2, &lines);

    // The server stops when its input is closed.
    drop(peer);
    server.wait().map(drop)
}

//! What a buffer, a stream, a leapfrog and a second thread do to a generator's speed.
//!
//! The parallel fills need `--features rayon`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use uniform_rng::streams::Leapfrog;
use uniform_rng::{Buffered, Lcg, MinStd, Mrg32k3a, Streams, prelude::*};

type Fill<'a> = &'a mut dyn FnMut(&mut [f64]);

/// Times two ways to fill `length` doubles.
fn compare(
    c: &mut Criterion,
    name: &str,
    length: usize,
    wrapped: Fill,
    (label, plain): (&str, Fill),
) {
    let (mut group, mut buffer) = (c.benchmark_group(name), vec![0.0; length]);
    group.throughput(Throughput::Elements(length as u64));
    group.bench_function("uniform-rng", |b| b.iter(|| wrapped(black_box(&mut buffer))));
    group.bench_function(label, |b| b.iter(|| plain(black_box(&mut buffer))));
}

fn singly(mut generator: impl Generator) -> impl FnMut(&mut [f64]) {
    move |out| out.fill_with(|| generator.next_f64())
}

fn wrappers(c: &mut Criterion) {
    let mrg = || Mrg32k3a::seed_from_u64(1);
    let mut buffered = singly(Buffered::new(mrg()));
    compare(c, "MRG32k3a buffered, one double", 4096, &mut buffered, ("bare", &mut singly(mrg())));
    let mut stream = singly(Streams::new(mrg()).get(0).unwrap());
    compare(c, "MRG32k3a stream, one double", 4096, &mut stream, ("bare", &mut singly(mrg())));

    let mut lcg = Lcg::from(MinStd::seed_from_u64(1));
    let mut leapfrog = Leapfrog::new(lcg.clone(), 1000, 7).unwrap();
    let bare: Fill = &mut |out| lcg.fill_f64(out);
    compare(c, "MINSTD leapfrog doubles", 4096, &mut |out| leapfrog.fill_f64(out), ("bare", bare));

    #[cfg(feature = "rayon")]
    {
        let (mut shared, mut alone) = (mrg(), mrg());
        let parallel: Fill = &mut |out| shared.par_fill_f64(out);
        let serial: Fill = &mut |out| alone.fill_f64(out);
        compare(c, "MRG32k3a, 2^20 in parallel", 1 << 20, parallel, ("one thread", serial));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .sample_size(30)
        .nresamples(2000);
    targets = wrappers
}
criterion_main!(benches);

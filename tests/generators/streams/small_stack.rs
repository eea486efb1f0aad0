//! Everything works on a thread stack of 128 KiB, which is musl's default. An overflow aborts this
//! whole program, and names the thread.

use std::fmt::Debug;

use uniform_rng::prelude::*;
use uniform_rng::streams::Spaced;
use uniform_rng::*;

use crate::common::on_small_stack;

#[test]
fn every_generator_seeds_fills_and_jumps() {
    for entry in catalogue::entries() {
        on_small_stack(entry.name(), || {
            let (mut generator, start) = (entry.seeded(1), entry.seeded(1));
            variate::fill_normal(&mut generator, &mut vec![0.0; 20_000]);
            variate::fill_normal_f32(&mut generator, &mut vec![0.0; 5000]);
            variate::fill_integers(&mut generator.clone(), 0..9, &mut vec![0; 5000]).unwrap();
            if let Ok(mut generator) = generator.jumping() {
                generator.jump(1 << 100);
                generator.rewind((1 << 100) + 25_000).unwrap();
                assert_eq!(AnyGenerator::from(generator), start);
            }
        });
    }
}

/// An `AnyJump` is on the heap, where a stream of one of these holds three large states.
fn large<G: Spaced + SeedableRng + Eq + Debug>(name: &str) {
    let streams = || Streams::new(G::seed_from_u64(1));
    let expected = streams().get(2).unwrap().next_word();
    assert_eq!(on_small_stack(name, || streams().get(2).unwrap().next_word()), expected);
    assert_eq!(on_small_stack(name, || streams().iter().nth(2).unwrap().next_word()), expected);
    let substream = on_small_stack(name, || {
        let mut stream = streams().get(1 << 40).unwrap();
        stream.set_substream(1 << 40).unwrap();
        stream.next_substream().unwrap();
        stream.try_jump(1 << 40).unwrap();
        stream.substream()
    });
    assert_eq!(substream, (1 << 40) + 1);
    on_small_stack(name, || Buffered::new(G::seed_from_u64(1)).jump(1 << 100));
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;

        let range = streams().par_range(0..40).unwrap().map(|mut stream| stream.next_word());
        assert_eq!(small_pool().install(|| range.collect::<Vec<_>>())[2], expected);
    }
}

#[cfg(feature = "rayon")]
fn small_pool() -> rayon::ThreadPool {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3);
    pool.stack_size(crate::common::SMALL_STACK).build().unwrap()
}

#[cfg(feature = "rayon")]
#[test]
#[ignore = "slow: their shortest parallel fill has 2^24 values"]
fn parallel_fills_of_the_largest_generators() {
    fn check<G: Spaced + SeedableRng>() {
        let mut stream = Streams::new(G::seed_from_u64(1)).get(0).unwrap();
        let (mut single, mut normals) = (stream.clone(), vec![0.0; 2 * G::SHORTEST_SHARE]);
        small_pool().install(|| variate::par_fill_normal(&mut stream, &mut normals));
        single.try_jump(normals.len() as u128 - 1).unwrap();
        assert_eq!(normals.pop(), Some(variate::normal(&mut single)));
    }
    check::<Mt19937>();
    check::<Mt19937_64>();
    check::<Sfmt19937>();
    check::<Well19937c>();
}

#[test]
fn streams_of_the_largest_generators() {
    large::<Mt19937>("mt19937");
    large::<Mt19937_64>("mt19937-64");
    large::<Sfmt19937>("sfmt19937");
    large::<Well19937c>("well19937c");
}

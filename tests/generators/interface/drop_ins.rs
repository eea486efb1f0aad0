//! The generators that replace `rand_xoshiro` and `rand_pcg`, against those crates.

use uniform_rng::prelude::*;
use uniform_rng::streams::Spaced;
use uniform_rng::xoshiro::{Xoshiro256Plus, Xoshiro256StarStar};
use uniform_rng::*;

/// Mixed calls, with `fill_bytes` at every alignment and through every kernel.
fn assert_same_draws(ours: &mut dyn Rng, theirs: &mut dyn Rng) {
    for (offset, length) in (0..20).chain([129, 999, 4096, 8191, 70_003]).enumerate() {
        assert_eq!(ours.next_u32(), theirs.next_u32());
        assert_eq!(ours.next_u64(), theirs.next_u64());
        for offset in [0, offset % 8] {
            let (mut left, mut right) = (vec![0; offset + length], vec![0; offset + length]);
            ours.fill_bytes(&mut left[offset..]);
            theirs.fill_bytes(&mut right[offset..]);
            assert!(left == right, "{length} bytes at offset {offset}");
        }
    }
}

fn check<Ours, Theirs>(name: &str)
where
    Ours: Spaced + Rng + SeedableRng,
    Theirs: Rng + SeedableRng<Seed = Ours::Seed>,
{
    for seed in [0, 1, 42, u64::MAX] {
        assert_same_draws(&mut Ours::seed_from_u64(seed), &mut Theirs::seed_from_u64(seed));
    }
    for (first, rest) in [(0, 0), (1, 0), (0, 0xFF), (0xFF, 0xFF), (7, 0x5A)] {
        let mut seed = Ours::Seed::default();
        seed.as_mut().fill(rest);
        seed.as_mut()[0] = first;
        assert_same_draws(&mut Ours::from_seed(seed.clone()), &mut Theirs::from_seed(seed));
    }
    let (mut left, mut right) = (Mt19937::new(1), Mt19937::new(1));
    assert_same_draws(&mut Ours::from_rng(&mut left), &mut Theirs::from_rng(&mut right));
    assert_eq!(left, right);

    // A wrapper has only the words, and must still give the same `u32`s.
    let theirs = || Theirs::seed_from_u64(3);
    assert_same_draws(&mut Streams::new(Ours::seed_from_u64(3)).get(0).unwrap(), &mut theirs());
    let named = AnyGenerator::new(name, 3).unwrap();
    assert_same_draws(&mut named.clone(), &mut theirs());
    let streams = Streams::try_new(named.jumping().unwrap()).unwrap();
    assert_same_draws(&mut streams.get(0).unwrap(), &mut theirs());
}

#[test]
fn xoshiro_and_splitmix_give_the_numbers_of_rand_xoshiro() {
    check::<Xoshiro256PlusPlus, rand_xoshiro::Xoshiro256PlusPlus>("xoshiro256-plus-plus");
    check::<Xoshiro256StarStar, rand_xoshiro::Xoshiro256StarStar>("xoshiro256-star-star");
    check::<Xoshiro256Plus, rand_xoshiro::Xoshiro256Plus>("xoshiro256-plus");
    check::<SplitMix64, rand_xoshiro::SplitMix64>("splitmix64");
}

#[test]
fn pcg_gives_the_numbers_of_rand_pcg() {
    check::<Pcg32, rand_pcg::Pcg32>("pcg32");
    check::<Pcg64, rand_pcg::Pcg64>("pcg64");
    check::<Pcg64Dxsm, rand_pcg::Pcg64Dxsm>("pcg64-dxsm");
}

#[test]
fn pcg_is_constructed_and_advanced_as_in_rand_pcg() {
    for (state, stream, steps) in [(42, 54, 1 << 70), (u128::MAX, u128::MAX, u128::MAX / 3)] {
        let (mut ours, mut theirs) =
            (Pcg64::new(state, stream), rand_pcg::Pcg64::new(state, stream));
        ours.jump(steps);
        theirs.advance(steps);
        assert_same_draws(&mut ours, &mut theirs);

        let (mut ours, mut theirs) =
            (Pcg64Dxsm::new(state, stream), rand_pcg::Pcg64Dxsm::new(state, stream));
        ours.rewind(steps).unwrap();
        theirs.advance(steps.wrapping_neg());
        assert_same_draws(&mut ours, &mut theirs);

        let (state, stream) = (state as u64, stream as u64);
        let (mut ours, mut theirs) =
            (Pcg32::new(state, stream), rand_pcg::Pcg32::new(state, stream));
        ours.jump(steps);
        theirs.advance(steps as u64);
        assert_same_draws(&mut ours, &mut theirs);
    }
}

#[test]
fn xoshiro_streams_are_the_published_jumps() {
    let mut stream = Streams::new(Xoshiro256PlusPlus::seed_from_u64(1)).get(2).unwrap();
    stream.next_substream().unwrap();
    let mut theirs = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    theirs.long_jump();
    theirs.long_jump();
    theirs.jump();
    assert_same_draws(&mut stream, &mut theirs);
}

/// `rand` has a method `fill`, and so, privately, do these types.
#[test]
fn rands_methods_are_not_shadowed() {
    use rand::RngExt;
    let [mut ours, mut buffered, mut theirs] = [[0u16; 9]; 3];
    Pcg64::seed_from_u64(1).fill(&mut ours);
    Buffered::<Pcg64>::seed_from_u64(1).fill(&mut buffered);
    rand_pcg::Pcg64::seed_from_u64(1).fill(&mut theirs);
    assert_eq!([ours, buffered], [theirs; 2]);
}

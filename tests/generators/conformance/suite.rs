//! The checks that every generator runs. `make` builds one from any 64-bit number.

use std::collections::HashSet;

use proptest::prelude::{any, prop_oneof};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use uniform_rng::Word;
use uniform_rng::prelude::*;

use crate::conformance::subject::Subject;

pub type Make<'a, W> = &'a dyn Fn(u64) -> Subject<W>;

/// Around the end of a twister's table.
const DRAWS_BEFORE: [usize; 5] = [0, 1, 623, 624, 625];

/// Around the sizes at which kernels change tier.
const EDGES: [usize; 14] = [0, 12, 16, 32, 64, 128, 250, 256, 312, 624, 768, 1024, 2048, 4096];

/// Calls `check(seed, draws before, length)` on seeded random cases, shrinking any failure.
fn for_random_cases(cases: u32, check: &dyn Fn(u64, usize, usize)) {
    let rng_seed = RngSeed::Fixed(0);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let strategy = (any::<u64>(), 0..1300usize, prop_oneof![0..300usize, 0..6000usize]);
    let outcome = TestRunner::new(config).run(&strategy, |(seed, before, length)| {
        check(seed, before, length);
        Ok(())
    });
    outcome.unwrap();
}

fn stepped<G: Generator>(mut generator: G, steps: usize) -> G {
    for _ in 0..steps {
        generator.next_word();
    }
    generator
}

#[track_caller]
fn assert_same_position<W: Word>(left: &Subject<W>, right: &Subject<W>) {
    assert_eq!(left, right);
    let (mut left, mut right) = (left.clone(), right.clone());
    for step in 0..700 {
        assert_eq!(left.next_word(), right.next_word(), "equal, yet they part at step {step}");
    }
}

fn cut_to_24_bits(uniform: f64) -> f64 {
    (uniform * 16_777_216.0).floor() / 16_777_216.0
}

pub fn outputs_stay_in_range<W: Word>(make: Make<'_, W>) {
    for_random_cases(8, &|seed, _, length| {
        let [mut words, mut closed, mut open, mut short] = [(); 4].map(|()| make(seed));
        let range = words.word_range();
        for word in [*range.start(), *range.end()] {
            assert!((0.0..1.0).contains(&words.to_f64(word)), "word {word}");
        }
        let count = Into::<u64>::into(*range.end()) as f64 + 1.0;
        for _ in 0..length {
            let (word, uniform, inside) =
                (words.next_word(), closed.next_f64(), open.next_open_f64());
            assert!(range.contains(&word), "{word} is outside {range:?}");
            assert_eq!(uniform, words.to_f64(word));
            assert!((0.0..1.0).contains(&uniform));
            assert_eq!(f64::from(short.next_f32()), cut_to_24_bits(uniform));
            let fraction = Into::<u64>::into(word) as f64 / count;
            assert!((uniform - fraction).abs() < 1e-9, "{word} gave {uniform}");
            assert!(inside > 0.0 && inside < 1.0 && (inside == uniform || uniform == 0.0));
        }
        assert_eq!(words.word_range(), range);
        assert_eq!([&closed, &open, &short], [&words; 3]);
    });
}

pub fn fill_equals_stepping<W: Word>(make: Make<'_, W>) {
    let check = |seed, before, length| {
        let mut single = stepped(make(seed), before);
        let [mut by_words, mut by_uniforms, mut by_f32s] = [(); 3].map(|()| single.clone());
        let mut f32s = vec![0.0; before % 16 + length];
        // Starting part-way into the buffer varies its alignment.
        let skew = before % 16;
        let (mut words, mut uniforms) =
            (vec![W::default(); skew + length], vec![0.0; skew + length]);
        by_words.fill_words(&mut words[skew..]);
        by_uniforms.fill_f64(&mut uniforms[skew..]);
        by_f32s.fill_f32(&mut f32s[skew..]);
        for i in 0..length {
            let word = single.next_word();
            assert_eq!(words[skew + i], word, "word {i} of {length}");
            assert_eq!(
                uniforms[skew + i].to_bits(),
                single.to_f64(word).to_bits(),
                "uniform {i} of {length}"
            );
            assert_eq!(
                f64::from(f32s[skew + i]),
                cut_to_24_bits(uniforms[skew + i]),
                "f32 {i} of {length}"
            );
        }
        assert_same_position(&by_words, &single);
        assert_same_position(&by_uniforms, &single);
        assert_eq!(by_f32s, single);
    };
    for length in EDGES {
        (length.saturating_sub(1)..=length + 1).for_each(|length| check(1, 0, length));
    }
    for_random_cases(24, &check);
    // Past the longest run of any kernel.
    check(2, 5, 33_333);
}

pub fn drawing_allocates_nothing<W: Word>(make: Make<'_, W>) {
    let mut generator = make(1);
    let (mut words, mut uniforms) = (vec![W::default(); 5000], vec![0.0; 5000]);
    // Reading the variable that overrides the vector level allocates, once.
    uniform_rng::vector_level();
    let counted = allocation_counter::measure(|| {
        generator.fill_words(&mut words);
        generator.fill_f64(&mut uniforms);
        generator.fill_f32(&mut [0.0; 999]);
        generator.fill_bytes(&mut [0; 999]);
        for _ in 0..700 {
            std::hint::black_box((
                generator.next_word(),
                generator.next_open_f64(),
                generator.next_u64(),
            ));
        }
    });
    assert_eq!(counted.count_total, 0);
}

pub fn checkpoint_resumes<W: Word>(make: Make<'_, W>) {
    let check = |seed, before, _| {
        let generator = stepped(make(seed), before);
        assert_same_position(&generator.resumed().unwrap(), &generator);
        assert_ne!(stepped(generator.clone(), 1), generator);
    };
    DRAWS_BEFORE.iter().for_each(|&before| check(1, before, 0));
    for_random_cases(8, &check);
}

/// Common random numbers stay in step only if a draw always costs the same.
pub fn rand_draws_take_fixed_steps<W: Word>(make: Make<'_, W>) {
    let steps_of = |seed, draw: fn(&mut Subject<W>)| {
        let (mut drawn, mut walked) = (make(seed), make(seed));
        draw(&mut drawn);
        (1..=64).find(|_| {
            walked.next_word();
            walked == drawn
        })
    };
    for draw in [(|g| _ = g.next_u32()) as fn(&mut Subject<W>), |g| _ = g.next_u64()] {
        let counts: HashSet<_> = (0..8).map(|seed| steps_of(seed, draw)).collect();
        assert!(counts.len() == 1 && !counts.contains(&None), "{counts:?}");
    }
    for length in [0, 1, 7, 8, 129, 20_003] {
        let (mut bulk, mut single) = (make(1), make(1));
        let mut bytes = vec![0; length];
        bulk.fill_bytes(&mut bytes);
        let whole_u64 = single.sound_bits() == 64;
        for chunk in bytes.chunks(if whole_u64 { 8 } else { 4 }) {
            let expected = if whole_u64 { single.next_u64() } else { single.next_u32().into() };
            assert_eq!(chunk, &expected.to_le_bytes()[..chunk.len()]);
        }
        assert_eq!(bulk, single);
    }
}

/// Each bit is set half the time.
#[track_caller]
pub fn assert_fair(draws: impl Iterator<Item = u64>, width: u32) {
    let draws: Vec<u64> = draws.collect();
    for bit in 0..width {
        let count = draws.iter().filter(|&value| value >> bit & 1 == 1).count() as f64;
        let deviations = (2.0 * count - draws.len() as f64) / (draws.len() as f64).sqrt();
        assert!(deviations.abs() < 6.0, "bit {bit} is set {count} times in {}", draws.len());
    }
}

fn rand_draws<W: Word>(make: Make<'_, W>) -> [(Vec<u64>, u32); 2] {
    let mut generator = make(1);
    let narrow = (0..8000).map(|_| generator.next_u32().into()).collect();
    [(narrow, 32), ((0..8000).map(|_| generator.next_u64()).collect(), 64)]
}

pub fn bits_are_fair<W: Word>(make: Make<'_, W>) {
    for (draws, width) in rand_draws(make) {
        assert_fair(draws.into_iter(), width);
    }
}

/// The lowest bit of a power-of-two LCG is balanced, but it alternates.
pub fn bits_change_half_the_time<W: Word>(make: Make<'_, W>) {
    for (draws, width) in rand_draws(make) {
        assert_fair(draws.windows(2).map(|pair| pair[0] ^ pair[1]), width);
    }
}

pub fn jump_equals_stepping<W: Word>(make: Make<'_, W>) {
    let check = |seed, before, steps| {
        let mut jumped = stepped(make(seed), before);
        let walked = stepped(jumped.clone(), steps);
        jumped.jump(steps as u128);
        assert_same_position(&jumped, &walked);
    };
    for before in DRAWS_BEFORE {
        for steps in DRAWS_BEFORE {
            check(1, before, steps);
        }
    }
    for_random_cases(12, &check);
}

/// Far enough that no generator takes the short cut of stepping.
pub fn long_jump_equals_stepping<W: Word>(make: Make<'_, W>) {
    const STEPS: usize = 1_400_003;
    let mut walked = stepped(make(1), STEPS);
    let mut position = 0;
    for before in DRAWS_BEFORE {
        walked = stepped(walked, before - position);
        position = before;
        let mut jumped = stepped(make(1), before);
        jumped.jump(STEPS as u128);
        assert_same_position(&jumped, &walked);
    }
}

pub fn jumps_add_up<W: Word>(make: Make<'_, W>) {
    let after = |legs: &[(u128, u16)]| {
        let mut generator = stepped(make(2), 3);
        legs.iter().for_each(|&(count, log2)| generator.jump_scaled(count, log2));
        generator
    };
    assert_eq!(after(&[(0, u16::MAX)]), after(&[]));
    assert_eq!(after(&[(1_000_001, 1)]), after(&[(2_000_002, 0)]));
    assert_eq!(after(&[(5, 100)]), after(&[(5 << 100, 0)]));
    assert_eq!(after(&[(u128::MAX, 0), (1, 0)]), after(&[(1, 128)]));
    assert_eq!(after(&[(u128::MAX, 130), (1, 130)]), after(&[(4, 256)]));
}

pub fn rewind_undoes_jump<W: Word>(make: Make<'_, W>) {
    let check = |seed, before, steps: u128| {
        let start = stepped(make(seed), before);
        let mut generator = start.clone();
        generator.jump(steps);
        generator.rewind(steps).unwrap();
        assert_same_position(&generator, &start);
        generator.rewind(steps).unwrap();
        generator.jump(steps);
        assert_same_position(&generator, &start);
    };
    for (before, steps) in DRAWS_BEFORE.into_iter().zip([u128::MAX, 1 << 64, 1_400_001, 624, 0]) {
        check(1, before, steps);
        check(1, before, 1);
    }
    for_random_cases(8, &|seed, before, steps| check(seed, before, steps as u128));
}

/// `conformance!(name: [groups], make)` runs the checks for every generator, and the groups listed:
/// `fair`, `jump` and `rewind`. The named generators need no line: `named.rs` runs them all.
macro_rules! conformance {
    ($name:ident: [$($group:ident),*], $make:expr) => {
        conformance!($name: allocating [no_allocation $(, $group)*], $make);
    };
    // Only for a generator whose page says that it allocates.
    ($name:ident: allocating [$($group:ident),*], $make:expr) => {
        mod $name {
            use super::*;
            conformance!(@tests new $make, outputs_stay_in_range fill_equals_stepping checkpoint_resumes
                rand_draws_take_fixed_steps);
            $(conformance!(@$group $make);)*
        }
    };
    (@no_allocation $make:expr) => { conformance!(@tests new $make, drawing_allocates_nothing); };
    (@fair $make:expr) => { conformance!(@tests new $make, bits_are_fair bits_change_half_the_time); };
    (@jump $make:expr) => {
        conformance!(@tests jumping $make, jump_equals_stepping long_jump_equals_stepping jumps_add_up);
    };
    (@rewind $make:expr) => { conformance!(@tests jumping $make, rewind_undoes_jump); };
    (@tests $subject:ident $make:expr, $($check:ident)+) => {$(
        #[test]
        fn $check() {
            let make: fn(u64) -> _ = $make;
            $crate::conformance::suite::$check(&|seed| $crate::conformance::subject::Subject::$subject(make(seed)));
        }
    )+};
}

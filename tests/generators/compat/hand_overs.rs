//! The states that come with the feature `ports`: C++'s text, and NumPy's bit generators.

use std::fmt::Debug;

use uniform_rng::ErrorKind::{Limit, Parameter, Seed};
use uniform_rng::compat::cpp::*;
use uniform_rng::compat::{NumPyGenerator, SeedSequence, SplittableRandom};
use uniform_rng::lcg::MinStd48271;
use uniform_rng::prelude::*;
use uniform_rng::{KnuthB, MinStd, Mt19937, Mt19937_64, Pcg64, Philox4x64, Sfc64};

use crate::compat::fixture::{assert_refused, parse_all, rows};

const TEXT: &str = include_str!("fixtures/text.tsv");
const NUMPY: &str = include_str!("fixtures/numpy_states.tsv");

fn check_text<E: Engine + Text + Debug + Eq>(name: &str) {
    for (i, row) in rows(TEXT, name).into_iter().enumerate() {
        let text = row.arguments[1..].join(" ");
        let mut engine = E::from_cpp_seed(777);
        (0..row.argument(0)).for_each(|_: u32| _ = engine.next_word());
        assert!(i > 0 || engine.to_cpp_text() == text, "{name} writes other text");
        assert_eq!(E::from_cpp_text(&engine.to_cpp_text()).unwrap(), engine);

        let mut read = E::from_cpp_text(&text).unwrap();
        assert_eq!(read, engine, "{name} after {} draws", row.arguments[0]);
        let words: Vec<u64> = read.iter_words().take(30).map(Into::into).collect();
        assert_eq!(words, parse_all::<u64>(&row.values));

        let all_but_last = row.arguments[1..row.arguments.len() - 1].join(" ");
        assert_eq!(E::from_cpp_text(&all_but_last).unwrap_err().kind(), Seed);
        assert_refused(E::from_cpp_text(&format!("{text} 1")), Seed, "count of numbers");
    }
}

#[test]
fn the_text_of_every_engine_is_read_and_written() {
    check_text::<Mt19937>("mt19937");
    check_text::<Mt19937_64>("mt19937_64");
    check_text::<MinStd>("minstd_rand0");
    check_text::<MinStd48271>("minstd_rand");
    check_text::<KnuthB>("knuth_b");
    check_text::<Ranlux24Base>("ranlux24_base");
    check_text::<Ranlux48Base>("ranlux48_base");
    check_text::<Ranlux24>("ranlux24");
    check_text::<Ranlux48>("ranlux48");
}

#[test]
fn a_position_outside_the_ring_is_refused() {
    let ring = rows(TEXT, "ranlux24_base")[0].arguments[1..26].join(" ");
    let read = |position: u8| Ranlux24Base::from_cpp_text(&format!("{ring} {position}"));
    read(23).unwrap();
    assert_refused(read(24), Seed, "position = 24: must be at most 23");
}

#[test]
fn a_twister_is_not_read_without_its_position() {
    let table = rows(TEXT, "mt19937")[2].arguments[1..625].join(" ");
    let read = |end: &str| Mt19937::from_cpp_text(&format!("{table} {end}\n"));
    assert_eq!(read("10").unwrap().next_word(), 3_981_421_991);
    assert_refused(read(""), Seed, "position: is missing; the text needs a number 625");
    assert_refused(read("625"), Seed, "position = 625: must be at most 624");
    assert_refused(read("-1"), Seed, "position: number 625 of the text is malformed");

    let seeded = rows(TEXT, "mt19937")[1].arguments[1..625].join(" ");
    assert_refused(Mt19937::from_cpp_text(&format!("{seeded} 0")), Seed, "table[0] = 777");
    assert_refused(Mt19937::from_cpp_text("4294967296"), Seed, "table: number 1 of the text");
    assert_refused(Mt19937::from_cpp_text(&"0 ".repeat(625)), Seed, "table: is all zero");
    assert_refused(MinStd::from_cpp_text("0"), Seed, "seed = 0");
}

#[test]
fn a_normal_distribution_is_handed_over_with_its_spare() {
    for row in rows(TEXT, "normal") {
        let mut engine = Mt19937::from_cpp_seed(777);
        let mut own = NormalDistribution::new(10.1, 0.3).unwrap();
        (0..row.argument(0)).for_each(|_: u32| _ = own.draw(&mut engine));
        let mut read = NormalDistribution::from_cpp_text(&row.arguments[1..].join(" ")).unwrap();
        assert_eq!(read, own);
        let written = own.to_cpp_text();
        let numbers: Vec<f64> = written.split(' ').map(|text| text.parse().unwrap()).collect();
        assert_eq!(numbers, parse_all::<f64>(&row.arguments[1..]));
        assert_eq!(parse_all::<f64>(&row.values), [(); 3].map(|()| read.draw(&mut engine)));
        own.reset();
        assert_eq!(own.state(), (10.1, 0.3, None));
    }
}

#[test]
fn a_jumped_twister_is_at_position_0_as_in_numpy() {
    let row = &rows(NUMPY, "position 0")[0];
    let jumped = NumPyGenerator::<Mt19937>::new(42).jumped(517).unwrap();
    let (key, pos) = jumped.bit_generator_state();
    assert_eq!([&[pos], &key[..]].concat(), parse_all::<u32>(&row.arguments));
    row.assert_uniforms(&NumPyGenerator::<Mt19937>::from_bit_generator_state((key, pos)).unwrap());
}

#[test]
fn seed_sequences_match_numpy() {
    fn assert_state(seeds: SeedSequence, expected: &[&str]) {
        let mut state = vec![0; expected.len()];
        seeds.generate_state(&mut state);
        assert_eq!(state, parse_all::<u32>(expected), "{seeds:?}");
    }
    for row in rows(NUMPY, "list") {
        assert_state(SeedSequence::from_list(&parse_all(&row.arguments)).unwrap(), &row.values);
    }
    for row in rows(NUMPY, "key") {
        assert_state(
            SeedSequence::new(42).with_spawn_key(&parse_all(&row.arguments)).unwrap(),
            &row.values,
        );
    }
    let (row, mut state) = (&rows(NUMPY, "wide")[0], [0; 5]);
    SeedSequence::from_list(&parse_all(&row.arguments)).unwrap().generate_state_u64(&mut state);
    assert_eq!(parse_all::<u64>(&row.values), state);
}

#[test]
fn a_second_spawn_gives_further_children_even_after_a_checkpoint() {
    let mut parent = NumPyGenerator::default_rng(42);
    let mut all = parent.spawn(2).unwrap();
    let mut parent = NumPyGenerator::<Pcg64>::from_state(parent.state()).unwrap();
    all.extend(parent.spawn(3).unwrap());
    assert_eq!(all[4].seed_seq().unwrap().state(), (vec![42], vec![4], 0));
    all.push(parent);
    let firsts: Vec<f64> = all.iter_mut().map(Generator::next_f64).collect();
    assert_eq!(firsts, parse_all::<f64>(&rows(NUMPY, "spawn twice")[0].values));
}

#[test]
fn what_numpy_cannot_do_or_would_not_write_is_refused() {
    let pcg = NumPyGenerator::<Pcg64>::from_bit_generator_state;
    assert_refused(pcg((1, 2, false, 0)), Seed, "increment = 2");
    assert_refused(pcg((1, 3, false, 0)).unwrap().spawn(1), Seed, "spawn: needs a seed sequence");
    let philox = |pos| {
        NumPyGenerator::<Philox4x64>::from_bit_generator_state((
            [1; 4], [2; 2], [0; 4], pos, false, 0,
        ))
    };
    assert!(philox(4).is_ok());
    assert_refused(philox(3), Seed, "buffer[3] = 0");
    assert_refused(philox(5), Seed, "buffer_pos = 5");
    let twister = NumPyGenerator::<Mt19937>::from_bit_generator_state;
    assert_refused(twister(([1; 624], 625)), Seed, "index = 625");
    assert_refused(twister(([0; 624], 624)), Seed, "table: is all zero");
    assert_refused(NumPyGenerator::<Mt19937>::new(1).advance(1), Parameter, "advance: is not");
    assert_refused(NumPyGenerator::<Sfc64>::new(1).jumped(1), Parameter, "jumped: is not");

    let mut nearly_spent = SeedSequence::from_state((vec![1], vec![], u32::MAX - 1)).unwrap();
    assert_refused(nearly_spent.spawn(2), Parameter, "n_children = 2: must be from 0 to 1");
    assert_eq!(nearly_spent.spawn(1).unwrap()[0].state().1, [u32::MAX - 1]);
    assert_refused(
        SeedSequence::from_list(&vec![0; (1 << 20) + 1]),
        Limit,
        "length of the entropy",
    );
}

#[test]
fn a_twisters_position_follows_its_rewinds_and_jumps() {
    let after = |steps: usize| {
        let mut numpy = NumPyGenerator::<Mt19937>::new(42);
        numpy.fill_f64(&mut vec![0.0; steps]);
        numpy
    };
    for (kept, undone) in [(1, 1), (5, 300), (311, 1), (312, 1), (313, 311), (400, 624), (400, 625)]
    {
        let mut numpy = after(kept + undone);
        numpy.rewind(undone as u128).unwrap();
        assert!(
            numpy.bit_generator_state() == after(kept).bit_generator_state(),
            "{kept}, {undone}"
        );
    }
    // Each jump turns the ring as far, so 624 of them bring it back.
    let position = |jumps| after(1).jumped(jumps).unwrap().bit_generator_state().1;
    assert_eq!(position(u128::MAX), position(u128::MAX % 624));
}

#[test]
fn surplus_numbers_are_counted_and_an_even_gamma_is_refused() {
    assert_refused(MinStd::from_cpp_text("1 2 3"), Seed, "count of numbers = 3: must be 1");
    assert_refused(SplittableRandom::from_state((1, 6)), Seed, "gamma = 6: must be odd");
}

#[test]
fn a_splittable_random_gives_rand_its_longs() {
    let (mut java, mut through_rand) = (SplittableRandom::new(1), SplittableRandom::new(1));
    assert_eq!(through_rand.next_u64() as i64, java.next_long());
}

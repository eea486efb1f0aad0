//! The table generators against their papers' recurrences.
//!
//! Their single calls read what the vector kernel wrote, so comparing a fill with single calls would
//! compare the kernel with itself.

use uniform_rng::prelude::*;
use uniform_rng::*;

const LENGTH: usize = 5000;

/// Single calls and one fill must both give `expected`.
fn check<G: Generator + Clone>(mut generator: G, expected: impl IntoIterator<Item = G::Word>) {
    let expected: Vec<_> = expected.into_iter().take(LENGTH).collect();
    assert!(generator.clone().iter_words().take(LENGTH).eq(expected.iter().copied()));
    let mut words = vec![G::Word::default(); LENGTH];
    generator.fill_words(&mut words);
    assert!(words == expected);
}

/// The values after `table`, each a function of all those before it.
fn sequence<T: Copy>(table: &[T], next: impl Fn(&[T]) -> T) -> Vec<T> {
    let mut values = table.to_vec();
    for i in 0..LENGTH {
        values.push(next(&values[i..]));
    }
    values.split_off(table.len())
}

#[test]
fn mt19937() {
    let generator = Mt19937::seed_from_u64(1);
    let twisted = sequence(&generator.state(), |v| {
        let y = v[0] & 0x8000_0000 | v[1] & 0x7FFF_FFFF;
        v[397] ^ y >> 1 ^ if y % 2 == 1 { 0x9908_B0DF } else { 0 }
    });
    check(
        generator,
        twisted.into_iter().map(|mut y| {
            y ^= y >> 11;
            y ^= y << 7 & 0x9D2C_5680;
            y ^= y << 15 & 0xEFC6_0000;
            y ^ y >> 18
        }),
    );
}

#[test]
fn mt19937_64() {
    let generator = Mt19937_64::seed_from_u64(1);
    let twisted = sequence(&generator.state(), |v| {
        let y = v[0] & !0x7FFF_FFFF | v[1] & 0x7FFF_FFFF;
        v[156] ^ y >> 1 ^ if y % 2 == 1 { 0xB502_6F5A_A966_19E9 } else { 0 }
    });
    check(
        generator,
        twisted.into_iter().map(|mut y| {
            y ^= y >> 29 & 0x5555_5555_5555_5555;
            y ^= y << 17 & 0x71D6_7FFF_EDA6_0000;
            y ^= y << 37 & 0xFFF7_EEE0_0000_0000;
            y ^ y >> 43
        }),
    );
}

#[test]
fn sfmt19937() {
    let block = |lanes: [u32; 4]| (0..4).map(|i| u128::from(lanes[i]) << (32 * i)).sum::<u128>();
    let lanes = |block: u128| [0, 32, 64, 96].map(|shift| (block >> shift) as u32);
    let mask = block([0xDFFF_FFEF, 0xDDFE_CB7F, 0xBFFA_FFFF, 0xBFFF_FFF6]);
    let generator = Sfmt19937::seed_from_u64(1);
    let table: Vec<_> = generator.state().0.as_chunks().0.iter().copied().map(block).collect();
    let blocks = sequence(&table, |w| {
        let middle = block(lanes(w[122]).map(|lane| lane >> 11)) & mask;
        w[0] ^ w[0] << 8 ^ middle ^ w[154] >> 8 ^ block(lanes(w[155]).map(|lane| lane << 18))
    });
    check(generator, blocks.into_iter().flat_map(lanes));
}

#[test]
fn r250() {
    let generator = R250::seed_from_u64(1);
    check(generator.clone(), sequence(&generator.state(), |v| v[0] ^ v[250 - 103]));
    let generator = gfsr::R250Lag147::seed_from_u64(1);
    check(generator.clone(), sequence(&generator.state(), |v| v[0] ^ v[250 - 147]));
}

#[test]
fn an_even_seed_starves_r250_of_odd_words_as_its_page_warns() {
    assert_eq!(R250::new(2).iter_words().take(10_000).filter(|word| word % 2 == 1).count(), 646);
}

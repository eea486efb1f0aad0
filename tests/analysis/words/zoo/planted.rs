//! A sound source with one flaw planted in it.

use super::shifts::xoshiro;
use super::specimen::{Source, Specimen, flawed, in_turn, linear, sound};

pub const SPECIMENS: &[Specimen] = &[
    flawed("the low 32 bits are set", 64, 12, |mut s| Box::new(move || s() | 0xFFFF_FFFF)),
    flawed("bit 3 is set once in 250", 64, 27, |s| sometimes(s, 250, 1, |word, _| word | 8)),
    flawed("bit 41 copies bit 12 once in 100", 64, 25, |s| {
        sometimes(s, 100, 1, |word, _| with_bit(word, 41, word >> 12))
    }),
    flawed("bit 20 copies the last word's bit 50 once in 50", 64, 22, |s| {
        sometimes(s, 50, 1, |word, old| with_bit(word, 20, old >> 50))
    }),
    flawed("bit 13 copies the bit 13 of 37 words before once in 10", 32, 18, |s| {
        sometimes(s, 10, 37, |word, old| with_bit(word, 13, old >> 13))
    }),
    flawed("bit 9 is bit 22 of 7 words before", 32, 12, |s| {
        sometimes(s, 1, 7, |word, old| with_bit(word, 9, old >> 22))
    }),
    flawed("bit 37 is the xor of bits 5 and 60", 64, 12, |s| {
        sometimes(s, 1, 1, |word, _| with_bit(word, 37, word >> 5 ^ word >> 60))
    }),
    flawed("bit 37 is the xor of bits 5 and 60 once in 20", 64, 30, |s| {
        sometimes(s, 20, 1, |word, _| with_bit(word, 37, word >> 5 ^ word >> 60))
    }),
    flawed("the parity is even once in 100", 64, 24, |s| {
        sometimes(s, 100, 1, |word, _| word ^ u64::from(word.count_ones() % 2))
    }),
    flawed("bit 30 is the majority of three others", 64, 12, |s| {
        sometimes(s, 1, 1, |word, _| {
            with_bit(word, 30, u64::from((word & (1 << 2 | 1 << 17 | 1 << 55)).count_ones() > 1))
        })
    }),
    linear("bit 29 is from a shift register", 64, 14, |mut s| {
        let mut register = xoshiro(sound(s()), |x| x[0]);
        Box::new(move || with_bit(s(), 29, register()))
    }),
    flawed("a word repeats once in a million", 64, 25, |s| {
        sometimes(s, 1_000_000, 1, |_, old| old)
    }),
    flawed("a word repeats once in a million, in 32 bits", 32, 27, |s| {
        sometimes(s, 1_000_000, 1, |_, old| old)
    }),
    flawed("a word of 1000 before repeats once in 100 000", 32, 26, |s| {
        sometimes(s, 100_000, 1000, |_, old| old)
    }),
    flawed("a word of a million before repeats once in 10 000", 64, 26, |s| {
        sometimes(s, 10_000, 1_000_000, |_, old| old)
    }),
    flawed("the top half repeats once in 100 000", 64, 30, |s| {
        sometimes(s, 100_000, 1, |word, old| old >> 32 << 32 | word >> 32)
    }),
    flawed("a word is zero once in a million", 32, 29, |s| sometimes(s, 1_000_000, 1, |_, _| 0)),
    flawed("a byte never repeats at once", 8, 15, |mut s| {
        let mut last = 0;
        Box::new(move || {
            last = (last + 1 + s() % 255) % 256;
            last
        })
    }),
    flawed("the greater of two words is taken once in 500", 32, 30, |mut s| {
        Box::new(move || if s() % 500 == 0 { s().max(s()) >> 32 } else { s() })
    }),
    flawed("a word is reduced modulo 2^32 - 2^20", 32, 29, |mut s| {
        Box::new(move || (s() >> 32) % 0xFFF0_0000)
    }),
    flawed("the sequence starts again after 2^20 words", 32, 24, |mut s| {
        let mut words = (0..1 << 20).map(|_| s()).collect::<Vec<_>>().into_iter().cycle();
        Box::new(move || words.next().unwrap())
    }),
    flawed("two streams overlap 100 000 words apart", 64, 22, |mut s| {
        let seed = s();
        let mut ahead = sound(seed);
        (0..100_000).for_each(|_| _ = ahead());
        in_turn(vec![sound(seed), ahead])
    }),
];

fn with_bit(word: u64, place: u32, bit: u64) -> u64 {
    word & !(1 << place) | (bit & 1) << place
}

/// At random, once in `period`, `spoil` is given a word and the one `lag` before it.
fn sometimes(mut source: Source, period: u64, lag: usize, spoil: fn(u64, u64) -> u64) -> Source {
    let mut past: Vec<u64> = (0..lag).map(|_| source()).collect();
    let (mut places, rare) = ((0..lag).cycle(), u64::MAX / period);
    Box::new(move || {
        let (old, word) = (&mut past[places.next().unwrap()], source());
        *old = if source() <= rare { spoil(word, *old) } else { word };
        *old
    })
}

//! Generators that no linear algebra predicts: T-functions, shuffles, small chaotic maps and sums
//! of unlike parts. Most kinds come with their published constants and with others.

use super::specimen::{Source, Specimen, flawed, sound, stepping};

pub const SPECIMENS: &[Specimen] = &[
    flawed("T-function x += x^2 | c, top 32 bits", 32, 23, |s| squaring(s, 0x4000_0005)),
    flawed("T-function with a dense c", 32, 30, |s| squaring(s, 0x1E37_79B5)),
    flawed("T-function with c = 2^31 + 5", 32, 21, |s| squaring(s, 0x8000_0005)),
    flawed("T-function (x ^ r) p, top 32 bits", 32, 28, |s| {
        xoring(s, 0x517C_C1B7_2722_0A95, 0x9E37_79B9_7F4A_7C13)
    }),
    flawed("T-function with another r and p", 32, 28, |s| {
        xoring(s, 0xA076_1D64_78BD_642D, 0xD1B5_4A32_D192_ED03)
    }),
    flawed("shuffled LCG modulo 2^64, 32 slots by low bits", 32, 20, |s| {
        shuffled(lcg(s, 6_906_969_069, 32), 32, |word| word % 32)
    }),
    flawed("shuffled LCG modulo 2^64, 97 slots by high bits", 32, 25, |s| {
        shuffled(lcg(s, 0xD134_2543_DE82_EF95, 32), 97, |word| (word * 97) >> 32)
    }),
    flawed("shuffled LCG modulo 2^64, 37 slots by remainder", 32, 31, |s| {
        shuffled(lcg(s, 0xAF25_1AF3_B0F0_25B5, 32), 37, |word| word % 37)
    }),
    flawed("shuffled LCG, 20 bits hidden, slots by another generator", 32, 23, |mut s| {
        let mut chooser = sound(s());
        shuffled(lcg(s, 0xD134_2543_DE82_EF95, 20), 64, move |_| chooser() % 64)
    }),
    flawed("16-bit RANROT with a counter", 32, 19, |s| ranrot(s, [7, 3], 0x9E37)),
    flawed("16-bit RANROT with other turns", 32, 19, |s| ranrot(s, [10, 5], 0x6A0B)),
    flawed("16-bit XABC", 32, 25, |s| xabc(s, 5, 0x9E37)),
    flawed("16-bit XABC with another turn", 32, 25, |s| xabc(s, 9, 0xB5AD)),
    flawed("16-bit biski", 32, 32, |s| biski(s, [4, 9], 0x9999)),
    flawed("16-bit biski with other turns", 32, 32, |s| biski(s, [5, 11], 0x79B9)),
    flawed("16-bit KISS", 32, 34, |s| small_kiss(s, 3, 0x9E39)),
    flawed("16-bit KISS with another counter", 32, 34, |s| small_kiss(s, 5, 0x6A0B)),
    flawed("folded product of halves, with a counter", 32, 33, |s| {
        folded(s, 0x5555_5555, 0x9E37_79B9)
    }),
    flawed("folded product with other constants", 32, 33, |s| folded(s, 0x3C6E_F373, 0x6A09_E667)),
    flawed("two 20-bit inversive generators, xored", 21, 23, |mut s| {
        let (mut first, mut second) = (inversive(s(), 1_048_507), inversive(s(), 1_048_447));
        Box::new(move || first() ^ second() << 1)
    }),
];

/// Klimov and Shamir's map.
fn squaring(mut seeds: Source, constant: u64) -> Source {
    stepping(seeds(), move |x| {
        *x = x.wrapping_add(x.wrapping_mul(*x) | constant);
        *x >> 32
    })
}

fn xoring(mut seeds: Source, mask: u64, multiplier: u64) -> Source {
    stepping(seeds(), move |x| {
        *x = (*x ^ mask).wrapping_mul(multiplier);
        *x >> 32
    })
}

/// The 32 bits above the `hidden` ones.
fn lcg(mut seeds: Source, multiplier: u64, hidden: u32) -> Source {
    stepping(seeds(), move |x| {
        *x = x.wrapping_mul(multiplier).wrapping_add(1_234_567);
        *x >> hidden & 0xFFFF_FFFF
    })
}

/// `pick` is given the last output.
fn shuffled(mut source: Source, size: usize, mut pick: impl FnMut(u64) -> u64 + 'static) -> Source {
    let mut table: Vec<u64> = (0..size).map(|_| source()).collect();
    let mut last = source();
    Box::new(move || {
        last = std::mem::replace(&mut table[pick(last) as usize], source());
        last
    })
}

/// Two steps of a generator of 16-bit words make one word, with the first in the high half.
fn doubled<const N: usize>(
    mut seeds: Source,
    step: impl Fn(&mut [u16; N]) -> u16 + 'static,
) -> Source {
    let state = [(); N].map(|()| seeds() as u16 | 1);
    stepping(state, move |state| u64::from(step(state)) << 16 | u64::from(step(state)))
}

fn ranrot(seeds: Source, turns: [u32; 2], step: u16) -> Source {
    doubled(seeds, move |[x1, x2, x3, counter]| {
        *counter = counter.wrapping_add(step);
        let stir = (*counter ^ *counter >> 8).rotate_left(u32::from(*x2 % 16));
        let sum = x1.rotate_left(turns[0]).wrapping_add(x3.rotate_left(turns[1]));
        (*x1, *x2, *x3) = (sum.wrapping_add(stir), *x1, *x2);
        *x1
    })
}

fn xabc(seeds: Source, turn: u32, step: u16) -> Source {
    doubled(seeds, move |[a, b, c, counter]| {
        *counter = counter.wrapping_add(step);
        *a ^= *c ^ *counter;
        *b = b.wrapping_add(*a);
        *c = c.wrapping_add(b.rotate_right(turn)) ^ *a;
        *b ^ *c
    })
}

fn biski(seeds: Source, turns: [u32; 2], step: u16) -> Source {
    doubled(seeds, move |[x, y, counter]| {
        let word = x.wrapping_add(*y);
        (*x, *y) = (x.rotate_left(turns[0]).wrapping_add(y.rotate_left(turns[1])), *x ^ *counter);
        *counter = counter.wrapping_add(step);
        word
    })
}

/// An xorshift and a counter, turned by an add-with-carry generator and added to it.
fn small_kiss(seeds: Source, turn: u32, step: u16) -> Source {
    doubled(seeds, move |[register, x1, x2, carry, counter]| {
        *register ^= *register << 7;
        *register ^= *register >> 9;
        *register ^= *register << 8;
        let sum = u32::from(*x1) + u32::from(*x2) + u32::from(*carry & 1);
        (*x1, *x2, *carry) = (sum as u16, *x1, (sum >> 16) as u16);
        *counter = counter.wrapping_add(step);
        let turned = register.wrapping_add(*counter).rotate_left(u32::from(*x1 % 16));
        (x1.rotate_left(turn) ^ *x2).wrapping_add(turned)
    })
}

fn folded(mut seeds: Source, offset: u32, step: u32) -> Source {
    stepping([(); 3].map(|()| seeds() as u32), move |[low, high, counter]| {
        *counter = counter.wrapping_add(step);
        let product = u64::from(low.wrapping_add(offset)) * u64::from(high.wrapping_add(*counter));
        (*low, *high) = (product as u32, (product >> 32) as u32);
        u64::from(*low ^ *high)
    })
}

/// `x = 1 / x + 1`. The inverses come from a table, by `1 / x = -(p / x) / (p mod x)`.
fn inversive(seed: u64, prime: u64) -> Source {
    let mut inverses = vec![0, 1];
    for x in 2..prime {
        inverses.push((prime - prime / x) * inverses[(prime % x) as usize] % prime);
    }
    stepping(seed % prime, move |x| {
        *x = (inverses[*x as usize] + 1) % prime;
        *x
    })
}

//! Congruential, lagged and carrying generators.

use super::specimen::{Source, Specimen, flawed, in_turn, linear, stepping};

const KNUTH: u128 = 6_364_136_223_846_793_005;
const PCG: u128 = 0x2360_ED05_1FC6_5DA4_4385_DF64_9FCC_F645;

pub const SPECIMENS: &[Specimen] = &[
    flawed("LCG modulo 2^64, top 32 bits", 32, 12, |s| lcg(s, KNUTH, 1, 32)),
    flawed("LCG modulo 2^64, top 8 bits", 8, 12, |s| lcg(s, KNUTH, 1, 56)),
    flawed("LCG modulo 2^96, top 32 bits", 32, 12, |s| {
        lcg(s, 0xDC87_9768_60B1_1728_995D_EB95, 1, 64)
    }),
    flawed("Lehmer modulo 2^128, top 64 bits", 64, 14, |s| lcg(s, 0xDA94_2042_E4DD_58B5, 0, 64)),
    flawed("LCG modulo 2^128, top 32 bits", 32, 14, |s| lcg(s, PCG, 1, 96)),
    flawed("two LCGs modulo 2^128 in turn", 64, 15, |mut s| {
        let other = super::specimen::sound(s());
        in_turn(vec![lcg(s, PCG, 1, 64), lcg(other, PCG, 3, 64)])
    }),
    flawed("LCG modulo 2^61 - 1, top 32 bits", 32, 12, |s| {
        prime(s, 1_070_922_063_159_934_167, (1 << 61) - 1, 29)
    }),
    flawed("LCG modulo 2^61 - 1, low 32 bits", 32, 12, |s| {
        prime(s, 1_070_922_063_159_934_167, (1 << 61) - 1, 0)
    }),
    flawed("LCG modulo 2^64 - 59", 64, 12, |s| {
        prime(s, 13_891_176_665_706_064_842, u64::MAX - 58, 0)
    }),
    flawed("quadratic modulo 2^64, top 32 bits", 32, 12, |mut s| {
        stepping(s() << 2 | 2, |x| {
            *x = x.wrapping_mul(*x + 1);
            *x >> 32
        })
    }),
    flawed("additive lags 607, 273", 64, 15, |s| lagged(s, 607, 273, 0, u64::wrapping_add)),
    flawed("additive lags 55, 24, top 32 bits", 32, 12, |s| {
        lagged(s, 55, 24, 32, u64::wrapping_add)
    }),
    flawed("subtractive lags 44497, 21034, top 32 bits", 32, 20, |s| {
        lagged(s, 44497, 21034, 32, u64::wrapping_sub)
    }),
    flawed("xor lags 9689, 471", 32, 20, |s| lagged(s, 9689, 471, 0, |a, b| a ^ b)),
    linear("multiplicative lags 127, 30, without the low bit", 63, 12, |s| {
        lagged(s, 127, 30, 1, |a, b| (a | 1).wrapping_mul(b | 1))
    }),
    flawed("rotated sum of lags 17, 9", 32, 19, |s| {
        lagged(s, 17, 9, 0, |a, b| {
            (a as u32).rotate_left(13).wrapping_add((b as u32).rotate_left(9)).into()
        })
    }),
    flawed("subtract with borrow, lags 24, 10", 24, 12, |s| borrowing(s, 24, 24)),
    flawed("the same, keeping 24 of 48", 24, 23, |s| borrowing(s, 24, 48)),
    flawed("two 16-bit multiply-with-carry halves", 32, 18, |mut s| {
        stepping([s() >> 35 | 1, s() >> 35 | 1], |[z, w]| {
            (*z, *w) = (36969 * (*z & 0xFFFF) + (*z >> 16), 18000 * (*w & 0xFFFF) + (*w >> 16));
            (*z << 16) + *w
        })
    }),
    flawed("multiply with carry, 64 bits of state", 32, 12, |mut s| {
        stepping(s() >> 1 | 1, |x| {
            *x = 4_294_957_665 * (*x & 0xFFFF_FFFF) + (*x >> 32);
            *x
        })
    }),
    flawed("complementary multiply with carry, lag 4096", 32, 29, |s| {
        let mut carry = 362_436;
        lagged(s, 4096, 1, 0, move |a, _| {
            let product = 18782 * (a & 0xFFFF_FFFF) + carry;
            carry = product >> 32;
            !product
        })
    }),
];

fn lcg(mut seeds: Source, multiplier: u128, increment: u128, shift: u32) -> Source {
    stepping(u128::from(seeds()) << 64 | u128::from(seeds() | 1), move |x| {
        *x = x.wrapping_mul(multiplier).wrapping_add(increment);
        (*x >> shift) as u64
    })
}

fn prime(mut seeds: Source, multiplier: u128, modulus: u64, shift: u32) -> Source {
    stepping(seeds() >> 4 | 1, move |x| {
        *x = (u128::from(*x) * multiplier % u128::from(modulus)) as u64;
        *x >> shift
    })
}

fn lagged(
    seeds: Source,
    long: usize,
    short: usize,
    shift: u32,
    mut join: impl FnMut(u64, u64) -> u64 + 'static,
) -> Source {
    let mut table: Vec<u64> = std::iter::repeat_with(seeds).take(long).collect();
    let mut places = (0..long).cycle().zip((0..long).cycle().skip(long - short));
    Box::new(move || {
        let (oldest, other) = places.next().unwrap();
        table[oldest] = join(table[oldest], table[other]);
        table[oldest] >> shift
    })
}

/// RANLUX, which keeps the first `kept` words of each `block`.
fn borrowing(seeds: Source, kept: usize, block: usize) -> Source {
    let mut borrow = 0;
    let mut step = lagged(seeds, 24, 10, 0, move |a, b| {
        let difference = (b & 0xFF_FFFF).wrapping_sub((a & 0xFF_FFFF) + borrow);
        borrow = difference >> 63;
        difference
    });
    let mut places = (0..kept).cycle();
    Box::new(move || {
        if places.next() == Some(0) {
            (kept..block).for_each(|_| _ = step());
        }
        step()
    })
}

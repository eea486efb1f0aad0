//! Shift registers, with and without scrambling, and small chaotic maps.

use super::specimen::{Source, Specimen, flawed, linear, stepping};

pub const SPECIMENS: &[Specimen] = &[
    linear("xorshift128+", 64, 12, |mut s| {
        stepping([s(), s()], |[a, b]| {
            let mixed = *a ^ *a << 23;
            (*a, *b) = (*b, mixed ^ *b ^ mixed >> 17 ^ *b >> 26);
            a.wrapping_add(*b)
        })
    }),
    linear("xoshiro256+", 64, 14, |s| xoshiro(s, |x| x[0].wrapping_add(x[3]))),
    linear("xoshiro256+ without its low bit", 63, 21, |s| {
        xoshiro(s, |x| x[0].wrapping_add(x[3]) >> 1)
    }),
    linear("xoshiro256+, xored with itself rotated twice", 64, 29, |s| {
        xoshiro(s, |x| {
            let sum = x[0].wrapping_add(x[3]);
            sum ^ sum.rotate_left(9) ^ sum.rotate_left(40)
        })
    }),
    flawed("XORWOW", 32, 21, |mut s| {
        stepping([(); 6].map(|()| s() as u32), |[x, y, z, w, v, weyl]| {
            let mixed = *x ^ *x >> 2;
            (*x, *y, *z, *w, *v) = (*y, *z, *w, *v, *v ^ *v << 4 ^ mixed ^ mixed << 1);
            *weyl = weyl.wrapping_add(362_437);
            v.wrapping_add(*weyl).into()
        })
    }),
    flawed("xorshift32 times a constant, rotated", 32, 27, |mut s| {
        stepping(s() as u32 | 1, |x| {
            *x ^= *x << 13;
            *x ^= *x >> 17;
            *x ^= *x << 5;
            x.wrapping_mul(0x9E37_79BB).rotate_left(15).wrapping_mul(0x85EB_CA6B).into()
        })
    }),
    flawed("SFC with 8-bit words", 8, 29, |mut s| {
        stepping([(); 4].map(|()| s() as u8), |[a, b, c, counter]| {
            let word = a.wrapping_add(*b).wrapping_add(*counter);
            *counter = counter.wrapping_add(1);
            (*a, *b, *c) =
                (*b ^ *b >> 2, c.wrapping_add(*c << 1), c.rotate_left(3).wrapping_add(word));
            word.into()
        })
    }),
    flawed("JSF with 8-bit words", 8, 19, |mut s| {
        stepping([(); 4].map(|()| s() as u8), |[a, b, c, d]| {
            let e = a.wrapping_sub(b.rotate_left(1));
            (*a, *b, *c) = (*b ^ c.rotate_left(4), c.wrapping_add(*d), d.wrapping_add(e));
            *d = e.wrapping_add(*a);
            (*d).into()
        })
    }),
    flawed("add and rotate, three words", 32, 28, |mut s| {
        stepping([(); 3].map(|()| s() as u32), |[a, b, c]| {
            *a = a.wrapping_add(b.wrapping_add(*c).rotate_left(7));
            *b = b.wrapping_add(c.wrapping_add(*a).rotate_left(11));
            *c = c.wrapping_add(a.wrapping_add(*b).rotate_left(15));
            (*a).into()
        })
    }),
    flawed("logistic map, low 32 bits of the mantissa", 32, 27, |mut s| {
        stepping((s() >> 12) as f64 / (1u64 << 52) as f64, |x| {
            *x = 3.99 * *x * (1.0 - *x);
            x.to_bits()
        })
    }),
];

pub fn xoshiro(mut seeds: Source, output: fn(&[u64; 4]) -> u64) -> Source {
    stepping([(); 4].map(|()| seeds()), move |state| {
        let word = output(state);
        let [a, b, c, d] = *state;
        *state = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)];
        word
    })
}

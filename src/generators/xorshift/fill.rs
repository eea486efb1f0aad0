//! The xorshifts' vector kernels.

use fearless_simd::prelude::*;

use super::{Xorshift32, Xorshift64, Xorshift128, step_32, step_64};
use crate::engines::bit_jumps::{BitJumps32, BitJumps64, bit_images};
use crate::engines::lanes::{Lanes, RUN_LOG2, TIERS};
use crate::engines::register::Register;
use crate::simd::output::load;
use crate::simd::{MAX_LANES, unrolled};

impl Lanes for Xorshift32 {
    type Vectors<S: Simd> = S::u32s;
    type Jumps = BitJumps32;

    const JUMPS: &BitJumps32 = &BitJumps32::new(bit_images!(x => step_32(x as u32) as u64));

    #[inline(always)]
    fn spread<S: Simd>(&self, simd: S, jumps: &BitJumps32, tier: usize) -> S::u32s {
        jumps.spread(simd, self.0, tier)
    }

    #[inline(always)]
    fn step<S: Simd>(x: &mut S::u32s) -> S::u32s {
        *x ^= *x << 13;
        *x ^= *x >> 17;
        *x ^= *x << 5;
        *x
    }

    #[inline(always)]
    fn last_lane<S: Simd>(x: &S::u32s) -> Self {
        Self(x[S::u32s::LEN - 1])
    }
}

impl Lanes for Xorshift64 {
    /// The words, and the same after the first xor of the next step.
    type Vectors<S: Simd> = [S::u64s; 2];
    type Jumps = BitJumps64;

    const JUMPS: &BitJumps64 = &BitJumps64::new(bit_images!(x => step_64(x)));

    #[inline(always)]
    fn spread<S: Simd>(&self, simd: S, jumps: &BitJumps64, tier: usize) -> [S::u64s; 2] {
        let x = jumps.spread(simd, self.0, tier);
        [x, x ^ x << 13]
    }

    /// A step ends with a shift left and the next starts with one. Multiplying the two out makes the
    /// chain of instructions five long, not six, and few lanes leave time for the extra work.
    #[inline(always)]
    fn step<S: Simd>([x, begun]: &mut [S::u64s; 2]) -> S::u64s {
        let middle = *begun ^ *begun >> 7;
        *x = middle ^ middle << 17;
        *begun = *x ^ (middle << 13 ^ middle << 30);
        *x
    }

    #[inline(always)]
    fn last_lane<S: Simd>([x, _]: &[S::u64s; 2]) -> Self {
        Self(x[S::u64s::LEN - 1])
    }
}

/// `x^(i run)` modulo the characteristic polynomial, by tier, word and lane `i`. Each word's bits are
/// reversed, so that shifting left brings the terms to the sign bit in rising order.
type Polynomials = [[[u32; MAX_LANES]; 4]; TIERS];

const fn polynomials() -> Polynomials {
    let [low, high, _] = *<Xorshift128 as Register<3>>::CHARACTERISTIC;
    let mut table = [[[0; MAX_LANES]; 4]; TIERS];
    let mut tier = 0;
    while tier < TIERS {
        let (mut power, mut exponent, run) = (1u128, 0, 1 << RUN_LOG2[tier]);
        while exponent <= (MAX_LANES - 1) * run {
            let mut word = 0;
            while exponent % run == 0 && word < 4 {
                table[tier][word][exponent / run] = ((power >> (32 * word)) as u32).reverse_bits();
                word += 1;
            }
            power = power << 1 ^ ((power >> 127) * ((high as u128) << 64 | low as u128));
            exponent += 1;
        }
        tier += 1;
    }
    table
}

impl Lanes for Xorshift128 {
    type Vectors<S: Simd> = [S::u32s; 4];
    type Jumps = Polynomials;

    const JUMPS: &Polynomials = &polynomials();

    /// All lanes take the same 128 steps, and each adds up the states that its polynomial picks.
    #[inline(always)]
    fn spread<S: Simd>(&self, simd: S, jumps: &Polynomials, tier: usize) -> [S::u32s; 4] {
        let zero = S::u32s::splat(simd, 0);
        let mut term = [zero + self.0[0], zero + self.0[1], zero + self.0[2], zero + self.0[3]];
        let mut sum = [zero; 4];
        for words in &jumps[tier] {
            let mut terms: S::u32s = load(simd, words);
            for _ in 0..32 {
                let picked = terms.bitcast::<S::i32s>().simd_lt(0);
                unrolled!(i in [0 1 2 3] => sum[i] ^= picked.select(term[i], zero));
                terms += terms;
                Self::step::<S>(&mut term);
            }
        }
        sum
    }

    const SHORTEST_BLOCK: usize = 256;

    #[inline(always)]
    fn step<S: Simd>(state: &mut [S::u32s; 4]) -> S::u32s {
        let [x, y, z, w] = *state;
        let t = x ^ x << 11;
        *state = [y, z, w, (t ^ t >> 8 ^ w) ^ w >> 19];
        state[3]
    }

    #[inline(always)]
    fn last_lane<S: Simd>([x, y, z, w]: &[S::u32s; 4]) -> Self {
        let last = S::u32s::LEN - 1;
        Self([x[last], y[last], z[last], w[last]])
    }
}

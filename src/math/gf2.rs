//! Polynomials over GF(2), and jumps of the generators that are linear over it.
//!
//! Bit `i % 64` of word `i / 64` is the coefficient of `x^i`.
//!
//! If a step `A` has characteristic polynomial `P`, then `A^n = g(A)` for `g = x^n mod P`
//! (Haramoto, Matsumoto, Nishimura, Panneton and L'Ecuyer, *Efficient Jump Ahead for F2-Linear
//! Random Number Generators*). [`power_of_x`] finds `g` and [`apply`] evaluates it.

use super::distance::Distance;

/// The size at which Karatsuba's halving stops.
pub(crate) const BLOCK_WORDS: usize = 20;

/// `product(short, long, out, scratch)` writes words `n..2n` of `short * long`, where `short` has
/// `n` words and `long` has `2n`. `scratch` has at least `3n`.
pub(crate) type MiddleProduct = fn(&[u64], &[u64], &mut [u64], &mut [u64]);

/// The [`MiddleProduct`] that adds a shifted copy of `long` for each term of `short`: quick when
/// there are few.
#[inline(always)]
pub(crate) fn product_by_terms(short: &[u64], long: &[u64], out: &mut [u64], _: &mut [u64]) {
    out.fill(0);
    for (position, &terms) in short.iter().enumerate() {
        let lower = &long[short.len() - position - 1..];
        for shift in set_bits(terms) {
            for ((sum, &low), &high) in out.iter_mut().zip(lower).zip(&lower[1..]) {
                *sum ^= high << shift | low >> 1 >> (63 - shift);
            }
        }
    }
}

/// The polynomial with the given exponents.
pub(crate) const fn from_exponents<const WORDS: usize>(exponents: &[u16]) -> [u64; WORDS] {
    let mut polynomial = [0; WORDS];
    let mut term = 0;
    while term < exponents.len() {
        polynomial[exponents[term] as usize / 64] |= 1 << (exponents[term] % 64);
        term += 1;
    }
    polynomial
}

/// The degree; `None` for the zero polynomial.
#[inline]
pub(crate) fn degree(polynomial: &[u64]) -> Option<usize> {
    let top = polynomial.iter().rposition(|&word| word != 0)?;
    Some(64 * top + polynomial[top].ilog2() as usize)
}

/// The positions of a word's set bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// Adds `polynomial(A) state` to `sum`, where `step` applies `A`.
pub(crate) fn apply<S>(
    polynomial: &[u64],
    mut state: S,
    sum: &mut S,
    step: impl Fn(&mut S),
    add: impl Fn(&mut S, &S),
) {
    for exponent in 0..degree(polynomial).map_or(0, |degree| degree + 1) {
        if polynomial[exponent / 64] >> (exponent % 64) & 1 == 1 {
            add(sum, &state);
        }
        step(&mut state);
    }
}

/// [`power_of_x`] for a modulus of degree below 64.
#[inline]
pub(crate) fn power_in_word(modulus: u64, exponent: u128) -> u64 {
    let workspace = &mut [0; workspace_words(63)];
    power_of_x(&[modulus], Distance::forward(exponent, 0), workspace, product_by_terms)[0]
}

/// [`apply`] for a polynomial and a state of one word each, with no branch to mispredict.
#[inline(always)]
pub(crate) fn apply_to_word(mut polynomial: u64, mut word: u64, step: impl Fn(u64) -> u64) -> u64 {
    let mut sum = 0;
    while polynomial != 0 {
        sum ^= word & (polynomial & 1).wrapping_neg();
        (word, polynomial) = (step(word), polynomial >> 1);
    }
    sum
}

/// The product modulo a polynomial of degree 256, by Horner's rule, for tables that the compiler
/// works out. It does so faster on two halves, the low one first, than on four words.
pub(crate) const fn product_256(
    left: [u128; 2],
    right: [u128; 2],
    modulus: &[u64; 5],
) -> [u128; 2] {
    let low_terms = (modulus[1] as u128) << 64 | modulus[0] as u128;
    let high_terms = (modulus[3] as u128) << 64 | modulus[2] as u128;
    let (mut low, mut high, mut bit) = (0u128, 0u128, 256);
    while bit > 0 {
        bit -= 1;
        let (overflow, term) = (high >> 127, left[bit / 128] >> (bit % 128) & 1);
        high = (high << 1 | low >> 127) ^ (overflow * high_terms) ^ (term * right[1]);
        low = low << 1 ^ (overflow * low_terms) ^ (term * right[0]);
    }
    [low, high]
}

/// Half the working precision, in words. Long ones are padded to suit Karatsuba's halving.
const fn half_words(degree: usize) -> usize {
    let half = (degree + 1).div_ceil(128);
    if half > 4 * BLOCK_WORDS {
        half.div_ceil(BLOCK_WORDS).next_power_of_two() * BLOCK_WORDS
    } else {
        half
    }
}

/// The words of workspace that [`power_of_x`] needs for a modulus of this degree.
pub(crate) const fn workspace_words(degree: usize) -> usize {
    16 * half_words(degree)
}

/// `x^distance mod modulus`, in `degree.div_ceil(64)` words of `workspace`.
///
/// The modulus has degree 1 or more, and a constant term if the distance is backward.
///
/// The usual way squares and then divides by `P` for each binary digit of the distance. This way
/// needs no division. Just as 2/7 can stand for the residue 2 modulo 7, the fraction
/// `F(n) = (x^n mod P) / P`, written out in falling powers of `x`, stands for `x^n mod P`:
///
/// - Multiplying by `x` shifts the digits, and drops the one that leaves the fraction.
/// - `F(2n)` is the fractional part of `P F(n)^2`. Over GF(2), squaring only spreads the digits
///   apart, so the even and the odd terms of `P` can each be multiplied by `F` at half the length.
/// - At the end, the whole part of `P F(n)` is the residue itself.
#[inline]
pub(crate) fn power_of_x<'w>(
    modulus: &[u64],
    distance: Distance,
    workspace: &'w mut [u64],
    middle_product: MiddleProduct,
) -> &'w [u64] {
    let degree = degree(modulus).unwrap_or(0);
    let half = half_words(degree);
    workspace.fill(0);
    let (result, rest) = workspace.split_at_mut(2 * half);
    let (padded, rest) = rest.split_at_mut(2 * half);
    let (halves, rest) = rest.split_at_mut(2 * half);
    let (fraction, scratch) = rest.split_at_mut(4 * half);

    padded[..=degree / 64].copy_from_slice(&modulus[..=degree / 64]);
    let (even_terms, odd_terms) = halves.split_at_mut(half);
    for (i, pair) in padded.chunks_exact(2).enumerate() {
        even_terms[i] = even_bits(pair[0]) | even_bits(pair[1]) << 32;
        odd_terms[i] = even_bits(pair[0] >> 1) | even_bits(pair[1] >> 1) << 32;
    }

    // A backward distance is read in two's complement, starting from n = -1.
    let backward = distance.backward && distance.count != 0;
    let (digits, leading_digit) = if backward {
        (distance.count.wrapping_neg(), 128 * half - 1)
    } else {
        (distance.count, 128 * half - degree)
    };
    fraction[leading_digit / 64] = 1 << (leading_digit % 64);
    let significant = u128::BITS - distance.count.leading_zeros();
    let trailing_zeros = if distance.count == 0 { 0 } else { distance.log2 };
    let bits = (0..significant).rev().map(|bit| digits >> bit & 1 == 1);
    for times_x in bits.chain((0..trailing_zeros).map(|_| false)) {
        let (even, odd) = result.split_at_mut(half);
        middle_product(even_terms, &fraction[..2 * half], even, scratch);
        middle_product(odd_terms, &fraction[..2 * half], odd, scratch);
        interleave(even, odd, times_x, &mut fraction[..2 * half]);
    }

    middle_product(padded, fraction, result, scratch);
    &result[..degree.div_ceil(64)]
}

/// `out = even(x^2) + x odd(x^2)`, times `x` if asked, without the digit that overflows.
#[inline]
fn interleave(even: &[u64], odd: &[u64], times_x: bool, out: &mut [u64]) {
    let mut carry = 0;
    for ((&even, &odd), pair) in even.iter().zip(odd).zip(out.chunks_exact_mut(2)) {
        let (low, high) = if times_x { (odd << 1 | carry, even) } else { (even, odd) };
        carry = odd >> 63;
        pair[0] = spread(low) | spread(high) << 1;
        pair[1] = spread(low >> 32) | spread(high >> 32) << 1;
    }
}

/// Runs of 1, 2, 4, ..., 32 set bits, alternating with as many clear ones.
const RUNS: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0F0F_0F0F_0F0F_0F0F,
    0x00FF_00FF_00FF_00FF,
    0x0000_FFFF_0000_FFFF,
    0x0000_0000_FFFF_FFFF,
];

/// Moves bit `i` of the low half to bit `2i`.
#[inline(always)]
fn spread(word: u64) -> u64 {
    (0..5).rev().fold(word & RUNS[5], |word, level| (word | word << (1 << level)) & RUNS[level])
}

/// Moves bit `2i` to bit `i`.
#[inline]
fn even_bits(word: u64) -> u64 {
    (0..5).fold(word & RUNS[0], |word, level| (word | word >> (1 << level)) & RUNS[level + 1])
}

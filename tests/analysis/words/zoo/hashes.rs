//! Weak hashes of counters, and ciphers with too few rounds.

use super::specimen::{Source, Specimen, flawed, in_turn};

pub const SPECIMENS: &[Specimen] = &[
    flawed("SplitMix64 with a step of 1", 64, 14, |mut s| hashed(s(), 1, stafford)),
    flawed("SplitMix64 with a step of 2^32 + 1", 64, 17, |mut s| {
        hashed(s(), 1 << 32 | 1, stafford)
    }),
    flawed("MurmurHash3's finaliser of a counter", 64, 12, |mut s| {
        hashed(s(), 1, |x| {
            let x = (x ^ x >> 33).wrapping_mul(0xFF51_AFD7_ED55_8CCD);
            let x = (x ^ x >> 33).wrapping_mul(0xC4CE_B9FE_1A85_EC53);
            x ^ x >> 33
        })
    }),
    flawed("one multiplication of a Weyl sequence", 64, 12, |mut s| {
        hashed(s(), 0x9E37_79B9_7F4A_7C15, |x| {
            let x = (x ^ x >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
            x ^ x >> 32
        })
    }),
    flawed("Mulberry32", 32, 27, |mut s| {
        hashed(s(), 0x6D2B_79F5, |x| {
            let x = x as u32;
            let x = (x ^ x >> 15).wrapping_mul(x | 1);
            let x = x ^ x.wrapping_add((x ^ x >> 7).wrapping_mul(x | 61));
            (x ^ x >> 14).into()
        })
    }),
    flawed("a strong permutation of a 32-bit counter", 32, 27, |mut s| {
        hashed(s(), 1, |x| {
            let round = |(left, right): (u64, u64), key: u64| {
                (right, left ^ stafford(right << 8 | key) >> 48)
            };
            let (left, right) = (1..=6).fold((x >> 16 & 0xFFFF, x & 0xFFFF), round);
            left << 16 | right
        })
    }),
    flawed("Philox4x32 with 5 rounds", 32, 15, |mut s| philox(s(), 5)),
    flawed("Philox4x32 with 4 rounds", 32, 12, |mut s| philox(s(), 4)),
    flawed("Philox4x32 with 5 rounds, four keys in turn", 32, 17, |mut s| {
        let key = s();
        in_turn((0..4).map(|stream| philox(key ^ stream, 5)).collect())
    }),
    flawed("ChaCha with 2 rounds", 32, 12, |s| chacha(s, 2)),
    flawed("ChaCha with 3 rounds", 32, 24, |s| chacha(s, 3)),
    flawed("Threefry2x64 with 8 rounds", 64, 14, |mut s| threefry([s(), s()], 8)),
    flawed("Threefry2x64 with 10 rounds", 64, 22, |mut s| threefry([s(), s()], 10)),
    flawed("Speck64 with 6 rounds", 32, 24, |s| speck(s, 6)),
    flawed("TEA with 3 cycles", 32, 12, |s| tea(s, 3)),
];

fn stafford(x: u64) -> u64 {
    let x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ x >> 31
}

fn hashed(mut counter: u64, step: u64, hash: fn(u64) -> u64) -> Source {
    Box::new(move || {
        counter = counter.wrapping_add(step);
        hash(counter)
    })
}

/// The words of each block of a cipher in counter mode.
fn blocks<W: Into<u64> + 'static, const N: usize>(
    cipher: impl Fn(u64) -> [W; N] + 'static,
) -> Source {
    let mut words = (0..).flat_map(cipher);
    Box::new(move || words.next().unwrap().into())
}

fn philox(key: u64, rounds: u32) -> Source {
    blocks(move |counter| {
        (0..rounds).fold([counter as u32, (counter >> 32) as u32, 0, 0], |x, round| {
            let (p, q) = (0xD251_1F53 * u64::from(x[0]), 0xCD9E_8D57 * u64::from(x[2]));
            let first = (key as u32).wrapping_add(round.wrapping_mul(0x9E37_79B9));
            let second = ((key >> 32) as u32).wrapping_add(round.wrapping_mul(0xBB67_AE85));
            [(q >> 32) as u32 ^ x[1] ^ first, q as u32, (p >> 32) as u32 ^ x[3] ^ second, p as u32]
        })
    })
}

fn chacha(mut seeds: Source, rounds: usize) -> Source {
    let key = [(); 16].map(|()| seeds() as u32);
    blocks(move |counter| {
        let mut input = key;
        (input[12], input[13]) = (counter as u32, (counter >> 32) as u32);
        let mut x = input;
        for (round, column) in
            (0..rounds).flat_map(|round| (0..4).map(move |column| (round, column)))
        {
            let [a, b, c, d] = [0, 1, 2, 3].map(|row| 4 * row + (column + row * (round % 2)) % 4);
            for (sum, term, mixed, turn) in
                [(a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7)]
            {
                x[sum] = x[sum].wrapping_add(x[term]);
                x[mixed] = (x[mixed] ^ x[sum]).rotate_left(turn);
            }
        }
        std::array::from_fn::<u32, 16, _>(|i| x[i].wrapping_add(input[i]))
    })
}

fn threefry([first, second]: [u64; 2], rounds: usize) -> Source {
    let keys = [first, second, first ^ second ^ 0x1BD1_1BDA_A9FC_1A22];
    blocks(move |counter| {
        (0..rounds).fold([counter.wrapping_add(first), second], |[a, b], round| {
            let a = a.wrapping_add(b);
            let b = b.rotate_left([16, 42, 12, 31, 16, 32, 24, 21][round % 8]) ^ a;
            let key = round / 4 + 1;
            let keyed = [
                a.wrapping_add(keys[key % 3]),
                b.wrapping_add(keys[(key + 1) % 3]).wrapping_add(key as u64),
            ];
            if round % 4 == 3 { keyed } else { [a, b] }
        })
    })
}

fn speck(seeds: Source, rounds: usize) -> Source {
    let keys: Vec<u64> = std::iter::repeat_with(seeds).take(rounds).collect();
    blocks(move |counter| {
        keys.iter().fold([(counter >> 32) as u32, counter as u32], |[x, y], &key| {
            let x = x.rotate_right(8).wrapping_add(y) ^ key as u32;
            [x, y.rotate_left(3) ^ x]
        })
    })
}

fn tea(mut seeds: Source, cycles: u32) -> Source {
    let keys = [(); 4].map(|()| seeds() as u32);
    let mix = |x: u32, sum: u32, a: u32, b: u32| {
        (x << 4).wrapping_add(a) ^ x.wrapping_add(sum) ^ (x >> 5).wrapping_add(b)
    };
    blocks(move |counter| {
        (1..=cycles).fold([counter as u32, (counter >> 32) as u32], |[x, y], cycle| {
            let sum = cycle.wrapping_mul(0x9E37_79B9);
            let x = x.wrapping_add(mix(y, sum, keys[0], keys[1]));
            [x, y.wrapping_add(mix(x, sum, keys[2], keys[3]))]
        })
    })
}

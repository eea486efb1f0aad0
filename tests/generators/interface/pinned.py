"""Writes pinned.tsv: what `seed_from_u64` gives through `rand_core`, for each named generator.

A second implementation of the seeding, the recurrences and the rule for bits, in plain integers.
Run it only to add a generator: `python3 pinned.py > pinned.tsv`. Existing lines never change.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import count, islice
from math import gcd
from operator import xor

M32, M64, M31 = 2**32 - 1, 2**64 - 1, 2**31 - 1
GAMMA = 0x9E3779B97F4A7C15
Words = Iterator[int]


def expand(state: int) -> bytes:
    """rand_core's `seed_from_u64`: eight outputs of PCG32."""
    seed = b""
    for _ in range(8):
        state = (state * 0x5851F42D4C957F2D + 0xA17654E46FBE17F3) & M64
        word, turn = (state >> 18 ^ state) >> 27 & M32, state >> 59
        seed += ((word >> turn | word << 32 - turn) & M32).to_bytes(4, "little")
    return seed


def avalanche(x: int) -> int:
    x &= M64
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 & M64
    x = (x ^ x >> 27) * 0x94D049BB133111EB & M64
    return x ^ x >> 31


def mixed(seed: bytes, family: str) -> Words:
    key = [int.from_bytes(seed[i : i + 8], "little") for i in range(0, 32, 8)]
    key[3] ^= reduce(lambda tag, byte: avalanche(tag ^ byte), family.encode(), 0)
    for i in [0, 1, 2, 3] * 2:
        key[i] = avalanche(key[i] + key[i - 1] + GAMMA)
    return (avalanche(key[n % 4] + (n + 1) * GAMMA) for n in count())


def table(source: Words, length: int, mask: int = M32) -> list[int]:
    return [word & mask for word in islice(source, length)]


def lcg(source: Words, a: int, c: int, m: int) -> Words:
    x = next(x for x in (w * m >> 64 for w in source) if gcd(a * x + c - x, m) == gcd(a - 1, c, m))
    for step in count():
        x = (a * x + c) % m
        if step >= 64:
            yield x


def knuth_b(source: Words) -> Words:
    base = lcg(source, 16807, 0, M31)
    slots, y = list(islice(base, 256)), next(base)
    while True:
        j = 256 * (y - 1) // (M31 - 1)
        y, slots[j] = slots[j], next(base)
        yield y


def mrg32k3a(source: Words) -> Words:
    m1, m2 = 2**32 - 209, 2**32 - 22853
    x, y = table(source, 3), table(source, 3)
    assert max(x) < m1 and max(y) < m2
    while True:
        x.append((1403580 * x[-2] - 810728 * x[-3]) % m1)
        y.append((527612 * y[-1] - 1370589 * y[-3]) % m2)
        yield (x[-1] - y[-1]) % m1 or m1


def wichmann_hill(source: Words) -> Words:
    product, moduli = 27817185604309, (30269, 30307, 30323)
    word = sum(product // m * (1 + (next(source) * (m - 1) >> 64)) for m in moduli)
    while True:
        word = word * 16555425264690 % product
        yield word


def shifts(x: int, amounts: tuple[int, int, int], mask: int = M32) -> int:
    x ^= x << amounts[0] & mask
    x ^= x >> amounts[1]
    return x ^ x << amounts[2] & mask


def kiss_register_after(word: int, steps: int) -> int:
    def image(columns: list[int], x: int) -> int:
        return reduce(xor, (column for bit, column in enumerate(columns) if x >> bit & 1), 0)

    matrix = [shifts(1 << bit, (17, 13, 5)) for bit in range(32)]
    while steps:
        word = image(matrix, word) if steps & 1 else word
        matrix, steps = [image(matrix, column) for column in matrix], steps >> 1
    return word


def kiss99(source: Words) -> Words:
    while True:
        jcong, jsr = table(source, 2)
        z, w = (1 + (next(source) * (a * 65536 - 2) >> 64) for a in (36969, 18000))
        if all(kiss_register_after(jsr, 306706140 // p) != jsr for p in (2, 3, 5, 13, 131071)):
            break
    while True:
        z, w = 36969 * (z % 65536) + z // 65536, 18000 * (w % 65536) + w // 65536
        jcong, jsr = (69069 * jcong + 1234567) & M32, shifts(jsr, (17, 13, 5))
        yield (((z << 16) + w ^ jcong) + jsr) & M32


def twister(source: Words, wide: bool) -> Words:
    n, m, a = (312, 156, 0xB5026F5AA96619E9) if wide else (624, 397, 0x9908B0DF)
    v = table(source, n, M64 if wide else M32)
    while True:
        y = v[-n] & ~M31 | v[1 - n] & M31
        y = v[m - n] ^ y >> 1 ^ a * (y & 1)
        v.append(y)
        y ^= y >> 29 & 0x5555555555555555 if wide else y >> 11
        y ^= y << 17 & 0x71D67FFFEDA60000 if wide else y << 7 & 0x9D2C5680
        y ^= y << 37 & 0xFFF7EEE000000000 if wide else y << 15 & 0xEFC60000
        yield y ^ y >> (43 if wide else 18)


def sfmt(source: Words) -> Words:
    def block(lanes: list[int]) -> int:
        return sum(lane << 32 * i for i, lane in enumerate(lanes))

    v = table(source, 624)
    v[0] ^= (v[0] & 1 ^ v[3] & 0x13C9E684).bit_count() % 2 == 0
    while True:
        w = block(v[-624:-620]) ^ block(v[-624:-620]) << 8 ^ block(v[-8:-4]) >> 8
        w ^= block([x >> 11 for x in v[-136:-132]]) & 0xBFFFFFF6_BFFAFFFF_DDFECB7F_DFFFFFEF
        w ^= block([x << 18 & M32 for x in v[-4:]])
        v += [w >> 32 * i & M32 for i in range(4)]
        yield from v[-4:]


def tausworthe(source: Words, width: int, parts: list[tuple[int, int, int]]) -> Words:
    seeds = table(source, len(parts), 2**width - 1)
    registers = [[z >> width - 1 - i & 1 for i in range(k)] for z, (k, _, _) in zip(seeds, parts)]
    for n in count(1):
        word = 0
        for bits, (k, q, s) in zip(registers, parts):
            while len(bits) < n * s + width:
                bits.append(bits[-k] ^ bits[q - k])
            word ^= int("".join(map(str, bits[n * s : n * s + width])), 2)
        yield word


def r250(source: Words, lag: int) -> Words:
    v = table(source, 250)
    while True:
        v.append(v[-250] ^ v[-lag])
        yield v[-1]


def well(source: Words, r: int, tempered: bool = False) -> Words:
    def left(x: int, t: int) -> int:
        return x ^ x << t & M32

    def right(x: int, t: int) -> int:
        return x ^ x >> t

    v = table(source, r)[::-1]
    while True:
        if r == 16:
            b, d = left(v[0], 16) ^ left(v[13], 15), right(v[9], 11)
            f = left(v[15], 2) ^ left(b, 18) ^ d << 28 & M32 ^ b ^ d ^ (b ^ d) << 5 & 0xDA442D24
        elif r == 32:
            b, d = v[0] ^ right(v[3], 8), left(v[24], 19) ^ left(v[10], 14)
            f = left(v[31], 11) ^ left(b, 7) ^ left(d, 13)
        else:
            b, d = left(v[0], 25) ^ right(v[70], 27), v[179] >> 9 ^ right(v[449], 1)
            f = (v[623] & ~M31 | v[622] & M31) ^ left(b, 9) ^ left(d, 21) ^ right(b ^ d, 21)
        v = [f, b ^ d] + v[1:-1]
        if tempered:
            f ^= f << 7 & 0xE46E1700
            f ^= f << 15 & 0x9B868000
        yield f


def xorshift(source: Words, amounts: tuple[int, int, int], mask: int) -> Words:
    x = next(source) & mask
    while True:
        x = shifts(x, amounts, mask)
        yield x


def xorshift128(source: Words) -> Words:
    v = table(source, 4)
    while True:
        t = v[-4] ^ v[-4] << 11 & M32
        v.append(v[-1] ^ v[-1] >> 19 ^ t ^ t >> 8)
        yield v[-1]


def tt800(source: Words) -> Words:
    v = table(source, 25)
    while True:
        y = v[-25]
        v.append(v[-18] ^ y >> 1 ^ 0x8EBFD028 * (y & 1))
        y ^= y << 7 & 0x2B5B2500
        y ^= y << 15 & 0xDB8B0000
        yield y ^ y >> 16


def draw(words: Words, modulus: int, sound: int, width: int) -> int:
    """`next_u32` or `next_u64`."""
    if modulus == 2**sound:
        return next(words) >> sound - width if sound >= width else next(words) | next(words) << 32
    steps = -(-width // sound)
    share, bits = -(-width // steps), 0
    for step in range(steps):
        length = min(share, width - step * share)
        bits = bits << length | (next(words) << length) // modulus
    return bits


def draw_bytes(words: Words, modulus: int, sound: int, length: int) -> bytes:
    size = 8 if sound == 64 else 4
    pieces = (draw(words, modulus, sound, 8 * size) for _ in range(0, length, size))
    return b"".join(piece.to_bytes(size, "little") for piece in pieces)[:length]


# Name, family, words, the denominator of the uniform, and the sound bits of a word.
Row = tuple[str, str, Callable[[Words], Words], int, int]


def lcg_row(name: str, a: int, c: int, m: int) -> Row:
    width = (m - 1).bit_length()
    return name, "lcg", lambda s: lcg(s, a, c, m), m, (width + (m != 2**width)) // 2


def full_row(name: str, words: Callable[[Words], Words], family: str = "", width: int = 32) -> Row:
    return name, family or name.lower(), words, 2**width, width


FISHMAN_MOORE = (950706376, 742938285, 1226874159, 62089911, 1343714438)
LFSR258 = [(63, 1, 10), (55, 24, 5), (52, 3, 29), (47, 5, 23), (41, 3, 8)]
ROWS: list[Row] = [
    lcg_row("MinStd", 16807, 0, M31),
    lcg_row("Randu", 65539, 0, 2**31),
    lcg_row("Drand48", 0x5DEECE66D, 11, 2**48),
    lcg_row("Mcg59", 13**13, 0, 2**59),
    lcg_row("MinStd48271", 48271, 0, M31),
    lcg_row("SuperDuper", 69069, 1, 2**32),
    lcg_row("UnixRand", 1103515245, 12345, 2**31),
    lcg_row("UnixRandPrime", 1103515245, 12345, M31),
    lcg_row("Ranf", 44485709377909, 0, 2**48),
    lcg_row("Maple", 427419669081, 0, 10**12 - 11),
    lcg_row("DagpunarR1", 906185749, 1, 2**31),
    lcg_row("DagpunarR2", 2862933555777941757, 1, 2**64),
    lcg_row("DagpunarR3", 630360016, 0, M31),
    lcg_row("Lcg293", 293, 1, 2**16),
    *(lcg_row(f"FishmanMoore{a}", a, 0, M31) for a in FISHMAN_MOORE),
    ("KnuthB", "lcg", knuth_b, M31, 16),
    ("Mrg32k3a", "mrg32k3a", mrg32k3a, 2**32 - 208, 16),
    ("WichmannHill", "wichmann-hill", wichmann_hill, 27817185604309, 23),
    full_row("Kiss99", kiss99),
    full_row("Mt19937", lambda s: twister(s, False)),
    full_row("Mt19937_64", lambda s: twister(s, True), "mt19937-64", 64),
    full_row("Sfmt19937", sfmt),
    full_row("Taus88", lambda s: tausworthe(s, 32, [(31, 13, 12), (29, 2, 4), (28, 3, 17)])),
    full_row("Lfsr113", lambda s: tausworthe(s, 32, [(31, 6, 18), (29, 2, 2), (28, 13, 7), (25, 3, 13)])),
    full_row("Lfsr258", lambda s: tausworthe(s, 64, LFSR258), width=64),
    full_row("R250", lambda s: r250(s, 103)),
    full_row("R250Lag147", lambda s: r250(s, 147), "r250-147"),
    full_row("Tt800", tt800),
    full_row("Well512a", lambda s: well(s, 16)),
    full_row("Well1024a", lambda s: well(s, 32)),
    full_row("Well19937a", lambda s: well(s, 624)),
    full_row("Well19937c", lambda s: well(s, 624, True)),
    full_row("Xorshift32", lambda s: xorshift(s, (13, 17, 5), M32)),
    full_row("Xorshift64", lambda s: xorshift(s, (13, 7, 17), M64), width=64),
    full_row("Xorshift128", xorshift128),
]


def main() -> None:
    print("# generator\tseed\tnext_u32\tnext_u64\t5 bytes\tnext_u64 of a fork")
    for name, family, make, modulus, sound in ROWS:
        for seed in (0, 42):
            words = make(mixed(expand(seed), family))
            drawn = [draw(words, modulus, sound, 32), draw(words, modulus, sound, 64)]
            five = list(draw_bytes(words, modulus, sound, 5))
            fork = make(mixed(draw_bytes(words, modulus, sound, 32), family))
            print(name, seed, *drawn, five, draw(fork, modulus, sound, 64), sep="\t")


if __name__ == "__main__":
    main()

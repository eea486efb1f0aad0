"""Prints the characteristic polynomials that the WELLs, the xorshifts and TT800 jump by.

Each is found by Berlekamp and Massey's algorithm from the lowest bit of the outputs.
"""

from collections.abc import Callable

MASK = 2**32 - 1
Step = Callable[[list[int]], list[int]]


def left(x: int, shift: int) -> int:
    return (x ^ x << shift) & MASK


def right(x: int, shift: int) -> int:
    return x ^ x >> shift


def well512(v: list[int]) -> list[int]:
    b, d = left(v[0], 16) ^ left(v[13], 15), right(v[9], 11)
    e = b ^ d
    f = left(v[15], 2) ^ left(b, 18) ^ d << 28 & MASK ^ e ^ e << 5 & 0xDA442D24
    return [f, e, *v[1:-1]]


def well1024(v: list[int]) -> list[int]:
    b, d = v[0] ^ right(v[3], 8), left(v[24], 19) ^ left(v[10], 14)
    return [left(v[31], 11) ^ left(b, 7) ^ left(d, 13), b ^ d, *v[1:-1]]


def well19937(v: list[int]) -> list[int]:
    a = v[623] & 2**31 | v[622] & 2**31 - 1
    b, d = left(v[0], 25) ^ right(v[70], 27), v[179] >> 9 ^ right(v[449], 1)
    return [a ^ left(b, 9) ^ left(d, 21) ^ right(b ^ d, 21), b ^ d, *v[1:-1]]


def xorshift32(v: list[int]) -> list[int]:
    return [left(right(left(v[0], 13), 17), 5)]


def xorshift64(v: list[int]) -> list[int]:
    x = right((v[0] ^ v[0] << 13) % 2**64, 7)
    return [(x ^ x << 17) % 2**64]


def xorshift128(v: list[int]) -> list[int]:
    return [right(v[0], 19) ^ right(left(v[3], 11), 8), *v[:-1]]


def tt800(v: list[int]) -> list[int]:
    return [v[17] ^ v[24] >> 1 ^ v[24] % 2 * 0x8EBFD028, *v[:-1]]


def xoshiro256(v: list[int]) -> list[int]:
    a, b, c, d = v
    rotated = ((d ^ b) << 45 | (d ^ b) >> 19) % 2**64
    return [a ^ d ^ b, b ^ c ^ a, (c ^ a ^ b << 17) % 2**64, rotated]


def characteristic(step: Step, words: int, degree: int) -> int:
    """`step` takes and returns a state of `words` words, newest first."""
    state = [(69069 * i + 1) ** 3 & MASK for i in range(words)]
    current, previous, length, history = 1, 1, 0, 0
    for n in range(2 * degree + 64):
        state = step(state)
        history = history << 1 | state[0] & 1
        previous <<= 1
        if (current & history).bit_count() % 2:
            corrected = current ^ previous
            if 2 * length <= n:
                previous, length = current, n + 1 - length
            current = corrected
    assert length == degree
    return int(f"{current:0{degree + 1}b}"[::-1], 2)


for step, words, degree in [
    (well512, 16, 512),
    (well1024, 32, 1024),
    (well19937, 624, 19937),
    (xorshift32, 1, 32),
    (xorshift64, 1, 64),
    (xorshift128, 4, 128),
    (tt800, 25, 800),
    (xoshiro256, 4, 256),
]:
    polynomial = characteristic(step, words, degree)
    limbs = [f"0x{polynomial >> bit & 2**64 - 1:016X}" for bit in range(0, degree + 1, 64)]
    rows = "".join(f"    {', '.join(limbs[i : i + 4])},\n" for i in range(0, len(limbs), 4))
    name = step.__name__.upper()
    print(f"\n#[rustfmt::skip]\npub(crate) const {name}: [u64; {len(limbs)}] = [\n{rows}];")


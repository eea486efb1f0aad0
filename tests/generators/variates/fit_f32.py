"""Fits the pieces of the normal quantile in single precision, for `src/variate/normal_f32.rs`.

The table is part of the crate's promise that a seed keeps its numbers. This script records how it
was made; it is not to be run again to improve it.
"""

import struct

from mpmath import mp, mpf

mp.dps = 40
TERMS = 6


def ratio(q: mpf) -> mpf:
    """The quantile of u divided by u - 1/2, where q = u (1 - u)."""
    distance = mp.sqrt(mpf(1) / 4 - q)
    return mp.sqrt(2) * mp.erfinv(2 * distance) / distance if distance else mp.sqrt(2 * mp.pi)


def shortest(x: mpf) -> str:
    """The fewest digits that read back as the nearest single."""
    single = struct.pack("f", float(x))
    texts = (f"{float(x):.{digits}g}" for digits in range(1, 12))
    return next(text for text in texts if struct.pack("f", float(text)) == single)


for octave in range(16):
    scale = mpf(2) ** (-3 - octave)
    piece = mp.chebyfit(lambda t: ratio((mpf(3) / 2 + t) * scale), [-0.5, 0.5], TERMS)
    print(f"    [{', '.join(shortest(c) for c in reversed(piece))}],")

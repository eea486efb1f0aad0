"""Fits the pieces of the normal quantile: python3 fit.py > ../../src/variate/quantile_table.rs

The table is part of the crate's promise that a seed keeps its numbers. This script records how it
was made; it is not to be run again to improve it.
"""

import math
import sys
from collections.abc import Callable

from mpmath import mp, mpf

mp.dps = 60
Function = Callable[[mpf], mpf]


def size_from_log(w: mpf) -> mpf:
    """The z > 0 that a standard normal exceeds with probability exp(-w)."""
    return mp.findroot(lambda z: mp.log(mp.ncdf(-z)) + w, mp.sqrt(2 * w))


def size(p: mpf) -> mpf:
    return mp.sqrt(2) * mp.erfinv(1 - 2 * p)


def nodes(low: mpf, high: mpf, count: int, ends: bool) -> list[mpf]:
    """Chebyshev's nodes. With `ends` they are stretched to reach both, so that the pieces meet."""
    cosines = [mp.cos(mp.pi * (2 * i + 1) / (2 * count)) for i in range(count)]
    stretch = cosines[0] if ends else 1
    return [low + (high - low) * (1 - cosine / stretch) / 2 for cosine in cosines]


def interpolate(function: Function, points: list[mpf]) -> list[float]:
    scale = max(abs(x) for x in points)
    powers = mp.matrix([[(x / scale) ** k for k in range(len(points))] for x in points])
    solution = mp.lu_solve(powers, mp.matrix([function(x) for x in points]))
    return [float(c / scale**k) for k, c in enumerate(solution)]


def estrin(c: list[float], t: float) -> float:
    """A piece of the body, rounded as the crate rounds it."""
    pairs = [c[k] + t * c[k + 1] for k in (0, 2, 4, 6)]
    square = t * t
    return (pairs[0] + square * pairs[1]) + square * square * (pairs[2] + square * pairs[3])


def horner(c: list[float], t: float) -> float:
    """A piece of the tail, rounded as the crate rounds it."""
    total = 0.0
    for coefficient in reversed(c):
        total = total * t + coefficient
    return total


def lower_end(c: list[float], evaluate: Callable[..., float], t: float, limit: float) -> None:
    """Where rounding makes a piece end above the start of the next, flattens it a little."""
    while evaluate(c, t) > limit:
        c[1] = min(c[1] - math.ulp(limit) / t / 8, math.nextafter(c[1], 0))


def fit_tail() -> list[list[float]]:
    """Four pieces to an octave of w = -ln p, from 10 to 768, each about its middle."""
    edges = [2.0**octave * (1 + k / 4) for octave in range(3, 10) for k in range(4)][1:-1]
    pieces: list[list[float]] = []
    limit = math.inf
    for low, high in reversed(list(zip(edges, edges[1:]))):
        middle, half = (low + high) / 2, (high - low) / 2
        c = interpolate(lambda t: size_from_log(middle + t), nodes(-mpf(half), mpf(half), 13, True))
        lower_end(c, horner, math.nextafter(high, 0) - middle, limit)
        limit = horner(c, -half)
        pieces.insert(0, c)
    return pieces


def fit_body(limit: float) -> list[list[float]]:
    """Sixteen pieces to an octave of p, from 2^-16 to 1/2, each about its greatest double."""
    edges = [2.0**octave * (1 + k / 16) for octave in range(-16, -1) for k in range(16)] + [0.5]
    pieces = []
    for low, high in zip(edges, edges[1:]):
        top = math.nextafter(high, 0)
        width = mpf(top - low)
        if high < 0.5:
            c = interpolate(lambda t: size(top - t), nodes(mpf(0), width, 8, True))
        else:
            # The quantile is odd about 1/2, and a free fit would make some even terms negative.
            ratio: Function = lambda s: size(0.5 - mp.sqrt(s)) / mp.sqrt(s)
            odd = interpolate(ratio, nodes(mpf(0), width**2, 4, False))
            c = [float(size(mpf(top))), odd[0], 0.0, odd[1], 0.0, odd[2], 0.0, odd[3]]
        lower_end(c, estrin, top - low, limit)
        assert min(c) >= 0, (low, c)
        limit = c[0]
        pieces.append(c)
    return pieces


def write(name: str, comment: str, pieces: list[list[float]]) -> None:
    print(f"\n/// {comment}\n#[rustfmt::skip]")
    print(f"pub(super) static {name}: [[f64; {len(pieces[0])}]; {len(pieces)}] = [")
    for c in pieces:
        print(f"    [{', '.join(repr(x).replace('e+', 'e') for x in c)}],")
    print("];")


tail = fit_tail()
# The tail's first piece is about w = 11, and the body ends at w = 16 ln 2.
body = fit_body(horner(tail[0], math.nextafter(16 * math.log(2), 0) - 11))
print("//! The coefficients of `quantile`, lowest power first, as `tests/generators/variates/fit.py` wrote them.")
write("BODY", "Sixteen pieces to an octave of `p`, from 2^-16 to 1/2.", body)
write("TAIL", "Four pieces to an octave of `-ln p`, from 10 to 768.", tail)

worst = mpf(0)
for index, c in enumerate(body):
    low = 2.0 ** (index // 16 - 16) * (1 + index % 16 / 16)
    width = 2.0 ** (index // 16 - 20)
    top = math.nextafter(low + width, 0)
    for t in ((top - low) * k / 40 for k in range(41)):
        exact = mp.polyval([mpf(x) for x in reversed(c)], t)
        worst = max(worst, abs(exact / size(mpf(top) - t) - 1))
print(f"The body's polynomials, before rounding, are within {float(worst):.2e}.", file=sys.stderr)

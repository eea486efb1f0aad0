"""True normal quantiles from mpmath: python3 quantiles.py > quantiles.tsv

Each line holds a uniform, the double nearest its quantile, and what that double leaves over. The
quantile is found by Newton's method on the distribution function, and shares nothing with fit.py.
`python3 quantiles.py 200000` adds that many random points, for a longer check.
"""

import math
import random
import sys
from statistics import NormalDist

from mpmath import mp, mpf

mp.dps = 50


def quantile(u: float) -> mpf:
    if u > 0.5:
        return -quantile(1 - u)
    z = mpf(NormalDist().inv_cdf(u))
    for _ in range(4):
        z -= (mp.ncdf(z) - u) / mp.npdf(z)
    assert abs(mp.ncdf(z) / u - 1) < mpf(10) ** -40
    return z


def points(extra: int) -> list[float]:
    draw = random.Random(1)
    chosen = [0.5, 5e-324, 2.0**-1022, math.nextafter(2.0**-1022, 0)]
    # Three points in each piece of the body: one of them mirrored, and one at an end.
    for octave in range(-16, -1):
        for piece in range(16):
            low, width = 2.0**octave * (1 + piece / 16), 2.0**octave / 16
            chosen += [low, low + width * draw.random(), 1 - (low + width * draw.random())]
    for power in range(2, 54):
        near = 2.0**-power
        chosen += [0.5 - near / 2, 0.5 + near, 0.5 - near * draw.uniform(0.5, 1), 1 - near]
    chosen += [2.0**-power for power in range(17, 66)]
    chosen += [math.exp(-(11 * (744 / 11) ** (step / 200))) for step in range(201)]
    for _ in range(extra // 4):
        chosen += [draw.random(), 2 ** -draw.uniform(1, 17), 2 ** -draw.uniform(16, 1074)]
        chosen += [0.5 - 2 ** -draw.uniform(2, 20)]
    return sorted(set(chosen))


for u in points(int(sys.argv[1]) if len(sys.argv) > 1 else 0):
    z = quantile(u)
    print(f"{u!r}\t{float(z)!r}\t{float(z - float(z)):.2e}")

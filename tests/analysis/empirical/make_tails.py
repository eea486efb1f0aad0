"""Writes tails.tsv: both tails of each null law, by methods the crate does not use.

Needs mpmath, NumPy and SciPy. Run as `python make_tails.py > tails.tsv`.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, comb, floor, sqrt

import mpmath as mp
import numpy as np
from scipy import stats

Tails = tuple[mp.mpf, mp.mpf]
Row = tuple[str, float, float, Tails]


def gamma_tails(shape: mp.mpf, x: mp.mpf) -> Tails:
    """By mpmath's incomplete gamma function, or by quadrature of the density for large shapes."""
    mp.mp.dps = 50
    if shape < 200:
        return mp.gammainc(shape, 0, x, regularized=True), mp.gammainc(shape, x, regularized=True)
    slope = (shape - 1) / x - 1
    step = (-1 if x < shape else 1) / (abs(slope) + mp.sqrt(shape) / x)
    nodes = [k * step for k in (0, 1, 2, 4, 8, 16, 32, 64, 128) if x + k * step > 0]
    area = abs(mp.quad(lambda t: mp.exp((shape - 1) * mp.log1p(t / x) - t), nodes))
    tail = area * mp.exp((shape - 1) * mp.log(x) - x - mp.loggamma(shape))
    return (tail, 1 - tail) if x < shape else (1 - tail, tail)


def steck(d: float, n: int) -> Tails:
    """By Steck's determinant, in exact rationals."""
    low = [max(Fraction(0), Fraction(i + 1, n) - Fraction(d)) for i in range(n)]
    high = [min(Fraction(1), Fraction(i, n) + Fraction(d)) for i in range(n)]
    minors = [Fraction(1)]
    for k in range(1, n + 1):
        spans = ((j, high[j] - low[k - 1]) for j in range(k))
        minors.append(
            sum(-comb(k, j) * (-span) ** (k - j) * minors[j] for j, span in spans if span > 0)
        )
    lower, upper = minors[n], 1 - minors[n]
    return mp.mpf(lower.numerator) / lower.denominator, mp.mpf(upper.numerator) / upper.denominator


def noe(d: float, n: int) -> Tails:
    """By Noe's recursion between the band's corners, in extended precision."""
    mp.mp.dps = 50
    width = Fraction(d) * n
    times = {t for i in range(n + 1) for t in (i - width, i + width) if 0 < t < n}
    state, first, now = np.ones(1, np.longdouble), 0, Fraction(0)
    for time in sorted(times | {Fraction(n)}):
        step = np.longdouble(float(time - now))
        arrivals = np.exp(-step) * np.cumprod([1] + [step / k for k in range(1, 22)])
        least, most = max(first, floor(time - width) + 1), ceil(time + width) - 1
        state = np.convolve(state, arrivals)[least - first : most - first + 1]
        first, now = least, time
    lower = mp.mpf(str(state[n - first])) * mp.factorial(n) * mp.exp(n) / mp.mpf(n) ** n
    return lower, 1 - lower


def smirnov(d: float, n: int) -> Tails:
    """Twice the one-sided tail, where the overlap is below 1e-20 of it: every term of the sum,
    or for huge n its integral."""
    mp.mp.dps = 50
    x = mp.mpf(d)

    def term(j: mp.mpf) -> mp.mpf:
        return x * mp.binomial(n, j) * (x + j / n) ** (j - 1) * (1 - x - j / n) ** (n - j)

    if n <= 100_000:
        tail = mp.fsum(term(mp.mpf(j)) for j in range(ceil(n * (1 - Fraction(d)))))
    else:
        peak = term(mp.mpf(n) / 2)
        tail = peak * n * mp.quad(lambda t: term(t * n) / peak, mp.linspace(0.01, 0.97, 25))
    return 1 - 2 * tail, 2 * tail


def anderson_darling(x: float) -> Tails:
    """By inverting the Laplace transform, as a product of gamma functions, on Talbot's contour."""
    mp.mp.dps = 40 + int(x / 2 + 0.6 / x)

    def transform(s: mp.mpc) -> mp.mpc:
        root = mp.sqrt(1 - 8 * s) / 2
        return mp.exp((mp.loggamma(1.5 - root) + mp.loggamma(1.5 + root)) / 2) / s

    lower = mp.invertlaplace(transform, x, method="talbot", degree=3 * mp.mp.dps)
    return lower, 1 - lower


def rows() -> Iterator[Row]:
    for df in (1, 2, 3, 9, 100, 1023, 9999, 10_000, 65_535, 10**6, 10**9, 10**15):
        lower = [stats.chi2.ppf(p, df) for p in (1e-100, 1e-10, 0.3)]
        upper = [stats.chi2.isf(p, df) for p in (0.45, 0.05, 1e-10, 1e-50, 1e-200, 1e-290)]
        for x in map(float, lower + upper):
            yield "chi-square", x, df, gamma_tails(mp.mpf(df) / 2, mp.mpf(x) / 2)
    for mean, counts in ((1e-6, (1, 30)), (1.0, (1, 3, 150)), (16.0, (1, 16, 48, 300)),
                         (12000.0, (9000, 11990, 12700, 16000))):
        for count in counts:
            lower = gamma_tails(mp.mpf(count + 1), mp.mpf(mean))[1]
            yield "poisson", count, mean, (lower, gamma_tails(mp.mpf(count), mp.mpf(mean))[0])
    for n in (1, 2, 3, 5, 10, 20, 64, 140):
        for d in (0.004, 0.02, 0.06, 0.11, 0.165, 0.17, 0.249, 0.26, 0.4, 0.45, 0.5, 0.7, 0.99):
            if 2 * n * d > 1:
                yield "kolmogorov-smirnov", d, n, steck(d, n)
    for n in (141, 1000, 10_000, 12_000, 20_000, 100_000):
        for z in (0.1, 0.2, 0.249, 0.26, 0.5, 1.0, 1.5, 1.99, 2.01):
            yield "kolmogorov-smirnov", z / sqrt(n), n, noe(z / sqrt(n), n)
    for n in (1000, 16_384, 16_385, 100_000, 10**7, 10**12, 2**64 - 1):
        for z in (3.0, 7.0, 15.0):
            yield "kolmogorov-smirnov", z / sqrt(n), n, smirnov(z / sqrt(n), n)
    for x in (0.02, 0.05, 0.2, 0.6, 0.999, 1.0, 2.492, 6.0, 21.0, 100.0):
        yield "anderson-darling", x, 0, anderson_darling(x)


print("# Made by make_tails.py.\n# law\tstatistic\tparameter\tlower tail\tupper tail")
for law, statistic, parameter, tails in rows():
    print(law, statistic, parameter, *(mp.nstr(tail, 15) for tail in tails), sep="\t", flush=True)

"""Prints NumPy's least time for each call, in nanoseconds per value: times.py LENGTH CALL..."""

import sys
import timeit

import numpy as np

n = int(sys.argv[1])
names = {"n": n, "out": np.empty(n), "rng": np.random.default_rng(1), "legacy": np.random.RandomState(1)}
print("NumPy", np.__version__)
for call in sys.argv[2:]:
    print(min(timeit.repeat(call, globals=names, number=1, repeat=60)) / n * 1e9)

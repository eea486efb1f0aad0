"""Prints NumPy's or PyTorch's least time for each call, in nanoseconds per value: times.py LENGTH CALL..."""

import sys
import timeit

import numpy as np

n, calls = int(sys.argv[1]), sys.argv[2:]
means = 37 * np.arange(n) % 100 + 0.5
names = {"n": n, "means": means, "chances": means / 100}
if calls[0].startswith("torch."):
    import torch

    torch.set_num_threads(1)
    names |= {"torch": torch, "float64": torch.float64}
    print("PyTorch", torch.__version__)
else:
    names |= {"rng": np.random.default_rng(1), "legacy": np.random.RandomState(1)}
    print("NumPy", np.__version__)
for call in calls:
    print(min(timeit.repeat(call, globals=names, number=1, repeat=60)) / n * 1e9)

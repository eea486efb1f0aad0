"""Saves the numbers of make.R in the usual ways of pandas, NumPy and Python."""

import json
from pathlib import Path

import numpy as np
import pandas as pd

u = np.loadtxt("uniforms.expected")
dice = np.loadtxt("dice.expected", dtype=int)
frame = pd.DataFrame(u.reshape(-1, 4))

pd.Series(u).to_csv("uniforms-pandas-series.csv")
pd.Series(u).to_csv("uniforms-pandas-no-index.csv", index=False)
frame.to_csv("uniforms-pandas-frame.csv")
frame.to_csv("uniforms-pandas-frame-no-index.csv", index=False)
frame.to_csv("uniforms-pandas-utf-16.csv", sep=";", decimal=",", encoding="utf-16")
pd.read_csv("uniforms-pandas-frame.csv").to_csv("uniforms-pandas-saved-twice.csv")
days = pd.date_range("2020-01-01", periods=len(u))
pd.DataFrame({"u": u}, index=days).to_csv("uniforms-pandas-dates.csv")
np.savetxt("uniforms-numpy.txt", u, header="uniforms\nseed 1", footer="end")
Path("uniforms-numpy-print.txt").write_text(str(u))
Path("uniforms-numpy-list.txt").write_text(str(list(u)))
Path("uniforms-python.json").write_text(json.dumps(u.tolist()))

pd.Series(dice).to_csv("dice-pandas-series.csv")
pd.Series(dice).to_csv("dice-pandas-no-index.csv", index=False)
pd.Series(dice, index=np.random.default_rng(1).permutation(120)).to_csv("dice-pandas-shuffled.csv")
np.savetxt("dice-numpy.txt", dice)

np.save("uniforms-numpy.npy", u)
np.save("uniforms-numpy-big-endian-single.npy", u.reshape(5, 6, 4).astype(">f4"))
np.save("uniforms-numpy-transposed.npy", u.reshape(-1, 4).T)
np.save("uniforms-numpy-indexed.npy", np.column_stack([np.arange(len(u)), u]))
np.save("dice-numpy-index-row.npy", np.array([np.arange(len(dice)), dice], dtype=">i2"))
np.save("dice-numpy-half.npy", dice.astype("f2"))
with open("dice-numpy-version-2.npy", "wb") as file:
    np.lib.format.write_array(file, dice.astype("u1"), version=(2, 0))
pd.DataFrame({"u": u}).to_json("uniforms-pandas-table.json", orient="table")
pd.DataFrame({"roll": dice}).to_json("dice-pandas-lines.json", orient="records", lines=True)

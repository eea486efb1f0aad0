"""Writes scripts of draws, runs them in the real systems, and records the results as rows.

    python3 make_rows.py ..                      # the committed more-*.tsv
    python3 make_rows.py FOLDER --random 300     # 300 random scripts for each system as well
    python3 make_rows.py FOLDER --last-bits      # a million normals and exponentials, whole

It needs NumPy 2.5, PyTorch, Rscript, Java 25 and g++. `--only old-numpy` needs an older NumPy.
"""

import argparse
import random
import subprocess
import tempfile
from pathlib import Path

import draws
import laws
import scripts

HERE = Path(__file__).parent
Script = tuple[str, int, list[str]]


def run_program(command: list[str], jobs: list[Script]) -> tuple[str, list[list[str]]]:
    """A program reads a script a line. It writes its version, then every value of a call a line."""
    text = "".join(f"{system} {seed} {' '.join(calls)}\n" for system, seed, calls in jobs)
    done = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True)
    version, *lines = done.stdout.splitlines()
    assert len(lines) == sum(len(calls) for _, _, calls in jobs)
    results = iter(lines)
    return version, [[next(results) for _ in calls] for _, _, calls in jobs]


def run(jobs: list[Script]) -> tuple[str, list[list[str]]]:
    family = jobs[0][0].split("-")[0]
    if family == "r":
        return run_program(["Rscript", str(HERE / "draws.R")], jobs)
    if family == "java":
        return run_program(["java", str(HERE / "Draws.java")], jobs)
    if family == "libstdc++":
        with tempfile.TemporaryDirectory() as folder:
            program = f"{folder}/draws"
            flags = ["-std=c++17", "-O1", "-ffp-contract=off"]
            subprocess.run(["g++", *flags, HERE / "draws.cpp", "-o", program], check=True)
            return run_program([program], jobs)
    return draws.version(family), [draws.run(*job) for job in jobs]


def summary(call: str, result: str, whole: bool) -> str:
    is_real = any(word in call for word in ("uniform", "normal", "exponential", *laws.REAL))
    if result == "-":
        return result
    values = [float(text) if is_real else int(float(text) if "e" in text else text) for text in result.split()]
    if len(values) > 6 and not whole:
        if is_real:
            checks = [min(values), max(values)]
        else:
            checks = [sum(i * value for i, value in enumerate(values, 1)) % (2**61 - 1)]
        values = values[:3] + values[-3:] + checks
    return " ".join(map(repr, values))


def main() -> None:
    families = [*scripts.SYSTEMS, "laws-r", "laws-numpy", "torch", "edges-numpy", "edges-java"]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--random", type=int, default=0, help="random scripts for each system")
    parser.add_argument("--seed", type=int, default=0, help="the seed of the scripts")
    parser.add_argument("--last-bits", action="store_true")
    parser.add_argument("--only", nargs="+", choices=[*families, "old-numpy"], default=families)
    options = parser.parse_args()
    options.folder.mkdir(exist_ok=True)
    for family in options.only:
        chooser = random.Random(options.seed)
        if family not in scripts.SYSTEMS:
            jobs = laws.long_variates(family) if options.last_bits else laws.choose(family, chooser, options.random)
        elif options.last_bits:
            jobs = scripts.long_variates(family)
        else:
            jobs = scripts.at_switches(family, chooser)
            jobs += scripts.at_random(family, chooser, options.random)
        if not jobs:
            continue
        version, results = run(jobs)
        with open(options.folder / f"more-{family}.tsv", "w") as file:
            print("#", version, file=file)
            for (system, seed, calls), answers in zip(jobs, results):
                shown = [summary(*pair, options.last_bits) for pair in zip(calls, answers)]
                print(system, seed, " ".join(calls), " | ".join(shown), sep="\t", file=file)


if __name__ == "__main__":
    main()

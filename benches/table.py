"""Measures the table in docs/speed.md, and draws docs/speed.svg from that table.

`table.py measure` does both, at the CPU's best vector level. `table.py draw` only draws.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE, PICTURE = ROOT / "docs/speed.md", ROOT / "docs/speed.svg"
HEADING = "| call | peer | ours, ns | ratio |\n| --- | --- | ---: | ---: |\n"
TABLE = re.compile(re.escape(HEADING) + r"((?:\|.*\n)*)")

# The rows that come from benches/generators.rs: the call, the group, our generator and the peer.
PAIRS = [
    ("xoshiro256++ words", "fill_words", "xoshiro256-plus-plus", "rand_xoshiro"),
    ("xoshiro256++ doubles", "fill_f64", "xoshiro256-plus-plus", "rand_xoshiro"),
    ("xoshiro256++, one double", "next_f64", "xoshiro256-plus-plus", "rand_xoshiro"),
    ("PCG64 words", "fill_words", "pcg64", "rand_pcg"),
    ("PCG64, one double", "next_f64", "pcg64", "rand_pcg"),
]
# The rows that the picture shows.
BARS = [
    "MT19937 doubles", "SFMT doubles", "MRG32k3a doubles", "Philox4x32 doubles", "MT19937 normals",
    "MT19937 exponentials", "PCG64 words", "xoshiro256++ doubles", "xoshiro256++, one double",
    "64 normals", "one normal", "one exponential", "Keyed, 1024 particles",
]  # fmt: skip

# Criterion times each side for half a second, which one busy spell on a shared machine can spoil.
PASSES = 3

# For each call and peer, our nanoseconds and the peer's.
Rows = dict[tuple[str, str], tuple[float, float]]


def cargo(*arguments: str, **variables: str) -> str:
    command, environment = ["cargo", *arguments], os.environ | variables
    return subprocess.run(command, cwd=ROOT, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def cells(table: str) -> list[list[str]]:
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines() if line.startswith("|")]


def other_languages(program: str) -> Rows:
    options = ["--release", "--manifest-path", "benches/peers/Cargo.toml", "--all-features"]
    table = cargo("run", *options, "--bin", program)
    return {(call, peer): (float(ours), float(ours) * float(ratio)) for call, peer, ours, ratio in cells(table)[2:]}


def rust() -> Rows:
    """Criterion's groups that have a function named after the crate, and the rows of `PAIRS`."""
    least: dict[tuple[str, str], float] = {}
    wanted = "|".join(f"^{group}/{name}$" for _, group, *names in PAIRS for name in names)
    with tempfile.TemporaryDirectory() as home:
        for choice in [["generators", "--", wanted], ["inner_loops"], ["wrappers"]]:
            cargo("bench", "--features", "rayon,serde", "--bench", *choice, CRITERION_HOME=home)
        for file in sorted(Path(home).rglob("new/sample.json"), key=os.path.getmtime):
            sample, about = (json.loads(each.read_text()) for each in (file, file.with_name("benchmark.json")))
            values = (about["throughput"] or {}).get("Elements", 1)
            times = [time / count / values for time, count in zip(sample["times"], sample["iters"])]
            least[about["group_id"], about["function_id"]] = min(times)
    compared = [(group, name) for group, name in least if (group, "uniform-rng") in least and name != "uniform-rng"]
    pairs = PAIRS + [(group, group, "uniform-rng", peer) for group, peer in compared]
    return {(call, peer): (least[group, name], least[group, peer]) for call, group, name, peer in pairs}


def measure() -> None:
    passes = [other_languages("native") | rust() | other_languages("ports") for _ in range(PASSES)]
    table = ""
    for call, peer in passes[0]:
        ours, theirs = map(min, zip(*(rows[call, peer] for rows in passes)))
        table += f"| {call} | {peer} | {float(f'{ours:.3g}'):g} | {theirs / ours:.2f} |\n"
    PAGE.write_text(TABLE.sub(lambda _: HEADING + table, PAGE.read_text()))


def draw() -> None:
    # A call that has several peers is drawn beside the first.
    rows = {call: (peer, ratio) for call, peer, _, ratio in reversed(cells(TABLE.findall(PAGE.read_text())[0]))}
    left, pitch, top = 370, 26, 48
    unit = 330 / max(float(rows[call][1]) for call in BARS)
    bottom = top + pitch * len(BARS)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="760" viewBox="0 0 760 {bottom + 28}" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
        '<text x="16" y="28" font-size="17" font-weight="bold">Times as fast as the other library</text>',
    ]
    for index, call in enumerate(BARS):
        (peer, ratio), y = rows[call], top + pitch * index
        length, colour = unit * float(ratio), "#2f6fb7" if float(ratio) > 1 else "#9aa4af"
        lines.append(
            f'<text x="16" y="{y + 14}">{call}</text><text x="210" y="{y + 14}" fill="#59636e">{peer}</text>'
            f'<rect x="{left}" y="{y}" width="{length:.1f}" height="18" fill="{colour}"/>'
            f'<text x="{left + max(length, unit) + 5:.1f}" y="{y + 14}">{ratio}</text>'
        )
    lines.append(f'<path d="M{left + unit:.1f} {top - 4}V{bottom}" stroke="#000" stroke-dasharray="3 3"/>')
    lines.append(f'<text x="{left + unit:.1f}" y="{bottom + 15}" text-anchor="middle" fill="#59636e">as fast</text></svg>')
    PICTURE.write_text("\n".join(lines) + "\n")


if sys.argv[1:] not in (["measure"], ["draw"]):
    sys.exit(__doc__)
if sys.argv[1] == "measure":
    measure()
draw()

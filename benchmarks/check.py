"""What checking adds to an exploration, and how the cost of a trace grows with its length."""

import argparse
import json
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import NamedTuple

from measuring import measure, print_heading, print_row

FORMULAS = [
    ("--ctl", "AG(append -> AF $final)", True),
    ("--ctl", "AG EF stop", False),
    ("--ltl", "G(next -> F(stop | append))", True),
    ("--ltl", "$fair -> F G return", False),
]
COUNTER = """
param top = 1
rule up { match c:Counter; where c.n < top; set c.n = c.n + 1 }
graph start { counter:Counter { n = 0 } }
"""


class Cost(NamedTuple):
    exploring: float  # seconds
    whole: float  # seconds, of the process
    peak_mb: float


def run(runs: int, *arguments: str, holds: bool = True) -> tuple[dict, Cost]:
    """The output of a command, and the medians of its costs."""
    command, costs = [sys.executable, "-m", "groovepy", *arguments, "--json"], []
    for _ in range(runs):
        output, seconds, peak = measure(command, 0 if holds else 1)
        found = json.loads(output)
        costs.append((found["seconds"], seconds, peak))
    return found, Cost(*map(median, zip(*costs, strict=True)))


def formulas(calls: int, length: int, transitions: int, runs: int) -> None:
    grammar = "append", "-p", f"calls={calls}", "-p", f"length={length}"
    _, plain = run(runs, "explore", *grammar)
    print(f"Exploring append {calls}/{length}: {plain.exploring:.2f} s, {plain.peak_mb:.0f} MB.\n")
    titles = "Exploring (s)", "Checking (s)", "Added to the process (s)", "Bytes a transition"
    print_heading("Formula", "Holds", *titles)
    for option, formula, holds in FORMULAS:
        found, cost = run(runs, "check", *grammar, option, formula, holds=holds)
        if found["transitions"] != transitions:
            sys.exit(f"{formula}: {found['transitions']} transitions instead of {transitions}")
        checking = (cost.whole - cost.exploring) - (plain.whole - plain.exploring)
        times = (f"{time:.2f}" for time in (cost.exploring, checking, cost.whole - plain.whole))
        memory = f"{(cost.peak_mb - plain.peak_mb) * 2**20 / transitions:.1f}"
        print_row("`" + formula.replace("|", "\\|") + "`", "yes" if holds else "no", *times, memory)


def traces(lengths: list[int]) -> None:
    print_heading("Steps in the trace", "Seconds, with the JSON", "MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "counter.gg")
        path.write_text(COUNTER)
        for length in lengths:
            arguments = "check", str(path), "--deadlock", "-p", f"top={length}"
            found, cost = run(1, *arguments, holds=False)
            if len(found["results"][0]["trace"]) != length:
                sys.exit(f"the trace does not have {length} steps")
            print_row(length, f"{cost.whole:.2f}", round(cost.peak_mb))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small sizes, and one run of each")
    quick = parser.parse_args().quick
    formulas(*((3, 5, 4610, 1) if quick else (4, 8, 969977, 3)))
    print()
    traces([100] if quick else [10_000, 100_000])


if __name__ == "__main__":
    main()

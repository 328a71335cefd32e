"""What checking adds to an exploration, and how the cost of a trace grows with its length.

Times are processor seconds with one worker. Memory is the peak of a process of its own.
"""

import argparse
import json
import sys
import tempfile
from functools import partial
from pathlib import Path

from measuring import measure, print_heading, print_row, timed

import groovepy
from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.formats.loading import load_grammar
from groovepy.verify.checking import check_space
from groovepy.verify.questions import Request

FORMULAS = [
    ("ctl", "AG(append -> AF $final)", True),
    ("ctl", "AG EF stop", False),
    ("ltl", "G(next -> F(stop | append))", True),
    ("ltl", "$fair -> F G return", False),
]
COUNTER = """
param top = 1
rule up { match c:Counter; where c.n < top; set c.n = c.n + 1 }
graph start { counter:Counter { n = 0 } }
"""


def peak_bytes(params: dict[str, int], transitions: int, *arguments: str, holds: bool) -> float:
    command = [sys.executable, "-m", "groovepy", *arguments, "append", "--json"]
    command += [f"--param={name}={value}" for name, value in params.items()]
    output, _, megabytes = measure(command, 0 if holds else 1)
    if json.loads(output)["transitions"] != transitions:
        sys.exit(f"{' '.join(command)} did not find {transitions} transitions")
    return megabytes * 2**20


def formulas(params: dict[str, int], transitions: int) -> None:
    # Memory comes first: a child's peak is at least that of the process which starts it.
    plain = peak_bytes(params, transitions, "explore", holds=True)
    peaks = [
        peak_bytes(params, transitions, "check", f"--{logic}", formula, holds=holds)
        for logic, formula, holds in FORMULAS
    ]
    grammar = load_grammar("append", params=params)
    _, exploring = timed(partial(run, grammar, Options(workers=1)))
    space, keeping = timed(partial(run, grammar, Options(workers=1, keep_transitions=True)))
    print(f"Exploring takes {exploring:.2f} s, and {keeping:.2f} s if transitions are kept.\n")
    print_heading("Formula", "Holds", "Seconds", "Share of exploring", "Added bytes a transition")
    for (logic, formula, holds), peak in zip(FORMULAS, peaks, strict=True):
        _, seconds = timed(partial(check_space, space, Request(**{logic: [formula]})))
        times = f"{seconds:.2f}", f"{seconds / exploring:.0%}"
        memory = f"{(peak - plain) / transitions:.1f}"
        print_row("`" + formula.replace("|", "\\|") + "`", "yes" if holds else "no", *times, memory)


def traces(lengths: list[int]) -> None:
    print_heading("Steps", "Finding and replaying (s)", "Telling as text (s)")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "counter.gg")
        path.write_text(COUNTER)
        for length in lengths:
            grammar = groovepy.load(path, params={"top": length})
            report, finding = timed(partial(groovepy.check, grammar, deadlock=True))
            if len(report[0].trace) != length:
                sys.exit(f"the trace does not have {length} steps")
            print_row(length, f"{finding:.2f}", f"{timed(partial(str, report))[1]:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small sizes only")
    if quick := parser.parse_args().quick:
        formulas({"calls": 3, "length": 5}, 4610)
    else:
        formulas({"calls": 4, "length": 8}, 969977)
    print()
    traces([100] if quick else [10_000, 100_000])


if __name__ == "__main__":
    main()

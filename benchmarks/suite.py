"""Time and memory against GROOVE, on the rows of benchmarks.tsv in the folder GROOVEPY_CORPUS.

Without that folder it measures the bundled grammars. Every count is checked.
"""

import argparse
import csv
import os
import re
import shlex
import sys
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from measuring import Run, calibration, checked, explore, measure, median, print_heading, print_row

RECORDED_CALIBRATION = 1.75  # seconds, on the machine that gave the recorded figures
WHOLE_SPACE = "explorationStrategy=bfs final 0"


class Case(NamedTuple):
    name: str
    arguments: list[str]
    states: int
    transitions: int
    groove: Run | None = None


BUNDLED = [
    Case("gossip girls=6", ["gossip", "-pgirls=6"], 4448, 22389),
    Case("adhoc nodes=6 view=2", ["adhoc", "-pnodes=6", "-pview=2"], 49590, 762484),
    Case("append calls=4 length=8", ["append", "-pcalls=4", "-plength=8"], 261460, 969977),
]


def corpus_cases(folder: Path) -> list[Case]:
    with open(folder / "benchmarks.tsv", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    cases = []
    for row in rows:
        path, counts = folder / "corpus" / row["grammar"], (row["states"], row["transitions"])
        states, transitions = map(int, counts)
        seconds, peak = float(row["groove_seconds"]), float(row["groove_peak_mb"])
        arguments = [str(path), "--start", row["start"], "-D", WHOLE_SPACE]
        recorded = Run(states, transitions, seconds, seconds, peak)
        cases.append(Case(f"{path.stem} {row['start']}", arguments, states, transitions, recorded))
    return cases


def run_groove(command: str, case: Case) -> Run:
    path, _, start = case.arguments[:3]
    output, whole_seconds, peak = measure([*shlex.split(command), "-s", "bfs", path, start])
    titles = ("States", "Transitions", r"Time \(ms\)")
    figures = [re.search(rf"^\s*{title}:\s*(\d+)", output, re.MULTILINE) for title in titles]
    if not all(figures):
        sys.exit(f"'{command}' does not print what GROOVE's Generator prints:\n{output}")
    states, transitions, milliseconds = (int(figure[1]) for figure in figures if figure)
    run = Run(states, transitions, milliseconds / 1000, whole_seconds, peak)
    return checked(run, f"GROOVE on {case.name}", case.states, case.transitions)


def plot(results: list[tuple[str, Run, Run]], file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.8), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    places = range(len(results))
    for panel, field, title in zip(
        panels, ("seconds", "peak_mb"), ("Exploration (s)", "Peak memory (MB)"), strict=True
    ):
        ours, theirs = ([getattr(result[side], field) for result in results] for side in (1, 2))
        panel.hlines(places, ours, theirs, color="#c8ccd2", zorder=1)
        panel.scatter(ours, places, color="#1769aa", label="groovepy")
        panel.scatter(theirs, places, color="#d9822b", marker="s", label="GROOVE")
        for place, one, other in zip(places, ours, theirs, strict=True):
            ratio = f"{other / one:.0f}\N{MULTIPLICATION SIGN}"
            panel.text((one * other) ** 0.5, place - 0.1, ratio, ha="center", fontsize=9)
        panel.set(xscale="log", title=title, ylim=(len(results) - 0.5, -0.7))
        panel.xaxis.set_major_formatter("{x:g}")
        panel.spines[["top", "right", "left"]].set_visible(False)
        panel.tick_params(left=False)
    panels[0].set_yticks(places, [name for name, _, _ in results], fontsize=9)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower right", ncols=2)
    figure.savefig(file, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--groove", metavar="COMMAND", help="run this Generator side by side")
    parser.add_argument("--plot", metavar="FILE", type=Path, help="draw the comparison")
    parser.add_argument("--workers", metavar="N", help="instead of all cores")
    parser.add_argument("--runs", type=int, default=5, help="the median of so many counts")
    parser.add_argument("--quick", action="store_true", help="one run of each small case")
    options = parser.parse_args()
    corpus = os.environ.get("GROOVEPY_CORPUS")
    if not corpus:
        print("GROOVEPY_CORPUS is not set: measuring the bundled grammars, without a comparison.\n")
    cases = corpus_cases(Path(corpus)) if corpus else BUNDLED
    cases = [case for case in cases if case.states < 10_000 or not options.quick]
    workers = ["--workers", options.workers] if options.workers else []

    theirs = ("GROOVE s", "GROOVE MB", "Times faster", "Times smaller") if corpus else ()
    print_heading("Grammar", "States", "Transitions", "Seconds", "MB", "Bytes a state", *theirs)
    results = []
    for case in cases:
        runs = [
            explore(*case.arguments, *workers) for _ in range(1 if options.quick else options.runs)
        ]
        run = median(checked(run, case.name, case.states, case.transitions) for run in runs)
        cells = [f"{run.seconds:.3f}", round(run.peak_mb), round(run.stored_bytes / run.states)]
        if case.groove:
            groove = run_groove(options.groove, case) if options.groove else case.groove
            cells += [f"{groove.seconds:.1f}", round(groove.peak_mb)]
            cells += [round(groove.seconds / run.seconds), round(groove.peak_mb / run.peak_mb)]
            results.append((case.name, run, groove))
        print_row(case.name, run.states, run.transitions, *cells)
    if results:
        mean = geometric_mean(groove.seconds / run.seconds for _, run, groove in results)
        print(f"\nGeometric mean: {mean:.0f} times faster.")
    if results and not options.groove:
        print(
            f"GROOVE's figures are recorded ones. The calibration loop takes {calibration():.2f} s "
            f"here, and took {RECORDED_CALIBRATION} s on their machine."
        )
    if results and options.plot:
        plot(results, options.plot)


if __name__ == "__main__":
    main()

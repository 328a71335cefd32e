"""What the benchmarks share: timing a call or a whole process, and printing a table."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from tempfile import TemporaryFile
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Run(NamedTuple):
    states: int
    transitions: int
    seconds: float  # of the exploration, without start-up and loading
    whole_seconds: float  # of the process
    peak_mb: float
    stored_bytes: int = 0


def timed(work: Callable[[], T], runs: int = 1, budget: float = float("inf")) -> tuple[T, float]:
    """Its result and its least processor time. No further run starts after `budget` seconds."""
    times: list[float] = []
    while len(times) < runs and sum(times) < budget:
        began = time.process_time()
        result = work()
        times.append(time.process_time() - began)
    return result, min(times)


def measure(command: Sequence[str], status_wanted: int = 0) -> tuple[str, float, float]:
    """The output, the seconds and the peak resident megabytes of a command."""
    began = time.perf_counter()
    with TemporaryFile("w+") as errors:
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, text=True)
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != status_wanted:
            errors.seek(0)
            sys.exit(f"{errors.read()}{' '.join(command)} ended with status {process.returncode}")
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return output, time.perf_counter() - began, usage.ru_maxrss / unit


def explore(*arguments: str) -> Run:
    command = [sys.executable, "-m", "groovepy", "explore", *arguments]
    output, seconds, peak = measure([*command, "--max-memory", "12G", "--json"])
    found = json.loads(output)
    counts = found["states"], found["transitions"]
    return Run(*counts, found["seconds"], seconds, peak, found["stored_bytes"])


def median(runs: Iterable[Run]) -> Run:
    ordered = sorted(runs, key=lambda run: run.seconds)
    return ordered[len(ordered) // 2]


def checked(run: Run, name: str, states: int, transitions: int) -> Run:
    if (run.states, run.transitions) != (states, transitions):
        sys.exit(f"{name}: {run.states} / {run.transitions} instead of {states} / {transitions}")
    return run


def calibration() -> float:
    """The seconds of a fixed piece of Python, by which machines can be compared."""
    return measure([sys.executable, "-c", "sum(i*i for i in range(30_000_000))"])[1]


def print_row(*cells: object) -> None:
    """One line of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(*titles: str) -> None:
    print_row(*titles)
    print("|---" + "|--:" * (len(titles) - 1) + "|")

"""What all experiments have: -o, --json and a progress bar."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any

import click

from groovepy.cli.arguments import Command, json_option
from groovepy.cli.output import print_json, print_message, print_result
from groovepy.experiments.report import ExperimentReport, Tick
from groovepy.experiments.report.files import check_folder


def reporting(experiment: Callable[..., ExperimentReport]) -> Command:
    """Passes `tick`, which shows progress, and puts out the report that comes back."""

    @click.option(
        "-o",
        "--output",
        metavar="DIR",
        type=click.Path(path_type=Path),
        help="Also write CSV files and an HTML report with plots there.",
    )
    @json_option
    @wraps(experiment)
    def command(output: Path | None, as_json: bool, **given: Any) -> None:
        if output is not None:
            check_folder(output)
        with _progress_bar() as tick:
            report = experiment(tick=tick, **given)
        if as_json:
            print_json(report.summary())
        else:
            print_result(str(report))
        if output is not None:
            print_message(f"wrote {', '.join(map(str, report.save(output)))}")

    return command


def stages_option(kind: str, text: str) -> Callable[[Command], Command]:
    return click.option(f"--{kind}", f"{kind}s", metavar="NAME", multiple=True, help=text)


def max_states_option(default: int) -> Callable[[Command], Command]:
    text = f"Stop exploring at this many states.  [default: {default}]"
    return click.option(
        "--max-states", type=click.IntRange(1), default=default, metavar="N", help=text
    )


@contextmanager
def _progress_bar() -> Iterator[Tick]:
    if not sys.stderr.isatty():
        yield lambda doing, done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(
        *columns, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda doing, done, total: bar.update(
            task, description=doing, completed=done, total=total
        )

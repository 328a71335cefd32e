"""What commands print: results on standard output, all else on standard error."""

import errno
import json
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from enum import IntEnum
from io import TextIOWrapper
from shutil import get_terminal_size
from typing import TextIO

import click

from groovepy.explore.options import Progress
from groovepy.model.problems import InputError
from groovepy.model.wording import cause_of


class Exit(IntEnum):
    DONE = 0
    VIOLATED = 1
    BAD_INPUT = 2
    NO_VERDICT = 3


def prepare_streams() -> None:
    """Any name can be printed. A file or a pipe gets UTF-8, unless the user has set an encoding."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, TextIOWrapper):
            keeps = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if keeps else "utf-8", errors="backslashreplace")


def print_result(text: str | bytes) -> None:
    """Bytes go out as they are, without a newline."""
    _print(text, err=False)


def print_json(result: Mapping[str, object]) -> None:
    print_result(json.dumps(result, indent=2))


def print_message(text: str) -> None:
    _print(text, err=True)


def _print(text: str | bytes, err: bool) -> None:
    try:
        click.echo(text, nl=isinstance(text, str), err=err)
    except OSError as error:
        abandon(sys.stderr if err else sys.stdout, error)


def abandon(stream: TextIO, error: OSError) -> None:
    """If the reader has only seen enough, the exit status still tells the outcome."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    closed = error.errno in (errno.EPIPE, errno.EINVAL)  # Windows gives the second
    if stream is sys.stdout and not closed:
        raise InputError(f"cannot write the output: {cause_of(error)}") from None


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """A line that is rewritten as a run goes on, and erased after it. Only a terminal gets one."""

    def rewrite(text: str) -> None:
        if _on_terminal():
            click.echo(f"\r{text[: get_terminal_size().columns - 1]}\x1b[K", nl=False, err=True)

    try:
        yield rewrite
    finally:
        rewrite("")


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None] | None]:
    """The status line of an exploration. What Ray or a plug-in prints meanwhile is no result."""

    def show(now: Progress) -> None:
        rewrite(
            f"{now.states:,} states ({now.open_states:,} open), {now.transitions:,} transitions, "
            f"depth {now.depth}, {now.memory >> 20} MB, {now.seconds:.0f} s"
        )

    with status_line() as rewrite, redirect_stdout(sys.stderr):
        yield show if _on_terminal() else None


def _on_terminal() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

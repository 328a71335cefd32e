"""Asks Graphviz for a layout.

It runs in a process of its own, because it can neither be interrupted nor share a process with
other threads, and because some inputs make it run for hours or abort. It is given only sizes and
numbers, never a user's text.
"""

import atexit
import json
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from groovepy.model.problems import InputError, Problem

MOST_SECONDS = 10.0
POINTS_PER_INCH = 72


class LayoutError(InputError):
    """Graphviz took too long, or gave up."""


class _Worker:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        atexit.register(self._end)

    def ask(self, program: str, source: str) -> bytes:
        """The answer, or nothing if there was none in time."""
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self._end()
                self._start()
            process, answer = self._process, b""
            assert process and process.stdin and process.stdout
            timer = threading.Timer(MOST_SECONDS, process.kill)
            timer.start()
            try:
                with suppress(OSError):
                    process.stdin.write(f"{json.dumps([program, source, MOST_SECONDS])}\n".encode())
                    process.stdin.flush()
                    answer = process.stdout.readline()
            finally:
                timer.cancel()
                if not answer.endswith(b"\n"):
                    answer = b""
                    self._end()
            return answer

    def _start(self) -> None:
        command = [sys.executable, "-P", str(Path(__file__).with_name("graphviz_worker.py"))]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
        )
        ready = b""
        try:
            ready = self._process.stdout.readline() if self._process.stdout else b""
        finally:
            if not ready:
                self._end()
        if not ready:
            hint = "pictures need the package pygraphviz, version 2 or later"
            raise InputError(Problem("Graphviz does not start", hint=hint))

    def _end(self) -> None:
        if process := self._process:
            self._process = None
            with suppress(OSError), process:
                process.kill()


_worker = _Worker()


def lay_out(program: str, statements: list[str]) -> dict[str, Any]:
    """Graphviz's JSON for a digraph with these statements."""
    header = 'digraph { node [shape=box, fixedsize=true, label=""]'
    if answer := _worker.ask(program, "\n".join([header, *statements, "}"])):
        return dict(json.loads(answer))
    hint = "draw a smaller part, or write a .dot file for another tool"
    raise LayoutError(Problem("this is too tangled to lay out", hint=hint))


def sized(size: complex) -> str:
    return f"width={size.real / POINTS_PER_INCH:.3f}, height={size.imag / POINTS_PER_INCH:.3f}"


def point(text: str) -> complex:
    x, y = text.split(",")[-2:]
    return complex(float(x), -float(y))

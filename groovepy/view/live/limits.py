"""Keeps a click from starting work that never ends."""

from collections.abc import Callable
from typing import TypeVar

from groovepy.explore import memory
from groovepy.explore.options import Options
from groovepy.explore.watch import Watch
from groovepy.kernel.brake import Brake

MOST_SECONDS = 4.0
MOST_BYTES = 512 * 2**20  # beyond what is in use already

_Result = TypeVar("_Result")


class TooMuch(Exception):
    """The work took too long, or too much memory."""


def bounded(work: Callable[[Brake], _Result]) -> _Result:
    watch = Watch(Options(max_seconds=MOST_SECONDS, max_memory=memory.used() + MOST_BYTES))
    results: list[_Result] = []
    watch.run(lambda: results.append(work(watch.brake)))
    if not results:
        raise TooMuch
    return results[0]

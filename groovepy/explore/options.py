"""How to explore, beyond what the grammar itself says."""

import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from attrs import Attribute, evolve, field, frozen

from groovepy.explore.detection import Stage, as_stages
from groovepy.formats.files import user_path
from groovepy.formats.loading import is_checkpoint
from groovepy.kernel.threads import thread_count
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Problem, no_such
from groovepy.model.search import Goal, Search, Strategy

Heuristic = str | Callable[[Graph], float]


class Progress(NamedTuple):
    states: int
    transitions: int
    open_states: int
    depth: int
    seconds: float
    memory: int  # bytes, of the whole process


def _at_least(least: int) -> Callable[[Any, "Attribute[Any]", Any], None]:
    def check(_: Any, option: "Attribute[Any]", value: Any) -> None:
        is_time = option.name in ("max_seconds", "checkpoint_every")
        kinds, noun = ((int, float), "number") if is_time else (int, "whole number")
        if value is not None and not (isinstance(value, kinds) and value >= least):
            raise InputError(f"{option.name} must be a {noun} from {least} up, not {value!r}")

    return check


def _strategy(name: str | None) -> Strategy | None:
    if name is not None and name not in list(Strategy):
        raise no_such("strategy", name, list(Strategy))
    return None if name is None else Strategy(name)


def _size(size: int | str | None) -> int | None:
    """Bytes, from a number or from a text such as 200M or 1.5GB."""
    if not isinstance(size, str):
        return size
    parts = re.fullmatch(r"\s*(\d{1,18}(?:\.\d+)?)\s*(?:([kmgt])i?)?b?\s*", size.lower())
    if parts is None:
        raise InputError(Problem(f"'{size}' is not an amount of memory", hint="write 200M or 4G"))
    return int(float(parts[1]) * 1024 ** " kmgt".index(parts[2] or " "))


def _edge_bounds(
    bounds: Mapping[str, int | str] | tuple[tuple[str, int], ...] | None,
) -> tuple[tuple[str, int], ...] | None:
    if not isinstance(bounds, Mapping | tuple | None):
        raise InputError(f"max_edges must give a number for each label, not {bounds!r}")
    pairs = dict(bounds or ()).items()
    for label, most in pairs:
        if not re.fullmatch(r"[0-9]{1,9}", str(most).strip()):
            raise InputError(f"the bound on '{label}' must be a number from 0 up, not {most!r}")
    return tuple((label, int(most)) for label, most in pairs) or None


def _goal(condition: str | Goal | None, option: str = "goal") -> Goal | None:
    if condition is None or isinstance(condition, Goal):
        return condition
    from groovepy.formats.goals import read_goal

    return read_goal(str(condition), option)


def _stop_at(condition: str | Goal | None) -> Goal | None:
    return _goal(condition, "stop_at")


def _folder(path: str | os.PathLike[str] | None) -> Path | None:
    if path == "":
        raise InputError("the name of a checkpoint's folder cannot be empty")
    return None if path is None else user_path(path)


@frozen(kw_only=True)
class Options:
    """None leaves the choice to the grammar, or means no limit."""

    strategy: Strategy | None = field(default=None, converter=_strategy)
    heuristic: Heuristic | None = None  # it implies the strategy `best`
    seed: int | None = field(default=None, validator=_at_least(0))
    goal: Goal | None = field(default=None, converter=_goal)
    max_results: int | None = field(default=None, validator=_at_least(0))  # 0 is no limit
    stop_at: Goal | None = field(default=None, converter=_stop_at)
    max_nodes: int | None = field(default=None, validator=_at_least(0))
    max_edges: tuple[tuple[str, int], ...] | None = field(default=None, converter=_edge_bounds)
    isomorphism: bool | None = None
    certificate: Stage | None = None
    filters: tuple[Stage, ...] = field(default=(), converter=as_stages)
    checker: Stage | None = None
    max_depth: int | None = field(default=None, validator=_at_least(0))
    max_states: int | None = field(default=None, validator=_at_least(1))
    max_seconds: float | None = field(default=None, validator=_at_least(0))
    max_memory: int | None = field(default=None, converter=_size, validator=_at_least(1))
    workers: int | None = field(default=None, validator=_at_least(1))
    checkpoint: Path | None = field(default=None, converter=_folder)
    checkpoint_every: float | None = field(default=None, validator=_at_least(0))
    resume: Path | None = field(default=None, converter=_folder)
    saved: Path | None = None  # a checkpoint to open as it is, unless it is resumed
    cluster: str | None = None  # "local", "auto" or the address of a Ray cluster
    keep_transitions: bool = False
    stop_status: int = 0  # the run ends at the first state that has one of these Status bits
    progress: Callable[[Progress], None] | None = None  # called several times a second

    def __attrs_post_init__(self) -> None:
        if self.checkpoint_every is not None and not (self.checkpoint or self.resume):
            message = "--checkpoint-every alone saves nothing"
            raise InputError(Problem(message, hint="name a folder with --checkpoint"))

    def applied_to(self, grammar: Grammar) -> Grammar:
        """The grammar with the settings that these options replace."""
        settings = grammar.settings
        settings = evolve(settings, search=self._search(settings.search))
        return evolve(grammar, settings=evolve(settings, **self._given("isomorphism")))

    def opening(self, source: object) -> "Options":
        """Where a checkpoint stands in for the grammar, its states are used as well."""
        is_path = isinstance(source, str | os.PathLike) and source != ""
        folder = _folder(str(source)) if is_path and not self.resume else None
        return evolve(self, saved=folder) if folder and is_checkpoint(folder) else self

    def worker_count(self) -> int:
        return thread_count(self.workers)

    def _search(self, own: Search) -> Search:
        bounds = self._given("max_depth", "max_nodes", "max_edges", "stop_at")
        search = evolve(own, **bounds, **self._given("strategy", "goal", "max_results"))
        if self.heuristic is not None:
            if self.strategy not in (None, Strategy.BEST):
                raise InputError(f"a heuristic is for the strategy 'best', not '{self.strategy}'")
            search = evolve(search, strategy=Strategy.BEST)
        elif search.strategy is Strategy.BEST:
            hint = 'give one, as in --heuristic "count(LABEL)"'
            raise InputError(Problem("the strategy 'best' needs a heuristic", hint=hint))
        if search.stop_at and search.stop_at.looks_ahead:
            message = (
                "stop_at is tested before a state is expanded, so 'final' and 'fires' are unknown"
            )
            raise InputError(Problem(message, hint="name a rule, to stop where it matches"))
        return search

    def _given(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

"""Says in words where a grammar differs from the one in a checkpoint."""

from collections.abc import Iterator
from enum import Enum
from typing import Any

from groovepy.formats.checkpoints.plain_data import fields_of
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.search import Goal
from groovepy.model.values import Value

# They have no say in what the states are. Limits may be new in each run.
_IGNORED = ("remark", "max_depth", "max_results")


def differences(saved: Grammar, given: Grammar) -> Iterator[str]:
    """One sentence for each rule, procedure or setting that differs."""
    yield from _named("rule", saved.rules, given.rules)
    if saved.start != given.start:
        yield _of_start(saved.start, given.start)
    yield from _first("the type graph", saved.types, given.types)
    yield from _first("the control program", saved.control.main, given.control.main)
    yield from _named("procedure", saved.control.procedures, given.control.procedures)
    for path, old, new in _leaves((), saved.settings, given.settings):
        yield _sentence(f"the setting '{'.'.join(path).removeprefix('search.')}'", old, new)


def _named(kind: str, saved: tuple[Any, ...], given: tuple[Any, ...]) -> Iterator[str]:
    old, new = ({part.name: part for part in parts} for parts in (saved, given))
    for name in old | new:
        if name in old and name in new:
            yield from _first(f"{kind} '{name}'", old[name], new[name])
        else:
            yield f"{kind} '{name}' is {'only' if name in old else 'not'} in the checkpoint"
    if old.keys() == new.keys() and [*old] != [*new]:
        yield f"the {kind}s stand in another order in the checkpoint"


def _of_start(saved: Graph, given: Graph) -> str:
    old, new = (f"{len(g.nodes)} nodes and {len(g.edges)} edges" for g in (saved, given))
    if old != new:
        return f"the start graph has {old} in the checkpoint, but {new} here"
    return next(_first("the start graph", saved, given))


def _first(subject: str, saved: Any, given: Any) -> Iterator[str]:
    for path, old, new in _leaves((), saved, given):
        yield _sentence(f"{subject} differs: {'.'.join(path) or 'it'}", old, new)
        return


def _leaves(
    path: tuple[str, ...], old: Any, new: Any
) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    if old == new:
        return
    alike = type(old) is type(new) and not isinstance(old, Value | Goal)
    if alike and (names := fields_of(type(old))):  # type: ignore[arg-type]
        for name in names:
            if name not in _IGNORED:
                yield from _leaves((*path, name), getattr(old, name), getattr(new, name))
    elif alike and isinstance(old, tuple) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from _leaves((*path, str(index)), *pair)
    else:
        yield path, old, new


def _sentence(subject: str, old: Any, new: Any) -> str:
    return f"{subject} is {_spelt(old)} in the checkpoint, but {_spelt(new)} here"


def _spelt(value: Any) -> str:
    if isinstance(value, Goal):
        operands = ", ".join(map(_spelt, value.operands)) or value.rule
        return f"{value.operator}({operands})" if operands else value.operator
    if isinstance(value, Value | Enum | str | int):
        return str(value).lower() if isinstance(value, bool) else str(value)
    if type(value) is tuple:
        return f"a list of {len(value)}"
    return "absent" if value is None else f"of the kind {type(value).__name__}"

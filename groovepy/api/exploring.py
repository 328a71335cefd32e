"""Exploring a grammar."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from groovepy.api.grammar import Grammar, as_grammar
from groovepy.explore.detection import Stage
from groovepy.explore.options import Heuristic, Options
from groovepy.explore.run import run
from groovepy.explore.space import StateSpace
from groovepy.explore.watch import Stop

if TYPE_CHECKING:
    from groovepy.api.grammar import Start


class Keywords(TypedDict, total=False):
    """The keywords of every function that explores. They mirror the command line."""

    strategy: str | None
    heuristic: Heuristic | None
    seed: int | None
    goal: str | None
    max_results: int | None
    stop_at: str | None
    max_nodes: int | None
    max_edges: Mapping[str, int] | None
    no_iso: bool
    certificate: Stage | None
    filters: Stage | Iterable[Stage] | None
    checker: Stage | None
    max_depth: int | None
    max_states: int | None
    max_seconds: float | None
    max_memory: int | str | None
    workers: int | None
    checkpoint: str | PathLike[str] | None
    checkpoint_every: float | None
    resume: str | PathLike[str] | None
    cluster: str | None


def explore(
    grammar: Grammar | str | PathLike[str],
    *,
    start: Start | None = None,
    **keywords: Unpack[Keywords],
) -> StateSpace:
    """Finds the reachable states of a grammar, or of the one at a path.

    Args:
        start: A graph to start from. With a path, also a name or a file, as for `load`.
        no_iso: Keeps isomorphic graphs apart.
        certificate, filters, checker: The stages of duplicate detection: names or functions.
        strategy: "bfs", "dfs" or "best"; "linear" or "random" for a single derivation.
        heuristic: For "best": an expression, or a function of a graph. The lowest goes first.
        seed: For "random".
        goal: The condition for `StateSpace.results`, such as "final and not won".
        max_results: The run stops at this many results.
        stop_at: States where this condition holds are counted, but not expanded.
        max_nodes, max_edges: Likewise those with more nodes, or more edges of all these labels.
        max_depth: States at this depth are counted, but not expanded.
        max_states, max_seconds: The run stops there; see `StateSpace.stop_reason`.
        max_memory: Likewise, in bytes or as a text such as "4G". By default most of what is free.
        workers: The number of threads; by default one for each core.
        checkpoint: A folder in which the run is saved, every `checkpoint_every` seconds or 30.
        resume: A checkpoint to go on from. As `grammar`, a checkpoint is opened as it is.
        cluster: "local", "auto" or the HOST:PORT of a Ray cluster. `workers` are then processes.
    """
    space = run(as_grammar(grammar, start)._model, options_from(keywords).opening(grammar))
    if space.stop_reason is Stop.INTERRUPTED:
        raise KeyboardInterrupt
    return space


def options_from(keywords: Keywords) -> Options:
    for name in keywords.keys() - Keywords.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument '{name}'")
    given: dict[str, Any] = dict(keywords)
    isomorphism = False if given.pop("no_iso", False) else None
    return Options(isomorphism=isomorphism, **given)

"""The explorations that experiments rest on."""

from attrs import evolve

from groovepy.experiments.report import Tick
from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.explore.space import StateSpace
from groovepy.explore.watch import raise_for
from groovepy.model.grammar import Grammar
from groovepy.model.search import Strategy

MAX_STATES = 1_000_000  # by default; many grammars are infinite, the more so without isomorphism


def explored(
    grammar: Grammar,
    options: Options,
    tick: Tick,
    doing: str = "exploring",
    steps: tuple[int, int] = (0, 1),
) -> StateSpace:
    """Breadth-first and past every result, whatever the grammar itself asks for."""
    tick(doing, *steps)
    options = evolve(
        options,
        strategy=Strategy.BFS,
        max_results=0,
        progress=lambda now: tick(f"{doing}: {now.states:,} states", *steps),
    )
    space = run(grammar, options)
    raise_for(space.stop_reason)
    return space


def limit_note(space: StateSpace) -> str:
    if space.complete:
        return ""
    return f"Only the first {space.state_count} states count: the run ended at {space.stop_reason}."

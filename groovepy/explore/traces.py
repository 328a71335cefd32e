"""Runs through a state space, replayed from the start graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from groovepy.explore.replay import Named, Replay
from groovepy.explore.steps import Step, Steps
from groovepy.kernel.canonical.form import Form
from groovepy.kernel.store import Store
from groovepy.model.graph import Graph

Hop = tuple[int | None, int]  # an action, or None for any, and the state that it leads to


class Trace(Steps):
    """A list of steps from the start graph. `str` tells the story.

    Attributes:
        start: The start graph.
        loop_start: None if the trace is finite. Else the steps from this index on repeat for
            ever; if there are none, the run stays in its last state.
        renaming: If the loop ends in a graph that is only isomorphic to the one where it began:
            for each node that has changed its part, the node that now plays it.
        remark: What is of note about the last state, or about the loop.
    """

    def __init__(self, start: Graph, steps: Iterable[Step] = ()) -> None:
        super().__init__(steps)
        self.start, self.remark = start, ""
        self.loop_start: int | None = None
        self.renaming: Mapping[str, str] = {}

    @property
    def graph(self) -> Graph:
        """The graph after the last step."""
        return self[-1].graph if self else self.start

    def __str__(self) -> str:
        from groovepy.explore.story import tell

        return "\n".join(tell(self))


def replayed(
    replay: Replay, store: Store, hops: Sequence[Hop], loop_start: int | None = None
) -> tuple[Trace, Named]:
    """Applies the rules again, and fails if they do not lead through these states."""
    return replay.watched(lambda: _replayed(replay, store, hops, loop_start))


def _replayed(
    replay: Replay, store: Store, hops: Sequence[Hop], loop_start: int | None
) -> tuple[Trace, Named]:
    reached = home = replay.start()
    trace = Trace(replay.graph(reached))
    for action, target in hops:
        ways = [
            way
            for way in replay.exits(reached)
            if action is None or (way.action == action and not way.is_property)
            if store.find(way.code) == target
        ]
        if not ways:
            raise AssertionError(f"no rule leads to state {target}, as one did before")
        step, reached = replay.take(reached, replay.first_listed(reached, ways))
        trace.append(step)
        if len(trace) == loop_start:
            home = reached
    if loop_start is not None:
        trace.loop_start, trace.renaming = loop_start, _renaming(replay, home, reached)
    return trace, reached


def hops_to(store: Store, state: int) -> list[Hop]:
    """The way by which a state was first reached."""
    hops: list[Hop] = []
    while state:
        hops.append((None, state))
        state = store.parent(state)
    return hops[::-1]


def _renaming(replay: Replay, before: Named, after: Named) -> dict[str, str]:
    if replay.by_name(before) == replay.by_name(after):
        return {}
    form = Form(True, replay.brake)
    old, new = (
        range(len(state.names))
        if before.code == after.code
        else form.of(replay.inspector.decoded(state.code))[1]
        for state in (before, after)
    )
    players = dict(zip(new, after.names, strict=True))
    pairs = ((before.names[node], players[old[node]]) for node in before.order)
    return {name: player for name, player in pairs if name != player}

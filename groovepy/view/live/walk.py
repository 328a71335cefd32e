"""The user's history: a path from the start graph, and a place on it."""

from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from groovepy.explore.replay import Named
from groovepy.explore.steps import Step
from groovepy.kernel.inspector import Exit
from groovepy.model.graph import Graph
from groovepy.view.live.atlas import Atlas
from groovepy.view.pictures.graphs import facts

MOST_STEPS = 2000  # that a jump replays; a longer history begins without the user's names
MOST_ELEMENTS = 500_000  # in the graphs of those steps together


class Arrival(NamedTuple):
    way: Exit
    step: Step


class Visit:
    """A state under the user's names, and the step that led to it."""

    def __init__(self, atlas: Atlas, state: Named, arrival: Arrival | None = None) -> None:
        self.atlas, self.state, self.arrival = atlas, state, arrival
        self.number = atlas.number(state.code)

    @cached_property
    def graph(self) -> Graph:
        return self.arrival.step.graph if self.arrival else self.atlas.replay.graph(self.state)

    @property
    def exits(self) -> list[Exit]:
        return self.atlas.exits(self.state.code) or []

    def after(self, way: Exit) -> "Visit":
        step, reached = self.atlas.replay.take(self.state, way)
        return Visit(self.atlas, reached, Arrival(way, step))


class Walk:
    def __init__(self, atlas: Atlas) -> None:
        self.atlas, self.cursor = atlas, 0
        self.visits = [Visit(atlas, atlas.replay.start())]

    @property
    def here(self) -> Visit:
        return self.visits[self.cursor]

    @property
    def steps(self) -> list[Step]:
        return [visit.arrival.step for visit in self.visits if visit.arrival]

    @property
    def reach(self) -> int:
        """How many steps can be replayed at once."""
        size = len(self.here.graph.nodes) + len(self.here.graph.edges) + 1
        return max(2, min(MOST_STEPS, MOST_ELEMENTS // size))

    @property
    def ahead(self) -> Exit | None:
        """The way that going forward takes."""
        arrivals = [visit.arrival for visit in self.visits[self.cursor + 1 : self.cursor + 2]]
        return arrivals[0].way if arrivals and arrivals[0] else None

    def take(self, way: Exit) -> None:
        """What lay ahead is forgotten, unless this is the way to it."""
        if way != self.ahead:
            self.visits[self.cursor + 1 :] = [self.here.after(way)]
        self.cursor += 1

    def go_to(self, number: int) -> None:
        """Along the history if the state is on it, else onwards from here, else from the start."""
        if places := [index for index, visit in enumerate(self.visits) if visit.number == number]:
            self.cursor = min(places, key=lambda index: abs(index - self.cursor))
            return
        path = self._known_path(number)
        if path is None:
            path, self.cursor = self.atlas.ancestry(number)[-self.reach :], 0
            if path[0] != self.here.number:
                replay = self.atlas.replay
                first = replay.numbered(self.atlas.code(path[0])) if path[0] else replay.start()
                self.visits = [Visit(self.atlas, first)]
        for target in path[1:]:
            ways = (way for way in self.here.exits if self.atlas.number(way.code) == target)
            if (way := next(ways, None)) is None:
                break
            self.take(way)

    def graph_of(self, number: int) -> Graph:
        scout = Walk(self.atlas)
        scout.visits, scout.cursor = list(self.visits), self.cursor
        scout.go_to(number)
        return scout.here.graph

    def follow(self, steps: Iterable[Step]) -> None:
        """Retraces steps, even those of another version of the grammar, as far as they go."""
        actions = self.atlas.machine.plan.actions
        for step in steps:
            ways = [way for way in self.here.exits if actions[way.action] == step.action]
            if (way := self._likeliest(ways, step)) is None:
                return
            self.take(way)

    def _likeliest(self, ways: Sequence[Exit], wanted: Step) -> Exit | None:
        """The way with the same match and outcome; failing that, with the same outcome or nodes."""
        outcome, match = facts(wanted.graph), wanted.applications[0].match
        nodes = {name: image for name, image in match.items() if isinstance(image, str)}
        best, most = None, 0
        for way in ways:
            step = self.atlas.replay.take(self.here.state, way)[0]
            found = step.applications[0].match
            same_nodes = all(found.get(name, image) == image for name, image in nodes.items())
            likeness = 2 * (facts(step.graph) == outcome) + same_nodes
            if likeness == 3:
                return way
            best, most = (way, likeness) if likeness > most else (best, most)
        return best

    def _known_path(self, number: int) -> list[int] | None:
        paths, pending = {self.here.number: [self.here.number]}, deque([self.here.number])
        while pending and number not in paths:
            source = pending.popleft()
            for _, target in self.atlas.leaving.get(source, ()):
                if target not in paths:
                    paths[target] = [*paths[source], target]
                    pending.append(target)
        return paths.get(number)

"""Applies rules one event at a time, and follows the user's node names through them.

States are stored without names. To show one, we walk to it from the start graph.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, count
from typing import NamedTuple, TypeVar

from groovepy.explore.machine import Machine
from groovepy.explore.options import Options
from groovepy.explore.steps import Application, Argument, Step, formatted
from groovepy.explore.watch import Watch, raise_for
from groovepy.kernel.brake import Brake
from groovepy.kernel.inspector import Exit
from groovepy.model.control import Formal
from groovepy.model.graph import Graph, reordered
from groovepy.plan.control import frames
from groovepy.plan.values import FIRST_VALUE, NOTHING

T = TypeVar("T")


class Named(NamedTuple):
    """A state with a name for each node."""

    code: bytes
    names: Sequence[str]  # in the order of the code
    order: Sequence[int]  # the nodes as the user would list them: the start graph's first
    fresh: int = 0  # how many names of new nodes have been used up


class Replay:
    def __init__(self, machine: Machine, brake: Brake | None = None) -> None:
        self.machine, self.plan, self._is_watched = machine, machine.plan, brake is not None
        self.brake = brake or Brake()
        self.inspector = machine.inspector(self.brake)
        self._start_names = frozenset(machine.grammar.start.nodes)
        self._latest: tuple[Named, Graph] | None = None

    def watched(self, work: Callable[[], T]) -> T:
        """Runs work that uses this object where Ctrl-C stops it, unless its maker sees to that."""
        if self._is_watched:
            return work()
        watch, outcome, ticks = Watch(Options()), list[T](), list[int]()
        watch.brake = self.brake
        stop = watch.run(lambda: outcome.append(work()), ticks.append)
        if stop or ticks:  # the brake may have been pulled, and would stay so
            self.brake = Brake()
            self.inspector = self.machine.inspector(self.brake)
        raise_for(stop)
        return outcome[0]

    def start(self) -> Named:
        code, positions = self.inspector.encode(self.machine.start)
        names = dict(zip(positions, self.machine.grammar.start.nodes, strict=True))
        return Named(code, [names[position] for position in range(len(names))], positions)

    def numbered(self, code: bytes) -> Named:
        """The state with the names n0, n1 and so on."""
        nodes = range(self.inspector.decoded(code).order)
        return Named(code, [f"n{node}" for node in nodes], nodes, len(nodes))

    def graph(self, state: Named) -> Graph:
        """The latest is remembered, so that two steps in a row share the graph between them."""
        latest = self._latest
        if latest is None or latest[0] is not state:
            flat = self.inspector.decoded(state.code).flat()
            graph = self.plan.alphabet.unflatten(flat, self.plan.values, state.names)
            self._latest = latest = state, reordered(graph, state.order)
        return latest[1]

    def by_name(self, state: Named) -> tuple[Graph, list[Argument]]:
        """The graph and the control variables, which are equal only if the names agree too."""
        variables = self.inspector.decoded(state.code).variables.tolist()
        return self.graph(state), [self._argument(word, state.names) for word in variables]

    def identities(self, code: bytes, way_out: Exit) -> list[int | None]:
        """Without isomorphism: the identity of each argument that is a node of a stored state."""
        source, target = (
            self.inspector.decoded(end).identities.tolist() for end in (code, way_out.code)
        )
        outputs = [False] * len(way_out.arguments)
        if self._step(way_out).recipe:
            outputs = [formal.out for formal in self._formals(way_out)]
        homes = zip(way_out.arguments, (target if out else source for out in outputs), strict=True)
        return [nodes[word] if word < len(nodes) else None for word, nodes in homes]

    def anchors(self, code: bytes, ways: Sequence[Exit]) -> Iterator[tuple[int, ...]]:
        """Without isomorphism: the identities of the nodes that each exit's first rule acts on."""
        identities, origin = self.inspector.decoded(code).identities.tolist(), None
        for way in ways:
            if origin != (origin := (way.frame, way.place)):
                call = self.plan.calls[self.plan.call_of(self._step(way))]
                acts = [register in call.root.anchor for register in call.nodes.values()]
                self.inspector.match(*origin)
            words = compress(self.inspector.matched(way.event), acts)
            yield tuple(identities[word] for word in words if word < len(identities))

    def exits(self, state: Named) -> list[Exit]:
        return self.inspector.exits(state.code)

    def first_listed(self, state: Named, ways: Sequence[Exit]) -> Exit:
        """Of exits that are as good as each other, the one whose nodes the user lists first."""
        alike = [way for way in ways if (way.frame, way.place) == (ways[0].frame, ways[0].place)]
        if len(alike) == 1:
            return alike[0]
        ranks = {node: rank for rank, node in enumerate(state.order)}
        self.inspector.decoded(state.code)
        self.inspector.match(ways[0].frame, ways[0].place)
        matched = self.inspector.matched
        return min(alike, key=lambda way: [ranks.get(word, -1) for word in matched(way.event)])

    def take(self, state: Named, way_out: Exit) -> tuple[Step, Named]:
        """Follows one of the state's exits; a recipe is spelt out rule by rule."""
        applications, reached, source = [], state, self.graph(state)
        for inner in self._rule_steps(state.code, way_out):
            application, reached = self._apply(reached, source, inner)
            applications.append(application)
            source = application.graph
        action, arguments = self.plan.actions[way_out.action], applications[0].arguments
        if self._step(way_out).recipe:
            arguments = self._recipe_arguments(way_out, state, reached)
        step = Step(action, arguments, tuple(applications), way_out.is_property)
        return step, reached

    def _step(self, way_out: Exit) -> frames.Step:
        frame = self.plan.frame(way_out.frame)
        return (frame.properties + frame.steps)[way_out.place]

    def _rule_steps(self, code: bytes, way_out: Exit) -> list[Exit]:
        """The shortest run of rules that makes up a transition."""
        if self._step(way_out).recipe is None:
            return [way_out]
        origin = way_out.frame, way_out.place, way_out.event
        firsts = self.inspector.exits(code, open_recipes=True)
        first = next(step for step in firsts if (step.frame, step.place, step.event) == origin)
        reached_by: dict[bytes, tuple[bytes | None, Exit]] = {first.code: (None, first)}
        pending = deque([first.code])
        while way_out.code not in reached_by:
            source = pending.popleft()
            for step in self.inspector.exits(source, open_recipes=True):
                planned = self._step(step)
                if planned.recipe and not planned.starts_recipe and step.code not in reached_by:
                    reached_by[step.code] = source, step
                    pending.append(step.code)
        steps: list[Exit] = []
        last: bytes | None = way_out.code
        while last is not None:
            last, step = reached_by[last]
            steps.append(step)
        return steps[::-1]

    def _apply(self, state: Named, source: Graph, way_out: Exit) -> tuple[Application, Named]:
        inspector, call = self.inspector, self.plan.calls[self.plan.call_of(self._step(way_out))]
        inspector.decoded(state.code)
        inspector.match(way_out.frame, way_out.place)
        code, positions = inspector.encode(inspector.apply(way_out.event))
        if code != way_out.code:
            raise AssertionError(f"rule '{call.rule.name}' does not lead where it did before")

        images, names, fresh = inspector.images(), list(state.names), state.fresh
        unused = self._unused_names(fresh)
        for _ in range(len(images) - len(names)):
            fresh, name = next(unused)
            names.append(name)
        kept: dict[int, str] = {}
        absorbed = inspector.absorbed()  # these go by the name of what they were merged into
        for node in (*state.order, *range(len(state.names), len(names))):
            if (image := images[node]) is not None and node not in absorbed:
                kept.setdefault(positions[image], names[node])
        reached = Named(code, [kept[position] for position in range(len(kept))], list(kept), fresh)

        matched = zip(call.nodes, inspector.matched(way_out.event), strict=True)
        match = {node: self._argument(word, names) for node, word in matched}
        arguments = tuple(self._argument(word, names) for word in inspector.arguments())
        label, graph = formatted(call.rule.transition_label, arguments), self.graph(reached)
        return Application(call.rule.name, arguments, match, source, graph, label), reached

    def _unused_names(self, used: int) -> Iterator[tuple[int, str]]:
        numbered = ((number + 1, f"n{number}") for number in count(used))
        return (entry for entry in numbered if entry[1] not in self._start_names)

    def _recipe_arguments(
        self, way_out: Exit, source: Named, target: Named
    ) -> tuple[Argument, ...]:
        """Inputs are nodes of the source, and outputs are nodes of the target."""
        return tuple(
            self._argument(word, target.names if formal.out else source.names)
            for formal, word in zip(self._formals(way_out), way_out.arguments, strict=True)
        )

    def _formals(self, way_out: Exit) -> tuple[Formal, ...]:
        name = self.plan.actions[way_out.action]
        return next(p for p in self.machine.grammar.control.procedures if p.name == name).formals

    def _argument(self, word: int, names: Sequence[str]) -> Argument:
        if word < FIRST_VALUE:
            return names[word]
        return None if word == NOTHING else self.plan.values.value(word)

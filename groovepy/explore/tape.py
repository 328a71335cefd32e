"""The steps of a derivation, each as the facts that it toggled. Graphs are made only on demand.

Nodes are numbered in order of birth. A fact is as in `kernel.linear.lists`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count
from threading import Lock
from typing import NamedTuple

from groovepy.explore.steps import Application, Argument, Step, formatted
from groovepy.kernel.linear.deriver import Deriver
from groovepy.kernel.linear.mover import Applied
from groovepy.model.graph import Graph, reordered
from groovepy.plan.alphabet import FlatGraph
from groovepy.plan.control import frames
from groovepy.plan.plan import Plan
from groovepy.plan.values import FIRST_VALUE, NOTHING

Fact = tuple[int, int, int]


class Names:
    """The user's names for the start graph's nodes, and then n0, n1 and so on."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self._names = plan, list(plan.grammar.start.nodes)
        taken = frozenset(self._names)
        self._fresh = (name for number in count() if (name := f"n{number}") not in taken)

    def __getitem__(self, node: int) -> str:
        while len(self._names) <= node:
            self._names.append(next(self._fresh))
        return self._names[node]

    def argument(self, word: int) -> Argument:
        if word < FIRST_VALUE:
            return self[word]
        return None if word == NOTHING else self.plan.values.value(word)

    def graph(self, births: dict[int, int], facts: Iterable[Fact]) -> Graph:
        """`births` gives the number of each node that the facts mention."""
        nodes = sorted(births, key=births.__getitem__)
        at, marks, edges = {node: place for place, node in enumerate(nodes)}, [], []
        for source, label, target in facts:
            if label >= 0:
                edges.append((at[source], label, at[target] if target < FIRST_VALUE else target))
            elif ~label < len(self.plan.alphabet.marks):
                marks.append((at[source], ~label))
        flat, names = FlatGraph(len(nodes), marks, edges), [self[births[node]] for node in nodes]
        graph = self.plan.alphabet.unflatten(flat, self.plan.values, names)
        return reordered(graph, range(len(nodes)))

    def graph_in(self, deriver: Deriver) -> Graph:
        births, flat = deriver.lists.contents()
        return self.graph({n: born for n, born in enumerate(births) if born >= 0}, _facts(flat))


class Stay(NamedTuple):
    """One state of the derivation."""

    position: int  # how many rules have been applied before it
    loops: Sequence[tuple[int, int]]  # an action, and how many transitions it has


class Tape:
    def __init__(self, names: Names, recorded: Deriver) -> None:
        self.names, self.plan = names, names.plan
        self.applied: list[Applied] = []
        self.states: list[Stay] = []
        loops: Sequence[tuple[int, int]] = ()
        for loops, steps in recorded.tape:
            for is_visible, applied in steps:
                if is_visible:
                    self.states.append(Stay(len(self.applied), loops))
                self.applied.append(applied)
                loops = ()
        self.states.append(Stay(len(self.applied), loops))
        self._exists = ~len(self.plan.alphabet.marks)
        start = self.plan.start
        self._facts = {*_facts(start), *((node, self._exists, 0) for node in range(start.order))}
        self._position, self._lock = 0, Lock()
        self.graph = lru_cache(maxsize=2)(self._graph)

    def step(self, source: int) -> Step:
        """The transition from a state to the next."""
        first, end = self.states[source].position, self.states[source + 1].position
        planned = self._planned(self.applied[first])
        applications = tuple(_Recorded(self, position) for position in range(first, end))
        if planned.recipe:
            return Step(planned.recipe, self._recipe_arguments(first, end), applications)
        is_property = self.applied[first].place < len(
            self.plan.frame(self.applied[first].frame).properties
        )
        return Step(planned.rule, applications[0].arguments, applications, is_property)

    def control(self, state: int) -> tuple[int, list[Argument]]:
        """The frame and the variables of a state."""
        if state == 0:
            return self.plan.automaton.start, []
        last = self.applied[self.states[state].position - 1]
        return self._planned(last).target, list(map(self.names.argument, last.variables))

    def _planned(self, applied: Applied) -> frames.Step:
        frame = self.plan.frame(applied.frame)
        return (frame.properties + frame.steps)[applied.place]

    def _graph(self, position: int) -> Graph:
        with self._lock:
            low, high = sorted((self._position, position))
            toggled = set[Fact]()
            for applied in self.applied[low:high]:
                for fact in applied.facts:
                    toggled ^= {fact}
            self._facts, self._position = self._facts ^ toggled, position
            nodes = {node: node for node, label, _ in self._facts if label == self._exists}
            return self.names.graph(nodes, self._facts)

    def _recipe_arguments(self, first: int, end: int) -> tuple[Argument, ...]:
        last, name = self.applied[end - 1], self._planned(self.applied[first]).recipe
        outputs, pending = last.recipe_outputs, [self._planned(last).target]
        while pending and self._planned(last).recipe_outputs is None:  # a verdict has ended it
            frame = self.plan.frame(pending.pop())
            if frame.recipe_outputs is not None:
                sources = self.plan.sources(frame.recipe_outputs)
                outputs = [last.variables[w // 2] if w < FIRST_VALUE else w for w in sources]
                break
            pending += [verdict for verdict in (frame.yes, frame.no) if verdict is not None]
        recipe = next(p for p in self.plan.grammar.control.procedures if p.name == name)
        sides = (outputs if f.out else self.applied[first].recipe_inputs for f in recipe.formals)
        words = (side[place] if side else NOTHING for place, side in enumerate(sides))
        return tuple(map(self.names.argument, words))


class _Recorded(Application):
    """Its graphs take no memory until they are asked for."""

    __slots__ = ("_position", "_tape")
    _position: int
    _tape: Tape

    def __init__(self, tape: Tape, position: int) -> None:
        applied, argument = tape.applied[position], tape.names.argument
        call = tape.plan.calls[tape.plan.call_of(tape._planned(applied))]
        arguments = tuple(map(argument, applied.arguments))
        given = {
            "rule": call.rule.name,
            "arguments": arguments,
            "label": formatted(call.rule.transition_label, arguments),
            "match": dict(zip(call.nodes, map(argument, applied.matched), strict=True)),
            "_tape": tape,
            "_position": position,
        }
        for name, value in given.items():
            object.__setattr__(self, name, value)

    @property
    def source(self) -> Graph:
        return self._tape.graph(self._position)

    @property
    def graph(self) -> Graph:
        return self._tape.graph(self._position + 1)


def _facts(flat: FlatGraph) -> list[Fact]:
    return [*((node, ~mark, 0) for node, mark in flat.marks), *flat.edges]

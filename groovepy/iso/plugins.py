"""A user's functions as stages.

A stage that depends on the order or the names of nodes takes isomorphic states for different
ones, and nothing would show it but a count that is too high. So each is tried on renumbered
copies of the graphs that it meets: of the first ones, and then ever more rarely.
"""

from collections.abc import Callable, Hashable, Mapping
from random import Random
from typing import Any

from groovepy.iso.digraph import Digraph
from groovepy.iso.finding import blamed
from groovepy.iso.stages import Checker, Invariant
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.problems import InputError, Problem

CONSEQUENCE = "it would count one state many times; do not use the order or the names of nodes"


class UserInvariant(Invariant):
    """`function(graph)` gives a hashable value. Each different value gets a number."""

    def __init__(self, function: Callable[[Graph], Hashable], kind: str) -> None:
        self.function, self.kind, self.sampler = function, kind, _Sampler()
        self.numbers: dict[Hashable, int] = {}

    def evaluate(self, graph: Digraph) -> int:
        model = graph.as_model()
        if self.sampler.is_due():
            self.test(model)
        return self.numbers.setdefault(self._value(model), len(self.numbers))

    def test(self, graph: Graph) -> None:
        first, second = self._value(graph), self._value(renumbered(graph, self.sampler.random))
        if len({first, second}) > 1:
            message = (
                f"the {self.kind} '{self.name}' is not invariant: it gives {first!r:.60} for "
                f"{_described(graph)}, and {second!r:.60} for a renumbered copy"
            )
            raise InputError(Problem(message, hint=CONSEQUENCE))

    def _value(self, graph: Graph) -> Hashable:
        with blamed(f"the {self.kind} '{self.name}' failed"):
            value = self.function(graph)
        try:
            hash(value)
        except TypeError:
            message = f"the {self.kind} '{self.name}' gave {value!r:.60}, which is not hashable"
            raise InputError(Problem(message, hint="return a number, string or tuple")) from None
        return value


class UserChecker(Checker):
    """`function(a, b)` gives a dict from the nodes of one graph to those of the other, or None."""

    def __init__(self, function: Callable[[Graph, Graph], Any]) -> None:
        self.function, self.sampler = function, _Sampler()

    def propose(self, a: Digraph, b: Digraph) -> list[int] | None:
        """A mapping is verified anyway. It is a refusal that calls for a test."""
        first = a.as_model()
        images = self._images(first, b.as_model())
        if images is None and self.sampler.is_due():
            self.test(first)
        return images

    def test(self, graph: Graph) -> None:
        if self._images(graph, renumbered(graph, self.sampler.random)) is None:
            message = (
                f"the checker '{self.name}' finds no isomorphism between {_described(graph)} "
                "and a renumbered copy"
            )
            raise InputError(Problem(message, hint=CONSEQUENCE))

    def _images(self, a: Graph, b: Graph) -> list[int] | None:
        with blamed(f"the checker '{self.name}' failed"):
            mapping = self.function(a, b)
        if mapping is None or mapping is False:
            return None
        if not isinstance(mapping, Mapping):
            message = f"the checker '{self.name}' gave {mapping!r:.60}"
            hint = "return a dict from the first graph's nodes to the second's, or None"
            raise InputError(Problem(message, hint=hint))
        numbers = {name: number for number, name in enumerate(b.nodes)}
        images = (mapping.get(name) for name in a.nodes)
        return [numbers.get(image, -1) if isinstance(image, str) else -1 for image in images]


class _Sampler:
    def __init__(self) -> None:
        self.random, self.calls, self.due = Random(0), 0, 1

    def is_due(self) -> bool:
        self.calls += 1
        if self.calls < self.due:
            return False
        self.due += 1 + self.due // 16
        return True


def renumbered(graph: Graph, random: Random) -> Graph:
    """An isomorphic graph with its nodes and edges in another order, under the same names."""
    moved = random.sample(range(len(graph.nodes)), len(graph.nodes))
    edges = [
        HostEdge(moved[source], label, moved[target] if isinstance(target, int) else target)
        for source, label, target in random.sample(graph.edges, len(graph.edges))
    ]
    return Graph(graph.nodes, tuple(edges))


def _described(graph: Graph) -> str:
    return f"a graph of {len(graph.nodes)} nodes and {len(graph.edges)} edges"

"""What two graphs share, and what only one of them has.

A maximum common induced subgraph pairs the nodes that did not change. A node that lost a flag or
gained an edge is outside it, though it is still there, so the rest is paired greedily. Where many
labels changed, a common subgraph that heeds only types is the better start, and along a trace the
names are. Each start is tried, and the smallest difference is kept.
"""

from collections.abc import Sequence

from attrs import field, frozen

from groovepy.iso.common.instance import MAX_NODES
from groovepy.iso.common.pairing import Profile, extended
from groovepy.iso.common.solving import solve
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind
from groovepy.model.plain import AS_GIVEN, PlainGraph, Reading
from groovepy.model.values import Value


@frozen
class Part:
    """Some nodes and edges of a graph. Types, flags and attributes are among the edges."""

    nodes: tuple[str, ...]
    edges: tuple[HostEdge, ...]  # as in `Graph.edges`; they can end in nodes outside this part


@frozen
class Difference:
    """What two graphs share and what only one of them has. `print` lists the changes."""

    mapping: dict[str, str]  # from the shared nodes of the first graph to those of the second
    shared: Part  # of the first graph
    only_first: Part
    only_second: Part
    cut_short: bool  # whether time or room ran out, so that more time might find a smaller one
    _graphs: tuple[Graph, Graph] = field(repr=False)

    def __str__(self) -> str:
        """One line for each node and edge that is lost (-) or gained (+), in the first's names."""
        first, second = self._graphs
        known = {image: name for name, image in self.mapping.items()}
        taken = set(first.nodes)
        for name in self.only_second.nodes:
            known[name] = name
            while known[name] in taken:
                known[name] += "'"
            taken.add(known[name])
        lines = [f"- {name}" for name in self.only_first.nodes]
        lines += [f"- {_text(edge, first.nodes)}" for edge in self.only_first.edges]
        lines += [f"+ {known[name]}" for name in self.only_second.nodes]
        names = [known[name] for name in second.nodes]
        return "\n".join(lines + [f"+ {_text(edge, names)}" for edge in self.only_second.edges])


def difference(first: Graph, second: Graph, max_seconds: float | None = 1.0) -> Difference:
    graphs = first, second
    profiles = [Profile(PlainGraph.of(graph)) for graph in graphs]
    numbers = {name: node for node, name in enumerate(second.nodes)}
    starts = [[(node, numbers[name]) for node, name in enumerate(first.nodes) if name in numbers]]
    cut_short = max(len(first.nodes), len(second.nodes)) > MAX_NODES
    for reading in [] if cut_short else [AS_GIVEN, Reading(["type"])]:
        one, other = (PlainGraph.of(graph, reading) for graph in graphs)
        seconds = max_seconds and max_seconds / 2
        core = solve(one, other, criterion="V+E", connected=False, max_seconds=seconds)
        if core.stop_reason == "interrupted":
            raise KeyboardInterrupt
        cut_short |= not core.optimal
        starts.append([(one.numbers[v], other.numbers[w]) for v, w in core.mapping.items()])

    def from_start(pairs: list[tuple[int, int]]) -> Difference:
        images = extended(profiles[0], profiles[1], pairs)
        shared, only_first = _split(first, second, images)
        _, only_second = _split(second, first, {w: v for v, w in images.items()})
        mapping = {first.nodes[v]: second.nodes[w] for v, w in sorted(images.items())}
        return Difference(mapping, shared, only_first, only_second, cut_short, graphs)

    found = map(from_start, [*filter(None, starts), []])
    return max(found, key=lambda one: len(one.shared.nodes) + len(one.shared.edges))


def _split(graph: Graph, other: Graph, images: dict[int, int]) -> tuple[Part, Part]:
    present: set[object] = set(other.edges)
    nodes: tuple[list[str], list[str]] = [], []
    edges: tuple[list[HostEdge], list[HostEdge]] = [], []
    for node, name in enumerate(graph.nodes):
        nodes[node not in images].append(name)
    for edge in graph.edges:
        target = edge.target if isinstance(edge.target, Value) else images.get(edge.target)
        edges[(images.get(edge.source), edge.label, target) not in present].append(edge)
    return Part(tuple(nodes[0]), tuple(edges[0])), Part(tuple(nodes[1]), tuple(edges[1]))


def _text(edge: HostEdge, names: Sequence[str]) -> str:
    source, (kind, name) = names[edge.source], edge.label
    if isinstance(edge.target, Value):
        return f"{source}.{name} = {edge.target}"
    if kind is Kind.EDGE:
        return f"{source} -{name}-> {names[edge.target]}"
    return f"{source}{':' if kind is Kind.TYPE else '.'}{name}"

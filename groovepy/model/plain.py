"""Plain graphs: what `iso`, `match` and `mcs` work on, from a file, `networkx` or a state.

A plain graph is directed or not. The labels of a node are its type, flags and attributes, which in
a file or in `networkx` are its data items, as `interchange` describes. An edge has one label, its
item `label`. Parallel edges with one label are one edge. Edges lie in arrays, so millions fit.
"""

from __future__ import annotations

from array import array
from collections.abc import Collection, Hashable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from attrs import frozen

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.interchange import UNLABELLED, item_edges
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError
from groovepy.model.values import Value

if TYPE_CHECKING:
    import networkx

NodeLabels = frozenset[tuple[Label, Value | None]]  # types and flags have no value
NO_LABELS: NodeLabels = frozenset()


@frozen
class Reading:
    """Which parts of a graph count."""

    node_labels: Collection[str] | None = None  # the data items of nodes; None for all of them
    edge_label: str | None = "label"  # the data item of edges; None for none
    directed: bool | None = None  # True for edge lists; False drops the directions of any graph
    label_names: bool = True  # whether the `label`s of GML nodes, if all differ, are their names

    def keeps(self, key: str) -> bool:
        return self.node_labels is None or key in self.node_labels


AS_GIVEN = Reading()


class PlainGraph:
    """Nodes are numbered in the order of their first mention."""

    def __init__(self, reading: Reading = AS_GIVEN, directed: bool = False) -> None:
        self.reading = reading
        self.directed = directed and reading.directed is not False
        self.numbers: dict[Hashable, int] = {}  # by the name of the node
        self.node_labels: dict[int, NodeLabels] = {}  # of the nodes that have any
        self.label_numbers = {UNLABELLED: 0}
        self.sources, self.labels, self.targets = array("i"), array("i"), array("i")

    @property
    def order(self) -> int:
        return len(self.numbers)

    @property
    def names(self) -> list[Hashable]:
        return list(self.numbers)

    @property
    def keys(self) -> set[str]:
        """The data items that its nodes have."""
        return {_key(label) for held in self.node_labels.values() for label, _ in held}

    def direct(self) -> None:
        """Notes that the edges have directions."""
        self.directed = self.reading.directed is not False

    def add_node(self, name: Hashable, data: Mapping[Any, object] | None = None) -> None:
        number = self.numbers.setdefault(name, len(self.numbers))
        for key, items in data.items() if data else ():
            if self.reading.keeps(str(key)):
                for edge in item_edges(name, number, str(key), items):
                    self._label_node(edge)

    def add_edge(self, source: Hashable, target: Hashable, label: object = None) -> None:
        numbers, known = self.numbers, self.label_numbers
        self.sources.append(numbers.setdefault(source, len(numbers)))
        self.targets.append(numbers.setdefault(target, len(numbers)))
        self.labels.append(0 if label is None else known.setdefault(str(label), len(known)))

    def _label_node(self, edge: HostEdge) -> None:
        value = edge.target if isinstance(edge.target, Value) else None
        known = self.node_labels.get(edge.source, NO_LABELS)
        self.node_labels[edge.source] = known | {(edge.label, value)}

    def arcs(self) -> Iterator[tuple[int, str, int]]:
        """Source, label and target of each edge, both ways if undirected. They may repeat."""
        names = list(self.label_numbers)
        for source, label, target in zip(self.sources, self.labels, self.targets, strict=True):
            yield source, names[label], target
            if not self.directed:
                yield target, names[label], source

    def to_graph(self) -> Graph:
        """The same nodes in the same order. An undirected edge becomes one edge each way."""
        names = [str(name) for name in self.numbers]
        if len(set(names)) < len(names):  # such as 1 and "1"
            names = [f"n{number}" for number in range(self.order)]
        labels = {name: Label(Kind.EDGE, name) for name in self.label_numbers}
        edges = [
            HostEdge(node, label, node if value is None else value)
            for node, held in self.node_labels.items()
            for label, value in sorted(held, key=repr)
        ]
        edges += [HostEdge(source, labels[name], target) for source, name, target in self.arcs()]
        return Graph(tuple(names), tuple(dict.fromkeys(edges)))

    @staticmethod
    def of(graph: Graph | networkx.Graph[Any], reading: Reading = AS_GIVEN) -> PlainGraph:
        if isinstance(graph, Graph):
            return _from_graph(graph, reading)
        import networkx

        if not isinstance(graph, networkx.Graph):
            raise InputError(f"expected a graph, not {type(graph).__name__}")
        plain, key = PlainGraph(reading, graph.is_directed()), reading.edge_label
        for name, data in graph.nodes(data=True):
            plain.add_node(name, data)
        for source, target, data in graph.edges(data=True):
            plain.add_edge(source, target, data.get(key))
        return plain


def one_sided_labels(graph: PlainGraph, other: PlainGraph) -> str | None:
    """A warning about data that keeps nodes from matching any of the other graph."""
    keys = ", ".join(f"'{key}'" for key in sorted(graph.keys - other.keys))
    return (
        f"only one of the graphs has {keys} on its nodes, which counts as a label" if keys else None
    )


def _key(label: Label) -> str:
    return {Kind.TYPE: "type", Kind.FLAG: "flags"}.get(label.kind, label.name)


def _from_graph(graph: Graph, reading: Reading) -> PlainGraph:
    plain, labelled = PlainGraph(reading, directed=True), reading.edge_label == "label"
    for name in graph.nodes:
        plain.add_node(name)
    for edge in graph.edges:
        source, (kind, name), target = edge
        if kind is Kind.EDGE and not isinstance(target, Value):
            plain.add_edge(graph.nodes[source], graph.nodes[target], name if labelled else None)
        elif reading.keeps(_key(edge.label)):
            plain._label_node(edge)
    return plain

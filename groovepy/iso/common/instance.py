"""Two graphs in the numbers that the search works on.

All edges between two nodes, in both directions, make up one *colour*, and so do the labels and
loops of a node. A mapping is a common induced subgraph just if it keeps all colours.
"""

from collections.abc import Iterator
from typing import NamedTuple

from groovepy.model.plain import NO_LABELS, NodeLabels, PlainGraph
from groovepy.model.problems import InputError, Problem

MAX_NODES = 5000  # the search keeps a matrix of colours

_NONE: frozenset[str] = frozenset()
_Bond = tuple[frozenset[str], frozenset[str]]  # the labels of the edges there, and back


class Numbered(NamedTuple):
    """A graph whose nodes are in the order in which they are tried, with twins side by side."""

    nodes: list[int]  # their numbers in the plain graph
    rows: list[dict[int, int]]  # the colour that leads to each neighbour
    twins: list[int]  # equal for nodes that an automorphism swaps while it moves no other
    kinds: list[tuple[NodeLabels, frozenset[str]]]  # labels and loops


class Instance:
    def __init__(self, first: PlainGraph, second: PlainGraph, by_edges: bool) -> None:
        if first.directed != second.directed:
            hint = "compare them without directions: --undirected, or to_undirected() in networkx"
            kinds = ["directed" if graph.directed else "undirected" for graph in (first, second)]
            message = f"the first graph is {kinds[0]}, but the second is {kinds[1]}"
            raise InputError(Problem(message, hint=hint))
        if (order := max(first.order, second.order)) > MAX_NODES:
            raise InputError(f"a graph of {order:,} nodes is over the limit of {MAX_NODES:,}")
        self._colours: dict[_Bond, int] = {(_NONE, _NONE): 0}
        sizes = [(graph.order, len(graph.sources)) for graph in (first, second)]
        self.swapped = sizes[1] < sizes[0]  # the search branches on the smaller graph
        graphs = (second, first) if self.swapped else (first, second)
        self.left, self.right = (self._numbered(graph, by_edges) for graph in graphs)
        used = [{c for row in side.rows for c in row.values()} for side in (self.left, self.right)]
        self.weights = [  # the edges that a colour stands for, if both graphs have it
            (len(there) + len(back) * first.directed) * (colour in used[0] and colour in used[1])
            for (there, back), colour in self._colours.items()
        ]
        self.size = min(nodes for nodes, _ in sizes) + min(edges for _, edges in sizes)

    def domains(self) -> Iterator[tuple[list[int], list[int], int]]:
        """For each kind of node in both graphs: those on either side, and the loops of each."""
        members: dict[tuple[NodeLabels, frozenset[str]], tuple[list[int], list[int]]] = {}
        for index, side in enumerate([self.left, self.right]):
            for node, kind in enumerate(side.kinds):
                members.setdefault(kind, ([], []))[index].append(node)
        for (_, loops), (left, right) in members.items():
            if left and right:
                yield left, right, len(loops)

    def mapping(self, pairs: list[int]) -> dict[int, int]:
        """From the first plain graph to the second, given left and right nodes in turns."""
        ends = [self.left.nodes[v] for v in pairs[::2]], [self.right.nodes[w] for w in pairs[1::2]]
        return dict(sorted(zip(*(ends[::-1] if self.swapped else ends), strict=True)))

    def _numbered(self, graph: PlainGraph, by_edges: bool) -> Numbered:
        labels: dict[tuple[int, int], frozenset[str]] = {}
        alone = {name: frozenset([name]) for name in graph.label_numbers}
        for source, name, target in graph.arcs():
            known = labels.get((source, target))
            labels[source, target] = known | alone[name] if known else alone[name]
        rows: list[dict[int, int]] = [{} for _ in range(graph.order)]
        colours = self._colours
        for (source, target), there in labels.items():
            if source != target:
                back = labels.get((target, source), _NONE)
                rows[source][target] = colours.setdefault((there, back), len(colours))
                rows[target][source] = colours.setdefault((back, there), len(colours))
        kinds = [
            (graph.node_labels.get(node, NO_LABELS), labels.get((node, node), _NONE))
            for node in range(graph.order)
        ]
        twins = _twins(rows, kinds)
        # A node splits domains best if it has many neighbours, or in a dense graph few.
        dense = not by_edges and 2 * sum(map(len, rows)) > graph.order * (graph.order - 1)
        sign = 1 if dense else -1
        nodes = sorted(range(graph.order), key=lambda node: (sign * len(rows[node]), twins[node]))
        place = {node: index for index, node in enumerate(nodes)}
        return Numbered(
            nodes,
            [{place[other]: colour for other, colour in rows[node].items()} for node in nodes],
            [twins[node] for node in nodes],
            [kinds[node] for node in nodes],
        )


def _twins(rows: list[dict[int, int]], kinds: list[tuple[NodeLabels, frozenset[str]]]) -> list[int]:
    """Twins have equal rows, once each takes the colour between them as its own entry."""
    twins = list(range(len(rows)))
    firsts: dict[object, int] = {}
    for node, row in enumerate(rows):
        digest = sum(hash(entry) for entry in row.items())
        for colour in {0, *row.values()}:
            key = kinds[node], colour, digest + (hash((node, colour)) if colour else 0)
            first = firsts.setdefault(key, node)
            own = ({node: colour}, {first: colour}) if colour else ({}, {})
            if first != node and row | own[0] == rows[first] | own[1]:
                twins[node] = first
    return twins

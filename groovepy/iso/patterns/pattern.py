"""A pattern, as what it demands of nodes and of pairs of nodes.

A pattern asks only for what it has. A host node may have further labels, and an edge without a
label stands for any edge. If the match is induced, the host has no other edges or loops there.
"""

from collections.abc import Sequence
from typing import NamedTuple

from groovepy.model.interchange import UNLABELLED
from groovepy.model.plain import NO_LABELS, NodeLabels, PlainGraph
from groovepy.model.problems import InputError
from groovepy.plan.symmetry import Fact, Symmetries

MAX_NODES = 500  # the search plan has a test for each pair of them

Link = frozenset[str]  # the labels of the edges from one node to another
ANY_LINK: Link = frozenset([UNLABELLED])


class Demand(NamedTuple):
    """What the image of a node must have."""

    labels: NodeLabels
    loops: Link
    successors: int  # at least as many
    predecessors: int


class Pattern:
    def __init__(self, graph: PlainGraph, induced: bool) -> None:
        if not graph.order:
            raise InputError("the pattern has no nodes")
        if graph.order > MAX_NODES:
            raise InputError(
                f"the pattern has {graph.order:,} nodes, which is over the limit of {MAX_NODES}; "
                "the pattern comes first, and then the host"
            )
        self.size, self.directed, self.induced = graph.order, graph.directed, induced
        self.links: dict[tuple[int, int], Link] = {}
        for source, name, target in graph.arcs():
            self.links[source, target] = self.links.get((source, target), frozenset()) | {name}
        if not induced:  # an edge with a label is also an edge
            self.links = {ends: link - ANY_LINK or link for ends, link in self.links.items()}
        nodes = range(self.size)
        loops = [self.links.pop((node, node), frozenset()) for node in nodes]
        successors: list[set[int]] = [set() for _ in nodes]
        predecessors: list[set[int]] = [set() for _ in nodes]
        for source, target in self.links:
            successors[source].add(target)
            predecessors[target].add(source)
        self.neighbours = [successors[node] | predecessors[node] for node in nodes]
        self.demands = [
            Demand(
                graph.node_labels.get(node, NO_LABELS),
                loops[node],
                len(successors[node]),
                len(predecessors[node]),
            )
            for node in nodes
        ]
        facts: list[Fact] = [(demand, (node,)) for node, demand in enumerate(self.demands)]
        facts += [(link, ends) for ends, link in self.links.items()]
        self.symmetries = Symmetries(self.size, facts)

    def search_order(self, candidates: Sequence[int]) -> list[int]:
        """Next is always the node with most neighbours before it, so that tests come early.

        Then that with few candidates for its degree, and then one beside the latest node: walking
        on, rather than fanning out, avoids pairs of the neighbours of a hub.
        """
        order: list[int] = []
        waiting = dict.fromkeys(range(self.size), (0, 0))  # bound neighbours; the latest of them

        def promise(node: int) -> tuple[int, float, int]:
            bound, latest = waiting[node]
            return bound, (len(self.neighbours[node]) + 0.1) / (candidates[node] + 1), latest

        while waiting:
            order.append(max(waiting, key=promise))
            del waiting[order[-1]]
            for node in self.neighbours[order[-1]] & waiting.keys():
                waiting[node] = waiting[node][0] + 1, len(order)
        return order

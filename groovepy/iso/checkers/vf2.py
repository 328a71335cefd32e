"""VF2 (Cordella, Foggia, Sansone and Vento 2001), as `networkx` implements it in Python."""

from typing import Any

import networkx

from groovepy.iso.digraph import Digraph
from groovepy.iso.stages import Checker


class Vf2(Checker):
    def propose(self, a: Digraph, b: Digraph) -> list[int] | None:
        def same(first: dict[str, Any], second: dict[str, Any]) -> bool:
            a.bench.check_brake()
            return first == second

        matcher = networkx.isomorphism.DiGraphMatcher(_converted(a), _converted(b), same, same)
        try:
            found = matcher.is_isomorphic()
        finally:
            matcher.reset_recursion_limit()
        return [matcher.mapping[node] for node in range(a.order)] if found else None


def _converted(graph: Digraph) -> "networkx.DiGraph[int]":
    """One edge stands for all between two nodes, and has their labels. A node has its loops'."""
    labels: dict[tuple[int, int], set[int]] = {}
    for source, label, target in graph.edges():
        labels.setdefault((source, target), set()).add(label)
    result = networkx.DiGraph()
    for node in range(graph.order):
        result.add_node(node, labels=labels.pop((node, node), None))
    for (source, target), between in labels.items():
        graph.bench.check_brake()
        result.add_edge(source, target, labels=between)
    return result

"""Host graphs: the start graph and the graph of each state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from attrs import field, frozen

from groovepy.model.labels import Label
from groovepy.model.problems import Place, place_field
from groovepy.model.values import Value

if TYPE_CHECKING:
    import networkx


class HostEdge(NamedTuple):
    """An edge between node numbers. A type or flag is a loop; an attribute ends in a value."""

    source: int
    label: Label
    target: int | Value


@frozen
class Graph:
    """A directed, labelled graph in which no edge occurs twice."""

    nodes: tuple[str, ...] = ()  # a distinct name for each node; names are no part of a state
    edges: tuple[HostEdge, ...] = ()
    place: Place | None = place_field()
    # Where its nodes and edges were written, as far as that is known. It serves messages.
    origins: Mapping[int | HostEdge, Place] = field(
        factory=dict, eq=False, repr=False, kw_only=True
    )

    def to_networkx(self) -> networkx.MultiDiGraph[str]:
        """Nodes have a `type`, `flags` and their attributes as data; edges have a `label`."""
        from groovepy.model.interchange import to_networkx

        return to_networkx(self)

    @staticmethod
    def from_networkx(graph: networkx.Graph[Any]) -> Graph:
        """The inverse of `to_networkx`. An undirected edge becomes one edge each way."""
        from groovepy.model.interchange import from_networkx

        return from_networkx(graph)


def reordered(graph: Graph, order: Sequence[int]) -> Graph:
    """The same graph with its nodes listed in this order, and its edges sorted."""
    moved = {node: position for position, node in enumerate(order)}
    edges = [
        HostEdge(moved[source], label, target if isinstance(target, Value) else moved[target])
        for source, label, target in graph.edges
    ]
    edges.sort(key=lambda edge: (edge.source, edge.label, _target_order(edge.target)))
    return Graph(tuple(graph.nodes[node] for node in order), tuple(edges))


def _target_order(target: int | Value) -> tuple[int, str]:
    return (-1, str(target)) if isinstance(target, Value) else (target, "")

"""Host graphs: the start graph and the graph of each state."""

from __future__ import annotations

from typing import NamedTuple

from attrs import frozen

from groovepy.model.labels import Label
from groovepy.model.problems import Place, place_field
from groovepy.model.values import Value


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

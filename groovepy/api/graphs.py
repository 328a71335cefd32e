"""What the functions that compare graphs accept."""

from __future__ import annotations

from collections.abc import Collection
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias
from warnings import warn

from groovepy.explore.space import State
from groovepy.formats.plain.reader import read_pair, read_plain
from groovepy.model.graph import Graph
from groovepy.model.plain import PlainGraph, Reading, one_sided_labels

if TYPE_CHECKING:
    import networkx

    GraphSource: TypeAlias = networkx.Graph[Any] | Graph | State | str | PathLike[str]


def as_plain(source: GraphSource, reading: Reading) -> PlainGraph:
    if isinstance(source, str | PathLike):
        return read_plain(source, reading)
    return PlainGraph.of(source.graph if isinstance(source, State) else source, reading)


def warn_of_labels(graph: PlainGraph, other: PlainGraph) -> None:
    if warning := one_sided_labels(graph, other):
        warn(f"{warning}; `node_labels` says what counts", stacklevel=3)


def plain_pair(
    first: GraphSource,
    second: GraphSource,
    node_labels: str | Collection[str] | None,
    edge_label: str | None,
    directed: bool | None,
) -> tuple[PlainGraph, PlainGraph]:
    keys = [node_labels] if isinstance(node_labels, str) else node_labels
    reading = Reading(keys, edge_label, directed)
    if isinstance(first, str | PathLike) and isinstance(second, str | PathLike):
        return read_pair(first, second, reading)
    return as_plain(first, reading), as_plain(second, reading)

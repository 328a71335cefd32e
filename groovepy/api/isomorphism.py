"""Whether two graphs are isomorphic."""

from __future__ import annotations

from collections.abc import Collection, Hashable
from typing import TYPE_CHECKING

from groovepy.api.graphs import plain_pair
from groovepy.explore.benchwork import isomorphism_between
from groovepy.explore.detection import Stage

if TYPE_CHECKING:
    from groovepy.api.graphs import GraphSource


def isomorphism(
    first: GraphSource,
    second: GraphSource,
    *,
    checker: Stage = "canonical",
    max_seconds: float | None = None,
    node_labels: str | Collection[str] | None = None,
    edge_label: str | None = "label",
    directed: bool | None = None,
) -> dict[Hashable, Hashable] | None:
    """A verified isomorphism between two `networkx` graphs, graph files or states, or None.

    Args:
        checker: The algorithm, by name or as a function.
        node_labels: The data items of nodes that must agree; by default all.
        edge_label: The data item of edges that must agree.
        directed: False drops all directions; True reads edge lists as directed.

    Raises:
        TimeoutError: There is no verdict after `max_seconds`.
    """
    a, b = plain_pair(first, second, node_labels, edge_label, directed)
    return isomorphism_between(a, b, checker, max_seconds)

"""Searching a graph for a pattern."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from groovepy.api.graphs import plain_pair, warn_of_labels
from groovepy.iso.patterns.search import PatternSearch
from groovepy.model.problems import InputError

if TYPE_CHECKING:
    from groovepy.api.graphs import GraphSource


def match(
    pattern: GraphSource,
    host: GraphSource,
    *,
    induced: bool = False,
    limit: int | None = None,
    mode: str = "full",
    max_seconds: float | None = None,
    node_labels: str | Collection[str] | None = None,
    edge_label: str | None = "label",
    directed: bool | None = None,
) -> Iterator[dict[Hashable, Hashable]]:
    """Lazily gives each occurrence of a pattern once, as a map from its nodes to the host's.

    Each graph is a `networkx` graph, a graph file or a state. Matches that differ only by a
    symmetry of the pattern are one occurrence.

    Args:
        induced: Whether the host must have no further edges among the matched nodes.
        mode: "full", "exploratory" or "naive". They differ only in speed.
        max_seconds: `TimeoutError` is raised this long after the first occurrence was asked for.
        node_labels: The data items of nodes that count; by default all.
        edge_label: The data item of edges that counts.
        directed: False drops all directions; True reads edge lists as directed.
    """
    _check_limit(limit)
    graphs = plain_pair(pattern, host, node_labels, edge_label, directed)
    warn_of_labels(*graphs)
    return islice(PatternSearch(*graphs, induced, mode, early=True).occurrences(max_seconds), limit)


def count_occurrences(
    pattern: GraphSource,
    host: GraphSource,
    *,
    induced: bool = False,
    limit: int | None = None,
    mode: str = "full",
    max_seconds: float | None = None,
    workers: int | None = None,
    node_labels: str | Collection[str] | None = None,
    edge_label: str | None = "label",
    directed: bool | None = None,
) -> int:
    """How many occurrences `match` would give. It counts on all cores, and builds none of them."""
    _check_limit(limit)
    graphs = plain_pair(pattern, host, node_labels, edge_label, directed)
    warn_of_labels(*graphs)
    search = PatternSearch(*graphs, induced, mode, early=limit is not None)
    return search.count(limit, workers, max_seconds)


def _check_limit(limit: int | None) -> None:
    if limit is not None and limit < 0:
        raise InputError(f"the limit must be at least 0, not {limit}")

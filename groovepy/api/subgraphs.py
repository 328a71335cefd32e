"""What two graphs have in common."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING

from groovepy.api.graphs import as_plain, plain_pair, warn_of_labels
from groovepy.explore.space import State
from groovepy.iso.common import difference as differing
from groovepy.iso.common.difference import Difference
from groovepy.iso.common.solving import CommonSubgraph, solve
from groovepy.model.graph import Graph
from groovepy.model.plain import AS_GIVEN

if TYPE_CHECKING:
    from groovepy.api.graphs import GraphSource


def mcs(
    first: GraphSource,
    second: GraphSource,
    *,
    method: str = "exact",
    criterion: str = "V",
    connected: bool = True,
    max_seconds: float | None = None,
    effort: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    node_labels: str | Collection[str] | None = None,
    edge_label: str | None = "label",
    directed: bool | None = None,
) -> CommonSubgraph:
    """A maximum common induced subgraph of two `networkx` graphs, graph files or states.

    Args:
        method: "exact", or one of the approximations "greedy" and "bounded".
        criterion: What to maximise: "V", "E", "V+E" or "V*E".
        max_seconds: After this time the best so far is returned, and `optimal` is False.
        effort: Scales the work of an approximation; 100 for "greedy" and 10 for "bounded".
        node_labels: The data items of nodes that must agree; by default all.
        edge_label: The data item of edges that must agree.
        directed: False drops all directions; True reads edge lists as directed.
    """
    graphs = plain_pair(first, second, node_labels, edge_label, directed)
    warn_of_labels(*graphs)
    warn_of_labels(*graphs[::-1])
    found = solve(
        *graphs,
        method=method,
        criterion=criterion,
        connected=connected,
        max_seconds=max_seconds,
        effort=effort,
        seed=seed,
        workers=workers,
    )
    if found.stop_reason == "interrupted":
        raise KeyboardInterrupt
    return found


def difference(
    first: GraphSource, second: GraphSource, *, max_seconds: float | None = 1.0
) -> Difference:
    """What two states or graphs share and what only one has, whatever their nodes are called.

    The search for the best pairing of their nodes takes at most `max_seconds`.
    """
    return differing.difference(_as_graph(first), _as_graph(second), max_seconds)


def _as_graph(source: GraphSource) -> Graph:
    graph = source.graph if isinstance(source, State) else source
    return graph if isinstance(graph, Graph) else as_plain(graph, AS_GIVEN).to_graph()

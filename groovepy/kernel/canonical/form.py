"""From a graph to the bytes that stand for its state."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Bytes, Words
    from groovepy.kernel.canonical.colours import Colours
    from groovepy.kernel.canonical.symmetries import Symmetries
    from groovepy.kernel.canonical.ties import Ties
    from groovepy.kernel.codec import Encoder
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import sort_words
    from groovepy.kernel.words import low, pack


class Form:
    """If `canonical`, two graphs get the same bytes exactly when they are isomorphic.

    Otherwise the nodes stay in the order of their identities, or of their numbers.
    """

    def __init__(self, canonical: bool, brake: Brake) -> None:
        self.canonical = canonical
        self.symmetries = Symmetries()
        self.colours, self.ties = Colours(), Ties(self.symmetries, brake)
        self.encoder, self.ordered = Encoder(), Words()

    def order(self, graph: Graph) -> int:
        """Sets `positions` and `symmetries`."""
        self.symmetries.clear()
        if not self.canonical:
            return self._keep_order(graph)
        self.colours.start(graph)
        self.colours.spread()
        self.colours.spread()
        tied = self.colours.rank()
        self.positions = self.colours.ranks.at
        return self.ties.settle(graph, self.positions) if tied else 0

    def write(self, graph: Graph, code: Bytes) -> int:
        """Orders the graph and appends its bytes."""
        self.order(graph)
        return self.encoder.encode(graph, self.positions, self.symmetries.count > 0, code)

    def _keep_order(self, graph: Graph) -> int:
        ordered = self.ordered.fit(graph.order)
        self.positions = self.colours.ranks.fit(graph.order)
        for node in range(graph.order):
            ordered[node] = pack(graph.identities.at[node] if graph.identities.size else 0, node)
        if graph.identities.size:
            sort_words(ordered, graph.order)
        for position in range(graph.order):
            self.positions[low(ordered[position])] = position
        return 0

    def of(self, graph: Graph) -> tuple[bytes, list[int]]:
        """The bytes of a graph, and the position of each node in them."""
        code = Bytes()
        with cython.nogil:
            self.write(graph, code)
        return code.tobytes(), [self.positions[node] for node in range(graph.order)]

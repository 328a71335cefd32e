"""The degrees of each node and of its neighbours (Anyzewski 2016, Algorithm 9, Tables 4 and 5).

Distance 1 gives a node's in-degree and out-degree. Each further distance walks one step more,
against the edges and along them, and sums the in-degrees and the out-degrees where the walks end.
A walk takes no loop and never turns straight back, but a degree does count loops.

The walks are not listed. Those that begin with an arc are the neighbour's walks, less the ones
that begin with the way back, so each distance costs one pass over the arcs.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import Digraph
    from groovepy.iso.stages import NodeInvariant
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.words import Pointer, Word, high, pack


class Degrees(NodeInvariant):
    """A row has two numbers for each distance: outwards, then inwards."""

    def __init__(self, distance: int) -> None:
        super().__init__(2 * distance)
        self.shares = Words()

    def weigh(self, arcs: Pointer[int], count: int) -> int:
        """What a walk finds at the node where it ends."""
        return count

    def fill(self, graph: Digraph, table: Pointer[int]) -> int:
        for direction in range(2):
            for node in range(graph.order):
                weight = self.weigh(graph.arcs_of(direction, node), graph.degree(direction, node))
                table[node * self.width + direction] = weight
            before = self.shares.filled(2 * graph.size if self.width > 2 else 0, 0)
            for distance in range(1, self.width // 2):
                shares = self.shares.at + distance % 2 * graph.size
                self._step(graph, direction, table + 2 * distance + direction, before, shares)
                before = shares
        return 0

    def _step(
        self,
        graph: Digraph,
        direction: int,
        column: Pointer[int],
        before: Pointer[int],
        shares: Pointer[int],
    ) -> None:
        starts, arcs = graph.starts[direction], graph.arcs[direction]
        for node in range(graph.order):
            total, previous = cython.cast(Word, 0), node
            for place in range(starts[node], starts[node + 1]):
                neighbour = high(arcs[place])
                if neighbour != node and neighbour != previous:
                    back = graph.seek(direction, neighbour, pack(node, 0))
                    share = column[neighbour * self.width - 2] - (before[back] if back >= 0 else 0)
                    shares[place], total, previous = share, total + share, neighbour
            column[node * self.width] = total

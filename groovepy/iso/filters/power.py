"""A few rounds of the power method (Anyzewski 2016, Algorithm 10, Tables 6 and 7).

A node starts with its in-degree and its out-degree. In each round it gets the sum of the first
over its predecessors, and of the second over its successors. A neighbour counts once however many
edges lead to it, and a node with a loop is its own neighbour.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import Digraph
    from groovepy.iso.stages import NodeInvariant
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.words import Pointer, Word, high, memcpy


class Powers(NodeInvariant):
    """A row has the power outwards and the power inwards."""

    def __init__(self, rounds: int) -> None:
        super().__init__(2)
        self.rounds, self.before = rounds, Words()

    def fill(self, graph: Digraph, table: Pointer[int]) -> int:
        before = self.before.fit(2 * graph.order)
        for index in range(2 * graph.order):
            table[index] = graph.degree(index & 1, index >> 1)
        for _ in range(self.rounds):
            memcpy(before, table, 16 * graph.order)
            for index in range(2 * graph.order):
                node, direction = index >> 1, index & 1
                total, previous = cython.cast(Word, 0), -1
                for arc in graph.arcs_of(direction, node)[: graph.degree(direction, node)]:
                    if high(arc) != previous:
                        previous = high(arc)
                        total += before[2 * previous + direction]
                table[index] = total
        return 0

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
    from groovepy.kernel.words import Pointer, Word, high


class Powers(NodeInvariant):
    """A row has two numbers for the start and for each round: outwards, then inwards."""

    def __init__(self, rounds: int) -> None:
        super().__init__(2 * rounds + 2)

    def fill(self, graph: Digraph, table: Pointer[int]) -> int:
        for column in range(self.width):
            direction = column & 1
            for node in range(graph.order):
                degree, previous = graph.degree(direction, node), -1
                total = cython.cast(Word, degree if column < 2 else 0)
                for arc in graph.arcs_of(direction, node)[: 0 if column < 2 else degree]:
                    if high(arc) != previous:
                        previous = high(arc)
                        total += table[previous * self.width + column - 2]
                table[node * self.width + column] = total
        return 0

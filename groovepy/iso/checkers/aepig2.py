"""AEPIG2: AEPIG with the adapted power method (Baroni 2012, section 4.2 and Algorithm 5).

It starts from the degrees and multiplies by the adjacency lists, in integers and without
normalising, until the number of groups stops growing. Sums wrap around, which parts no nodes
that correspond. Labels and directions weigh the edges.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.checkers.phases import Phases, weight
    from groovepy.iso.digraph import Digraph
    from groovepy.kernel.words import Pointer, Word, high


class Aepig2(Phases):
    def rate(self, graph: Digraph, values: Pointer[int]) -> int:
        return self.iterate(graph, values, self.groups.form(values, graph.order))

    def spread(self, graph: Digraph, values: Pointer[int], following: Pointer[int]) -> None:
        for node in range(graph.order):
            total = cython.cast(Word, 0)
            for direction in range(graph.directions):
                for arc in graph.arcs_of(direction, node)[: graph.degree(direction, node)]:
                    total += weight(arc, direction) * values[high(arc)]
            following[node] = total

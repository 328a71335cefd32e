"""IVL, first called ARIMC: iterative vertex labelling (Baroni 2012, Algorithms 6 to 8).

A node starts with its degree. In a regular graph it starts with the number of nodes at distance
2, or at distance 3 if that too is the same for all. A dispersion function spreads this over a
whole word. Then each node takes the XOR of its neighbours' values, until the number of groups
stops growing. Labels and directions weigh the edges.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.checkers.phases import Phases, weight
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.kernel.buffers import Ints
    from groovepy.kernel.words import GOLDEN, Pointer, Word, high, mix


class Ivl(Phases):
    def __init__(self) -> None:
        super().__init__()
        self.visits = Ints()

    def rate(self, graph: Digraph, values: Pointer[int]) -> int:
        count = self.groups.form(values, graph.order)
        for distance in range(2, 4):
            if count == 1:
                self._count_at(graph, distance, values)
                count = self.groups.form(values, graph.order)
        for node in range(graph.order):
            values[node] = mix(values[node] + GOLDEN)
        return self.iterate(graph, values, count)

    def spread(self, graph: Digraph, values: Pointer[int], following: Pointer[int]) -> None:
        for node in range(graph.order):
            total = cython.cast(Word, 0)
            for direction in range(graph.directions):
                for arc in graph.arcs_of(direction, node)[: graph.degree(direction, node)]:
                    total ^= weight(arc, direction) * values[high(arc)]
            following[node] = total

    def _count_at(self, graph: Digraph, distance: int, values: Pointer[int]) -> int:
        visits = self.visits.filled(2 * graph.order, 255)
        queue = visits + graph.order
        for centre in range(graph.order):
            graph.bench.brake.check()
            queue[0], visits[centre], start, end = centre, centre, 0, 1
            for _ in range(distance):
                first, start = start, end
                for node in queue[first:start]:
                    for arc in graph.arcs_of(OUT, node)[: graph.degree(OUT, node)]:
                        if visits[high(arc)] != centre:
                            visits[high(arc)], queue[end] = centre, high(arc)
                            end += 1
            values[centre] = end - start
        return 0

"""IVL, first called ARIMC: iterative vertex labelling (Baroni 2012, Algorithms 6 to 8).

A node starts with its degree. In a regular graph it starts with the number of nodes at distance
2, or at distance 3 if that too is the same for all. Then it takes in its neighbours' values by
XOR, each spread over a whole word by a dispersion function, until the number of groups stops
growing. Labels and directions weigh the edges.

Algorithm 8 as printed disperses in the first round only and drops a node's own value. That cannot
tell apart the nodes of a large cubic graph, as chapter 6 reports: XOR makes at most 2**k values
out of k. So every round disperses (section 5.3) and keeps the node's value (Anyzewski's Table 1).
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.checkers.phases import Phases, weight
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.kernel.buffers import Ints
    from groovepy.kernel.words import GOLDEN, Pointer, high, mix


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
        return self.iterate(graph, values, count)

    def spread(self, graph: Digraph, values: Pointer[int], following: Pointer[int]) -> None:
        dispersed = following + graph.order
        for node in range(graph.order):
            dispersed[node] = mix(values[node] + GOLDEN)
        for node in range(graph.order):
            total = values[node]
            for direction in range(graph.directions):
                arcs, degree = graph.arcs_of(direction, node), graph.degree(direction, node)
                if graph.plain:  # all weights are 1
                    for arc in arcs[:degree]:
                        total ^= dispersed[arc >> 32]
                else:
                    for arc in arcs[:degree]:
                        total ^= weight(arc, direction) * dispersed[high(arc)]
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

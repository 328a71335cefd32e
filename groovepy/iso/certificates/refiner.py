"""The frame that GROOVE's certificate and the IVL variants share (Anyzewski 2016, section 3.2).

Each node and edge has a value of 32 bits. It starts from the labels, and takes in the values
around it until the number of different node values stops growing. The graph's certificate adds
up all values.

Symmetry breaking follows GROOVE 7.5.3. It takes the classes of tied nodes one by one, singles out
each member in turn, refines, and sums what the trials gave. No trial sees another, so the outcome
does not depend on the numbers of the nodes.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.iso.groups import Groups
    from groovepy.iso.stages import Invariant
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.words import Half, Pointer, Word, high, memcpy, mix

    def label_value(arc: int) -> int: ...
    def rotated(value: int, by: int) -> int: ...


class Refiner(Invariant):
    starts_by_xor: bool
    totals_by_xor: bool

    def __init__(self, breaks_symmetry: bool) -> None:
        self.breaks_symmetry = breaks_symmetry
        self.groups, self.arrivals, self.saved, self.tried = Groups(), Words(), Words(), Ints()

    def advance(self, graph: Digraph, arrivals: Pointer[int]) -> None:
        """Renews each edge but the loops, and collects in `arrivals` what it tells its ends."""

    def of(self, graph: Digraph) -> int:
        """Leaves the values of nodes and edges in the graph, for the direct search."""
        if graph.certified_by != cython.cast(cython.p_void, self):
            graph.certified_by = cython.NULL
            self._start(graph)
            self._round(graph)
            if self._refine(graph, 0) < graph.order and self.breaks_symmetry:
                self.tried.filled(graph.order, 0)
                node = self._next_tie(graph)
                while node >= 0:
                    self._break_tie(graph, graph.node_values.at[node])
                    node = self._next_tie(graph)
            self._finish_loops(graph)
            self._add_up(graph, graph.node_values.at, graph.order)
            self._add_up(graph, graph.edge_values.at, graph.size)
            graph.certified_by = cython.cast(cython.p_void, self)
        return graph.certificate

    def _start(self, graph: Digraph) -> int:
        nodes, edges = graph.node_values.fit(graph.order), graph.edge_values.fit(graph.size)
        starts, arcs, graph.certificate = graph.starts[OUT], graph.arcs[OUT], 0
        for node in range(graph.order):
            nodes[node] = 0x126B
        for source in range(graph.order):
            for edge in range(starts[source], starts[source + 1]):
                target, value = high(arcs[edge]), label_value(arcs[edge])
                edges[edge], shifted = (
                    value,
                    cython.cast(Half, 0 if target == source else 2 * value),
                )
                if self.starts_by_xor:
                    nodes[source] ^= value
                    nodes[target] ^= shifted
                else:
                    nodes[source] = cython.cast(Half, nodes[source] + value)
                    nodes[target] = cython.cast(Half, nodes[target] + shifted)
        return 0

    def _round(self, graph: Digraph) -> int:
        graph.bench.brake.check()
        nodes, arrivals = graph.node_values.at, self.arrivals.filled(graph.order, 0)
        self.advance(graph, arrivals)
        for node in range(graph.order):
            nodes[node] ^= cython.cast(Half, arrivals[node])
        return 0

    def _refine(self, graph: Digraph, count: int) -> int:
        """Goes on from `count` different node values, and tells how many there are in the end."""
        while True:
            self._round(graph)
            before, count = count, self.groups.form(graph.node_values.at, graph.order)
            if count <= before:
                return count

    def _next_tie(self, graph: Digraph) -> int:
        """An untried node with the least value that is tied, or -1."""
        nodes, least = graph.node_values.at, -1
        self.groups.form(nodes, graph.order)
        for node in range(graph.order):
            tied = cython.cast(cython.bint, self.groups.size_of(node) > 1)
            if tied and not self.tried.at[node] and (least < 0 or nodes[node] < nodes[least]):
                least = node
        return least

    def _break_tie(self, graph: Digraph, value: int) -> int:
        order, size, count = graph.order, graph.size, self.groups.count
        nodes, edges = graph.node_values.at, graph.edge_values.at
        saved = self.saved.filled(2 * (order + size), 0)
        sums = saved + order + size
        memcpy(saved, nodes, 8 * order)
        memcpy(saved + order, edges, 8 * size)
        for member in range(order):
            if saved[member] == value:
                self.tried.at[member] = 1
                nodes[member] = cython.cast(Half, value ^ value << 5 ^ value >> 3)
                self._refine(graph, count)
                for node in range(order):
                    sums[node], nodes[node] = sums[node] + nodes[node], saved[node]
                for edge in range(size):
                    sums[order + edge] += edges[edge]
                    edges[edge] = saved[order + edge]
        for node in range(order):
            nodes[node] = cython.cast(Half, nodes[node] + sums[node])
        for edge in range(size):
            edges[edge] = cython.cast(Half, edges[edge] + sums[order + edge])
        return self._round(graph)

    def _finish_loops(self, graph: Digraph) -> None:
        starts, arcs, edges = graph.starts[OUT], graph.arcs[OUT], graph.edge_values.at
        for node in range(graph.order):
            turned = rotated(graph.node_values.at[node], 8)
            for edge in range(starts[node], starts[node + 1]):
                if high(arcs[edge]) == node:
                    edges[edge] = cython.cast(Half, turned + label_value(arcs[edge]))

    def _add_up(self, graph: Digraph, values: Pointer[int], count: int) -> None:
        total = graph.certificate
        for value in values[:count]:
            total = total ^ value if self.totals_by_xor else total + value
        graph.certificate = total


class NodeValues(Invariant):
    """The multiset of a refiner's node values, which tells more than their sum."""

    def __init__(self, refiner: Refiner) -> None:
        self.refiner = refiner

    def of(self, graph: Digraph) -> int:
        self.refiner.of(graph)
        total = cython.cast(Word, 0)
        for value in graph.node_values.at[: graph.order]:
            total += mix(value)
        return total

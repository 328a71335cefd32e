"""The three phases of Baroni's checkers (2012, section 4.1 and Algorithm 2).

Graphs with the same degrees get a value for each node; AEPIG, AEPIG2 and IVL differ in how. If
the values are all distinct, they propose one mapping. His Theorem 2 takes that for proof, and
here it is verified. Otherwise a search tries, node by node, the partners of equal value.

The paper leaves the order of the search open. It goes on with the node that has most edges to
those before it, and among those with the one that has fewest partners.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import IN, OUT, Digraph
    from groovepy.iso.groups import heap_pop, heap_push
    from groovepy.iso.stages import Checker
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.words import Pointer, high, low, memcpy, pack

    def weight(arc: int, direction: int) -> int:
        """An odd number for each label and direction. It is 1 in a plain undirected graph."""


class Phases(Checker):
    def __init__(self) -> None:
        self.values, self.heap, self.steps = Words(), Words(), Ints()

    def search(self, a: Digraph, b: Digraph) -> int:
        order, values = a.order, self.values.fit(4 * a.order)
        for node in range(order):
            values[node] = pack(a.degree(OUT, node), a.degree(IN, node))
            values[order + node] = pack(b.degree(OUT, node), b.degree(IN, node))
        if not self.groups.pair(values, values + order, order):
            return 0
        self.rate_both(a, b, values)
        if not self.groups.pair(values, values + order, order):
            return 0
        if self.groups.count == order:
            return self.verify_partners(a, b)
        self._order_nodes(a)
        return self._descend(a, b)

    def rate_both(self, a: Digraph, b: Digraph, values: Pointer[int]) -> int:
        self.rate(a, values)
        return self.rate(b, values + a.order)

    def rate(self, graph: Digraph, values: Pointer[int]) -> int:
        """Replaces the degrees of the nodes, out above in, by their values."""
        raise NotImplementedError

    def spread(self, graph: Digraph, values: Pointer[int], following: Pointer[int]) -> None:
        """One round of `iterate`. `following` has room for twice the nodes."""

    def iterate(self, graph: Digraph, values: Pointer[int], count: int) -> int:
        """Goes on from `count` groups while their number grows. A round that loses is undone."""
        following, before, self.rounds = self.values.at + 2 * graph.order, -1, 0
        while before < count < graph.order:
            graph.bench.brake.check()
            self.spread(graph, values, following)
            before, count = count, self.groups.form(following, graph.order)
            self.rounds += 1
            if count >= before:
                memcpy(values, following, 8 * graph.order)
        return 0

    def _order_nodes(self, graph: Digraph) -> int:
        self.steps.size = self.heap.size = 0
        links = self.steps.filled(2 * graph.order + 1, 0) + graph.order  # -1 once a node is placed
        for node in range(graph.order):
            heap_push(self.heap, self._urgency(node, 0))
        while self.steps.size < graph.order:
            node = low(heap_pop(self.heap))
            if links[node] >= 0:
                links[node] = -1
                self.steps.push(node)
                for direction in range(graph.directions):
                    for arc in graph.arcs_of(direction, node)[: graph.degree(direction, node)]:
                        if links[high(arc)] >= 0:
                            links[high(arc)] += 1
                            heap_push(self.heap, self._urgency(high(arc), links[high(arc)]))
        return 0

    def _urgency(self, node: int, links: int) -> int:
        """The node, under a number that is lower the sooner it should come."""
        partners = min(self.groups.size_of(node), 0xFFFF)
        return pack(0 if partners == 1 else 0x7FFF - min(links, 0x7FFF) << 16 | partners, node)

    def _descend(self, a: Digraph, b: Digraph) -> int:
        nodes, tried, level = self.steps.at, self.steps.at + a.order, 0
        tried[0] = 0
        while level < a.order:
            a.bench.brake.check()
            node = nodes[level]
            if tried[level] < self.groups.size_of(node):
                tried[level] += 1
                if self.bind(a, b, node, self.groups.partners(node)[tried[level] - 1]):
                    level += 1
                    tried[level] = 0
            elif level == 0:
                return 0
            else:
                level -= 1
                self.unbind(nodes[level])
        return self.verify(a, b)

"""Colour refinement with backtracking (Weisfeiler and Lehman 1968; Kaneko and Xavier 2017).

A node's new colour stands for its old one and the multiset of its neighbours' colours, with the
label and direction of each edge. When that parts no more nodes, one node of the smallest class
gets a colour of its own, each of its partners gets it in turn, and refinement goes on.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import Digraph
    from groovepy.iso.stages import Checker
    from groovepy.kernel.buffers import Scratch, Words
    from groovepy.kernel.words import GOLDEN, Pointer, high, low, memcpy, memset, mix


class WeisfeilerLehman(Checker):
    def __init__(self) -> None:
        self.scratch, self.before = Scratch(), Words()

    def search(self, a: Digraph, b: Digraph) -> int:
        self.scratch.top = 0
        colours = self.scratch.words(2 * a.order)
        memset(colours, 0, 16 * a.order)
        return self._descend(a, b, colours)

    def _descend(self, a: Digraph, b: Digraph, colours: Pointer[int]) -> int:
        order, chosen, fewest = a.order, 0, a.order + 1
        if not self._refine(a, b, colours):
            return 0
        if self.groups.count == order:
            return self.verify_partners(a, b)
        for node in range(order):
            if 1 < self.groups.size_of(node) < fewest:
                chosen, fewest = node, self.groups.size_of(node)
        top = self.scratch.top
        trial = self.scratch.words(2 * order)
        for image in range(order):
            if colours[order + image] == colours[chosen]:
                memcpy(trial, colours, 16 * order)
                trial[chosen] = trial[order + image] = ~colours[chosen]
                if self._descend(a, b, trial):
                    return 1
        self.scratch.top = top
        return 0

    def _refine(self, a: Digraph, b: Digraph, colours: Pointer[int]) -> int:
        """Whether the graphs keep the same number of nodes of each colour."""
        count = 0
        while True:
            self._recolour(a, colours)
            self._recolour(b, colours + a.order)
            self.rounds += 1
            if not self.groups.pair(colours, colours + a.order, a.order):
                return 0
            if self.groups.count <= count or self.groups.count == a.order:
                return 1
            count = self.groups.count

    def _recolour(self, graph: Digraph, colours: Pointer[int]) -> int:
        graph.bench.brake.check()
        before = self.before.fit(graph.order)
        memcpy(before, colours, 8 * graph.order)
        for node in range(graph.order):
            total = before[node] + GOLDEN
            for direction in range(graph.directions):
                for arc in graph.arcs_of(direction, node)[: graph.degree(direction, node)]:
                    kind = 4 * low(arc) + (3 if high(arc) == node else direction + 1)
                    total += mix(before[high(arc)] + kind * GOLDEN)
            colours[node] = mix(total)
        return 0

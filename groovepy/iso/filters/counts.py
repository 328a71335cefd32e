"""Counts of nodes, of edges and of each label (Anyzewski 2016, section 4.2, filters 1 to 3).

Loops are edges. Her Algorithm 8 counts only the labels of the first graph of a pair; here those
of both count, so the order of the pair does not matter.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.iso.stages import Invariant
    from groovepy.kernel.words import Word, low, mix


class NodeCount(Invariant):
    def of(self, graph: Digraph) -> int:
        return graph.order


class EdgeCount(Invariant):
    def of(self, graph: Digraph) -> int:
        return graph.size


class LabelCounts(Invariant):
    def of(self, graph: Digraph) -> int:
        total = cython.cast(Word, 0)
        for arc in graph.arcs[OUT][: graph.size]:
            total += mix(low(arc) + 1)
        return total

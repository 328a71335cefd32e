"""GROOVE's direct search, guided by a certificate (Anyzewski 2016, section 3.2.4).

The graphs must have the same values for nodes and for edges. If all are distinct, they give the
only possible mapping. Otherwise the search maps edge to edge of equal value, and nodes follow
from that. Its plan takes the edges with one partner first and then one component at a time,
always going on with the adjacent edge that has fewest partners.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.iso.certificates.refiner import Refiner
    from groovepy.iso.digraph import IN, OUT, Digraph
    from groovepy.iso.groups import Groups, heap_pop, heap_push
    from groovepy.iso.stages import Checker
    from groovepy.kernel.buffers import Scratch, Words
    from groovepy.kernel.words import Pointer, high, low, memset, mix, pack

    Step: Any = ...  # in the .pxd file


class DirectSearch(Checker):
    direct_searches: int

    def __init__(self, guide: Refiner) -> None:
        self.guide, self.edge_groups, self.scratch, self.heap = guide, Groups(), Scratch(), Words()

    def search(self, a: Digraph, b: Digraph) -> int:
        if self.guide.of(a) != self.guide.of(b):
            return 0
        if not self.groups.pair(a.node_values.at, b.node_values.at, a.order):
            return 0
        if self.groups.count == a.order:
            return self.verify_partners(a, b)
        self.scratch.top = 0
        keys, self.sources = self.scratch.words(2 * a.size), self.scratch.ints(2 * a.size)
        self._describe(a, keys, self.sources)
        self._describe(b, keys + a.size, self.sources + a.size)
        if not self.edge_groups.pair(keys, keys + a.size, a.size):
            return 0
        if not self._follow(a, b, self._plan(a)):
            return 0
        self._map_isolated(a.order)
        self.direct_searches += 1
        return self.verify(a, b)

    def _describe(self, graph: Digraph, keys: Pointer[int], sources: Pointer[int]) -> None:
        """Edges are partners if they agree in label, in value and in the values of their ends."""
        starts, arcs, nodes = graph.starts[OUT], graph.arcs[OUT], graph.node_values.at
        for source in range(graph.order):
            for edge in range(starts[source], starts[source + 1]):
                ends = mix(nodes[source] << 32 | nodes[high(arcs[edge])])
                hashed = high(mix(ends + graph.edge_values.at[edge]))
                keys[edge], sources[edge] = pack(hashed, low(arcs[edge])), source

    def _plan(self, graph: Digraph) -> Pointer[Step]:
        room = self.scratch.take((graph.size + 1) * cython.sizeof(Step))
        steps, count, self.heap.size = cython.cast(cython.pointer[Step], room), 0, 0
        reached = self.scratch.ints(graph.order + graph.size)
        planned = reached + graph.order
        memset(reached, 0, 4 * cython.cast(cython.size_t, graph.order + graph.size))
        for edge in range(graph.size):
            partners = self.edge_groups.size_of(edge)
            heap_push(self.heap, pack(graph.size + partners if partners > 1 else 1, edge))
        while count < graph.size:
            edge = low(heap_pop(self.heap))
            if not planned[edge]:
                source, target = self.sources[edge], high(graph.arcs[OUT][edge])
                binds_source = self._reach(graph, source, reached)
                binds_target = self._reach(graph, target, reached)
                steps[count] = Step(edge, source, target, binds_source, binds_target, 0)
                planned[edge], count = 1, count + 1
        return steps

    def _reach(self, graph: Digraph, node: int, reached: Pointer[int]) -> int:
        """Whether the node is new. If so its edges come up, first those that leave no choice."""
        if reached[node]:
            return 0
        reached[node] = 1
        for direction in range(2):
            for place in range(graph.starts[direction][node], graph.starts[direction][node + 1]):
                edge, arc = place, graph.arcs[direction][place]
                if direction == IN:
                    edge = graph.seek(OUT, high(arc), pack(node, low(arc)))
                partners = 0 if reached[high(arc)] else self.edge_groups.size_of(edge)
                heap_push(self.heap, pack(partners, edge))
        return 1

    def _follow(self, a: Digraph, b: Digraph, steps: Pointer[Step]) -> int:
        level = 0
        while level < a.size:
            a.bench.brake.check()
            step = steps + level
            if step[0].tried < self.edge_groups.size_of(step[0].edge):
                partner = self.edge_groups.partners(step[0].edge)[step[0].tried]
                step[0].tried += 1
                level += self._take(
                    step, self.sources[a.size + partner], high(b.arcs[OUT][partner])
                )
            elif level == 0:
                return 0
            else:
                step[0].tried, level = 0, level - 1
                if steps[level].binds_source:
                    self.unbind(steps[level].source)
                if steps[level].binds_target:
                    self.unbind(steps[level].target)
        return 1

    def _take(self, step: Step, source: int, target: int) -> bool:
        """Maps the ends of the step's edge to these nodes, if that agrees with all before."""
        if (source == target) != (step.source == step.target):
            return False
        if self.origins[source] != (-1 if step.binds_source else step.source):
            return False
        expected = -1 if step.binds_target else step.target
        if source != target and self.origins[target] != expected:
            return False
        self.images[step.source], self.origins[source] = source, step.source
        self.images[step.target], self.origins[target] = target, step.target
        return True

    def _map_isolated(self, order: int) -> None:
        image = 0
        for node in range(order):
            if self.images[node] < 0:
                while self.origins[image] >= 0:
                    image += 1
                self.images[node], self.origins[image] = image, node

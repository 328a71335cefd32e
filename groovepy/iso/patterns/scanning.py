"""Drives the matcher over a large host, to count its matches or to hand them out in batches."""

from __future__ import annotations

import cython

from groovepy.iso.patterns.planning import SearchPlan
from groovepy.iso.patterns.target import Target
from groovepy.kernel.brake import Brake
from groovepy.kernel.program import Program

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.edge_set import EdgeSet, add_edge
    from groovepy.kernel.host import Host
    from groovepy.kernel.matcher import Matcher
    from groovepy.kernel.words import Word, bits_for


class IndexedHost:
    """It never changes, so all threads share one."""

    edge_set: EdgeSet

    def __init__(self, target: Target, plan: SearchPlan) -> None:
        self.host, self.slots = Host(plan.plan.alphabet), Words()
        graph = self.host.graph
        graph.add_nodes(target.order)
        for demand, mark in plan.marks.items():
            for node in target.holders(demand):
                graph.set_mark(node, mark)
        for link, label in plan.labels.items():
            for source, end in target.arcs(link):
                graph.edges.push(source, label, end)
        self.host.index()
        if plan.uses_edge_set:
            bits = bits_for(2 * graph.edges.size + 2)
            matrix = len(plan.labels) * target.order**2 // 64 + 1  # in words
            slots = min(matrix, cython.cast(Word, 1) << bits)
            self.edge_set.slots, self.edge_set.order = self.slots.filled(slots, 0), graph.order
            self.edge_set.bits = 0 if slots == matrix else bits
            for index in range(graph.edges.size):
                edge = graph.edges.at[index]
                add_edge(cython.address(self.edge_set), edge.source, edge.label, edge.target)


class Scanner:
    """One thread's search, through a range of images for the first node of the plan."""

    count: int
    root: int

    def __init__(
        self, indexed: IndexedHost, plan: SearchPlan, program: Program, brake: Brake
    ) -> None:
        self.indexed = indexed
        self.matcher = Matcher(program, self.indexed.host, brake)
        self.matcher.edge_set = cython.address(self.indexed.edge_set)
        self.start, self.root_register = plan.start, plan.root
        self.registers, self.matches = Ints(plan.registers), Ints()

    def aim(self, first: int, stop: int) -> None:
        self.root, self.stop, self.found = first - 1, stop, 0

    def skip(self, most: int) -> None:
        """Goes on until `count` reaches `most`, or the range ends."""
        with cython.nogil:
            while self.count < most and self._advance():
                self.matcher.brake.check()

    def take(self, most: int) -> None:
        """Fills `matches` with the images of the pattern's nodes in up to `most` further ones."""
        self.matches.size, most = 0, self.count + most
        with cython.nogil:
            while self.count < most and self._advance():
                for node in range(self.registers.size):
                    self.matches.push(self.matcher.registers.at[self.registers.at[node]])

    def _advance(self) -> int:
        found = self.matcher.next(self.found) if self.found else 0
        while not found and self.root + 1 < self.stop:
            self.root += 1
            self.matcher.registers.at[self.root_register] = self.root
            found = self.matcher.first(self.start)
        self.found = found
        if found:
            self.count += 1
        return found

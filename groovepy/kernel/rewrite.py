"""Makes a change in a copy of the graph."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Ints
    from groovepy.kernel.canonical.symmetries import find_orbit
    from groovepy.kernel.change import Change
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import sort_unique_edges
    from groovepy.kernel.words import FIRST_VALUE, NOTHING, Edge, Word, bit, high, low, pack


class Rewriter:
    def __init__(self, change: Change) -> None:
        self.change = change
        self.target = Graph(self.change.matcher.program.plan.alphabet)
        self.type_depths = self.change.matcher.program.type_depths
        self.images, self.leaders = Ints(), Ints()

    def apply(self) -> int:
        """Edges are deleted, then all is created, then nodes are merged, then deleted."""
        self.target.copy(self.change.host.graph)
        if self.change.new_nodes.size:
            self.target.add_nodes(self.change.new_nodes.size)
        if self.change.identities is not None:
            for identity in self.change.new_nodes.at[: self.change.new_nodes.size]:
                self.target.identities.push(identity)
        for pair in self.change.cleared_marks.at[: self.change.cleared_marks.size]:
            self.target.clear_mark(high(pair), low(pair))
        for pair in self.change.set_marks.at[: self.change.set_marks.size]:
            self.target.set_mark(high(pair), low(pair))
        for number in self.change.deleted_edges.at[: self.change.deleted_edges.size]:
            self.target.edges.at[number].label = -1
        for number in self.change.kept_edges.at[: self.change.kept_edges.size]:
            self.target.edges.at[number] = self.change.host.graph.edges.at[number]
        if self.change.new_edges.size:
            self._insert_edges()
        self.renumbered = self.change.deleted_nodes.size + self.change.merges.size > 0
        if self.renumbered:
            self._renumber()
        if self.renumbered or self.change.deleted_edges.size:
            self._compact_edges()
        if self.change.merges.size:
            self.target.edges.size = sort_unique_edges(self.target.edges.at, self.target.edges.size)
        return 0

    def image(self, word: int) -> int:
        """What a node of the source has become; values stay as they are."""
        if word >= FIRST_VALUE or not self.renumbered:
            return word
        return NOTHING if self.images.at[word] < 0 else cython.cast(Word, self.images.at[word])

    def _insert_edges(self) -> int:
        """Edges that are ordered by source and label stay so, which spares the encoder a sort."""
        old, end = self.change.host.graph.edges.at, self.target.edges.size
        self.target.edges.size += self.change.new_edges.size
        edges = self.target.edges.fit(self.target.edges.size)
        for index in range(self.change.new_edges.size - 1, -1, -1):
            edge, place = self.change.new_edges.at[index], end
            key = pack(edge.source, edge.label)
            while place and pack(old[place - 1].source, old[place - 1].label) > key:
                place -= 1
                edges[place + index + 1] = edges[place]
            edges[place + index], end = edge, place
        return 0

    def _renumber(self) -> int:
        order, width, marks = self.target.order, self.target.width, self.target.marks.at
        images, leaders = self.images.filled(order, 0), self.leaders.fit(order)
        for node in range(order):
            leaders[node] = node
        for pair in self.change.merges.at[: self.change.merges.size]:
            self._merge(find_orbit(leaders, high(pair)), find_orbit(leaders, low(pair)))
        for node in self.change.deleted_nodes.at[: self.change.deleted_nodes.size]:
            images[find_orbit(leaders, node)] = -1
        kept = 0
        for node in range(order):
            if leaders[node] == node and images[node] == 0:
                for word in range(width):
                    marks[kept * width + word] = self.target.marks_of(node)[word]
                if self.target.identities.size:
                    self.target.identities.at[kept] = self.target.identities.at[node]
                images[node] = kept
                kept += 1
        for node in range(order if self.change.merges.size else 0):
            images[node] = images[find_orbit(leaders, node)]
        self.target.order = kept
        self.target.identities.size = min(kept, self.target.identities.size)
        return 0

    def _merge(self, node: int, into: int) -> int:
        """Of two declared types, the more specific stays."""
        self.leaders.at[node] = into
        for word in range(self.target.width):
            self.target.marks_of(into)[word] |= self.target.marks_of(node)[word]
        depths, best, mark = self.type_depths.at, -1, self.target.next_mark(into, 0)
        while mark >= 0:
            if depths[mark]:
                self.target.clear_mark(into, mark)
                best = mark if best < 0 or depths[mark] > depths[best] else best
            mark = self.target.next_mark(into, mark + 1)
        if best >= 0:
            self.target.set_mark(into, best)
        return 0

    def _compact_edges(self) -> None:
        edges, images, kept = self.target.edges.at, self.images.at, 0
        if self.renumbered:
            for edge in edges[: self.target.edges.size]:
                source, target = images[edge.source], edge.target
                lost = source | edge.label
                if target < FIRST_VALUE:
                    lost, target = lost | images[target], images[target]
                edges[kept] = Edge(source, edge.label, target)
                kept += bit(lost >= 0)
        else:
            for edge in edges[: self.target.edges.size]:
                edges[kept] = edge
                kept += bit(edge.label >= 0)
        self.target.edges.size = kept

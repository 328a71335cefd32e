"""Applies an event's change to the host itself, and keeps a journal to take changes back.

The journal lists the facts that were toggled. It only grows until `commit`, so it is a tree with
a *point* for every graph since then, and any two of those graphs can be compared exactly.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Edges, Ints
    from groovepy.kernel.canonical.symmetries import find_orbit
    from groovepy.kernel.change import Change
    from groovepy.kernel.linear.lists import Lists
    from groovepy.kernel.sorting import sort_edges
    from groovepy.kernel.words import FIRST_VALUE, NOTHING, Word, high, low


class Editor:
    def __init__(self, lists: Lists, change: Change) -> None:
        self.lists, self.change = lists, change
        self.graph = self.lists.graph
        self.journal, self.earlier, self.point = Edges(), Ints(), -1
        self.born = self.order = self.graph.order
        self.new_nodes, self.leaders, self.merged = Ints(), Ints(range(self.order)), Ints()
        self.facts = Edges()

    def apply(self) -> int:
        """The change that was gathered last, in the order of `Rewriter.apply`."""
        while self.merged.size:
            node = self.merged.pop()
            self.leaders.at[node] = node
        self.order, self.new_nodes.size, self.facts.size = self.graph.order, 0, 0
        for _ in range(self.change.new_nodes.size):
            node = self.lists.vacant_node()
            if node == self.leaders.size:
                self.leaders.push(node)
            self.new_nodes.push(node)
            self._toggle(node, ~self.graph.mark_count, self.born)
            self.born += 1
        for pair in self.change.cleared_marks.at[: self.change.cleared_marks.size]:
            self._set_mark(high(pair), low(pair), False)
        for pair in self.change.set_marks.at[: self.change.set_marks.size]:
            self._set_mark(low(self.placed(high(pair))), low(pair), True)
        for number in self.change.kept_edges.at[: self.change.kept_edges.size]:
            edge = self.graph.edges.at[number]
            self.facts.push(edge.source, edge.label, edge.target)
        for number in self.change.deleted_edges.at[: self.change.deleted_edges.size]:
            edge = self.graph.edges.at[number]
            if edge.label >= 0:
                self._toggle(edge.source, edge.label, edge.target)
        for edge in self.facts.at[: self.facts.size]:
            self._add_edge(edge.source, edge.label, edge.target)
        for edge in self.change.new_edges.at[: self.change.new_edges.size]:
            self._add_edge(self.placed(edge.source), edge.label, self.placed(edge.target))
        if self.change.merges.size:
            self._merge()
        for node in self.change.deleted_nodes.at[: self.change.deleted_nodes.size]:
            self._delete(find_orbit(self.leaders.at, node))
        return 0

    def placed(self, word: int) -> int:
        """Where a node of the last change lies; the change numbers new ones after all others."""
        if word >= FIRST_VALUE or low(word) < self.order:
            return word
        return self.new_nodes.at[low(word) - self.order]

    def image(self, word: int) -> int:
        """What a node of the last change has become; values stay as they are."""
        if word >= FIRST_VALUE:
            return word
        node = find_orbit(self.leaders.at, low(self.placed(word)))
        return cython.cast(Word, node) if self.lists.has_node(node) else NOTHING

    def rewind(self, point: int) -> int:
        while self.point > point:
            fact = self.journal.at[self.point]
            if fact.label == ~self.graph.mark_count and self.lists.has_node(fact.source):
                self.born -= 1
            self.lists.toggle(fact.source, fact.label, fact.target)
            self.point = self.earlier.at[self.point]
        return 0

    def commit(self) -> None:
        self.journal.size = self.earlier.size = 0
        self.point = -1

    def is_as_at(self, point: int) -> int:
        """Whether the graph is now, node for node, the one at another point."""
        own, self.facts.size = self.point, 0
        while own != point:
            later, point = max(own, point), min(own, point)
            fact, own = self.journal.at[later], self.earlier.at[later]
            self.facts.push(fact.source, fact.label, fact.target if fact.label >= 0 else 0)
        facts = self.facts.at
        sort_edges(facts, self.facts.size)
        for index in range(1, self.facts.size, 2):
            one, other = facts[index - 1], facts[index]
            if one.source != other.source or one.label != other.label or one.target != other.target:
                return 0
        return self.facts.size % 2 == 0

    def _toggle(self, source: int, label: int, target: int) -> int:
        if self.journal.size == 0x7FFFFFFE:
            raise MemoryError
        self.journal.push(source, label, target)
        self.earlier.push(self.point)
        self.point = self.journal.size - 1
        return self.lists.toggle(source, label, target)

    def _set_mark(self, node: int, mark: int, wanted: bool) -> int:
        return self._toggle(node, ~mark, 0) if self.graph.has_mark(node, mark) != wanted else 0

    def _add_edge(self, source: int, label: int, target: int) -> int:
        if self.lists.host.find(source, label, target) >= 0:
            return 0
        return self._toggle(low(source), label, target)

    def _merge(self) -> int:
        """Of the nodes that become one, that which the others are merged into stays."""
        leaders = self.leaders.at
        for pair in self.change.merges.at[: self.change.merges.size]:
            node = find_orbit(leaders, low(self.placed(high(pair))))
            into = find_orbit(leaders, low(self.placed(low(pair))))
            if node != into:
                leaders[node] = into
                self.merged.push(node)
        for node in self.merged.at[: self.merged.size]:
            self._take_marks(find_orbit(leaders, node), node)
            self._delete(node)
            for edge in self.facts.at[: self.facts.size]:
                source, target = find_orbit(leaders, edge.source), edge.target
                if target < FIRST_VALUE:
                    target = find_orbit(leaders, low(target))
                self._add_edge(source, edge.label, target)
        return 0

    def _take_marks(self, into: int, node: int) -> int:
        """Of two declared types, the more specific stays."""
        depths, best = self.change.matcher.program.type_depths.at, -1
        for mark in range(self.graph.mark_count):
            if self.graph.has_mark(node, mark) or self.graph.has_mark(into, mark):
                if not depths[mark]:
                    self._set_mark(into, mark, True)
                elif best < 0 or depths[mark] > depths[best]:
                    best = mark
        for mark in range(self.graph.mark_count):
            if depths[mark]:
                self._set_mark(into, mark, mark == best)
        return 0

    def _delete(self, node: int) -> int:
        """Leaves the node's edges in `facts`."""
        if not self.lists.has_node(node):
            return 0
        self.lists.incident(node, self.facts)
        for edge in self.facts.at[: self.facts.size]:
            self._toggle(edge.source, edge.label, edge.target)
        mark = self.graph.next_mark(node, 0)
        while mark >= 0:
            self._toggle(node, ~mark, 0)
            mark = self.graph.next_mark(node, mark + 1)
        return self._toggle(node, ~self.graph.mark_count, self.lists.names.at[node])

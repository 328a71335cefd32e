"""Keeps a host's lists up to date while its graph changes one fact at a time.

A *fact* is an edge, or a node's mark, written as an edge with the label `~mark`. That a node exists
is the mark after the last; that fact has the node's name as its target. Deleted nodes and edges
leave vacancies, which the next new ones fill, so nothing is ever renumbered.
"""

from __future__ import annotations

from collections.abc import Collection

import cython

from groovepy.plan.alphabet import FlatGraph

if not cython.compiled:
    from groovepy.kernel.buffers import Edges, Ints
    from groovepy.kernel.goals import Census
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.host import Host
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import (
        FIRST_VALUE,
        Edge,
        Pointer,
        Word,
        bit,
        is_error,
        load_word,
        low,
        memset,
        mix,
        pack,
    )


class Lists(Census):
    """`fingerprint` is a hash of all facts, without the names."""

    value_count: int
    error_count: int
    fingerprint: int

    def __init__(
        self, host: Host, start: Graph, looked_up: Collection[int], counts_values: bool
    ) -> None:
        Census.__init__(self, host)
        self.graph = self.host.graph
        graph, given = self.graph, cython.cast(Graph, start)
        graph.order = graph.edges.size = 0
        self.host.first_labelled.filled(graph.label_count, -1)
        self.host.edited, self.host.present = True, ~cython.cast(Word, 0)
        self.names, self.vacant_nodes, self.vacant_edges = Ints(), Ints(), Ints()
        self.previous_out, self.previous_in, self.previous_labelled = Ints(), Ints(), Ints()
        self.looked_up = Ints([label in looked_up for label in range(graph.label_count)])
        self.counts_values, self.value_keys, self.by_value = counts_values, Table(), Ints()
        self.mark_counts = Ints([0] * (graph.mark_count + 1))
        self.label_counts = Ints([0] * graph.label_count)
        self.news, self.arrivals, self.kept = Edges(), Ints(), Edges()
        for node in range(given.order):
            self._toggle_mark(node, graph.mark_count, node)
            mark = given.next_mark(node, 0)
            while mark >= 0:
                self._toggle_mark(node, mark, 0)
                mark = given.next_mark(node, mark + 1)
        for index in range(given.edges.size - 1, -1, -1):
            edge = given.edges.at[index]
            self._add_edge(edge.source, edge.label, edge.target)

    def toggle(self, source: int, label: int, target: int) -> int:
        """Adds a fact, or removes it. A node must be bare to go, and `vacant_node` to come."""
        if label < 0:
            arrival = self._toggle_mark(source, ~label, low(target))
        else:
            edge = self.host.find(source, label, target)
            arrival = self._add_edge(source, label, target) if edge < 0 else -1
            if edge >= 0:
                self._remove_edge(edge)
        self.fingerprint ^= mix(mix(pack(source + 1, label)) + (target if label >= 0 else 0))
        self.news.push(source, label, target)
        return self.arrivals.push(arrival)

    def vacant_node(self) -> int:
        vacant = self.vacant_nodes.size
        return self.vacant_nodes.at[vacant - 1] if vacant else self.graph.order

    def into(self, target: int, label: int) -> Pointer[int]:
        """Where the list of the edges to a node or to a value begins."""
        if target < FIRST_VALUE:
            return self.host.first_in.at + self.host.list_of(target, label)
        key = cython.declare(Word[2])
        key[0], key[1] = target, label
        number = self.value_keys.intern(key, 16)
        if number == self.by_value.size:
            self.by_value.push(-1)
        return self.by_value.at + number

    def tidy(self) -> int:
        """Forgets the values that no edge leads to, once they are the most."""
        if self.value_keys.count > 4 * self.graph.edges.size + 1024:
            self.kept.size = 0
            for number in range(self.value_keys.count):
                if self.by_value.at[number] >= 0:
                    key = self.value_keys.key(number)
                    self.kept.push(
                        self.by_value.at[number], low(load_word(key + 8)), load_word(key)
                    )
            self.value_keys.clear()
            self.by_value.size = 0
            for entry in self.kept.at[: self.kept.size]:
                self.into(entry.target, entry.label)[0] = entry.source
        return 0

    def incident(self, node: int, edges: Edges) -> int:
        """Fills a list with the edges of a node."""
        edges.size, held = 0, self.graph.edges.at
        for place in range(self.host.list_of(node, 0), self.host.list_of(node + 1, 0)):
            edge = self.host.first_out.at[place]
            while edge >= 0:
                edges.push(node, held[edge].label, held[edge].target)
                edge = self.host.next_out.at[edge]
            edge = self.host.first_in.at[place]
            while edge >= 0:
                if held[edge].source != node:
                    edges.push(held[edge].source, held[edge].label, node)
                edge = self.host.next_in.at[edge]
        return 0

    def nodes(self) -> int:
        return self.mark_counts.at[self.graph.mark_count] + self.value_count

    def marked(self, mark: int) -> int:
        return self.mark_counts.at[mark]

    def labelled(self, label: int) -> int:
        return self.label_counts.at[label]

    def contents(self) -> tuple[list[int], FlatGraph]:
        """The name of each node, -1 for a vacancy, and the graph with its vacancies."""
        flat = self.graph.flat()
        return self.names.tolist(), flat._replace(edges=[e for e in flat.edges if e[1] >= 0])

    def _toggle_mark(self, node: int, mark: int, name: int) -> int:
        counts, exists = self.mark_counts.at, bit(mark == self.graph.mark_count)
        if node == self.graph.order:
            first, last = self.host.list_of(node, 0), self.host.list_of(node + 1, 0)
            memset(self.host.first_out.fit(last) + first, -1, 4 * (last - first))
            memset(self.host.first_in.fit(last) + first, -1, 4 * (last - first))
            self.names.push(-1)
            self.vacant_nodes.push(self.graph.add_nodes(1))
        had = bit(self.has_node(node) if exists else self.graph.has_mark(node, mark))
        if exists and had:
            self.vacant_nodes.push(node)
            self.names.at[node] = -1
        elif exists:
            self.names.at[self.vacant_nodes.pop()] = name
        elif had:
            self.graph.clear_mark(node, mark)
        else:
            self.graph.set_mark(node, mark)
        counts[mark] += -1 if had else 1
        return -1 if had else node

    def _add_edge(self, source: int, label: int, target: int) -> int:
        if not self.vacant_edges.size:
            self.vacant_edges.push(self.graph.edges.size)
            self.graph.edges.push(0, -1, 0)
        edge, edges, count = self.vacant_edges.pop(), self.graph.edges.at, self.graph.edges.size
        edges[edge] = Edge(source, label, target)
        first = self.host.first_out.at + self.host.list_of(source, label)
        following, after, other = self.host.next_out.fit(count), -1, first[0]
        while target < FIRST_VALUE and other >= 0 and edges[other].target >= FIRST_VALUE:
            after, other = other, following[other]
        _link(first, following, self.previous_out.fit(count), edge, after)
        first, following = self.host.first_labelled.at + label, self.host.next_labelled.fit(count)
        _link(first, following, self.previous_labelled.fit(count), edge, -1)
        if target < FIRST_VALUE or self.looked_up.at[label]:
            first, following = self.into(target, label), self.host.next_in.fit(count)
            _link(first, following, self.previous_in.fit(count), edge, -1)
        self._count(label, target, 1)
        return edge

    def _remove_edge(self, edge: int) -> int:
        old = self.graph.edges.at[edge]
        first = self.host.first_out.at + self.host.list_of(old.source, old.label)
        _unlink(first, self.host.next_out.at, self.previous_out.at, edge)
        first = self.host.first_labelled.at + old.label
        _unlink(first, self.host.next_labelled.at, self.previous_labelled.at, edge)
        if old.target < FIRST_VALUE or self.looked_up.at[old.label]:
            first = self.into(old.target, old.label)
            _unlink(first, self.host.next_in.at, self.previous_in.at, edge)
        self.graph.edges.at[edge].label = -1
        self.vacant_edges.push(edge)
        return self._count(old.label, old.target, -1)

    def _count(self, label: int, target: int, change: int) -> int:
        counts = self.label_counts.at
        counts[label] += change
        self.error_count += change if is_error(target) else 0
        if self.counts_values and target >= FIRST_VALUE:
            uses = self.into(target, -1)
            self.value_count += change if min(uses[0], uses[0] + change) < 0 else 0
            uses[0] += change
        return 0

    if not cython.compiled:

        def has_node(self, node: int) -> bool: ...


def _link(
    first: Pointer[int], following: Pointer[int], previous: Pointer[int], edge: int, after: int
) -> None:
    place = first if after < 0 else following + after
    following[edge], previous[edge] = place[0], after
    if place[0] >= 0:
        previous[place[0]] = edge
    place[0] = edge


def _unlink(
    first: Pointer[int], following: Pointer[int], previous: Pointer[int], edge: int
) -> None:
    place = first if previous[edge] < 0 else following + previous[edge]
    place[0] = following[edge]
    if following[edge] >= 0:
        previous[following[edge]] = previous[edge]

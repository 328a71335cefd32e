"""The graph that rules are matched in, with lists of its edges by source, target and label."""

from __future__ import annotations

from typing import Any

import cython

from groovepy.plan.alphabet import Alphabet

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.words import FIRST_VALUE, ONE, Pointer, Word, bits_for, low, lowest_bit

    mark_bit: Any = ...  # in the .pxd file
    label_bit: Any = ...  # in the .pxd file


class Host:
    stride: int
    present: int
    edited: bool

    def __init__(self, alphabet: Alphabet) -> None:
        self.graph = Graph(alphabet)
        self.shift = min(4, bits_for(self.graph.label_count))
        self.first_out, self.first_in, self.first_labelled = Ints(), Ints(), Ints()
        self.next_out, self.next_in, self.next_labelled = Ints(), Ints(), Ints()
        self.holders = Words()

    def index(self) -> int:
        """Builds the lists anew, after the graph has changed."""
        order, count, edges = self.graph.order, self.graph.edges.size, self.graph.edges.at
        lists = cython.cast(Word, order) << self.shift
        first_out, first_in = self.first_out.filled(lists, -1), self.first_in.filled(lists, -1)
        first_labelled = self.first_labelled.filled(self.graph.label_count, -1)
        next_out, next_in = self.next_out.fit(count), self.next_in.fit(count)
        next_labelled, present = self.next_labelled.fit(count), cython.cast(Word, 0)
        for edge in range(count - 1, -1, -1):
            label = edges[edge].label
            present |= label_bit(label)
            next_labelled[edge], first_labelled[label] = first_labelled[label], edge
            slot = self.list_of(edges[edge].source, label)
            next_out[edge], first_out[slot] = first_out[slot], edge
            if edges[edge].target < FIRST_VALUE:
                slot = self.list_of(edges[edge].target, label)
                next_in[edge], first_in[slot] = first_in[slot], edge

        stride = self.stride = (order >> 6) + 1
        holders = self.holders.filled((self.graph.mark_count + 1) * stride, 0)
        everything = holders + self.graph.mark_count * stride
        for node in range(order):
            member = ONE << (node & 63)
            everything[node >> 6] |= member
            for word in range(self.graph.width):
                marks = self.graph.marks_of(node)[word]
                present |= marks
                while marks:
                    holders[(64 * word + lowest_bit(marks)) * stride + (node >> 6)] |= member
                    marks &= marks - 1
        self.present = present
        return 0

    def find_edited(self, source: int, label: int, target: int) -> int:
        """Looks from both ends at once, as one may be a hub. Attributes come first in a list."""
        edges, edge = self.graph.edges.at, self.first_out.at[self.list_of(source, label)]
        if target >= FIRST_VALUE:
            while edge >= 0 and edges[edge].target >= FIRST_VALUE:
                if edges[edge].target == target and edges[edge].label == label:
                    return edge
                edge = self.next_out.at[edge]
            return -1
        other = (
            self.first_in.at[self.list_of(target, label)] if low(target) < self.graph.order else -1
        )
        while edge >= 0 and other >= 0:
            if edges[edge].target == target and edges[edge].label == label:
                return edge
            if edges[other].source == low(source) and edges[other].label == label:
                return other
            edge, other = self.next_out.at[edge], self.next_in.at[other]
        return -1

    def has_any(self, node: int, marks: Pointer[int]) -> bool:
        """Whether the node has one of a table of marks."""
        for index in range(1, marks[0] + 1):  # noqa: SIM110
            if self.graph.has_mark(node, marks[index]):
                return True
        return False

    def count_marked(self, mark: int) -> int:
        count, node = 0, self.next_marked(mark, 0)
        while node >= 0:
            count, node = count + 1, self.next_marked(mark, node + 1)
        return count

    def count_labelled(self, label: int) -> int:
        count, edge = 0, self.first_labelled.at[label]
        while edge >= 0:
            count, edge = count + 1, self.next_labelled.at[edge]
        return count

    if not cython.compiled:

        def list_of(self, node: int, label: int) -> int:
            """The list with a node's edges of this label, and perhaps of others."""

        def find(self, source: int, label: int, target: int) -> int:
            """The number of an edge, or -1."""

        def next_marked(self, mark: int, node: int) -> int:
            """The first node from `node` on that has the mark, or -1."""

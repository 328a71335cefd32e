"""A graph as integers only.

Nodes are numbered from 0. A *mark* is a bit on a node: a type, a flag, or a label that only ever
stands on loops. Values are no nodes: an attribute is an edge whose target is the value's word.
"""

from __future__ import annotations

from collections.abc import Iterable

import cython

from groovepy.plan.alphabet import Alphabet, FlatGraph

if not cython.compiled:
    from groovepy.kernel.buffers import Edges, Ints, Words
    from groovepy.kernel.words import Edge, Pointer, lowest_bit, memcpy, memset


class Graph:
    order: int
    frame: int

    def __init__(self, alphabet: Alphabet) -> None:
        self.mark_count = len(alphabet.marks)
        self.link_count = alphabet.link_count
        self.label_count = len(alphabet.labels)
        self.width = max(1, (self.mark_count + 63) // 64)
        self.marks, self.edges = Words(), Edges()
        self.variables, self.identities = Words(), Ints()

    def add_nodes(self, count: int) -> int:
        """Adds nodes without marks, and gives the first."""
        first = self.order
        self.marks.fit(cython.cast(cython.Py_ssize_t, first + count) * self.width)
        memset(self.marks_of(first), 0, cython.cast(cython.Py_ssize_t, count) * self.width * 8)
        self.order += count
        return first

    def copy(self, other: Graph) -> int:
        """Takes over the nodes and edges of another graph."""
        words = cython.cast(cython.Py_ssize_t, other.order) * self.width
        memcpy(self.marks.fit(words), other.marks.at, words * 8)
        count = other.edges.size
        memcpy(self.edges.fit(count), other.edges.at, count * cython.sizeof(Edge))
        self.order, self.edges.size = other.order, count
        count = other.identities.size
        if count:
            memcpy(self.identities.fit(count), other.identities.at, count * 4)
        self.identities.size = count
        return 0

    def next_mark(self, node: int, mark: int) -> int:
        """The node's first mark from `mark` on, or -1."""
        while mark < self.mark_count:
            rest = self.marks_of(node)[mark >> 6] >> (mark & 63)
            if rest:
                return mark + lowest_bit(rest)
            mark = (mark | 63) + 1
        return -1

    def fill(
        self,
        flat: FlatGraph,
        frame: int = 0,
        variables: Iterable[int] = (),
        identities: Iterable[int] = (),
    ) -> None:
        self.order = self.edges.size = 0
        self.add_nodes(flat.order)
        for node, mark in flat.marks:
            self.set_mark(node, mark)
        for source, label, target in flat.edges:
            self.edges.push(source, label, target)
        self.frame, self.variables, self.identities = frame, Words(variables), Ints(identities)

    def flat(self) -> FlatGraph:
        marks = []
        for node in range(self.order):
            mark = self.next_mark(node, 0)
            while mark >= 0:
                marks.append((node, mark))
                mark = self.next_mark(node, mark + 1)
        return FlatGraph(self.order, marks, self.edges.tolist())

    if not cython.compiled:

        def marks_of(self, node: int) -> Pointer[int]: ...
        def has_mark(self, node: int, mark: int) -> bool: ...
        def set_mark(self, node: int, mark: int) -> None: ...
        def clear_mark(self, node: int, mark: int) -> None: ...

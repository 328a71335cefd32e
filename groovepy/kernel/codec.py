"""A state as a string of bits. Given an order of its nodes, equal states give equal strings.

After the control part, each node has its *shape* (its marks and the labels of its edges) and
then its edges' targets. In the two lists of a shape, a 1 announces each item and a 0 ends them.
The canonical order keeps nodes of one shape together, and a repeated shape costs one bit. The
code needs no table, so it means the same in every thread.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.bits import (
        Reader,
        Writer,
        get,
        get_number,
        get_word,
        put,
        put_number,
        put_word,
    )
    from groovepy.kernel.buffers import Bytes, Edges, Ints, Words
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import group_edges, sort_words
    from groovepy.kernel.words import (
        FIRST_VALUE,
        ONE,
        Pointer,
        Word,
        bit,
        bits_for,
        lowest_bit,
        memset,
        pack,
    )

    Row: Any = ...  # in the .pxd file


class Encoder:
    def __init__(self) -> None:
        self.grouped, self.starts, self.nodes = Edges(), Ints(), Ints()
        self.row_room, self.run = Words(), Words()

    def encode(self, graph: Graph, positions: Pointer[int], symmetric: bool, code: Bytes) -> int:
        """Appends the state to `code`, with each node moved to its position."""
        self._arrange(graph, positions)
        writer = Writer(code.fit(code.size + 32 + 12 * graph.variables.size) + code.size, 0, 0)
        out = cython.address(writer)
        put(out, symmetric | (graph.identities.size > 0) << 1 | (graph.variables.size > 0) << 2, 3)
        put_number(out, graph.frame)
        put_number(out, graph.order)
        if graph.variables.size:
            put_number(out, graph.variables.size)
        for word in graph.variables.at[: graph.variables.size]:
            put_word(out, cython.cast(Word, positions[word]) if word < FIRST_VALUE else word)

        written = writer.at - code.at
        room = (cython.cast(Word, 8) + 4 * graph.mark_count) * graph.order + 16 * graph.edges.size
        writer.at = code.fit(written + room + 1) + written
        previous = 0
        for position in range(graph.identities.size):
            identity = graph.identities.at[self.nodes.at[position]]
            put_number(out, identity - previous)
            previous = identity
        writer = self._put_nodes(writer, graph, positions)
        code.size = writer.at - code.at + (writer.used > 0)
        return 0

    def _arrange(self, graph: Graph, positions: Pointer[int]) -> int:
        count, nodes = cython.cast(cython.int, graph.edges.size), self.nodes.fit(graph.order)
        for node in range(graph.order):
            nodes[positions[node]] = node
        self.run.fit(count)
        self.rows = cython.cast(cython.pointer[Row], self.row_room.fit(4 * graph.order))
        self.edges = graph.edges.at
        if not self._fill_rows(graph, positions):
            self.edges = self.grouped.fit(count)
            starts = self.starts.fit(graph.order + 2)
            group_edges(graph.edges.at, count, graph.order, self.edges, starts)
            self._fill_rows(graph, positions)
        return 0

    def _fill_rows(self, graph: Graph, positions: Pointer[int]) -> bool:
        """Fails unless `edges` are in order of source and label, as they mostly are."""
        rows, edges, links = self.rows, self.edges, graph.link_count
        memset(rows, 0, graph.order * cython.sizeof(Row))
        node_step, label_step = ONE << bits_for(graph.order), 2 * ONE << bits_for(graph.label_count)
        last = ~cython.cast(Word, 0)
        for index in range(graph.edges.size - 1, -1, -1):
            row, label = rows + edges[index].source, edges[index].label
            row.start, row.degree = index, row.degree + 1
            row.labels = row.labels * label_step + 2 * label + 1
            key = pack(edges[index].source, label)
            if key < last and label < links:
                row.targets = row.targets * node_step + positions[edges[index].target]
            elif key > last:
                return False
            else:
                row.unusual = True
            last = key
        return True

    def _put_nodes(self, writer: Writer, graph: Graph, positions: Pointer[int]) -> Writer:
        out, rows, marks = cython.address(writer), self.rows, graph.marks.at
        node_bits, label_bits = bits_for(graph.order), bits_for(graph.label_count) + 1
        most = 54 // max(node_bits, label_bits) if graph.width == 1 else -1  # that a row can hold
        earlier, earlier_labels = -1, cython.cast(Word, 2)  # no row has these
        for node in self.nodes.at[: graph.order]:
            row = rows + node
            if row.degree > most:
                writer = self._put_long_shape(writer, graph, node, earlier)
            elif row.labels == earlier_labels and marks[node] == marks[earlier]:
                put(out, 0, 1)
            else:
                put(out, 1, 1)
                _put_marks(out, marks[node], 0, bits_for(graph.mark_count) + 1)
                put(out, row.labels << 1, row.degree * label_bits + 2)
            if row.unusual or row.degree > most:
                writer = self._put_targets(writer, graph, positions, row)
            else:
                put(out, row.targets, row.degree * node_bits)
            earlier, earlier_labels = node, row.labels
        return writer

    def _put_long_shape(self, writer: Writer, graph: Graph, node: int, earlier: int) -> Writer:
        out, row = cython.address(writer), self.rows + node
        edges, marks = self.edges + row.start, graph.marks_of(node)
        differs = bit(earlier < 0 or row.degree != self.rows[earlier].degree)
        for word in range(0 if differs else graph.width):
            differs |= bit(marks[word] != graph.marks_of(earlier)[word])
        for index in range(0 if differs else row.degree):
            differs |= bit(edges[index].label != self.edges[self.rows[earlier].start + index].label)
        put(out, differs, 1)
        if differs:
            for word in range(graph.width):
                _put_marks(out, marks[word], 64 * word, bits_for(graph.mark_count) + 1)
            put(out, 0, 1)
            for edge in edges[: row.degree]:
                put(out, 2 * edge.label + 1, bits_for(graph.label_count) + 1)
            put(out, 0, 1)
        return writer

    def _put_targets(
        self, writer: Writer, graph: Graph, positions: Pointer[int], row: Row
    ) -> Writer:
        """Those of one label go in ascending order."""
        out, node_bits, run = cython.address(writer), bits_for(graph.order), self.run.at
        edge, end = self.edges + row.start, self.edges + row.start + row.degree
        while edge < end:
            label, count = edge.label, 0
            if label < graph.link_count and graph.order <= 64:
                reached = cython.cast(Word, 0)
                while edge < end and edge.label == label:
                    reached, edge = reached | ONE << positions[edge.target], edge + 1
                while reached:
                    put(out, lowest_bit(reached), node_bits)
                    reached &= reached - 1
                continue
            while edge < end and edge.label == label:
                word = edge.target
                run[count] = cython.cast(Word, positions[word]) if word < FIRST_VALUE else word
                count, edge = count + 1, edge + 1
            if count > 1:
                sort_words(run, count)
            for word in run[:count]:
                if word < FIRST_VALUE:
                    put(out, word, node_bits)
                else:
                    put_word(out, word)
        return writer


def _put_marks(out: Pointer[Writer], marks: int, first: int, width: int) -> None:
    while marks:
        put(out, 2 * (first + lowest_bit(marks)) + 1, width)
        marks &= marks - 1


def decode(code: Pointer[int], graph: Graph) -> int:
    """Fills the graph, and tells whether the state was encoded as symmetric."""
    reader = Reader(code, 0)
    stream = cython.address(reader)
    flags = get(stream, 3)
    graph.frame = get_number(stream)
    graph.order = graph.edges.size = graph.variables.size = graph.identities.size = 0
    graph.add_nodes(get_number(stream))
    for _ in range(cython.cast(cython.int, get_number(stream)) if flags & 4 else 0):
        graph.variables.push(get_word(stream))
    identity = 0
    for _ in range(graph.order if flags & 2 else 0):
        identity += get_number(stream)
        graph.identities.push(identity)

    node_bits, mark_bits = bits_for(graph.order), bits_for(graph.mark_count)
    label_bits, degree = bits_for(graph.label_count), cython.cast(cython.Py_ssize_t, 0)
    for node in range(graph.order):
        start = graph.edges.size
        if get(stream, 1):
            while get(stream, 1):
                graph.set_mark(node, get(stream, mark_bits))
            while get(stream, 1):
                graph.edges.push(node, get(stream, label_bits), 0)
            degree = graph.edges.size - start
        else:
            for word in range(graph.width):
                graph.marks_of(node)[word] = graph.marks_of(node - 1)[word]
            for index in range(start - degree, start):
                graph.edges.push(node, graph.edges.at[index].label, 0)
        edges = graph.edges.at + start
        for index in range(degree):
            if edges[index].label < graph.link_count:
                edges[index].target = get(stream, node_bits)
            else:
                edges[index].target = get_word(stream)
    return flags & 1

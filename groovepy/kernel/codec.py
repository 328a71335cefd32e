"""A state as a string of bits. Given an order of its nodes, equal states give equal strings.

After the control part, each node has its *shape* (its marks and the labels of its edges) and
then its edges' targets. The canonical order keeps nodes of one shape together, and a repeated
shape costs one bit. The code needs no table, so it means the same in every thread.
"""

from __future__ import annotations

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
    from groovepy.kernel.buffers import Bytes, Edges, Ints
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import group_edges
    from groovepy.kernel.words import FIRST_VALUE, Edge, Pointer, Word, bits_for


class Encoder:
    def __init__(self) -> None:
        self.renamed, self.grouped, self.starts, self.nodes = Edges(), Edges(), Ints(), Ints()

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
        node_bits, starts, edges = bits_for(graph.order), self.starts.at, self.grouped.at
        for position in range(graph.order):
            if position and self._repeats_shape(graph, position):
                put(out, 0, 1)
            else:
                writer = self._put_shape(writer, graph, position)
            for edge in edges[starts[position] : starts[position + 1]]:
                if edge.target < FIRST_VALUE:
                    put(out, edge.target, node_bits)
                else:
                    put_word(out, edge.target)
        code.size = writer.at - code.at + (writer.used > 0)
        return 0

    def _arrange(self, graph: Graph, positions: Pointer[int]) -> int:
        count = cython.cast(cython.int, graph.edges.size)
        nodes, renamed, edges = self.nodes.fit(graph.order), self.renamed.fit(count), graph.edges.at
        for node in range(graph.order):
            nodes[positions[node]] = node
        for index in range(count):
            target = edges[index].target
            if target < FIRST_VALUE:
                target = positions[target]
            renamed[index] = Edge(positions[edges[index].source], edges[index].label, target)
        grouped, starts = self.grouped.fit(count), self.starts.fit(graph.order + 2)
        group_edges(renamed, count, graph.order, grouped, starts)
        return 0

    def _repeats_shape(self, graph: Graph, position: int) -> bool:
        start, degree = self.starts.at[position], self.starts.at[position + 1]
        degree -= start
        if degree != start - self.starts.at[position - 1]:
            return False
        marks = graph.marks_of(self.nodes.at[position])
        earlier = graph.marks_of(self.nodes.at[position - 1])
        for word in range(graph.width):
            if marks[word] != earlier[word]:
                return False
        for index in range(start, start + degree):
            if self.grouped.at[index].label != self.grouped.at[index - degree].label:
                return False
        return True

    def _put_shape(self, writer: Writer, graph: Graph, position: int) -> Writer:
        """Two lists, in which a 1 announces each item and a 0 ends them."""
        out, node = cython.address(writer), self.nodes.at[position]
        put(out, 1, 1)
        mark, width = graph.next_mark(node, 0), bits_for(graph.mark_count) + 1
        while mark >= 0:
            put(out, 2 * mark + 1, width)
            mark = graph.next_mark(node, mark + 1)
        put(out, 0, 1)
        width = bits_for(graph.label_count) + 1
        for edge in self.grouped.at[self.starts.at[position] : self.starts.at[position + 1]]:
            put(out, 2 * edge.label + 1, width)
        put(out, 0, 1)
        return writer


def decode(code: Pointer[int], graph: Graph) -> int:
    """Fills the graph, and tells whether the state was encoded as symmetric."""
    reader = Reader(code, 0)
    stream = cython.address(reader)
    flags = get(stream, 3)
    graph.frame = get_number(stream)
    graph.order = graph.edges.size = graph.variables.size = graph.identities.size = 0
    graph.add_nodes(get_number(stream))
    for _ in range(get_number(stream) if flags & 4 else 0):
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

"""Colour refinement by hashing, over flat arrays and almost without branches.

A hash collision only leaves nodes tied, and `ties` settles those exactly.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import sort_words
    from groovepy.kernel.words import FIRST_VALUE, GOLDEN, Half, Word, high, low, mix, pack

    Link: Any = ...  # in the .pxd file


class Colours:
    def __init__(self) -> None:
        self.links, self.sorted = Bytes(), Words()
        self.shapes, self.colours, self.sums, self.ranks = Ints(), Ints(), Ints(), Ints()

    def start(self, graph: Graph) -> int:
        """Colours each node by what it holds and by the labels of its edges."""
        order = self.order = graph.order
        shapes = cython.cast(cython.pointer[Half], self.shapes.fit(order))
        colours = cython.cast(cython.pointer[Half], self.colours.fit(order))
        links = cython.cast(cython.pointer[Link], self.links.fit(16 * graph.edges.size + 16))
        self.sums.fit(order + 8)
        marks, width = graph.marks.at, graph.width
        for node in range(order):
            shape = marks[0] * GOLDEN
            for word in range(1, width):
                shape = mix(shape) + marks[word] * GOLDEN
            shapes[node], colours[node] = shape >> 32 ^ shape, 0
            marks += width
        count = 0
        for edge in graph.edges.at[: graph.edges.size]:
            weights = mix(edge.label + 1)
            forward, backward = cython.cast(Half, weights | 1), cython.cast(Half, weights >> 32 | 1)
            shapes[edge.source] += forward
            if edge.target >= FIRST_VALUE:
                colours[edge.source] += mix(edge.target + weights)
            elif low(edge.target) == edge.source:
                colours[edge.source] += forward ^ backward
            else:
                colours[edge.target] += backward
                links[count] = Link(edge.source, low(edge.target), forward, backward)
                count += 1
        self.link_count = count
        for slot in range(graph.variables.size):
            if graph.variables.at[slot] < FIRST_VALUE:
                colours[graph.variables.at[slot]] += mix(~slot)
        for node in range(order):
            shapes[node] = _scramble(shapes[node])
            colours[node] = _scramble(colours[node] + shapes[node])
        return 0

    def spread(self) -> None:
        """One round: each node takes in the colours of its neighbours."""
        colours = cython.cast(cython.pointer[Half], self.colours.at)
        sums, order = cython.cast(cython.pointer[Half], self.sums.at), self.order
        links = cython.cast(cython.pointer[Link], self.links.at)
        for node in range(order):
            sums[node] = colours[node]
        for link in links[: self.link_count]:
            sums[link.source] += colours[link.target] * link.forward
            sums[link.target] += colours[link.source] * link.backward
        for node in range(order):
            colours[node] = _scramble(sums[node])

    def rank(self) -> int:
        """Ranks the nodes by shape and then by colour, and counts the pairs that are tied."""
        order, keys, ranks = self.order, self.sums.at, self.ranks.fit(self.order + 8)
        shapes, colours = self.shapes.at, self.colours.at
        for node in range(order):
            keys[node] = shapes[node] & 0x7FF80000 | colours[node] & 0x7FFFF
        if order <= 128:  # comparing all pairs is quicker than sorting, as it needs no branch
            padded = order + 7 & ~7
            for node in range(order, padded):
                keys[node] = 0x7FFFFFFF
            for node in range(order):
                key = keys[node]
                before = cython.declare(cython.int, 0)
                for other in range(padded):
                    before += keys[other] < key
                ranks[node] = before
        else:
            ordered = self.sorted.fit(order)
            for node in range(order):
                ordered[node] = pack(keys[node], node)
            sort_words(ordered, order)
            before = 0
            for index in range(order):
                if high(ordered[index]) != high(ordered[before]):
                    before = index
                ranks[low(ordered[index])] = before
        tied = cython.cast(Word, order) * (order - 1) // 2
        for node in range(order):
            tied -= ranks[node]
        return tied


def _scramble(colour: int) -> int:
    colour = (colour ^ colour >> 16) * cython.cast(Half, 0x7FEB352D) + 1
    return colour ^ colour >> 15

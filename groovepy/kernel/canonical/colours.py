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
    from groovepy.kernel.words import (
        FIRST_VALUE,
        Half,
        Pointer,
        Word,
        high,
        low,
        memcpy,
        memset,
        mix,
        pack,
    )

    Link: Any = ...  # in the .pxd file


class Colours:
    def __init__(self) -> None:
        self.links, self.weights, self.sorted = Bytes(), Words(), Words()
        self.shapes, self.colours, self.sums, self.ranks = Ints(), Ints(), Ints(), Ints()

    def start(self, graph: Graph) -> int:
        """Colours each node by what it holds and by the labels of its edges."""
        order = self.order = graph.order
        shapes = cython.cast(cython.pointer[Half], self.shapes.fit(order))
        colours = cython.cast(cython.pointer[Half], self.colours.fit(order))
        links = cython.cast(cython.pointer[Link], self.links.fit(16 * graph.edges.size + 16))
        self.sums.fit(order + 16)
        marks, width = graph.marks.at, graph.width
        for node in range(order):
            shapes[node], colours[node] = mix(marks[node * width]), 0
        for word in range(1, width):
            for node in range(order):
                shapes[node] = mix(marks[node * width + word] + mix(shapes[node]))
        while self.weights.size < graph.label_count:
            self.weights.push(mix(self.weights.size + 1) | pack(1, 1))
        link, weights = links, self.weights.at
        for edge in graph.edges.at[: graph.edges.size]:
            weight = weights[edge.label]
            shapes[edge.source] += low(weight)
            if edge.target >= FIRST_VALUE:
                colours[edge.source] += mix(edge.target + weight)
            elif low(edge.target) == edge.source:
                colours[edge.source] += low(weight) ^ high(weight)
            else:
                colours[edge.target] += high(weight)
                link[0] = Link(edge.source, low(edge.target), low(weight), high(weight))
                link += 1
        self.link_count = link - links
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
        order, keys, ranks = self.order, self.sums.at, self.ranks.fit(self.order + 16)
        shapes, colours = self.shapes.at, self.colours.at
        for node in range(order):
            keys[node] = shapes[node] & 0x7FF80000 | colours[node] & 0x7FFFF
        if order <= 128:  # comparing all pairs is quicker than sorting, as it needs no branch
            memset(keys + order, 0, 64)
            for first in range(0, order, 16):
                _count_smaller(keys, order, keys + first, ranks + first)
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


def _count_smaller(keys: Pointer[int], count: int, some: Pointer[int], ranks: Pointer[int]) -> None:
    """Ranks 16 keys at once, in a form that compilers turn into vector instructions."""
    smaller = cython.declare(cython.int[16])
    memset(smaller, 0, 64)
    for key in keys[:count]:
        for lane in range(16):
            smaller[lane] += key < some[lane]
    memcpy(ranks, smaller, 64)


def _scramble(colour: int) -> int:
    colour = (colour ^ colour >> 16) * cython.cast(Half, 0x7FEB352D) + 1
    return colour ^ colour >> 15

"""The partition of McSplit (McCreesh, Prosser and Trimble, 2017).

Unmapped nodes fall into *domains* by the colours that join them to the mapped ones. Only the left
and right nodes of one domain can be mapped to each other, so a domain adds at most as many nodes
as its smaller side has. A domain is a range in each of two arrays. Refining it only permutes those
ranges, so nothing has to be undone.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

from groovepy.iso.common.instance import Instance, Numbered

if not cython.compiled:
    from groovepy.kernel.buffers import Ints
    from groovepy.kernel.words import Pointer, Word, bit, memcpy

    Domain: Any = ...  # in the .pxd file


class Side:
    """One of the two graphs. It never changes, so all threads share it."""

    def __init__(self, graph: Numbered, weights: Sequence[int]) -> None:
        self.order, self.twins = len(graph.rows), Ints(graph.twins)
        self.colours, self.starts, self.neighbours = Ints(), Ints([0]), Ints()
        colours = self.colours.filled(self.order * self.order, 0)
        for node, row in enumerate(graph.rows):
            for other, colour in row.items():
                colours[node * self.order + other] = colour
                if weights[colour]:
                    self.neighbours.push(other)
                    self.neighbours.push(weights[colour])
            self.starts.push(self.neighbours.size)

    def degree(self, node: int, alive: Pointer[int]) -> int:
        total, neighbours = cython.cast(cython.int, 0), self.neighbours.at
        for index in range(self.starts.at[node], self.starts.at[node + 1], 2):
            total += alive[neighbours[index]] * neighbours[index + 1]
        return total


class Domains:
    """The arrays of one thread."""

    def __init__(self, instance: Instance, first: Side, second: Side) -> None:
        self.first, self.second = first, second
        self.weights, self.heaviest = Ints(instance.weights), max(instance.weights)
        fields: list[int] = []
        left: list[int] = []
        right: list[int] = []
        for lefts, rights, loops in instance.domains():
            fields += [len(left), len(right), len(lefts), len(rights), loops, 0]
            left += lefts
            right += rights
        self.start, self.start_left, self.start_right = Ints(fields), Ints(left), Ints(right)
        self.left, self.right, self.alive = Ints(left), Ints(right), Ints()
        self.alive.filled(self.first.order + self.second.order, 0)

    def reset(self, domains: Domain) -> int:
        """Writes the domains of the empty mapping, and gives their number."""
        memcpy(self.left.at, self.start_left.at, self.left.size * 4)
        memcpy(self.right.at, self.start_right.at, self.right.size * 4)
        memcpy(domains, self.start.at, self.start.size * 4)
        return self.start.size * 4 // cython.sizeof(Domain)

    def refine(self, domains: Domain, count: int, v: int, w: int, refined: Domain) -> int:
        """Writes the domains that remain once v is mapped to w, and gives their number."""
        left, right, weights = self.left.at, self.right.at, self.weights.at
        v_row = self.first.colours.at + v * self.first.order
        w_row = self.second.colours.at + w * self.second.order
        part = refined
        for index in range(count):
            rest = domains[index]
            while rest.lefts and rest.rights:
                colour = v_row[left[rest.left]]
                lefts = _gather(left + rest.left, rest.lefts, v_row, colour)
                rights = _gather(right + rest.right, rest.rights, w_row, colour)
                if rights:
                    part.left, part.right, part.lefts = rest.left, rest.right, lefts
                    part.rights, part.gain = rights, rest.gain + weights[colour]
                    part.adjacent = rest.adjacent | bit(colour != 0)
                    part += 1
                rest.left, rest.lefts = rest.left + lefts, rest.lefts - lefts
                rest.right, rest.rights = rest.right + rights, rest.rights - rights
        return part - refined

    def edges_within(self, domains: Domain, count: int, room: int) -> int:
        """A bound on the edges among the at most `room` nodes that can still be mapped."""
        left_alive, right_alive = self.alive.at, self.alive.at + self.first.order
        ends, most = cython.cast(Word, 0), (room - 1) * self.heaviest
        self._mark(domains, count, 1)
        for index in range(count):
            domain = domains + index
            left, right = self.left.at + domain.left, self.right.at + domain.right
            taken = min(domain.lefts, domain.rights)
            ends += min(
                _ends(self.first, left, domain.lefts, left_alive, taken, most),
                _ends(self.second, right, domain.rights, right_alive, taken, most),
            )
        self._mark(domains, count, 0)
        return ends // 2

    def _mark(self, domains: Domain, count: int, value: int) -> None:
        left_alive, right_alive = self.alive.at, self.alive.at + self.first.order
        for index in range(count):
            domain = domains + index
            for place in range(domain.left, domain.left + domain.lefts):
                left_alive[self.left.at[place]] = value
            for place in range(domain.right, domain.right + domain.rights):
                right_alive[self.right.at[place]] = value


def _gather(nodes: Pointer[int], count: int, row: Pointer[int], colour: int) -> int:
    """Moves the nodes that have this colour in the row to the front, without a branch."""
    front = cython.cast(cython.int, 0)
    for index in range(count):
        node = nodes[index]
        nodes[index] = nodes[front]
        nodes[front] = node
        front += bit(row[node] == colour)
    return front


def _ends(
    side: Side, nodes: Pointer[int], count: int, alive: Pointer[int], taken: int, most: int
) -> int:
    """A bound on the summed degrees of `taken` of the nodes, none of which exceeds `most`."""
    total, lowest, highest = cython.cast(Word, 0), most, cython.cast(cython.int, 0)
    for index in range(count):
        degree = min(most, side.degree(nodes[index], alive))
        total, lowest, highest = total + degree, min(lowest, degree), max(highest, degree)
    spare = cython.cast(Word, count - taken)
    return min(total - spare * lowest, cython.cast(Word, taken) * highest)

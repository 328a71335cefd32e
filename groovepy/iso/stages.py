"""The two kinds of stage.

An *invariant* gives isomorphic graphs the same number. It is a certificate if that number picks
the bucket of a state, and a filter if it is compared within the bucket. A *checker* searches for
an isomorphism, and whatever it finds is verified edge by edge.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

from groovepy.model.problems import InputError, Problem

if not cython.compiled:
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.iso.groups import Groups
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.words import GOLDEN, Pointer, Word, bit, high, low, memset, mix, pack

    def address_of(part: Invariant) -> int: ...


class Invariant:
    """A compiled one overrides `of`, and one in plain Python overrides `evaluate`."""

    name: str

    def of(self, graph: Digraph) -> int:
        with cython.gil:
            return self.evaluate(graph)

    def evaluate(self, graph: Digraph) -> int:
        raise NotImplementedError

    def signatures(self, graphs: list[Digraph]) -> bytes:
        """The number of each graph, in 8 bytes."""
        found = Words()
        for index in range(len(graphs)):
            graph = cython.cast(Digraph, graphs[index])
            graph.certified_by = cython.NULL
            found.push(self.of(graph))
        return bytes(cython.cast(cython.p_char, found.at)[: 8 * found.size])


class NodeInvariant(Invariant):
    """Gives each node a row of numbers. Isomorphic graphs have the same rows, in some order."""

    def __init__(self, width: int) -> None:
        self.table, self.width = Words(), width

    def fill(self, graph: Digraph, table: Pointer[int]) -> int:
        raise NotImplementedError

    def of(self, graph: Digraph) -> int:
        row, total = self.table.fit(graph.order * self.width), cython.cast(Word, 0)
        self.fill(graph, row)
        for _ in range(graph.order):
            hashed = GOLDEN
            for number in row[: self.width]:
                hashed = mix(hashed + number)
            total, row = total + hashed, row + self.width
        return total

    def rows(self, graph: Digraph) -> list[list[int]]:
        self.of(graph)
        self.table.size = graph.order * self.width
        numbers = self.table.tolist()
        return [numbers[start : start + self.width] for start in range(0, len(numbers), self.width)]


class Chain(Invariant):
    """Several invariants as one. Without any, all graphs get the same number."""

    def __init__(self, parts: Sequence[Invariant]) -> None:
        self.parts, self.addresses = tuple(parts), Words()
        for part in self.parts:
            self.addresses.push(address_of(part))

    def of(self, graph: Digraph) -> int:
        hashed = GOLDEN
        for part in range(self.addresses.size):
            hashed = mix(hashed + self.part_of(part, graph))
        return hashed

    if not cython.compiled:

        def part_of(self, part: int, graph: Digraph) -> int: ...


class Checker:
    """A compiled one overrides `search`, and one in plain Python overrides `propose`."""

    name: str
    largest: int
    rounds: int

    def __cinit__(self) -> None:
        self.groups, self.room = Groups(), Ints()

    def mapping(self, a: Digraph, b: Digraph) -> list[int] | None:
        """The image of each node under an isomorphism, if there is one."""
        a.certified_by, b.certified_by = cython.NULL, cython.NULL
        with cython.nogil:
            found = self.compare(a, b)
        return [self.images[node] for node in range(a.order)] if found else None

    def compare(self, a: Digraph, b: Digraph) -> int:
        self.rounds = 0
        if a.order != b.order or a.size != b.size:
            return 0
        if self.largest and a.order > self.largest:
            with cython.gil:
                message = f"the checker '{self.name}' takes graphs of up to {self.largest} nodes"
                raise InputError(Problem(message, hint="its matrices would be huge; try 'ivl'"))
        self.images = self.room.filled(3 * a.order, 255)
        self.origins = self.images + a.order
        return self.search(a, b)

    def search(self, a: Digraph, b: Digraph) -> int:
        """Fills `images` and ends in `verify`. The graphs have equally many nodes and edges."""
        with cython.gil:
            proposal = self.propose(a, b)
            if proposal is None:
                return 0
            if sorted(proposal) == list(range(a.order)):
                for node in range(a.order):
                    self.images[node] = proposal[node]
                if self.verify(a, b):
                    return 1
            raise InputError(f"the checker '{self.name}' gave a mapping that is no isomorphism")

    def propose(self, a: Digraph, b: Digraph) -> list[int] | None:
        raise NotImplementedError

    def verify(self, a: Digraph, b: Digraph) -> int:
        """Whether `images` is an isomorphism."""
        images, places, theirs = self.images, self.origins + a.order, b.arcs[OUT]
        for node in range(a.order):
            self.origins[images[node]] = node
        for node in range(a.order):
            if self.origins[images[node]] != node or b.degree(OUT, images[node]) != a.degree(
                OUT, node
            ):
                return 0
        if a.plain and b.plain:
            return self._keeps_plain_edges(a, b)
        for node in range(a.order):
            start, end = b.starts[OUT][images[node]], b.starts[OUT][images[node] + 1]
            for place in range(end - 1, start - 1, -1):
                places[high(theirs[place])] = place
            for arc in a.arcs_of(OUT, node)[: end - start]:
                wanted = pack(images[high(arc)], low(arc))
                place = places[high(wanted)]
                if not start <= place < end:
                    return 0
                while theirs[place] != wanted:
                    place += 1
                    if place == end or theirs[place] > wanted:
                        return 0
        return 1

    def _keeps_plain_edges(self, a: Digraph, b: Digraph) -> bool:
        """Each edge is tested once, from its higher end."""
        images, beside = self.images, self.origins + a.order
        memset(beside, 255, 4 * a.order)
        for node in range(a.order):
            for arc in b.arcs_of(OUT, images[node])[: a.degree(OUT, node)]:
                beside[high(arc)] = node
            for arc in a.arcs_of(OUT, node)[: a.degree(OUT, node)]:
                if high(arc) > node:
                    break
                if beside[images[high(arc)]] != node:
                    return False
        return True

    def verify_partners(self, a: Digraph, b: Digraph) -> int:
        """Where `groups` gives each node one partner, only that mapping can be an isomorphism."""
        for node in range(a.order):
            self.images[node] = self.groups.partners(node)[0]
        return self.verify(a, b)

    def bind(self, a: Digraph, b: Digraph, node: int, image: int) -> bool:
        """Maps the node, if the image is free and has the same edges to all that is mapped."""
        if self.origins[image] >= 0:
            return False
        self.images[node], self.origins[image] = image, node
        for direction in range(max(a.directions, b.directions)):
            if not self._fits(a, b, direction, node):
                self.unbind(node)
                return False
        return True

    def _fits(self, a: Digraph, b: Digraph, direction: int, node: int) -> bool:
        image, surplus = self.images[node], cython.cast(cython.int, 0)
        for arc in a.arcs_of(direction, node)[: a.degree(direction, node)]:
            if self.images[high(arc)] >= 0:
                wanted = pack(self.images[high(arc)], low(arc))
                place = b.seek(direction, image, wanted)
                if place < 0 or b.arcs[direction][place] != wanted:
                    return False
                surplus += 1
        for arc in b.arcs_of(direction, image)[: b.degree(direction, image)]:
            surplus -= bit(self.origins[high(arc)] >= 0)
        return surplus == 0

    if not cython.compiled:

        def unbind(self, node: int) -> None: ...

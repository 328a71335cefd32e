"""The automorphisms of a small pattern, and the constraints that keep one match of each class.

A pattern is a set of *facts*, each a tag and some nodes. Automorphisms are found by refining
colours and individualising nodes, and each is verified on the facts.

Along a stabiliser chain, the image of each node is asked to be the highest of its orbit under the
automorphisms that fix the nodes before it. Of the injective matches that differ only by an
automorphism, exactly one meets those constraints (Grochow and Kellis, 2007).
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from math import prod

Fact = tuple[Hashable, tuple[int, ...]]
Colours = list[int]  # by node; a colouring stands for the automorphisms that keep it
Ordering = list[tuple[int, int]]  # (an earlier node, a later one whose image must be lower)


class Symmetries:
    def __init__(self, size: int, facts: Iterable[Fact]) -> None:
        tags: dict[Hashable, int] = {}
        self._facts = {(tags.setdefault(tag, len(tags)), nodes) for tag, nodes in facts}
        self._about: list[list[tuple[int, tuple[int, ...]]]] = [[] for _ in range(size)]
        for fact in self._facts:
            for node in set(fact[1]):
                self._about[node].append(fact)
        self.all = self._refined([0] * size)

    def fixing(self, colours: Colours, nodes: Iterable[int]) -> Colours:
        """The stabiliser of each of the nodes."""
        marked, depth = list(colours), len(set(colours))  # no earlier mark had this depth
        for index, node in enumerate(nodes):
            marked[node] = hash((marked[node], index, depth))
        return self._refined(marked)

    def can_move(self, colours: Colours, nodes: Sequence[int], images: Sequence[int]) -> bool:
        return bool(self._isomorphism(self.fixing(colours, nodes), self.fixing(colours, images)))

    def orbit(self, colours: Colours, node: int) -> set[int]:
        orbit, fixed = {node}, None
        generators: list[dict[int, int]] = []
        for other, colour in enumerate(colours):
            if colour != colours[node] or other in orbit:
                continue
            if self._keeps_facts({node: other, other: node}):
                orbit.add(other)
                continue
            fixed = fixed or self.fixing(colours, [node])
            if found := self._isomorphism(fixed, self.fixing(colours, [other])):
                generators.append(found)
                while more := {g.get(n, n) for g in generators for n in orbit} - orbit:
                    orbit |= more
        return orbit

    def chain(self, colours: Colours, order: Iterable[int]) -> Iterator[tuple[int, set[int]]]:
        """Each node that can still move once those before it are fixed, with its orbit."""
        for node in order:
            if colours.count(colours[node]) > 1:
                if len(orbit := self.orbit(colours, node)) > 1:
                    yield node, orbit
                colours = self.fixing(colours, [node])

    def count(self, colours: Colours) -> int:
        return prod(len(orbit) for _, orbit in self.chain(colours, range(len(colours))))

    def ordering(self, order: Iterable[int]) -> Ordering:
        """The orbits of a chain are nested, so a node needs only its latest constraint."""
        above = {
            other: node for node, orbit in self.chain(self.all, order) for other in orbit - {node}
        }
        return [(node, other) for other, node in above.items()]

    def _refined(self, colours: Colours) -> Colours:
        while True:
            finer = list(colours)
            for tag, nodes in self._facts:
                seen = hash((tag, *(colours[node] for node in nodes)))
                for place, node in enumerate(nodes):
                    finer[node] += hash((place, seen)) ** 2 >> 32
            finer = [hash((total,)) for total in finer]
            if len(set(finer)) <= len(set(colours)):
                return colours
            colours = finer

    def _keeps_facts(self, moves: dict[int, int]) -> bool:
        return all(
            (tag, tuple(moves.get(node, node) for node in nodes)) in self._facts
            for moved in moves
            for tag, nodes in self._about[moved]
        )

    def _isomorphism(self, source: Colours, target: Colours) -> dict[int, int] | None:
        """An automorphism that takes one colouring to the other, as the image of each node."""
        choices = [iter([(source, target)])]
        while choices:
            if (pair := next(choices[-1], None)) is None:
                choices.pop()
            elif sorted(pair[0]) == sorted(pair[1]):
                cells = (sorted(range(len(side)), key=side.__getitem__) for side in pair)
                guess = dict(zip(*cells, strict=True))
                if self._keeps_facts(guess):
                    return guess
                choices.append(self._individualised(*pair))
        return None

    def _individualised(
        self, source: Colours, target: Colours
    ) -> Iterator[tuple[Colours, Colours]]:
        if ties := [colour for colour, count in Counter(source).items() if count > 1]:
            fixed = self.fixing(source, [source.index(ties[0])])
            for image, colour in enumerate(target):
                if colour == ties[0]:
                    yield fixed, self.fixing(target, [image])

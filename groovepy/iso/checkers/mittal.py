"""Backtracking over distance matrices (Mittal 1988, as given by Kaneko and Xavier 2017).

Part I classifies the nodes by degree and by the distances within each class, and maps the nodes
that are then unique. Part II maps the others one by one, and splits the classes by the distances
to and from each. The graphs must keep the same number of nodes in every class.

The numbers in brackets are the report's steps. A class is named by a hash of how it came about,
which includes the labels of loops and of the edges at a mapped node.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import IN, OUT, Digraph
    from groovepy.iso.stages import Checker
    from groovepy.kernel.buffers import Ints, Scratch
    from groovepy.kernel.words import GOLDEN, Pointer, high, low, memcpy, memset, mix, pack


class Mittal(Checker):
    def __init__(self) -> None:
        self.scratch, self.mapped, self.settled, self.largest = Scratch(), Ints(), Ints(), 5000

    def search(self, a: Digraph, b: Digraph) -> int:
        order, self.order, self.scratch.top, self.mapped.size = a.order, a.order, 0, 0
        classes, cells = self.scratch.words(2 * order), order * order
        self._classify(a, classes)
        self._classify(b, classes + order)
        if not self.groups.pair(classes, classes + order, order):
            return 0
        first = self.distances = cython.cast(cython.p_short, self.scratch.ints(cells))
        self._split_cliques(a, first, self._floyd_warshall(a, first), classes)
        self._split_cliques(
            b, first + cells, self._floyd_warshall(b, first + cells), classes + order
        )
        if not (self._map_singles(classes) and self._map_by_distance(a, classes)):
            return 0
        settled = self.settled.filled(order, 0)
        for node in self.mapped.at[: self.mapped.size if self.mapped.size < order else 0]:
            settled[node] = 1
            self._split(a, 0, node, classes)
            self._split(b, 1, self.images[node], classes + order)
        return self._backtrack(a, b, classes)

    def _classify(self, graph: Digraph, classes: Pointer[int]) -> None:
        """[1, 2]"""
        for node in range(graph.order):
            classes[node] = mix(pack(graph.degree(OUT, node), graph.degree(IN, node)) + GOLDEN)
            for arc in graph.arcs_of(OUT, node)[: graph.degree(OUT, node)]:
                classes[node] += mix(low(arc) + 1) if high(arc) == node else 0

    def _floyd_warshall(self, graph: Digraph, matrix: Pointer[int]) -> int:
        """[3] Tells the longest distance of nodes that a path joins."""
        order, diameter = graph.order, 0
        for node in range(order):
            row = matrix + node * order
            for other in range(order):
                row[other] = order
            for arc in graph.arcs_of(OUT, node)[: graph.degree(OUT, node)]:
                row[high(arc)] = 1
            row[node] = 0
        for via in range(order):
            graph.bench.brake.check()
            onward = matrix + via * order
            for node in range(order):
                row = matrix + node * order
                there = row[via]
                for other in range(order if there < order and node != via else 0):
                    row[other] = min(row[other], cython.cast(cython.short, there + onward[other]))
        for distance in matrix[: order * order]:
            diameter = distance if diameter < distance < order else diameter
        return diameter

    def _split_cliques(
        self, graph: Digraph, matrix: Pointer[int], diameter: int, classes: Pointer[int]
    ) -> int:
        """[4] Within a class, the nodes at one distance from each other become a class.

        Their set must be the only largest one, so all that have such a peer must be peers.
        """
        order, peers = graph.order, self.scratch.ints(3 * graph.order)
        members, pairs = peers + order, peers + 2 * order
        for distance in range(1, diameter + 1):
            graph.bench.brake.check()
            self.groups.form(classes, order)
            memset(peers, 0, 12 * order)
            numbers = self.groups.numbers
            for node in range(order):
                for other in range(order if self.groups.size_of(node) > 1 else 0):
                    if matrix[node * order + other] == distance and numbers[other] == numbers[node]:
                        peers[node] += matrix[other * order + node] == distance
                members[numbers[node]] += peers[node] > 0
                pairs[numbers[node]] += peers[node]
            for node in range(order):
                count = members[numbers[node]]
                if peers[node] and pairs[numbers[node]] == count * (count - 1):
                    classes[node] = mix(classes[node] + distance)
        return 0

    def _map_singles(self, classes: Pointer[int]) -> int:
        """[5, 9] Maps each node that is alone in its class, if the classes are of equal sizes."""
        if not self.groups.pair(classes, classes + self.order, self.order):
            return 0
        for node in range(self.order):
            if self.images[node] < 0 and self.groups.size_of(node) == 1:
                self.images[node] = self.groups.partners(node)[0]
                self.origins[self.images[node]] = node
                self.mapped.push(node)
        return 1

    def _map_by_distance(self, a: Digraph, classes: Pointer[int]) -> int:
        """[6-10] The only unmapped node at some distance from a mapped one has only one image."""
        order, lone, done = self.order, self.scratch.ints(2 * self.order + 2), 0
        while done < self.mapped.size < order:
            a.bench.brake.check()
            self._find_lone(0, self.mapped.at[done], lone)
            self._find_lone(1, self.images[self.mapped.at[done]], lone + order + 1)
            for distance in range(1, order):
                node, image = lone[distance], lone[order + 1 + distance]
                if (node < 0) != (image < 0):
                    return 0
                if node >= 0:
                    classes[node] = mix(classes[node] + pack(done, distance))
                    classes[order + image] = mix(classes[order + image] + pack(done, distance))
            if not self._map_singles(classes):
                return 0
            done += 1
        return 1

    def _find_lone(self, side: int, centre: int, lone: Pointer[int]) -> None:
        """By distance from the centre: the only unmapped node there, or a negative number."""
        row = self.distances + (side * self.order + centre) * self.order
        partners = self.origins if side else self.images
        memset(lone, 255, 4 * self.order + 4)
        for node in range(self.order):
            if partners[node] < 0:
                lone[row[node]] = node if lone[row[node]] == -1 else -2

    def _split(self, graph: Digraph, side: int, centre: int, classes: Pointer[int]) -> None:
        """[21] A new class for each triple of a class and the distances from and to the centre."""
        order, matrix = self.order, self.distances + side * self.order * self.order
        for node in range(order):
            distances = pack(matrix[centre * order + node], matrix[node * order + centre])
            classes[node] = mix(classes[node] + distances + GOLDEN)
        for direction in range(2):
            for arc in graph.arcs_of(direction, centre)[: graph.degree(direction, centre)]:
                classes[high(arc)] += mix(pack(low(arc), direction + 1))

    def _backtrack(self, a: Digraph, b: Digraph, classes: Pointer[int]) -> int:
        """[12-25] It goes on with an unmapped node of the smallest class."""
        a.bench.brake.check()
        order, settled, chosen, fewest = self.order, self.settled.at, 0, self.order + 1
        if not self.groups.pair(classes, classes + order, order):
            return 0
        if self.groups.count == order:
            return self.verify_partners(a, b)
        for node in range(order):
            if not settled[node] and self.groups.size_of(node) < fewest:
                chosen, fewest = node, self.groups.size_of(node)
        top, settled[chosen] = self.scratch.top, 1
        trial = self.scratch.words(2 * order)
        for image in range(order):
            if classes[order + image] == classes[chosen]:
                memcpy(trial, classes, 16 * order)
                self._split(a, 0, chosen, trial)
                self._split(b, 1, image, trial + order)
                if self._backtrack(a, b, trial):
                    return 1
        self.scratch.top, settled[chosen] = top, 0
        return 0

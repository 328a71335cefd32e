"""Extends a pairing of the nodes of two graphs greedily, by the edges that each pair keeps."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from heapq import heappop, heappush
from itertools import product

from groovepy.model.labels import Kind, Label
from groovepy.model.plain import NO_LABELS, PlainGraph

_MOST_PAIRS = 400  # of the neighbours of one pair; more are paired off in their order


class Profile:
    """The nodes of a graph as pairing sees them."""

    def __init__(self, graph: PlainGraph) -> None:
        nodes = range(graph.order)
        self.labels: list[set[object]] = [set(graph.node_labels.get(n, NO_LABELS)) for n in nodes]
        self.names: list[set[Label | str]] = [
            {label for label, _ in graph.node_labels.get(node, NO_LABELS)} for node in nodes
        ]
        self.types = [
            frozenset(label for label in names if label[0] is Kind.TYPE) for names in self.names
        ]
        self.neighbours: list[dict[tuple[str, bool], list[int]]] = [{} for _ in nodes]
        for source, name, target in graph.arcs():
            if source == target:
                self.labels[source].add(name)
                self.names[source].add(name)
            else:
                self.neighbours[source].setdefault((name, True), []).append(target)
                self.neighbours[target].setdefault((name, False), []).append(source)


def extended(first: Profile, second: Profile, pairs: Iterable[tuple[int, int]]) -> dict[int, int]:
    """Only nodes of one type are paired."""
    pairing = _Pairing(first, second)
    pairing.add([(v, w) for v, w in pairs if first.types[v] == second.types[w]])
    pairing.complete()
    return pairing.images


class _Pairing:
    def __init__(self, first: Profile, second: Profile) -> None:
        self.first, self.second = first, second
        self.images: dict[int, int] = {}
        self.origins: dict[int, int] = {}
        self.votes: Counter[tuple[int, int]] = Counter()  # the edges that a pair would keep
        self.queue: list[tuple[int, int, int]] = []

    def add(self, pairs: list[tuple[int, int]]) -> None:
        for v, w in pairs:
            self.images[v], self.origins[w] = w, v
        for v, w in pairs:
            for bond, neighbours in self.first.neighbours[v].items():
                lefts = [node for node in neighbours if node not in self.images]
                rights = [
                    n for n in self.second.neighbours[w].get(bond, ()) if n not in self.origins
                ]
                few = len(lefts) * len(rights) <= _MOST_PAIRS
                self._vote(product(lefts, rights) if few else zip(lefts, rights, strict=False))

    def complete(self) -> None:
        """Follows edges from the pairs there are. Where that ends, it starts at alike nodes."""
        self._spread()
        likenesses: list[Callable[[Profile, int], Hashable]] = [
            lambda graph, n: (frozenset(graph.labels[n]), frozenset(graph.neighbours[n])),
            lambda graph, n: frozenset(graph.labels[n]),
            lambda graph, n: graph.types[n] or frozenset(graph.names[n]),
        ]
        for likeness in likenesses:
            groups: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
            for side, graph in enumerate([self.first, self.second]):
                for node in range(len(graph.labels)):
                    groups[likeness(graph, node)][side].append(node)
            for lefts, rights in sorted(groups.values(), key=lambda group: len(group[0])):
                free = (w for w in rights if w not in self.origins)
                for v in lefts:
                    if v not in self.images and (w := next(free, None)) is not None:
                        self.add([(v, w)])
                        self._spread()

    def _vote(self, pairs: Iterable[tuple[int, int]]) -> None:
        for v, w in pairs:
            if self.first.types[v] == self.second.types[w]:
                self.votes[v, w] += 1
                kept = self.votes[v, w] + len(self.first.labels[v] & self.second.labels[w])
                heappush(self.queue, (-kept, v, w))

    def _spread(self) -> None:
        while self.queue:
            _, v, w = heappop(self.queue)
            if v not in self.images and w not in self.origins:
                self.add([(v, w)])

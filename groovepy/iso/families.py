"""Seeded pairs of graphs to try checkers on.

Baroni (2012, chapter 6) has connected random graphs of four densities, and regular graphs. Kaneko
and Xavier (2017, section 4.2) have meshes, meshes with extra edges, small random graphs and hard
graphs. Their hard graphs are a fixed collection; ours are two constructions that defeat colour
refinement. A graph that is not isomorphic to another always has its degrees.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from math import comb
from random import Random
from typing import NamedTuple

import networkx

from groovepy.iso.benches import bench_for
from groovepy.iso.digraph import Bench, Digraph
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.plan.alphabet import FlatGraph

SMALLEST = 8  # nodes
EXTRA_EDGES = 0.4  # per node of a modified mesh
_ATTEMPTS = 50  # at finding a graph that is not isomorphic


class Shape(NamedTuple):
    order: int
    edges: Sequence[tuple[int, int]]
    directed: bool = False


def _random(density: float, size: int, random: Random) -> Shape:
    graph = networkx.gnm_random_graph(size, round(density * comb(size, 2)), seed=random)
    joined, *others = (sorted(component) for component in networkx.connected_components(graph))
    for component in others:
        graph.add_edge(random.choice(joined), random.choice(component))
        joined += component
    return Shape(size, list(graph.edges))


def _regular(degree: int, size: int, random: Random) -> Shape:
    size += size % 2
    return Shape(size, sorted(networkx.random_regular_graph(degree, size, seed=random).edges))


def _mesh(dimensions: int, extra: float, size: int, random: Random) -> Shape:
    """Its edges point along the axes."""
    side = max(2, round(size ** (1 / dimensions)))
    order, strides = side**dimensions, [side**axis for axis in range(dimensions)]
    edges = {(n, n + step) for n in range(order) for step in strides if n // step % side < side - 1}
    wanted = len(edges) + round(extra * order)
    while len(edges) < wanted:
        source, target = random.sample(range(order), 2)
        edges.add((source, target))
    return Shape(order, sorted(edges), directed=True)


def _latin(size: int, random: Random) -> Shape:
    """The cells of a random Latin square, joined by row, column and symbol: strongly regular."""
    side = min(max(4, round(size**0.5)), 32)
    free = set(product(range(side), range(side, 2 * side)))  # a column with a symbol
    cells = []
    for row in range(side):
        choices = networkx.Graph()
        choices.add_weighted_edges_from((*pair, random.random()) for pair in sorted(free))
        chosen = {(min(p), max(p)) for p in networkx.max_weight_matching(choices, True)}
        free -= chosen
        cells += [(row, *pair) for pair in sorted(chosen)]
    pairs = combinations(enumerate(cells), 2)
    edges = [(i, j) for (i, a), (j, b) in pairs if a[0] == b[0] or a[1] == b[1] or a[2] == b[2]]
    return Shape(len(cells), edges)


def _other_latin(shape: Shape, random: Random) -> Shape | None:
    """One with another number of 4-cliques, so it cannot be isomorphic."""

    def cliques(shape: Shape) -> int:
        later: list[set[int]] = [set() for _ in range(shape.order)]
        for first, second in shape.edges:
            later[first].add(second)
        commons = (later[first] & later[second] for first, second in shape.edges)
        return sum(len(common & later[third]) for common in commons for third in common)

    count, others = cliques(shape), (_latin(shape.order, random) for _ in range(_ATTEMPTS))
    return next((other for other in others if cliques(other) != count), None)


def _cfi(size: int, random: Random) -> Shape:
    """Cai, Fürer and Immerman's gadgets on a cubic graph. Switching edges 0 and 1 twists it."""
    base = _regular(3, max(4, round(size / 10)), random)
    ports = [0] * base.order
    edges = []
    for ends in base.edges:
        first, second = (10 * node + 4 + 2 * ports[node] for node in ends)
        edges += [(first, second), (first + 1, second + 1)]
        for node in ends:
            ports[node] += 1
    for node, (middle, bits) in product(range(base.order), enumerate((0, 3, 5, 6))):
        edges += [(10 * node + middle, 10 * node + 4 + 2 * p + (bits >> p & 1)) for p in range(3)]
    return Shape(10 * base.order, edges)


def _switched(shape: Shape, first: int, second: int) -> Shape:
    """Two edges exchange their targets, unless that makes a loop or repeats an edge."""
    edges = list(shape.edges)
    (a, b), (c, d) = edges[first], edges[second]
    clashes = [(a, d), (c, b)] + [(d, a), (b, c)] * (not shape.directed)
    if a != d and c != b and not any(edge in edges for edge in clashes):
        edges[first], edges[second] = (a, d), (c, b)
    return shape._replace(edges=edges)


def _switches(shape: Shape, random: Random) -> Iterator[Shape]:
    for _ in range(_ATTEMPTS):
        yield _switched(shape, *random.sample(range(len(shape.edges)), 2))


class Family(NamedTuple):
    make: Callable[[int, Random], Shape]  # with about that many nodes
    sizes: Sequence[int]
    rival: Callable[[Shape, Random], Shape | None] | None = None  # different by its construction


_BARONI = (20, 40, 60, 80, 100, 200, 400, 600, 800, 1000)
_MESHES = {2: (16, 64, 196, 576, 1024), 3: (27, 64, 216, 512, 1000), 4: (16, 81, 256, 625, 1296)}
FAMILIES = {
    "r001": Family(partial(_random, 0.01), _BARONI),
    "r005": Family(partial(_random, 0.05), _BARONI),
    "r01": Family(partial(_random, 0.1), _BARONI),
    "d05": Family(partial(_random, 0.5), _BARONI),
    "reg3": Family(partial(_regular, 3), _BARONI),
    "reg7": Family(partial(_regular, 7), _BARONI),
    **{f"mesh{d}d": Family(partial(_mesh, d, 0), sizes) for d, sizes in _MESHES.items()},
    **{f"modified{d}d": Family(partial(_mesh, d, EXTRA_EDGES), s) for d, s in _MESHES.items()},
    "random": Family(partial(_random, 0.25), (10, 30, 50, 70, 90)),
    "hard": Family(_latin, (16, 25, 36, 49, 64, 81), _other_latin),
    "cfi": Family(_cfi, (40, 60, 80, 120, 200), lambda shape, _: _switched(shape, 0, 1)),
}


class Trial(NamedTuple):
    graph: Digraph
    copy: Digraph  # isomorphic
    rival: Digraph | None  # not isomorphic; None if the degrees allow no other graph


def plain_bench() -> Bench:
    """For graphs that have one label."""
    return bench_for([Graph(("a", "b"), (HostEdge(0, Label(Kind.EDGE, "edge"), 1),))])


def _differ(a: Digraph, b: Digraph) -> bool:
    return a.canonical_code() != b.canonical_code()


def trial(
    bench: Bench,
    family: str,
    size: int,
    seed: object,
    differ: Callable[[Digraph, Digraph], bool] = _differ,
) -> Trial:
    """The nodes of each graph are in random order. `differ` vouches for a switch of two edges."""
    (make, _, construct), random = FAMILIES[family], Random(f"{family} {size} {seed}")

    def shuffled(shape: Shape) -> Digraph:
        moved = random.sample(range(shape.order), shape.order)
        edges = [(moved[source], 0, moved[target]) for source, target in shape.edges]
        edges += [] if shape.directed else [edge[::-1] for edge in edges]
        return bench.digraph(FlatGraph(shape.order, [], edges))

    shape = make(size, random)
    graph, copy = shuffled(shape), shuffled(shape)
    if construct is not None:
        other = construct(shape, random)
        return Trial(graph, copy, other and shuffled(other))
    rivals = (shuffled(other) for other in _switches(shape, random) if other != shape)
    return Trial(graph, copy, next((rival for rival in rivals if differ(graph, rival)), None))

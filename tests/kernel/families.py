"""Graphs that are hard to tell apart, as igraph graphs."""

from itertools import combinations, product

import igraph


def joining(nodes, adjacent):
    nodes = list(nodes)
    pairs = combinations(range(len(nodes)), 2)
    return igraph.Graph(len(nodes), [(i, j) for i, j in pairs if adjacent(nodes[i], nodes[j])])


def rooks(size):
    return joining(product(range(size), repeat=2), lambda a, b: a[0] == b[0] or a[1] == b[1])


def shrikhande():
    steps = {(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)}
    nodes = product(range(4), repeat=2)
    return joining(nodes, lambda a, b: ((a[0] - b[0]) % 4, (a[1] - b[1]) % 4) in steps)


def chang_graphs():
    """The line graph of K8, and its three switchings: all strongly regular (28, 12, 6, 4)."""

    def ring(*nodes):
        return {frozenset(pair) for pair in zip(nodes, nodes[1:] + nodes[:1], strict=True)}

    def switched(chosen):
        nodes = map(frozenset, combinations(range(8), 2))
        return joining(nodes, lambda a, b: bool(a & b) == ((a in chosen) == (b in chosen)))

    matching = ring(0, 1) | ring(2, 3) | ring(4, 5) | ring(6, 7)
    choices = set(), matching, ring(*range(8)), ring(0, 1, 2) | ring(3, 4, 5, 6, 7)
    return [switched(chosen) for chosen in choices]


def latin_square(rows):
    """Cells that share a row, a column or a symbol. Strongly regular."""
    cells = [(r, c, symbol) for r, row in enumerate(rows) for c, symbol in enumerate(row)]
    return joining(cells, lambda a, b: any(x == y for x, y in zip(a, b, strict=True)))


def cfi(base, twists):
    """The graph of Cai, Fürer and Immerman. Only the parity of the twists matters."""
    links = []
    for node in range(base.vcount()):
        edges = base.incident(node)
        for bits in product((0, 1), repeat=len(edges)):
            if sum(bits) % 2 == 0:
                links += [((node, bits), (node, *end)) for end in zip(edges, bits, strict=True)]
    for edge, (one, other) in enumerate(base.get_edgelist()):
        links += [((one, edge, bit), (other, edge, bit ^ (edge < twists))) for bit in (0, 1)]
    return igraph.Graph(igraph.Graph.TupleList(links).get_edgelist())


def circulant(size, steps):
    return joining(range(size), lambda a, b: b - a in steps or size - b + a in steps)

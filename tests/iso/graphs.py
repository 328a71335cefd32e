"""Seeded graphs for the tests, and what `networkx` says about them."""

import networkx

from groovepy.iso.benches import bench_for
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.values import Value


def graph_of(order, edges):
    edges = (HostEdge(source, Label(Kind.EDGE, name), target) for source, name, target in edges)
    return Graph(tuple(f"n{node}" for node in range(order)), tuple(dict.fromkeys(edges)))


def labelled(random, order):
    """Directed, with loops, parallel edges and attributes; often sparse or with one label."""
    names, edges = "abc"[: random.randint(1, 3)], []
    for _ in range(random.choice((1, order, 2 * order, order * order)) if order else 0):
        target = random.randrange(order) if random.random() < 0.9 else Value.of(random.randrange(2))
        edges.append((random.randrange(order), random.choice(names), target))
    return graph_of(order, edges)


def regular(random, order, degree):
    edges = networkx.random_regular_graph(degree, order, seed=random).edges
    return graph_of(order, [(a, "e", b) for edge in edges for a, b in (edge, edge[::-1])])


def permutations(random, order, names):
    """Each label is a permutation, so the graph is regular, directed and often disconnected."""
    images = [(name, random.sample(range(order), order)) for name in names]
    return graph_of(order, [(n, name, image[n]) for name, image in images for n in range(order)])


def union(*graphs):
    edges, order = [], 0
    for graph in graphs:
        for source, label, target in graph.edges:
            moved = target + order if isinstance(target, int) else target
            edges.append((source + order, label.name, moved))
        order += len(graph.nodes)
    return graph_of(order, edges)


def redirected(random, graph):
    """Two edges exchange their targets, which leaves all degrees as they are."""
    edges = [(source, label.name, target) for source, label, target in graph.edges]
    if len(edges) > 1:
        random.shuffle(edges)
        (a, one, b), (c, other, d) = edges[:2]
        edges[:2] = (a, one, d), (c, other, b)
    return graph_of(len(graph.nodes), edges)


def similar_pair(random):
    """Two graphs that are hard to tell apart, and isomorphic about as often as not."""
    kind = random.randrange(5)
    if kind == 0:
        order, degree = random.choice(((6, 2), (8, 2), (6, 3), (8, 3), (10, 3), (7, 4), (8, 4)))
        return regular(random, order, degree), regular(random, order, degree)
    if kind == 1:
        order, names = random.randint(2, 6), random.choice(("a", "aa", "ab"))
        return permutations(random, order, names), permutations(random, order, names)
    graph = labelled(random, random.randint(0, 3 if kind == 2 else 7))
    if kind == 2:
        return union(graph, graph, graph), union(graph, redirected(random, graph), graph)
    return graph, redirected(random, graph)


def on_bench(*graphs):
    bench = bench_for(graphs)
    return [bench.digraph(graph) for graph in graphs]


def are_isomorphic(first, second):
    return networkx.is_isomorphic(*map(_plain, (first, second)), dict.__eq__, dict.__eq__)


def _plain(graph):
    plain = networkx.DiGraph()
    plain.add_nodes_from(range(len(graph.nodes)))
    for source, label, target in graph.edges:
        if isinstance(target, int) and source != target:
            plain.add_edge(source, target, **{label.name: True})
        else:
            plain.nodes[source][label, None if isinstance(target, int) else target] = True
    return plain


def is_isomorphism(images, first, second):
    moved = {
        (images[s], label, images[t] if isinstance(t, int) else t) for s, label, t in first.edges
    }
    return sorted(images) == list(range(len(second.nodes))) and moved == set(second.edges)

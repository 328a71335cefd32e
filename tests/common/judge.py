"""A verifier and a brute-force search that share nothing with the product."""

import random
from itertools import combinations, permutations

import networkx as nx

import groovepy

SCORES = {
    "V": lambda v, e: v,
    "E": lambda v, e: e,
    "V+E": lambda v, e: v + e,
    "V*E": lambda v, e: v * e,
}


def labels(graph, u, v):
    data = graph.get_edge_data(u, v)
    if data is None:
        return set()
    return {edge.get("label") for edge in (data.values() if graph.is_multigraph() else [data])}


def agrees(first, second, mapping):
    return all(first.nodes[v] == second.nodes[w] for v, w in mapping.items()) and all(
        labels(first, u, v) == labels(second, mapping[u], mapping[v])
        for u in mapping
        for v in mapping
    )


def is_connected(graph):
    return not graph or nx.is_connected(graph.to_undirected())


def checked(first, second, criterion="V", connected=True, **options):
    """The product's answer, verified."""
    found = groovepy.mcs(first, second, criterion=criterion, connected=connected, **options)
    part = first.subgraph(found.mapping)
    assert len(set(found.mapping.values())) == found.nodes == len(part)
    assert agrees(first, second, found.mapping)
    assert found.edges == part.size()
    assert found.score == SCORES[criterion](len(part), part.size())
    assert is_connected(part) or not connected
    return found


def common_parts(first, second):
    """Nodes, edges and connectedness of every common induced subgraph."""
    for size in range(min(len(first), len(second)) + 1):
        for nodes in combinations(first, size):
            mappings = (dict(zip(nodes, to, strict=True)) for to in permutations(second, size))
            if any(agrees(first, second, mapping) for mapping in mappings):
                part = first.subgraph(nodes)
                yield size, part.size(), is_connected(part)


def shuffled(graph, seed):
    nodes = list(graph)
    random.Random(seed).shuffle(nodes)
    result = type(graph)()
    result.add_nodes_from((node, graph.nodes[node]) for node in nodes)
    result.add_edges_from(graph.edges(data=True))
    return nx.convert_node_labels_to_integers(result)


def random_graph(chance, order, directed, rich):
    """If `rich`, with labels on nodes and edges, loops and parallel edges."""
    graph, density = nx.MultiDiGraph() if directed else nx.MultiGraph(), chance.random()
    for node in range(order):
        graph.add_node(node, **({"type": "T"} if rich and chance.random() < 0.3 else {}))
    for u in graph:
        for v in range(0 if directed else u, order):
            for label, share in {"a": 1, "b": 0.2}.items() if rich else [("a", 1)]:
                if chance.random() < density * share * (1 if u != v else 0.3 * rich):
                    graph.add_edge(u, v, label=label)
    return graph

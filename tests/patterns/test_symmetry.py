from itertools import combinations, permutations
from math import factorial

import networkx as nx
import pytest

import groovepy
from groovepy.iso.patterns.exploratory import optimal_partition, score
from groovepy.iso.patterns.pattern import Pattern
from groovepy.model.plain import PlainGraph


def symmetries_of(graph):
    return Pattern(PlainGraph.of(graph), induced=False).symmetries


def best_score(graph):
    return score(optimal_partition(symmetries_of(graph), range(len(graph))))


@pytest.mark.parametrize(
    ("graph", "automorphisms", "best"),
    [
        (nx.cycle_graph(4), 8, 4),
        (nx.cycle_graph(6), 12, 6),
        (nx.cycle_graph(9), 18, 6),
        (nx.cycle_graph(11), 22, 2),
        (nx.path_graph(9), 2, 2),
        (nx.complete_graph(9), factorial(9), factorial(9)),
        (nx.Graph(nx.complete_bipartite_graph(6, 6).edges), 2 * 720**2, 720**2),
        (nx.complete_bipartite_graph(6, 6), 720**2, 720**2),  # its sides have labels
        (nx.frucht_graph(), 1, 1),
    ],
)
def test_automorphisms_and_optimal_partitions(graph, automorphisms, best):
    symmetries = symmetries_of(graph)
    assert (symmetries.count(symmetries.all), best_score(graph)) == (automorphisms, best)


def by_definition(group, nodes):
    covered = (
        part
        for size in range(2, len(nodes) + 1)
        for part in combinations(nodes, size)
        if set(permutations(part)) <= {tuple(g[node] for node in part) for g in group}
    )
    scores = (
        factorial(len(part))
        * by_definition([g for g in group if all(g[n] == n for n in part)], nodes)
        for part in covered
    )
    return max(scores, default=1)


def test_every_graph_of_up_to_six_nodes():
    for graph in nx.graph_atlas_g()[1:209]:
        group = list(nx.vf2pp_all_isomorphisms(graph, graph))
        symmetries = symmetries_of(graph)
        assert symmetries.count(symmetries.all) == len(group)
        assert best_score(graph) == by_definition(group, list(graph))


@pytest.mark.parametrize(
    "graph",
    [
        nx.petersen_graph(),
        nx.hypercube_graph(4),
        nx.paley_graph(13).to_undirected(),
        nx.disjoint_union_all([nx.cycle_graph(3), nx.cycle_graph(6), nx.cycle_graph(3)]),
        nx.balanced_tree(3, 2),
        nx.cycle_graph(24),
    ],
)
def test_a_graph_occurs_in_itself_once(graph):
    for mode in ("full", "exploratory"):
        assert groovepy.count_occurrences(graph, graph, mode=mode) == 1
        assert len(list(groovepy.match(graph, graph, mode=mode))) == 1

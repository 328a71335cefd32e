"""The six families of tests in chapter 5 of Wojciechowski (2018), and brute force."""

import random
from math import comb

import networkx as nx
import pytest

from tests.common.judge import SCORES, checked, common_parts, random_graph, shuffled

DENSITIES = [0.1, 0.5, 0.7, 0.9]
CLIQUES = [(i, j) for i in range(4, 11) for j in range(3, i + 1)]


def gnp(order, density, seed=0):
    return nx.gnp_random_graph(order, density, seed=round(100 * density) + 1000 * order + seed)


def dumbbell(i, j, chain):
    """Two cliques, joined by a chain of that many edges whose inner nodes are ("link", k)."""
    graph = nx.disjoint_union(nx.complete_graph(i), nx.complete_graph(j))
    nx.add_path(graph, [0, *(("link", k) for k in range(1, chain)), i])
    return graph


@pytest.mark.parametrize("density", DENSITIES)
def test_1_isomorphic_graphs_share_their_largest_component(density):
    for order in range(1, 11):
        graph = gnp(order, density)
        found = checked(graph, shuffled(graph, order))
        assert found.nodes == max(map(len, nx.connected_components(graph)))


@pytest.mark.parametrize("density", DENSITIES)
def test_2_an_induced_subgraph_is_found_whole(density):
    for order in range(1, 11):
        graph = gnp(order, density)
        part = shuffled(graph, order)
        while part:
            found = checked(part, graph, connected=False)
            assert (found.nodes, found.edges) == (len(part), part.size())
            part.remove_node(len(part) - 1)


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize("method", ["exact", "greedy", "bounded"])
def test_3_graphs_of_unequal_order_get_valid_mappings(method, density):
    for order in range(1, 11):
        assert checked(gnp(order, density), gnp(4 * order, density), method=method).nodes


@pytest.mark.parametrize(("i", "j"), CLIQUES)
def test_4_cliques_on_chains_of_different_length(i, j):
    graphs = shuffled(dumbbell(i, j, 5), i), shuffled(dumbbell(i, j, 4), j)
    found = checked(*graphs, criterion="E", connected=False)
    assert (found.nodes, found.edges) == (i + j + 2, comb(i, 2) + comb(j, 2) + 2)


@pytest.mark.parametrize(("i", "j"), CLIQUES)
def test_5_a_triangle_on_the_longer_chain_is_cut_short(i, j):
    longer, shorter = dumbbell(i, j, 5), dumbbell(i, j, 4)
    longer.add_edge(("link", 1), ("link", 3))
    found = checked(shuffled(longer, i), shuffled(shorter, j))
    assert (found.nodes, found.edges) == (len(shorter), shorter.size())


@pytest.mark.parametrize("criterion", ["V", "V+E", "V*E"])
def test_6_approximations_come_close_and_never_beat_the_exact_search(criterion):
    totals = dict.fromkeys(["exact", "greedy", "bounded"], 0)
    for density in range(1, 10):
        for i in range(2, 11):
            for j in range(1, i):
                graphs = gnp(i, density / 10), gnp(j, density / 10, seed=1)
                scores = {m: checked(*graphs, criterion, method=m, workers=1).score for m in totals}
                assert scores["exact"] == max(scores.values())
                totals = {method: totals[method] + scores[method] for method in totals}
    assert min(totals.values()) > 0.95 * totals["exact"]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("rich", [False, True])
@pytest.mark.filterwarnings("ignore:only one of the graphs")
def test_brute_force_agrees(directed, rich):
    chance = random.Random(directed + 2 * rich)
    for _ in range(40):
        graphs = [random_graph(chance, chance.randint(0, 6), directed, rich) for _ in range(2)]
        parts = list(common_parts(*graphs))
        for criterion, score in SCORES.items():
            for connected in (True, False):
                best = max(score(v, e) for v, e, whole in parts if whole or not connected)
                exact = checked(*graphs, criterion, connected)
                assert (exact.score, exact.optimal) == (best, True)
                for method in ("greedy", "bounded"):
                    rough = checked(*graphs, criterion, connected, method=method, effort=1)
                    assert rough.score == best if rough.optimal else rough.score <= best


def test_ismags_agrees_on_larger_graphs():
    for density in DENSITIES:
        graphs = gnp(9, density), gnp(8, density)
        largest = next(iter(nx.isomorphism.ISMAGS(*graphs).largest_common_subgraph()))
        assert checked(*graphs, connected=False).nodes == len(largest)

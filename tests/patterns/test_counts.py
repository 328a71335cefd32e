"""The counts of Fürst, Čibej and Mihelič, and brute force."""

import random
from itertools import islice, permutations

import networkx as nx
import pytest

import groovepy
from groovepy.iso.patterns.search import MODES
from tests.common.judge import labels, random_graph

FAMILIES = {"L": nx.path_graph, "C": nx.cycle_graph, "K": nx.complete_graph}
HOSTS = {
    "M100": lambda: nx.grid_2d_graph(101, 101),
    "K15": lambda: nx.complete_graph(15),
    "K11": lambda: nx.complete_graph(11),
    "Les Misérables": nx.les_miserables_graph,
}
PAPER = {
    "M100": "L4 178596 C4 10000 L6 1387104 C6 19800 L9 28273662 K4 0 C9 0",
    "K15": "L4 16380 C4 4095 K4 1365 L6 1801800 C6 300300 K6 5005 K9 5005 C9 100900800",
    "K11": "C11 1814400",
    "Les Misérables": "L4 26784 C4 2672 K4 639",
}


@pytest.mark.parametrize("host", PAPER)
def test_the_counts_of_the_paper(host):
    graph, words = HOSTS[host](), PAPER[host].split()
    for name, count in zip(words[::2], words[1::2], strict=True):
        pattern = FAMILIES[name[0]](int(name[1:]))
        for mode in MODES if len(pattern) < 9 else ["full"]:
            assert groovepy.count_occurrences(pattern, graph, mode=mode) == int(count), (name, mode)


def fits(pattern, host, mapping, induced):
    def linked(wanted, present):
        if None in wanted:
            return bool(present) and wanted - {None} <= present
        return wanted == present if induced else wanted <= present

    return all(
        pattern.nodes[v].items() <= host.nodes[w].items() for v, w in mapping.items()
    ) and all(
        linked(labels(pattern, u, v), labels(host, mapping[u], mapping[v]))
        for u in pattern
        for v in pattern
    )


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("rich", [False, True])
@pytest.mark.parametrize("induced", [False, True])
@pytest.mark.filterwarnings("ignore:only one of the graphs")
def test_brute_force_agrees(directed, rich, induced):
    chance, found_any = random.Random(directed + 2 * rich + 4 * induced), 0
    for _ in range(70):
        pattern = random_graph(chance, chance.randint(1, 4), directed, rich)
        host = random_graph(chance, chance.randint(0, 7), directed, rich)
        if chance.random() < 0.3:
            pattern = type(pattern)(nx.DiGraph(pattern) if directed else nx.Graph(pattern))
            for _, _, data in pattern.edges(data=True):
                data.clear()
        nodes = list(pattern)
        symmetries = [
            to
            for to in permutations(nodes)
            if all(pattern.nodes[v] == pattern.nodes[to[v]] for v in nodes)
            and all(labels(pattern, u, v) == labels(pattern, to[u], to[v]) for u in to for v in to)
        ]

        def occurrence(images, symmetries=symmetries):
            return min(tuple(images[node] for node in to) for to in symmetries)

        expected = {
            occurrence(images)
            for images in permutations(host, len(nodes))
            if fits(pattern, host, dict(enumerate(images)), induced)
        }
        found_any += bool(expected)
        for mode in MODES:
            listed = groovepy.match(pattern, host, induced=induced, mode=mode)
            assert sorted(map(occurrence, listed)) == sorted(expected)
            count = groovepy.count_occurrences(pattern, host, induced=induced, mode=mode)
            assert count == len(expected)
    assert found_any > 10


@pytest.mark.parametrize("induced", [False, True])
def test_vf2_agrees_on_a_sparse_host_with_hubs(induced):
    import igraph

    host = nx.barabasi_albert_graph(1500, 2, seed=3)
    peer = igraph.Graph.from_networkx(host)
    for pattern in (nx.cycle_graph(4), nx.diamond_graph(), nx.complete_graph(3)):
        small = igraph.Graph.from_networkx(pattern)
        matches = peer.get_subisomorphisms_vf2(small)
        if induced:
            matches = [m for m in matches if host.subgraph(m).size() == pattern.size()]
        expected = len(matches) // small.count_automorphisms()
        assert groovepy.count_occurrences(pattern, host, induced=induced) == expected > 0


@pytest.mark.parametrize("mode", MODES)
def test_each_mode_lists_a_cycle_once(mode):
    for size, count in [(6, 420), (7, 360)]:
        found = list(groovepy.match(nx.cycle_graph(size), nx.complete_graph(7), mode=mode))
        cycles = {frozenset(frozenset([m[v], m[(v + 1) % size]]) for v in m) for m in found}
        assert len(found) == len(cycles) == count


def test_an_astronomical_search_is_lazy_and_has_limits():
    graphs = nx.cycle_graph(20), nx.complete_graph(60)
    assert len(list(islice(groovepy.match(*graphs), 10_000))) == 10_000
    assert len(list(groovepy.match(*graphs, limit=3))) == 3
    for mode in MODES:
        assert groovepy.count_occurrences(*graphs, limit=1000, mode=mode) == 1000
    with pytest.raises(TimeoutError):
        groovepy.count_occurrences(*graphs, max_seconds=0.05)
    with pytest.raises(TimeoutError):
        next(groovepy.match(nx.cycle_graph(21), nx.complete_bipartite_graph(30, 30), max_seconds=0))


def test_directions_and_the_choice_of_labels():
    arrow, chain = nx.DiGraph([(0, 1)]), nx.DiGraph([("a", "b"), ("b", "a"), ("b", "c")])
    assert groovepy.count_occurrences(arrow, chain) == 3
    assert groovepy.count_occurrences(nx.Graph(arrow), chain) == 2
    assert groovepy.count_occurrences(arrow, nx.Graph(chain), directed=False) == 2
    with pytest.raises(groovepy.InputError, match="directed, but the host is undirected"):
        groovepy.match(arrow, nx.Graph(chain))

    club, pair = nx.karate_club_graph(), nx.Graph([(0, 1, {"weight": 5})])
    nx.set_node_attributes(pair, {0: "Mr. Hi", 1: "Officer"}, "club")
    across = sum(club.nodes[u]["club"] != club.nodes[v]["club"] for u, v in club.edges)
    heavy = sum(weight == 5 for _, _, weight in club.edges(data="weight"))
    assert groovepy.count_occurrences(pair, club) == across
    assert groovepy.count_occurrences(pair, club, node_labels=(), edge_label="weight") == heavy

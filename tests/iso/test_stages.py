"""Every stage, held against `networkx` and against its definition."""

from functools import cache
from random import Random

import pytest

from groovepy.explore.benchwork import decide
from groovepy.iso import registry
from groovepy.iso.families import FAMILIES, plain_bench, trial
from groovepy.iso.filters.degree import Degrees
from groovepy.iso.plugins import renumbered
from tests.iso.graphs import (
    are_isomorphic,
    graph_of,
    is_isomorphism,
    labelled,
    on_bench,
    similar_pair,
    union,
)

INVARIANTS = [*registry.FILTERS, *registry.COMPOSITES, *registry.CERTIFICATES]


@cache
def pairs():
    """Two graphs, whether they are isomorphic, and both on a bench."""
    random, found = Random(1), []
    for _ in range(500):
        first, second = similar_pair(random)
        for other in (renumbered(first, random), renumbered(second, random)):
            found.append((first, other, are_isomorphic(first, other), on_bench(first, other)))
    return found


def cycle(order):
    return graph_of(order, [(n, "e", (n + step) % order) for n in range(order) for step in (1, -1)])


def test_the_pairs_are_varied():
    different = [(a, b) for a, b, same, _ in pairs() if not same]
    assert sum(len(a.edges) == len(b.edges) for a, b in different) > 150
    assert any(not a.nodes for a, *_ in pairs())


@pytest.mark.parametrize("name", INVARIANTS)
def test_no_invariant_separates_isomorphic_graphs(name):
    invariant = registry.certificate(name)
    for first, second, same, (a, b) in pairs():
        if same:
            assert invariant.signatures([a]) == invariant.signatures([b]), (first, second)


@pytest.mark.parametrize(
    ("name", "guide"),
    [
        *((name, "canonical") for name in registry.CHECKERS),
        ("groove", "groove"),
        ("groove", "ivl2"),
    ],
)
def test_checkers_agree_with_networkx(name, guide):
    checker = registry.checker(name, registry.certificate(guide))
    for first, second, same, (a, b) in pairs():
        images = checker.mapping(a, b)
        assert (images is not None) == same, (first, second)
        assert images is None or is_isomorphism(images, first, second)


@pytest.mark.parametrize("distance", [1, 2, 3, 4])
def test_degrees_are_sums_over_walks_that_never_turn_back(distance):
    def walks(edges, node, came_from, steps):
        if steps == 0:
            return sum(source == node for source, _ in edges)
        onward = {target for source, target in edges if source == node} - {node, came_from}
        return sum(walks(edges, target, node, steps - 1) for target in onward)

    random = Random(distance)
    for _ in range(40):
        [graph] = on_bench(labelled(random, 5))
        along = [(source, target) for source, _, target in graph.edges()]
        both = along, [edge[::-1] for edge in along]
        assert Degrees(distance).rows(graph) == [
            [walks(edges, node, None, steps) for steps in range(distance) for edges in both]
            for node in range(5)
        ]


def test_symmetry_breaking_tells_a_hexagon_from_two_triangles():
    """In IVL2 and IVL4 what differs cancels out."""
    a, b = on_bench(cycle(6), union(cycle(3), cycle(3)))
    for name in ("groove", "ivl1", "ivl3"):
        plain, breaking = registry.certificate(name), registry.certificate(f"{name}+sb")
        assert plain.signatures([a]) == plain.signatures([b])
        assert breaking.signatures([a]) != breaking.signatures([b])


def test_the_certificates_are_different_functions():
    graphs = [a for *_, (a, _) in pairs()]
    found = {registry.certificate(name).signatures(graphs) for name in registry.CERTIFICATES}
    assert len(found) == len(registry.CERTIFICATES)


def test_aepig_is_not_misled_by_equal_leading_eigenvalues():
    """A star with four leaves and any cycle have the same largest eigenvalue."""
    star = graph_of(5, [edge for n in range(1, 5) for edge in ((0, "e", n), (n, "e", 0))])
    path = graph_of(60, [edge for n in range(59) for edge in ((n, "e", n + 1), (n + 1, "e", n))])
    random, aepig = Random(2), registry.checker("aepig")
    for graph in (union(star, cycle(5), star), union(path, path)):
        for _ in range(20):
            assert aepig.mapping(*on_bench(graph, renumbered(graph, random))) is not None


@pytest.mark.parametrize("family", FAMILIES)
def test_generated_pairs(family):
    bench = plain_bench()
    graph, copy, rival = trial(bench, family, 20, seed=5)
    assert graph.edges() == trial(bench, family, 20, seed=5).graph.edges() != copy.edges()
    assert graph.edges() != trial(bench, family, 20, seed=6).graph.edges()
    degrees = registry.certificate("degree1")
    assert degrees.signatures([graph]) == degrees.signatures([rival])
    for name in ("mittal", "wl", "ivl"):
        assert registry.checker(name).mapping(graph, copy) is not None
        assert registry.checker(name).mapping(graph, rival) is None


@pytest.mark.parametrize(
    ("family", "name", "least", "most"),
    [("d05", "ivl", 1, 1), ("d05", "aepig2", 2, 3), ("reg7", "ivl", 2, 3), ("reg3", "ivl", 7, 12)],
)
def test_rounds_of_relabelling_are_near_baronis(family, name, least, most):
    """His Tables A.7 and A.8 have 1, 3, 2 and 8.01 for 200 nodes."""
    checker, (graph, copy, _) = registry.checker(name), trial(plain_bench(), family, 200, seed=0)
    assert checker.mapping(graph, copy) is not None
    assert least <= checker.rounds <= most


@pytest.mark.parametrize("name", ["groove", "vf2", "aepig", "aepig2", "ivl", "brute-force"])
def test_a_hopeless_search_can_be_stopped(name):
    graph, _, rival = trial(plain_bench(), "cfi", 200, seed=0)
    with pytest.raises(TimeoutError):
        decide(registry.checker(name), graph, rival, max_seconds=0.05)

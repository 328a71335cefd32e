"""The bundled grammars: their figures, and their agreement with GROOVE's versions."""

from itertools import permutations

import pytest

import groovepy
from groovepy.formats.loading import bundled
from tests.corpus import grammar_path, needs_corpus
from tests.running import groovepy_json

# Params, then states and transitions with isomorphism and without.
FIGURES = [
    ("append", {}, (1720, 4610), (4325, 11405)),
    ("append", {"calls": 4, "length": 8}, (261460, 969977), None),
    ("gossip", {}, (55, 254), (1923, 5407)),
    ("gossip", {"girls": 6}, (4448, 22389), None),
    ("philosophers", {}, (86, 284), (321, 1064)),
    ("adhoc", {}, (86, 926), (1850, 19676)),
    ("adhoc", {"nodes": 6, "view": 2}, (49590, 762484), None),
    ("tictactoe", {}, (6046, 19107), (6046, 19107)),
]

GROOVE = {
    "append": "grammars/append.gps",
    "gossip": "papers/gossip-priorities.gps",
    "philosophers": "grammars/criticalpair/phil.gps",
    "adhoc": "papers/no-hops.gps",
}


def figures(grammar, **options):
    space = groovepy.explore(grammar, **options)
    assert space.complete
    return space.state_count, space.transition_count


def name_of(value):
    return " ".join(f"{k}={v}" for k, v in value.items()) if isinstance(value, dict) else None


@pytest.mark.parametrize(("name", "params", "folded", "unfolded"), FIGURES, ids=name_of)
def test_figures(name, params, folded, unfolded):
    grammar = groovepy.load(name, params=params)
    assert grammar.warnings == []
    assert figures(grammar) == folded
    if unfolded:
        assert figures(grammar, no_iso=True) == unfolded


def test_every_bundled_grammar_has_figures():
    assert set(bundled()) == {name for name, *_ in FIGURES}


def test_they_run_from_any_folder(tmp_path):
    found = groovepy_json("explore", "philosophers", "-p", "seats=2", cwd=tmp_path)
    assert (found["states"], found["transitions"]) == (10, 16)


def test_the_small_network_has_86_classes_by_trying_every_renumbering():
    def least_form(graph):
        orders = permutations(range(len(graph.nodes)))
        return min(tuple(sorted((o[a], x, o[b]) for a, x, b in graph.edges)) for o in orders)

    graphs = [state.graph for state in groovepy.explore("adhoc", no_iso=True).states]
    assert (len(graphs), len(set(map(least_form, graphs)))) == (1850, 86)


@pytest.mark.parametrize("seats", range(2, 8))
def test_philosophers_at_each_size(seats):
    """Each table at which no fork is held twice, but for the one where all hold a right fork."""
    holds = {"thinking": "", "hungry": "", "waiting": "l", "eating": "lr", "leaving": "r"}

    def tables(first, last, more):
        following = [p for p in holds if not ("r" in holds[last] and "l" in holds[p])]
        if more == 0:
            return first in following
        return sum(tables(first, p, more - 1) for p in following)

    expected = sum(tables(first, first, seats - 1) for first in holds) - 1
    grammar = groovepy.load("philosophers", params={"seats": seats})
    assert figures(grammar, no_iso=True)[0] == expected


@pytest.mark.parametrize("nodes", range(2, 9))
def test_every_view_of_the_network_starts_full(nodes):
    for view in range(1, nodes):
        start = groovepy.load("adhoc", params={"nodes": nodes, "view": view}).start
        links = [(a, b) for a, label, b in start.edges if label.name == "link" and a != b]
        assert len(links) == nodes * view


def test_longer_lists_and_more_calls_get_values_of_their_own():
    start = groovepy.load("append", params={"calls": 6, "length": 10}).start
    ends = {name: {b for _, x, b in start.edges if x.name == name} for name in ("val", "x")}
    assert (len(ends["val"]), len(ends["x"]), len(ends["val"] & ends["x"])) == (10, 5, 1)


def test_tictactoe_has_one_number_of_edges_for_each_move():
    sizes = [len(state.graph.edges) for state in groovepy.explore("tictactoe").states]
    counts = [sizes.count(size) for size in sorted(set(sizes))]
    assert counts == [1, 9, 72, 252, 756, 1260, 1680, 1260, 630, 126]


@needs_corpus
@pytest.mark.parametrize(
    ("name", "params", "start", "also_without_isomorphism"),
    [
        ("append", {}, "append-3-list-5", True),
        ("append", {"calls": 2}, "append-2-list-5", True),
        ("append", {"length": 7}, "append-3-list-7", True),
        ("gossip", {}, "start4", True),
        ("gossip", {"girls": 5}, "start5", False),
        ("gossip", {"girls": 6}, "start6", False),
        ("philosophers", {}, "start", True),
        ("philosophers", {"seats": 2}, "start-2", True),
        ("adhoc", {}, "start-4-view-2-push", True),
        ("adhoc", {"nodes": 5}, "start-5-view-2-push", False),
        ("adhoc", {"nodes": 5, "view": 3}, "start-5-view-3-push", True),
        ("adhoc", {"nodes": 6}, "start-6-view-2-push", False),
        ("adhoc", {"nodes": 6, "view": 4}, "start-6-view-4-push", False),
    ],
    ids=name_of,
)
def test_figures_of_grooves_version(name, params, start, also_without_isomorphism):
    ours = groovepy.load(name, params=params)
    theirs = groovepy.load(grammar_path(GROOVE[name]), start=start)
    assert figures(ours) == figures(theirs)
    if also_without_isomorphism:
        assert figures(ours, no_iso=True) == figures(theirs, no_iso=True)


def shapes(graphs):
    """A fingerprint of each graph, with all its labels and loops, by colour refinement."""

    def shape(graph):
        colours = [0] * len(graph.nodes)
        for _ in range(8):
            seen = [[colour] for colour in colours]
            for a, label, b in graph.edges:
                seen[a].append(hash((label, a == b, "to", colours[b])))
                seen[b].append(hash((label, a == b, "from", colours[a])))
            colours = [hash(tuple(sorted(around))) for around in seen]
        return sorted(colours)

    return sorted(map(shape, graphs))


@needs_corpus
@pytest.mark.parametrize(("name", "start"), [("append", "append-3-list-5"), ("gossip", "start4")])
def test_graphs_of_grooves_version(name, start):
    theirs = groovepy.explore(groovepy.load(grammar_path(GROOVE[name]), start=start))
    ours = groovepy.explore(name)
    assert shapes(s.graph for s in ours.states) == shapes(s.graph for s in theirs.states)


@needs_corpus
def test_start_graph_of_the_append_benchmark():
    ours = groovepy.load("append", params={"calls": 4, "length": 8})
    theirs = groovepy.load(grammar_path(GROOVE["append"]), start="append-4-list-8")
    assert shapes([ours.start]) == shapes([theirs.start])

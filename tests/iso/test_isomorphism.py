"""`groovepy iso` and `groovepy.isomorphism`."""

import networkx
import pytest

import groovepy
from groovepy.iso.registry import CHECKERS
from tests import running


@pytest.mark.parametrize("checker", CHECKERS)
def test_the_mapping_has_the_users_own_nodes(checker):
    grid = networkx.grid_2d_graph(2, 4)
    ladder = networkx.ladder_graph(4)
    mapping = groovepy.isomorphism(grid, ladder, checker=checker)
    assert networkx.utils.graphs_equal(networkx.relabel_nodes(grid, mapping), ladder)
    assert groovepy.isomorphism(grid, networkx.cycle_graph(8), checker=checker) is None
    assert groovepy.isomorphism(networkx.Graph(), networkx.DiGraph(), checker=checker) == {}


@pytest.mark.parametrize(("one", "other"), [(0, 2**32), (2**70, 2**71), ("1", 1), (0.1, 0.2)])
def test_values_are_compared_exactly(one, other):
    first, second = networkx.path_graph(2), networkx.path_graph(2)
    first.nodes[0]["x"], second.nodes[1]["x"] = one, other
    assert groovepy.isomorphism(first, second) is None
    assert groovepy.isomorphism(first, second, node_labels=[]) is not None
    second.nodes[1]["x"] = one
    assert groovepy.isomorphism(first, second) == {0: 1, 1: 0}


def test_directions_and_edge_labels_count():
    inwards, outwards = networkx.DiGraph([(1, 0), (2, 0)]), networkx.DiGraph([(0, 1), (0, 2)])
    assert groovepy.isomorphism(inwards, outwards) is None
    assert groovepy.isomorphism(inwards, outwards, directed=False)[0] == 0
    coloured = networkx.DiGraph([(1, 0, {"colour": "red"}), (2, 0)])
    assert groovepy.isomorphism(inwards, coloured) is not None
    assert groovepy.isomorphism(inwards, coloured, edge_label="colour") is None


def test_a_large_graph():
    path = networkx.path_graph(6000, networkx.DiGraph)
    assert groovepy.isomorphism(path, path.reverse())[0] == 5999
    with pytest.raises(groovepy.InputError, match="up to 5000 nodes"):
        groovepy.isomorphism(path, path, checker="mittal")


def test_the_command(tmp_path):
    petersen, prism = networkx.petersen_graph(), networkx.circular_ladder_graph(5)
    networkx.write_graph6(petersen, tmp_path / "a.g6")
    named = networkx.relabel_nodes(petersen, lambda node: f"v{(3 * node) % 10}")
    networkx.write_graphml(named, tmp_path / "b.graphml")
    networkx.write_edgelist(prism, tmp_path / "c.edgelist", data=False)

    found = running.groovepy_json("iso", "a.g6", "b.graphml", "--checker", "mittal", cwd=tmp_path)
    mapping = found["mapping"]
    assert found["isomorphic"] is True
    assert all(named.has_edge(mapping[str(a)], mapping[str(b)]) for a, b in petersen.edges)
    found = running.groovepy_json("iso", "a.g6", "c.edgelist", cwd=tmp_path, status=1)
    assert (found["isomorphic"], found["mapping"]) == (False, None)
    assert (
        "absent.g6" in running.groovepy("iso", "a.g6", "absent.g6", cwd=tmp_path, status=2).stderr
    )


def test_no_verdict_in_time(tmp_path):
    for name, seed in (("a.g6", 1), ("b.g6", 2)):
        networkx.write_graph6(networkx.random_regular_graph(3, 300, seed), tmp_path / name)
    arguments = "iso", "a.g6", "b.g6", "--checker", "brute-force", "--max-seconds", 0.1
    assert running.groovepy_json(*arguments, cwd=tmp_path, status=3)["isomorphic"] is None

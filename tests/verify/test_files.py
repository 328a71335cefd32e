"""State spaces as files, read back by other programs' readers."""

import json
import re
from collections import Counter
from xml.etree import ElementTree

import networkx
import pytest
from attrs import evolve

import groovepy
from groovepy.formats import spaces
from groovepy.formats.dsl.writer.text import quoted
from tests.verify.systems import load_text

GXL = "{http://www.gupro.de/GXL/gxl-1.0.dtd}"
AWKWARD = 'a"b, <c> &amp; ]]> \\N\\\n\r\u2028é'


def read_aut(path):
    head, *lines = path.read_text(encoding="utf-8").splitlines()
    _, transitions, states = map(int, re.fullmatch(r"des \((0), (\d+), (\d+)\)", head).groups())
    assert transitions == len(lines)
    return states, [tuple(json.loads(f"[{line[1:-1]}]")) for line in lines]


def read_dot(path):
    graph = pytest.importorskip("pygraphviz").AGraph(str(path))
    escapes = {"\\n": "\n", "\\r": "\r", "\\\\": "\\", "&amp;": "&"}

    def text(edge):
        return re.sub(r"\\.|&amp;", lambda found: escapes[found[0]], edge.attr["label"])

    return len(graph), [(int(e[0][1:]), text(e), int(e[1][1:])) for e in graph.edges()]


def gxl_edges(path):
    graph = ElementTree.parse(path).getroot().find(f"{GXL}graph")
    assert graph.get("role") == "lts"
    return len(graph.findall(f"{GXL}node")), [
        (int(e.get("from")[1:]), e.findtext(f"{GXL}attr/{GXL}string"), int(e.get("to")[1:]))
        for e in graph.findall(f"{GXL}edge")
    ]


def read_gxl(path):
    states, edges = gxl_edges(path)
    return states, [edge for edge in edges if not edge[1].startswith("$")]


def edges_of(graph):
    return len(graph), [(s, label, t) for s, t, label in graph.edges(data="label")]


def read_graphml(path):
    return edges_of(networkx.read_graphml(path, lambda name: int(name[1:]), force_multigraph=True))


def read_json(path):
    data = json.loads(path.read_text(encoding="utf-8"))
    return len(data["states"]), [
        (t["source"], t["label"], t["target"]) for t in data["transitions"]
    ]


READERS = {"aut": read_aut, "dot": read_dot, "gxl": read_gxl, "graphml": read_graphml}
READERS["json"] = read_json


def saved(space, folder, suffix):
    space.save(folder / f"space.{suffix}")
    return READERS[suffix](folder / f"space.{suffix}")


@pytest.mark.parametrize("suffix", READERS)
def test_every_transition_is_written(tmp_path, suffix):
    space = groovepy.explore("gossip")
    states, edges = saved(space, tmp_path, suffix)
    assert (states, len(edges)) == (space.state_count, space.transition_count)
    expected = [t for state in space.states for t in state.transitions]
    assert Counter(edges) == Counter((t.source.number, t.action, t.target.number) for t in expected)


@pytest.mark.parametrize("suffix", READERS)
def test_labels_stay_text(tmp_path, suffix):
    text = f"rule {quoted(AWKWARD, '`')} {{ match x; delete x }}\ngraph start {{ x }}"
    space = groovepy.explore(load_text(tmp_path, text))
    assert saved(space, tmp_path, suffix) == (2, [(0, AWKWARD, 1)])


@pytest.mark.parametrize("suffix", ["gxl", "graphml"])
def test_what_xml_cannot_hold_is_spelt_out(tmp_path, suffix):
    text = "rule `a\\u{1}` { match x; delete x }\ngraph start { x }"
    space = groovepy.explore(load_text(tmp_path, text))
    assert saved(space, tmp_path, suffix) == (2, [(0, "a\\u0001", 1)])


@pytest.mark.parametrize("options", [{}, {"strategy": "dfs"}, {"certificate": "groove"}], ids=str)
def test_a_partial_space_has_its_counts_and_is_connected(options):
    for most in range(1, 40, 2):
        space = groovepy.explore("gossip", max_states=most, **options)
        graph = space.to_networkx()
        actions = Counter(action for _, _, action in graph.edges(data="action"))
        assert actions == space.transitions_by_action
        assert len(networkx.descendants(graph, 0)) + 1 == len(graph) == space.state_count


def test_symmetric_events_have_their_own_arguments(tmp_path):
    text = "rule pick(n, v) { match n; let v = n.v; delete n }\n"
    grammar = load_text(tmp_path, text + 'graph start { _ { v = "x" }, _ { v = "x" } }')
    _, edges = edges_of(groovepy.explore(grammar).to_networkx())
    assert edges == [(0, 'pick(n0,"x")', 1), (0, 'pick(n1,"x")', 1), (1, 'pick(n0,"x")', 2)]

    (rule,) = grammar._model.rules
    rules = (evolve(rule, transition_label="%2$s at %s, 100%%"),)
    space = groovepy.explore(groovepy.Grammar(evolve(grammar._model, rules=rules)))
    assert edges_of(space.to_networkx())[1][0] == (0, "x at n0, 100%", 1)


def test_states_are_marked(tmp_path):
    space = groovepy.explore("philosophers", max_depth=9)
    expected = {
        "start": [0],
        "final": [state.number for state in space.final_states],
        "open": [state.number for state in space.open_states],
    }
    space.save(tmp_path / "space.gxl")
    nodes, (_, edges) = space.to_networkx().nodes, gxl_edges(tmp_path / "space.gxl")
    for mark, states in expected.items():
        assert states == [state for state in nodes if nodes[state][mark]] != []
        assert states == [source for source, label, _ in edges if label == f"${mark}"]


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    def transitions():
        yield [(0, spaces.TransitionLabel("a", "a"), 0)]
        raise KeyboardInterrupt

    path = tmp_path / "space.aut"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        spaces.write_space(spaces.Listing("g", 1, 2, [()], transitions()), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]

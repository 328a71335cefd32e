"""What `networkx` and people write is read as the graph that they meant."""

import codecs
import random

import networkx as nx
import pytest

from groovepy.formats.plain.reader import read_pair, read_plain
from groovepy.model.graph import Graph
from groovepy.model.plain import PlainGraph, Reading
from groovepy.model.problems import InputError

GXL = """<gxl><graph id="g" edgemode="undirected">
<node id="é"><attr name="chem"><string>C </string></attr><attr name="n"><int>2</int></attr></node>
<node id="b"/>
<edge from="é" to="b"><attr name="label"><string>x</string></attr></edge>
</graph></gxl>
"""
GST = """<gxl xmlns="http://www.gupro.de/GXL/gxl-1.0.dtd"><graph id="g" role="graph">
<node id="a"/><node id="b"/>
<edge from="a" to="a"><attr name="label"><string>type:T</string></attr></edge>
<edge from="a" to="a"><attr name="label"><string>let:n = 2</string></attr></edge>
<edge from="a" to="b"><attr name="label"><string>x</string></attr></edge>
</graph></gxl>
"""
SAMPLES = {
    "g.edgelist": "Zoë José likes\nJosé Ann\n",
    "g.gml": 'graph [\n node [ id 0 label "Zoë" n 1.5 ]\n edge [ source 0 target 0 ]\n]\n',
    "g.graphml": '<graphml><graph><node id="é"/>\n<edge source="é" target="é"/></graph></graphml>',
    "g.dimacs": "c é\np edge 3 2\ne 1 2\ne 2 3\nn 1 7\n",
    "g.g6": ">>graph6<<DQc\n",
    "g.s6": ":Fa@x^\n",
    "g.gxl": GXL,
    "g.gst": GST,
    "g.gg": "graph g { a:T -x-> b }\n",
}


def content(graph):
    names = [str(name) for name in graph.names]
    labels = {
        (names[node], str(label), value and value.data)
        for node, held in graph.node_labels.items()
        for label, value in held
    }
    arcs = {(names[source], label, names[target]) for source, label, target in graph.arcs()}
    return graph.directed, set(names), labels, arcs


@pytest.fixture
def load(tmp_path):
    def load(name, text, **reading):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_plain(tmp_path / name, Reading(**reading))

    return load


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("suffix", ["graphml", "gml"])
def test_labelled_graphs_that_networkx_writes(tmp_path, suffix, directed):
    graph = nx.gnp_random_graph(9, 0.4, seed=1, directed=directed)
    graph = nx.relabel_nodes(graph, lambda node: f'"né" & {node}')
    for index, node in enumerate(graph):
        graph.nodes[node].update(type="AB"[index % 2], size=index // 3, share=index / 4)
    for index, edge in enumerate(graph.edges):
        graph.edges[edge].update({"label": "xy"[index % 2], "weight": index} if index % 3 else {})
    getattr(nx, f"write_{suffix}")(graph, tmp_path / f"g.{suffix}")
    read = read_plain(tmp_path / f"g.{suffix}")
    assert content(read) == content(PlainGraph.of(graph))
    assert set(read.to_graph().edges) == set(Graph.from_networkx(graph).edges)


@pytest.mark.parametrize(
    ("suffix", "write"),
    [
        ("g6", nx.write_graph6),
        ("s6", nx.write_sparse6),
        ("edgelist", nx.write_edgelist),
        ("edgelist", nx.write_weighted_edgelist),
        ("csv", lambda graph, path: nx.write_edgelist(graph, path, delimiter=",")),
    ],
)
def test_unlabelled_graphs_that_networkx_writes(tmp_path, suffix, write):
    graph = nx.connected_watts_strogatz_graph(70, 4, 0.3, seed=2)
    nx.set_edge_attributes(graph, 0.5, "weight")
    write(graph, tmp_path / f"g.{suffix}")
    assert content(read_plain(tmp_path / f"g.{suffix}")) == content(PlainGraph.of(graph))


def test_tuples_as_node_names(tmp_path):
    nx.write_edgelist(nx.grid_2d_graph(3, 3), tmp_path / "g.edgelist")
    grid = PlainGraph.of(nx.grid_2d_graph(3, 3))
    assert content(read_plain(tmp_path / "g.edgelist")) == content(grid)


@pytest.mark.parametrize(
    "text",
    [
        "# Directed graph\n% more\n\n1 2\n2 3 # remark\n",
        "source target\n1 2\n2 3",
        "My graph of 2024\nFromNodeId\tToNodeId\n1\t2\n2\t3\n",
        "u v\n1 2\n2 3\n",
        "Source,Target,Weight\n1,2,0.5\n2,3,1\n,,\n",
        'sep=;\n"1";"2";0,5\n"2";"3";1,5\n',
        " 1   2 1,5\n2\t3 4 1700000000\n",
        "1 -- 2;\n2 -- 3;\n",
        "1, 2\n2, 3 #remark\n",
        "weight,target,source\n7,2,1\n8,3,2\n",
    ],
)
def test_edge_lists_as_people_write_them(load, text):
    assert content(load("g.edgelist", text)) == content(load("g.edgelist", "1 2\n2 3\n"))


def test_edge_list_labels_names_and_directions(load):
    def arcs(text, **reading):
        return content(load("g.edgelist", text, **reading))[3]

    assert arcs("a -> b x\nb->c\n") == {("a", "x", "b"), ("b", "edge", "c")}
    assert arcs("a -> b x\n", directed=False) == {("a", "x", "b"), ("b", "x", "a")}
    assert arcs("New York,O'Hare,air line\n", directed=True) == {("New York", "air line", "O'Hare")}
    assert arcs('"a -> b" c {"label": "x y"}\n', directed=True) == {("a -> b", "x y", "c")}
    assert arcs("from,to,kind,label\na,b,k,3\n", directed=True) == {("a", "3", "b")}
    assert arcs("a b 2\n", directed=True, edge_label="weight") == {("a", "2", "b")}
    assert arcs("source target\ntarget sink\n", directed=True) > {("source", "edge", "target")}


def test_gxl_with_and_without_groove(load):
    assert content(load("g.gxl", GXL)) == (
        False,
        {"é", "b"},
        {("é", "chem", "C"), ("é", "n", 2)},
        {("é", "x", "b"), ("b", "x", "é")},
    )
    expected = True, {"a", "b"}, {("a", "type:T", None), ("a", "n", 2)}, {("a", "x", "b")}
    assert content(load("g.gst", GST)) == content(load("g.gxl", GST)) == expected
    assert content(load("g.gg", "graph g { a:T { n = 2 } -x-> b }")) == expected
    assert content(load("g.gst", GST, node_labels=["n"]))[2] == {("a", "n", 2)}


def test_dimacs_is_known_by_its_p_line(load):
    graph = load("instance", "c remark\np sp 3 1\na 1 2 40\nn 3 5\n")
    assert content(graph) == (True, {"1", "2", "3"}, {("3", "colour", 5)}, {("1", "edge", "2")})


def test_gml_labels_are_names_unless_they_repeat_in_either_graph(tmp_path):
    for name, labels in {"a": "CO", "b": "CC"}.items():
        nodes = (f'node [ id {id_} label "{label}" ]' for id_, label in enumerate(labels))
        (tmp_path / f"{name}.gml").write_text(f"graph [ {' '.join(nodes)} ]")
    assert read_plain(tmp_path / "a.gml").names == ["C", "O"]
    first, _ = read_pair(tmp_path / "a.gml", tmp_path / "b.gml")
    assert content(first)[2] == {("0", "label", "C"), ("1", "label", "O")}


@pytest.mark.parametrize("name", SAMPLES)
def test_encodings_and_line_endings(load, name):
    text = SAMPLES[name]
    for data in (
        codecs.BOM_UTF8 + text.encode(),
        text.encode("utf-16"),
        text.encode("cp1252"),
        text.replace("é", "e\u0301", 1).encode(),
        text.replace("\n", "\r\n").encode(),
        text.replace(" ", "\t").strip().encode(),
    ):
        assert content(load(f"ü {name.upper()}", data)) == content(load(name, text))


BOMB = '<!DOCTYPE g [\n<!ENTITY a "aaaa">]>\n<graphml><graph><node id="&a;"/></graph></graphml>'


@pytest.mark.parametrize(
    ("name", "text", "line", "words"),
    [
        ("g.edgelist", "1 2\n\n3\n", 3, "two nodes"),
        ("g.edgelist", "1 2\n2 3\nthis is no edge\n3 4\n", 3, "more than two nodes"),
        ("g.edgelist", "1 2 {}\n2 3 {'a': open()}\n", 2, "dictionary"),
        ("g.edgelist", "a -> b\nb c\n", 2, "arrow"),
        ("g.csv", 'a,b,x\nb,c,"two\nlines",1\n', 2, "quotation mark"),
        ("g.edgelist", "", 1, "no edge"),
        ("g.dimacs", "p edge 2 1\ne 1 3\n", 2, "no node 3"),
        ("g.dimacs", "p edge 2 1\ne 1 x\n", 2, "whole numbers"),
        ("g.dimacs", "c\np edge 3 3\ne 1 2\n", 2, "announces 3 edges"),
        ("g.dimacs", "p edge 99999999999 0\n", 1, "limit"),
        ("g.g6", "\nDQ\n", 2, "length"),
        ("g.g6", "DQc\nDQc\n", 2, "second graph"),
        ("g.s6", ":~~~~~~~~\n", 1, "limit"),
        ("g.gml", "graph [\nnode [ id 0 ]\nedge [ source 0 target 1 ]\n]", 3, "no node 1"),
        ("g.gml", "graph [\nnode [ id 0 ]\nnode [ id 0 ]\n]", 3, "already"),
        ("g.gml", "graph [\nnode [ id 0\n", 2, "never closed"),
        ("g.gml", "graph [\nnode [ id ]\n]", 2, "no proper value"),
        ("g.graphml", "\n<graphml>\n<graph>\n</graphml>", 4, "well-formed"),
        ("g.graphml", "<graphml><graph>\n<node/></graph></graphml>", 2, "no 'id'"),
        ("g.graphml", BOMB, 2, "entities"),
        ("g.gst", BOMB, 2, "entities"),
        ("g.gst", GST.replace('to="b"', 'to="c"'), 5, "no node 'c'"),
        ("g.gxl", GXL.replace(">2<", ">two<"), 2, "no int"),
        ("g.png", "1 2", None, "format"),
    ],
)
def test_errors_name_the_line(load, name, text, line, words):
    with pytest.raises(InputError, match=words) as failure:
        load(name, text)
    assert failure.value.problems[0].place.line == line


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_files_give_a_graph_or_our_own_error(load, name):
    chance, refused = random.Random(name), 0
    for _ in range(250):
        text = list(SAMPLES[name])
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text) + 1)
            text[at : at + chance.randint(0, 4)] = chance.choices('"[]<>{}~:;,-0²\n \t', k=at % 3)
        try:
            load(name, "".join(text)).to_graph()
        except InputError:
            refused += 1
    assert refused

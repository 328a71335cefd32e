"""`apply`, and result graphs in each format."""

import networkx
import pytest

import groovepy
from groovepy.formats.dsl.reader import parse_grammar
from tests.oracle.exploring import isomorphic
from tests.running import groovepy as command
from tests.running import groovepy_json

PAINT = """
rule paint(c) { match c:Cell; forbid c.red; create c.red }
rule visit priority 1 { match c:Cell; create c.seen; forbid c.seen }
graph { a:Cell -next-> b:Cell -next-> c:Cell { red } }
"""
RICH = """graph {
  a:A { p, q, n = -3, r = 0.5, ok = true, s = "<é \\"x\\">" } -e-> b:B { type = 1 }
  a -f-> b -e-> b, lone
}"""


@pytest.fixture
def paint(tmp_path):
    (tmp_path / "paint.gg").write_text(PAINT)
    return tmp_path / "paint.gg"


@pytest.mark.parametrize("ending", ["gg", "gst", "graphml"])
def test_a_saved_graph_reads_back(ending, tmp_path):
    graph, path = parse_grammar(RICH).start, tmp_path / f"start.{ending}"
    groovepy.save_graph(graph, path)
    if ending == "graphml":
        read = groovepy.Graph.from_networkx(networkx.read_graphml(path))
    else:
        read = groovepy.load(path if ending == "gg" else tmp_path, start="start").start
    assert isomorphic(read, graph)


def test_apply_gives_one_graph_for_each_event(paint):
    found = groovepy_json("apply", paint, "paint")
    red = [[n["name"] for n in graph["nodes"] if n["flags"]] for graph in found["results"]]
    assert red == [["a", "c"], ["b", "c"]] and found["complete"]
    assert found["results"][0]["step"]["label"] == "paint(a)"
    limited = groovepy_json("apply", paint, "paint", "--limit", 1)
    assert (limited["results"], limited["complete"]) == (found["results"][:1], False)
    printed = parse_grammar(command("apply", paint, "paint").stdout, start=["result2"])
    assert printed.start.to_networkx().nodes["b"]["flags"] == ("red",)
    assert "did you mean 'paint'" in command("apply", paint, "pain", status=2).stderr


def test_apply_saves_graphs_and_keeps_other_files(paint, tmp_path):
    for _ in range(2):
        command("apply", paint, "paint", "-o", tmp_path / "out")
    first = tmp_path / "out/paint-1.gg"
    assert len(groovepy_json("apply", paint, "paint", "--start", first)["results"]) == 1
    first.write_text("mine")
    refusal = command("apply", paint, "paint", "-o", tmp_path / "out", status=2).stderr
    assert "this file exists" in refusal and first.read_text() == "mine"


def test_explore_saves_its_results(paint, tmp_path):
    for strategy in ("bfs", "linear"):
        command("explore", paint, "--strategy", strategy, "--save-results", tmp_path / "end.gg")
        saved = groovepy.load(tmp_path / "end.gg").start.to_networkx()
        assert dict(saved.nodes(data="flags")) == dict.fromkeys("abc", ("red", "seen"))
    options = "--max-depth", 1, "--goal", "any", "--save-results", tmp_path / "all/s#.gst"
    command("explore", paint, *options)
    assert sorted(file.stem for file in (tmp_path / "all").iterdir()) == ["s0", "s1", "s2", "s3"]
    assert "no format" in command("explore", paint, "--save-results", "x.txt", status=2).stderr

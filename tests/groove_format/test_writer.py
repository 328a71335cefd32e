"""What is written as a `.gps` folder has the state space of the original."""

import re
from itertools import combinations
from random import Random

import pytest

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.formats.groove.reader import read_files, read_graph
from groovepy.formats.groove.writer.grammar import write_grammar
from groovepy.formats.groove.writer.graphs import write_graph
from groovepy.formats.groove.writer.layout import place
from groovepy.formats.loading import bundled, load_grammar
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError
from groovepy.model.values import Value
from tests.oracle.generating import random_grammar
from tests.running import groovepy, groovepy_json

WORLD = """
graph start {
  a:P { f, n = 1 } -e-> b:P { f, g, n = 2 } -e-> c:P { n = 3 } -e-> a, a -k-> b, c -k-> c
}
"""
STEPS = """
rule a(out p) { match p:P; delete p.f }
rule b priority 1 { match p:P; delete p.g }
rule c { match p -k-> any q; delete p -k-> q }
rule `or`(in p, in n: int) { match p:P; set p.n = n }
"""
FEATURES = {
    "two facts in one forbid": "rule r { match p:P; forbid p.f, p.g; create p.g }",
    "unconnected forbid": "rule r { match p:P; forbid q.g, s -k-> s; delete p.f; create p.h }",
    "nested forbid": "rule r { match p; forbid { match q.f; forbid q -e-> p }; create p.f }",
    "forbid with nodes in a forbid": """
        rule r { match p; forbid { match q.f; forbid q -e-> s, s.g }; create p.g }""",
    "a node that may overlap": "rule r { match p -k-> any q, s.f; delete s; create q.g }",
    "deleted and created": "rule r { match p -e-> q; delete p -e-> q; create p -e-> q }",
    "read and created": "rule r { match p -e-> q, p.f; create p -e-> q; exists { create p.f } }",
    "deleted further in": "rule r { match p:P; forall { match p -k-> q; delete p } }",
    "all inner parts of a forall": """
        rule r { forall { match p.f; exists { match p -e-> q; create q.h }
                                     optional { match p -k-> s; delete s.f } } }""",
    "one of two": """
        rule r { match p; exists { match p -k-> q; create q.h } or exists { delete p.f } }""",
    "gather": """
        rule r { match p.g; forall nonempty { match q; gather c = count, s = sum(q.n), m = max(2) }
                 set p.n = s * c - m }""",
    "anchor": "rule r { match p -e-> q; anchor q }",
    "paths": "rule r { match p -(e.{f})+|~k-> any q; forbid p -?[not e]-> q; create p -k-> q }",
    "odd labels": "rule r { match p -e-> q; forbid p -`it's: 1`-> q; create p -`it's: 1`-> q }",
    "values": """
        rule r { match p; where p.n < 3; let m = p.n
                 create p.s = string(m) + "\\"<é>", p.x = 1e-9, p.b = not (m == 1) }""",
    "dangling": "rule r check_dangling { match p -e-> q -e-> s, q:P, q.f, q.g; delete q }",
    "constraints": STEPS + "never no policy remove { forbid _.f } control { (a | b | c)* }",
    "groups": STEPS + "control { any[a, b]; try c else halt; atomic { any[a, c]; c } }",
    "other": STEPS + "control { var p: node; a(out p); `or`(p, -1); repeat other }",
    "loops": STEPS + "control { do { a } until c; while b { a+ }; if { a; c } { c } else { b } }",
    "recipes": STEPS
    + """function f(out p: node) { a(out p) }
         recipe both priority 2 { var p: node; f(out p); `or`(p, 7) }""",
    "packages": STEPS + "recipe `k.two` { a; c } control { repeat `k.two` | b }",
}


def text(folder, source):
    (folder / "toy.gg").write_text(source, encoding="utf-8")
    return load_grammar(folder / "toy.gg", all_graphs=True)


def converted(grammar):
    return read_files("back", write_grammar(grammar)[0])


def counts(grammar, depth=None):
    found = run(grammar, Options(max_depth=depth, workers=1)).summary()
    keys = ("states", "transitions", "final_states", "error_states", "transitions_by_action")
    return [found[key] for key in keys]


@pytest.mark.parametrize("name", bundled())
def test_bundled_grammar(name):
    grammar = load_grammar(name)
    assert counts(converted(grammar)) == counts(grammar)


@pytest.mark.parametrize("feature", FEATURES)
def test_feature(tmp_path, feature):
    grammar = text(tmp_path, FEATURES[feature] + WORLD)
    assert counts(converted(grammar), 4) == counts(grammar, 4)


def test_types_are_kept_and_stated_on_each_node(tmp_path):
    grammar = text(
        tmp_path,
        """abstract type Entry { name: string [1] }
           type File extends Entry { flag open }
           type Folder extends Entry { part holds -> Entry from [0..1] }
           rule drop { match a -holds-> b; delete b }
           graph start { :Folder { name = "/" } -holds-> :File { name = "x" } }""",
    )
    back = converted(grammar)
    assert back.types == grammar.types
    assert counts(back)[:2] == [2, 1]


@pytest.mark.parametrize(
    "settings",
    [
        "strategy = dfs; max_depth = 3",
        "strategy = linear; max_results = 2; goal = fires(r)",
        "max_nodes = 9; goal = matches(r) and not matches(r)",
        "max_edges[e] = 2; isomorphism = false; algebra = big; type_policy = off",
        "stop_at = not matches(r); max_depth = 2; deadlock_is_error = true",
    ],
)
def test_settings(tmp_path, settings):
    grammar = text(tmp_path, f"settings {{ {settings} }}\n{FEATURES['anchor']}{WORLD}")
    assert converted(grammar).settings == grammar.settings


def test_random_rules_keep_their_counts_or_are_refused():
    written = 0
    for seed in range(120):
        grammar = random_grammar(Random(seed))
        try:
            back = converted(grammar)
        except InputError:
            continue
        written += 1
        assert counts(back, 2) == counts(grammar, 2), seed
    assert written > 40


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        ("property p: deadlock_free", "'p' is left out"),
        ("settings { max_nodes = 3; max_depth = 2 }", "search settings"),
        (STEPS + "control { { a; c }* }", "became the function 'part1'"),
        ("rule r { create p.`1` }", "only old versions"),
    ],
)
def test_what_groove_cannot_hold_gets_a_warning(tmp_path, source, warning):
    _, warnings = write_grammar(text(tmp_path, source + WORLD))
    assert warning in "".join(problem.message for problem in warnings)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("rule `../r` { create p }", "cannot be a name"),
        ("rule r check_dangling { match p; delete p } rule s { match p; delete p }", "one setting"),
        ("rule r { match p, q; delete p; create q -e-> p }", "GROOVE would refuse"),
        ('rule r { create p.s = "\\\\" }', "ends in"),
        ("rule r { forall { match p; forbid p.f, p.g; exists { match q; delete q } } }", "draw"),
    ],
)
def test_what_would_change_a_count_is_refused(tmp_path, source, message):
    grammar = text(tmp_path, source + WORLD)
    with pytest.raises(InputError, match=message):
        write_grammar(grammar)


def test_a_graph_with_odd_labels_and_values(tmp_path):
    labels = ["rem:x", "type:T", "a b", "'q'", "<&>", "int", "é\n"]
    values = [Value.of(data) for data in (-3, 1e30, 1e-9, True, 'say "a:b"')]
    edges = [HostEdge(0, Label(Kind.EDGE, name), end) for name in labels for end in (0, 1, *values)]
    (tmp_path / "g.gst").write_text(write_graph(Graph(("a", "b"), tuple(edges)), "g"), "utf-8")
    assert set(read_graph(tmp_path / "g.gst").edges) == set(edges)


def test_no_two_nodes_overlap():
    files, _ = write_grammar(load_grammar("philosophers"))
    for gxl in files.values():
        boxes = [[*map(int, box.split())] for box in re.findall(r'"layout"><string>(.*?)<', gxl)]
        for (x, y, w, h), (u, v, s, t) in combinations(boxes, 2):
            assert x + w < u or u + s < x or y + h < v or v + t < y
    assert len(set(place(5000, [(0, node) for node in range(5000)]))) == 5000


def test_convert_both_ways_and_never_over_a_grammar(tmp_path):
    groovepy("convert", "append", "a b.gps", "-p", "calls=2", cwd=tmp_path)
    assert groovepy_json("convert", "a b.gps/", "back.gg", cwd=tmp_path) == {"file": "back.gg"}
    expected = groovepy_json("explore", "append", "-p", "calls=2")["states"]
    assert groovepy_json("explore", tmp_path / "back.gg")["states"] == expected
    for target, message in (("back.gg", "exists"), ("x.txt", "format"), ("no/x.gps", "folder")):
        assert message in groovepy("convert", "gossip", target, cwd=tmp_path, status=2).stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a b.gps", "back.gg"]

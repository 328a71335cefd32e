"""Graphs, constants and params."""

import pytest

from groovepy.formats.dsl.parsing import parser
from groovepy.formats.dsl.reader import parse_grammar, read_grammar, read_graph
from tests.dsl.trying import errors, facts, graph_of


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("a -e-> b <-f- c", "a e b; c f b"),
        ("a <-e-> b", "a e b; b e a"),
        ("a -e-> b, a -e-> b", "a e b"),
        ("a:T { p, n = 1 }", "a type:T a; a flag:p a; a n 1"),
        ("a { :T, @x }", "a type:T a; a x a"),
        ('a.p; a.n = -1.5; a -s-> "x"', 'a flag:p a; a n -1.5; a s "x"'),
        ("a@x@(1 + 1)", "a x a; a 2 a"),
        ("`a b` -`c-d`-> `if`", "a b c-d if"),
        ("a -in-> rule -1-> match", "a in rule; rule 1 match"),
        ("größe -ведёт-> 節点", "größe ведёт 節点"),
        ("for i in 0..2 { a[i] -e-> a[i + 1] }", "a[0] e a[1]; a[1] e a[2]"),
        ("for i in 2..0 { a.p }", ""),
        ('for s in ["x", "y",] { a[s, 1].p }', "a[x, 1] flag:p a[x, 1]; a[y, 1] flag:p a[y, 1]"),
        ("let n = 2; if n < 2 { a.p } else if n < 3 { a.q } else { a.r }", "a flag:q a"),
        ("a\n  -e-> b,\n  b {\n p\n q,\n }", "a e b; b flag:p b; b flag:q b"),
    ],
)
def test_statements(statements, expected):
    assert facts(graph_of(statements)) == set(filter(None, expected.split("; ")))


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("1 + 2 * 3 - 4", 3),
        ("-7 / 2", -3),
        ("-7 % 3", -1),
        ("2147483647 + 1", -(2**31)),
        ("1 + 0.5", 1.5),
        ("1e2", 100.0),
        ("not 1 > 2 and true or false", True),
        ("1<-1", False),
        ('if 1 != 1 then "a" else "b" + "c"', "bc"),
        (r'"\"\\\n\u{e9}#"', '"\\\né#'),
        ("abs(-2) + min(1, 2) + max(1, 2)", 5),
        ('length("abc") + lookup("abc", "c") + lookup("abc", "x")', 4),
        ('substring("hello", 1, 3) + suffix("hello", 4)', "elo"),
        ('string(int(2.9)) + string(real("1"))', "21.0"),
        ('is_int("1") and is_real("1.5") and is_bool("true") and bool("true")', True),
        ("rows[1][0] + length(rows)", 5),
    ],
)
def test_constant_expressions(expression, value):
    (edge,) = graph_of(f"a.x = {expression}", "let rows = [[1, 2], [3]]").edges
    assert (edge.target.data, type(edge.target.data)) == (value, type(value))


def test_each_nameless_node_is_new():
    assert len(graph_of("for i in 0..3 { :A -e-> _ }").nodes) == 6


def test_a_whole_number_serves_as_a_declared_real():
    assert "a x 1.0" in facts(graph_of("a:T { x = 1 }", "type T { x: real }"))


def test_big_numbers():
    graph = graph_of("a.x = 99999999999 * 10", "settings { algebra = big }")
    assert facts(graph) == {"a x 999999999990"}


PARAMS = """param n = 1 where n > 0; param r = 0.5; param b = true; param s = "x"
graph { a { n = n, r = r, b = b, s = s } }"""


@pytest.mark.parametrize(
    "given", [{"n": "2", "r": "3", "b": "False", "s": "7"}, {"n": 2, "r": 3, "b": False, "s": "7"}]
)
def test_params_take_the_sort_of_their_default(given):
    graph = parse_grammar(PARAMS, params=given).start
    assert facts(graph) == {"a n 2", "a r 3.0", "a b false", 'a s "7"'}


@pytest.mark.parametrize(
    ("given", "message", "hint"),
    [
        ({"n": "0"}, "'n' cannot be 0", "n > 0"),
        ({"n": "1.5"}, "'n' must be an int", "-p n=1"),
        ({"r": "nan"}, "'r' must be a real", "-p r=0.5"),
        ({"nn": 1}, "no param 'nn'", "did you mean 'n'"),
        ({"size": 1}, "no param 'size'", "n, r, b, s"),
    ],
)
def test_bad_params(given, message, hint):
    (problem,) = errors(PARAMS, params=given)
    assert message in problem.message and hint in problem.hint


def test_choosing_the_start_graph(tmp_path):
    text = "graph one { a.p }\ngraph two { a.q }\n"
    (tmp_path / "third.gg").write_text("graph g { c.r }")
    assert facts(parse_grammar(text + "graph { s.p }").start) == {"s flag:p s"}
    assert facts(parse_grammar(text + "settings { start = two }").start) == {"a flag:q a"}
    together = parse_grammar(text, start=["one", "two", str(tmp_path / "third.gg")]).start
    assert together.nodes == ("a", "two.a", "c")
    assert "--start: one, two" in errors(text)[0].hint
    assert read_graph(tmp_path / "third.gg").nodes == ("c",)


def test_a_folder_pools_its_files(tmp_path):
    (tmp_path / "rules.gg").write_text("rule r { match a:A; delete a }")
    (tmp_path / "START.GG").write_text("graph { :A }")
    (tmp_path / "._rules.gg").write_bytes(b"\0\5\26\7")
    grammar = read_grammar(tmp_path)
    assert (len(grammar.rules), len(grammar.start.nodes)) == (1, 1)


def test_the_shortcut_for_plain_lines_changes_nothing(monkeypatch):
    lines = [
        'a:T@x@y { p, n = -3, r = 1.50, b = true, s = "x, y = 1 # }" }, b[0, 12] <-e-> c:T',
        "b[0, 12] -in-> d { set, truer = false }, e",
        "b[0, 012]@z",
        "f",
        "  -e-> g",
        "h -e-> true, i.p  # not plain",
        "j -e-> k,",
        "l",
        "for i in 0..2 {",
        "m -e-> n[i]",
        "o -e-> m",
        "p }",
        "q {",
        "inside",
        "braces",
        "too }",
    ]
    text = "graph {\nfirst\n" + "\n".join(lines) + "\n}"
    expected = parse_grammar(text).start
    runs, plain_lines = [], parser.plain_lines
    monkeypatch.setattr(parser, "MANY_LINES", 0)
    monkeypatch.setattr(parser, "plain_lines", lambda *a: runs.append(plain_lines(*a)) or runs[-1])
    assert parse_grammar(text).start == expected
    assert sum(len(run.items) for run in runs) == 5
    assert errors(text.replace("o -e-> m", "o -e- m"))[0].place.line == 13

"""What each construct of a rule means."""

import pytest

from groovepy.formats.dsl.reader import parse_grammar
from tests.dsl.trying import counts, errors, facts, steps, summary

LIST = "a -next-> b -next-> c -next-> d; b.open; c.open; d:End"
NUMBERS = "x.n = 1, y.n = 2, z.n = 3"
NET = "t:T; p:P -in-> t <-in- q:P; x -on-> p; y -on-> p"


@pytest.mark.parametrize(
    ("clauses", "graph", "events"),
    [
        ("match a -e-> b; anchor a, b", "x -e-> x -e-> y", 1),
        ("match a -e-> any b; anchor a, b", "x -e-> x -e-> y", 2),
        ("match a -e-> any b; where a == b; anchor a, b", "x -e-> x -e-> y", 1),
        ("match a, any b; where a == b or a.n < b.n; anchor a, b", NUMBERS, 6),
        ("match a, any b; where not (a == b or a.n < b.n); anchor a, b", NUMBERS, 3),
        ("match a, any b; where a.n == 3 or a != b and b.n == 3; anchor a, b", NUMBERS, 5),
        ("match a -e-> b", "x -e-> y -e-> z", 1),
        ("match a; delete a.p", "x.p, y.p, z", 2),
        ("match a -e-> f; forbid other -e-> f", "x -e-> y", 1),
        ("match a -e-> f; forbid _ -e-> f", "x -e-> y", 0),
        ("match a -e-> f; forbid any other -e-> f", "x -e-> y", 0),
        ("match a; forbid a.p; forbid a.q; anchor a", "x.p, y.q, z { p, q }, w", 1),
        ("match a; forbid { match a.p, a.q }; anchor a", "x.p, y.q, z { p, q }, w", 3),
        ("match a; forbid a.n; anchor a", "x.n = 1, y, z", 2),
        ("match a; forbid a.n = 1; anchor a", "x.n = 1, y.n = 2, z", 2),
        ("match a.n; forbid { match b; where b.n > a.n }; anchor a", "x.n = 1, y.n = 2", 1),
        ("match a; forbid { match b; forbid b -e-> a }; anchor a", "x -e-> y <-e- z", 1),
        ("match a -n-> v:int; where v > 1; anchor v", "x -n-> 1, x -n-> 2, x -n-> 3", 2),
        ("match a, b; where a.n == b.n; anchor a", "x.n = 1, y.n = 1, z.n = 2", 2),
        ("match a; where a.r == 0.1 + 0.2", "x.r = 0.3", 1),
        ("match a; where a.r is 0.1 + 0.2", "x.r = 0.3", 0),
        ("match a; where a.r is not 0.1 + 0.2", "x.r = 0.3", 1),
        ("match a; where a.r > 1", "x.r = 1.5", 1),
        ("match a; where a.v:string == a.v:string; anchor a", 'x.v = 1, y.v = "s"', 1),
        ("match a; where not 1 / a.n == 0", "x.n = 0", 0),
        ("match a; where m > 2; let m = k + 1; let k = a.n", "x.n = 2", 1),
        ("match x -next.next-> y; anchor x, y", LIST, 2),
        ("match x -next+-> y; anchor x, y", LIST, 6),
        ("match x -next*-> y; anchor x, y", LIST, 6),
        ("match x -next*-> any y; anchor x, y", LIST, 10),
        ("match x -next|~next-> y; anchor x, y", LIST, 6),
        ("match x -next|{}-> any y; anchor x, y", LIST, 7),
        ("match x -(next.{open})+-> y; anchor x, y", LIST, 3),
        ("match x -next+.{:End}-> y; anchor x, y", LIST, 3),
        ("match a, b; delete a -?-> b", "x -e-> y, x -f-> y, x -g-> y", 3),
        ("match a, b; delete a -?[e, f]-> b", "x -e-> y, x -f-> y, x -g-> y", 2),
        ("match a, b; delete a -?[not e, f]-> b", "x -e-> y, x -f-> y, x -g-> y", 1),
        ("match a -?l-> b -?l-> c; anchor a", "x -e-> y -e-> z -f-> w", 1),
        ("match a:?t, b:?t; anchor a", ":A, :A, :B", 2),
        ("match t:T; forall { match p -in-> t; exists { match k -on-> p; delete k } }", NET, 0),
        ("match t:T; forall { match p -in-> t; optional { match k -on-> p; delete k } }", NET, 2),
        ("forall { match a.p; delete a }", "x", 1),
        ("forall nonempty { match a.p; delete a }", "x", 0),
        ("exists { match a.p; delete a } or exists { match a.q; delete a }", "x.p, y.q, z.q", 3),
        ("exists { match a.p; delete a }; exists { match a.q; delete a }", "x.p, y.q, z.q", 2),
        ("match a; forall { match a -e-> _; gather n = count }; where n == 2", "x -e-> y", 0),
        ("for i in 0..2 { match a[i].p }; if false { forbid _.p }", "x.p, y.p", 1),
        ("for i in 0..3 { match a[i].p }", "x.p, y.p", 0),
    ],
)
def test_events(clauses, graph, events):
    assert len(steps(clauses, graph)) == events


@pytest.mark.parametrize(
    ("clauses", "graph", "expected"),
    [
        ("match a.p; delete a", "x.p, x -e-> y -e-> z", "y e z"),
        ("match a, b; delete a -e-> b; create b -f-> a", "x -e-> y", "y f x"),
        ("match a; delete a.p; create a.p", "x.p", "x flag:p x"),
        ("match a; delete a { :A }; create a:B", "x:A", "x type:B x"),
        ("match a; delete a.n, a@l", "x@l { n = 1, p }", "x flag:p x"),
        ("match a; set a.m = a.n, a.n = a.m", "x { m = 1, n = 2 }", "x m 2; x n 1"),
        ("match a; set a.r = 2", "x.r = 0.5", "x r 2.0"),
        ("match a; create a -n-> (a.n + 1)", "x.n = 1", "x n 1; x n 2"),
        ("match a -e-> b, a.?f; create b.?f", "x -e-> y, x.p", "x e y; x flag:p x; y flag:p y"),
        ("forall { match a; delete a.p; create a.q }", "x.p, y.p, z", "x flag:q x; y flag:q y"),
        (
            "match t.n; forall { match a.p; delete a; set t.n = t.n + 1 }",
            "t.n = 0, x.p, y.p",
            "t n 1",
        ),
        (
            """match t.total
            forall nonempty {
              match a; delete a
              gather c = count, s = sum(a.n), p = product(a.n), lo = min(a.n), hi = max(a.n)
              gather every = all(a.n > 2), some = any(a.n > 2)
            }
            create t { c = c, s = s, p = p, lo = lo, hi = hi, every = every, some = some }""",
            "t.total, x.n = 2, y.n = 5",
            "t flag:total t; t c 2; t s 7; t p 10; t lo 2; t hi 5; t every false; t some true",
        ),
    ],
)
def test_effects(clauses, graph, expected):
    (step,) = steps(clauses, graph)
    assert facts(step.graph) == set(expected.split("; "))


def test_new_nodes():
    (step,) = steps("match a.p; create a -e-> b:B { n = 1 }, :C; set b.m = 2", "x.p")
    assert (len(step.graph.nodes), len(step.graph.edges)) == (3, 6)


def test_merging():
    (step,) = steps("match a -e-> b; merge a into b", "x -e-> y, x.p, y.q")
    assert (len(step.graph.nodes), len(step.graph.edges)) == (1, 3)


def test_headings():
    assert len(steps("match a -e-> b; anchor a, b", "x -e-> x -e-> y", "overlapping")) == 2
    assert len(steps("match a.p; delete a", "x.p, y.p, x -e-> z", "check_dangling")) == 1
    assert len(steps("match a -n-> n", "x -n-> 1, x -n-> 2", "(a, out n: int)")) == 2


def test_priorities_and_disabled_rules():
    text = """param high = 2
    rule first priority high { match a; delete a.p }
    rule second priority -1 { match a; delete a.q }
    rule never_runs priority 3 disabled { match a; delete a }
    graph { x { p, q } }"""
    assert counts(text) == (3, 2)


def test_a_comment_above_a_rule_describes_it():
    grammar = parse_grammar("# All.\n\n# One,\n# two.\nrule r {}")
    assert (grammar.remark, grammar.rules[0].remark) == ("All.", "One,\ntwo.")


@pytest.mark.parametrize(
    ("constraint", "states", "error_states"),
    [
        ("condition c { match t; where t.n == 2 }", 4, 0),
        ("never c { match t; where t.n == 2 }", 3, 1),
        ("invariant c { match t; where t.n < 2 }", 3, 1),
        ("never c policy remove { match t; where t.n == 2 }", 2, 0),
        ("never c policy silent { match t; where t.n == 2 }", 4, 0),
        ("never c policy off { match t; where t.n == 2 }", 4, 0),
        ("settings { deadlock_is_error = true }; control { while true { up } }", 4, 1),
        ("settings { max_depth = 1 }", 2, 0),
        ("settings { stop_at = matches(c) }; condition c { match t.n = 2 }", 3, 0),
        ("rule fail { match t.n = 3; create t.m = 1 / 0 }", 5, 1),
    ],
)
def test_constraints_and_settings(constraint, states, error_states):
    text = "rule up { match t; where t.n < 3; set t.n = t.n + 1 }\ngraph { t.n = 0 }\n"
    found = summary(parse_grammar(text + constraint))
    assert (found["states"], found["error_states"]) == (states, error_states)


@pytest.mark.parametrize(
    ("member", "clauses", "states", "error_states"),
    [
        ("e -> A", "match a:A; delete a", 4, 0),
        ("e -> A", "match a:exact A; delete a", 2, 0),
        ("e -> A", "match a:A, b:B; create a -e-> b", 2, 0),
        ("e -> A [0]", "match a:A, b:B; create a -e-> b", 2, 1),
        ("e -> A from [0..1]", "match any a:A, b:B; create a -e-> b", 4, 1),
        ("part e -> A", "match a:A, b:B; create a <-e-> b", 2, 1),
    ],
)
def test_types(member, clauses, states, error_states):
    types = f"abstract type Top\ntype A extends Top {{ {member} }}\ntype B extends A\n"
    found = summary(parse_grammar(f"{types}rule r {{ {clauses} }}\ngraph {{ :A, :B }}"))
    assert (found["states"], found["error_states"]) == (states, error_states)


def test_properties():
    text = 'property a: ctl "AG true"\nproperty b: ltl "G true"\nproperty c: deadlock_free'
    found = [(p.name, p.logic, p.formula) for p in parse_grammar(text).properties]
    assert found == [("a", "ctl", "AG true"), ("b", "ltl", "G true"), ("c", "deadlock_free", "")]


def test_a_line_can_end_between_alternatives():
    assert len(steps("match n\nexists { delete n.a } or\nexists { delete n.b }", "n { a, b }")) == 2


def test_a_node_that_delete_names_must_be_matched():
    (problem,) = errors("rule r { match a; delete a -e-> b; create b -e-> a }\ngraph { a }")
    assert "'b' is not matched" in problem.message and "'match'" in problem.hint


def test_a_wildcard_is_typed_label_by_label():
    text = """type Tree { root -> Node }
              type Node { left -> Node }
              rule r { match up -?x-> a -left-> b, c; delete up -?x-> a; create %s -?x-> b }
              graph { :Tree -root-> :Node -left-> :Node, :Node }"""
    assert counts(text % "up") == (2, 1)
    assert any("Node has no edge 'root'" in problem.message for problem in errors(text % "a"))


@pytest.mark.parametrize(("ring", "matches"), [(299, 0), (300, 300)])
def test_a_rule_of_300_distinct_nodes(ring, matches):
    text = f"""condition long(a[0]) {{ for i in 0..299 {{ match a[i] -e-> a[i + 1] }} }}
               graph {{ for i in 0..{ring} {{ a[i] -e-> a[(i + 1) % {ring}] }} }}"""
    assert counts(text) == (1, matches)

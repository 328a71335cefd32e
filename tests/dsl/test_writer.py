"""What the writer writes reads back as the same grammar, and reads well."""

import random

import pytest
from attrs import evolve

from groovepy.formats.dsl.reader import parse_grammar
from groovepy.formats.dsl.writer import write_grammar, write_graph
from groovepy.formats.loading import load_grammar
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.values import Sort, Value
from tests.corpus import grammar_path, needs_corpus
from tests.dsl.test_input import samples
from tests.dsl.trying import facts, summary
from tests.oracle.generating import random_grammar


def check_round_trip(grammar, depth):
    text = write_grammar(grammar)
    again = parse_grammar(text)
    assert summary(again, max_depth=depth) == summary(grammar, max_depth=depth), text
    return again


@pytest.mark.parametrize("text", samples(), ids=range(len(samples())))
def test_the_samples_of_the_manual(text):
    grammar = parse_grammar(text)
    again = check_round_trip(grammar, 6)
    assert (again.settings, again.properties) == (grammar.settings, grammar.properties)
    assert len(again.warnings) == len(grammar.warnings)


@pytest.mark.parametrize("seed", range(6))
def test_random_grammars(seed):
    for number in range(25):
        check_round_trip(random_grammar(random.Random(1000 * seed + number)), 2)


@pytest.mark.parametrize(
    "text",
    [
        """type Fork
type Phil {
  flag hungry
  holds -> Fork [0..2] from [0..1], left -> Fork
  meals: int
}

# Takes a fork.
rule take(p) priority 1 {
  match  p:Phil -left-> f:Fork
  where  p.meals < 3
  forbid :Phil -holds-> f
  delete p.hungry
  create p -holds-> f
  set    p.meals = (p.meals + 1) * 2
}

control { repeat take }

graph start {
  a:Phil { hungry, meals = 0 }, f:Fork

  a -left-> f
}
""",
        """rule `a-b` {
  match  a, b
  where  a.x:real < b.x
  forbid { match a.p, b.p }
  create a -x-> 1.0
}
""",
    ],
    ids=["typed", "untyped"],
)
def test_tidy_text_comes_back_unchanged(text):
    assert write_grammar(parse_grammar(text)) == text


def test_tests_that_only_spell_out_injectivity_or_negation_go():
    text = """type A { n: int }
    rule r overlapping {
      match a:A, any b:A; where a != b
      let v = a.n < b.n; where v is false
      forbid { match c:A; where c != a, c != b }
    }"""
    expected = "rule r {\n  match  a:A, b:A\n  where  a.n >= b.n\n  forbid c:A\n}\n"
    assert write_grammar(parse_grammar(text)).endswith(expected)


def test_any_names_and_values_survive():
    names = ("for", "any", "_", "a b", "`", "n[1]", "n[01]", "e\u0301", "1", "true", "\n")
    values = [
        *map(Value.of, (-1, 1e-7, -0.0, float("inf"), True, '"\\\t\u201d')),
        Value(Sort.INT, None),
    ]
    edges = [HostEdge(0, Label(Kind.EDGE, "v"), value) for value in values]
    for node, name in enumerate(names):
        edges += [HostEdge(node, Label(kind, name), node) for kind in Kind]
        edges.append(HostEdge(node, Label(Kind.EDGE, name), (node + 1) % len(names)))
    graph = Graph(names, tuple(edges))
    again = parse_grammar(write_graph(graph)).start
    assert (again.nodes, facts(again)) == (names, facts(graph))


def test_a_graph_with_big_numbers_brings_its_setting():
    graph = Graph(("a",), (HostEdge(0, Label(Kind.EDGE, "n"), Value.of(2**40)),))
    assert parse_grammar(write_graph(graph)).start == graph


def test_a_disabled_rule_with_errors_becomes_a_comment():
    grammar = parse_grammar("type A\nrule r disabled { match a:B; delete a }")
    text = write_grammar(evolve(grammar, start=Graph()))
    assert "#   delete a" in text and parse_grammar(text).rules == ()


@needs_corpus
@pytest.mark.parametrize(
    "name",
    ["grammars/leader-election", "grammars/game", "samples/fibonacci", "samples/copy-graph-typed"],
)
def test_grammars_of_groove(name):
    grammar = load_grammar(
        grammar_path(f"{name}.gps"), overrides={"explorationStrategy": "bfs final 0"}
    )
    check_round_trip(grammar, 8)

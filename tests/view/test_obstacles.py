from random import Random

import pytest
from attrs import evolve

from groovepy.explore.obstacles import Cause, find_obstacle
from groovepy.formats.dsl.reader import parse_grammar
from groovepy.model.rule import Edge, Level, Node, Pattern, Rule
from groovepy.view.live.reasons import explain
from tests.oracle.events import events
from tests.oracle.exploring import start_of
from tests.oracle.generating import random_grammar
from tests.oracle.matching import NoAnswer

GRAPH = "graph start { a:A { on, n = 5 } -to-> b:B -to-> c:B { off }; a -has-> c }"


def reason(rule):
    grammar = parse_grammar(f"{rule}\n{GRAPH}")
    why = explain(grammar, grammar.start, "r", (), 0)
    sentence = f"{why['lead']} {', '.join(why['parts'])}".strip()
    return sentence + "".join(f" without {part}" for part in why["without"]), dict(why["match"])


@pytest.mark.parametrize(
    ("body", "sentence", "match"),
    [
        ("match x:A -to-> y:B, y.off", "needs y.off", {"x": "a", "y": "b"}),
        ("match x:A, y:A", "needs y:A", {"x": "a"}),
        ("match w, x, y, z", "needs a node z", {}),
        ("match x:B -has-> y, y.up", "needs x -has-> y, y.up", {}),
        ("match x:A; where x.n < 3", "needs x.n < 3", {"x": "a", "x.n": "5"}),
        ("match x:B -to+-> y:A", "needs x -to+-> y", {"y": "a"}),
        ("match x:A; forbid x -has-> :B", "blocked by a -has-> c", {"x": "a"}),
        ("match x:A; forbid x.off; forbid x.on", "blocked by a.on", {"x": "a"}),
        ("forbid { match y:B; forbid y -to-> _ }", "blocked by c without c -to-> _", {"y": "c"}),
        ("match x:A; forall nonempty { match y -to-> x }", "a quantified part fails", {"x": "a"}),
        (
            "match x:A; forall { match x -to-> y; gather k = count() }; where k > 1",
            "a quantified part fails for k > 1",
            {"x": "a"},
        ),
    ],
)
def test_reasons(body, sentence, match):
    found, best = reason(f"rule r {{ {body} }}")
    assert found == sentence
    assert match.items() <= best.items()


def test_a_single_culprit_is_preferred():
    found, best = reason("rule r { match x:B -to-> y, x.on, x -has-> z }")
    assert (found, best["x"]) == ("needs x:B", "a")


def test_dangling_edges():
    found, _ = reason("rule r check_dangling { match x:A; delete x }")
    assert found == "would leave edges dangling at a"


def test_what_holds_back_a_rule_that_matches():
    text = f"rule r {{ delete x.on; match x }}\nrule s priority 1 {{ match x; delete x }}\n{GRAPH}"
    grammar = parse_grammar(text)
    why = explain(grammar, grammar.start, "r", ["s"], 0)
    assert (why["lead"], why["parts"]) == ("matches, but priority goes to", ["s"])
    found, _ = reason(
        "rule r { match x; delete x.on }\nrule s { match x; delete x }\ncontrol { s; r }"
    )
    assert found == "matches, but the control program does not allow it here"


def test_random_rules_have_an_obstacle_just_if_the_oracle_finds_no_event():
    causes = set()
    for seed in range(150):
        grammar = random_grammar(Random(seed))
        graph = start_of(grammar)
        for rule in grammar.rules:
            try:
                applies = bool(list(events(grammar, rule, graph)))
            except NoAnswer:
                continue
            obstacle = find_obstacle(grammar, grammar.start, rule)
            assert (obstacle is None) == applies, seed
            causes.add(obstacle and obstacle.cause)
            if obstacle and obstacle.cause is Cause.MISSING:
                assert_best(grammar, rule, obstacle)
    assert causes >= {None, Cause.MISSING, Cause.FORBIDDEN, Cause.QUANTIFIER}


def assert_best(grammar, rule, obstacle):
    """Where it is all plain edges, the oracle agrees that nothing missing can be added."""
    nodes = rule.nodes()

    def plain(part):
        return isinstance(part, Node) or (isinstance(part, Edge) and not nodes[part.target].sort)

    def matches(parts):
        pattern = Pattern(
            *(tuple(p for p in parts if isinstance(p, kind)) for kind in (Node, Edge))
        )
        weakened = evolve(Rule("weak", Level(pattern=pattern)), injective=rule.injective)
        return bool(list(events(grammar, weakened, start_of(grammar))))

    if all(map(plain, obstacle.found)):
        assert matches(obstacle.found)
        for part in filter(plain, obstacle.culprits):
            assert not matches([*obstacle.found, part])

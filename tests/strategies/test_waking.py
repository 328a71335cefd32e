"""A candidate that has failed must wake when it can match again.

Random walks keep changing a graph, and in every state each condition must have as many events as
a search from scratch finds.
"""

import pytest

from groovepy.formats.dsl.reader import parse_grammar
from tests.strategies.judge import judged

CHURN = """
type Node { flag p, q; e -> Node; f -> Node; v: int }
type Odd extends Node
type Odder extends Odd
type Hub extends Node

rule set_p { match a:Node; forbid a.p; create a.p }
rule clear_p { match a:Node; delete a.p }
rule move_q { match a:Node -f-> b; delete a.q; create b.q }
rule set_q { match a:Node; forbid :Node { q }; create a.q }
rule link { match a:Node { q }, b:Node; forbid a -e-> b; create a -e-> b }
rule unlink { match a:Node -e-> b; delete a -e-> b }
rule turn { match a:Node -f-> b; delete a -f-> b; create b -f-> a }
rule count { match a:Node; set a.v = (a.v + 1) % 4 }
rule bud { match a:Node { p, v = 0 }; create a -f-> :Odd { v = 1 } }
rule retype { match a:exact Node { p, v = 3 }; create b:Odder; merge a into b }
rule drop { match a:Odd { p }; delete a }
rule join { match a:exact Odd, b:Odd, a.v = 2; merge a into b }

graph start {
  hub:Hub { v = 0 }
  for i in 0..16 {
    n[i]:Node { v = i % 4 } -f-> n[(i * 5 + 1) % 16]
    if i % 3 > 0 { hub -e-> n[i] } else { n[i] -e-> hub }
  }
}
"""

PATTERNS = [
    "match a:Node, a.p; forbid a.q",
    "match a:Node -f-> b:Odd",
    "match a:Node -f-> b; forbid b { :Odd }",
    "match a:Node -f-> b, b.p; forbid b -e-> a",
    "match h:Hub, a:Node; forbid h -e-> a",
    "match h:Hub -e-> a, a.p; where a.v == h.v",
    "match a:Node, b:Node { q }; where a.v < b.v",
    "match a:Node, b:Node { q }; where a.v == b.v + 1",
    "match a:Node; forbid { match b:Node { p }; where b.v > a.v }",
    "match a:Node { p }; forbid { match b:Odd; forbid b -f-> a }",
    "match a:Node -f+-> b, b.q",
    "match a:Node; forbid a -f.{p}.~e-> _",
    "match a:Node -?x-> b -?x-> a",
    "match a:Node; forall { match a -e-> b; gather n = count }; where n > 1",
    "match a:Node; forall { match a -f-> b; exists { match b.p } }",
    "match h:Hub, a:Node; forall nonempty { match h -e-> c, c.p; where c.v == a.v }",
]
CONDITIONS = [f"condition c{n}(a) {{ {text} }}" for n, text in enumerate(PATTERNS)]


@pytest.mark.parametrize("seed", range(3))
def test_conditions_keep_their_events(seed):
    grammar = parse_grammar("\n".join([CHURN, *CONDITIONS]))
    space = judged(grammar, "random", seed=seed, max_depth=150)
    assert space.state_count == 151
    assert len(space.never_fired) <= 5


@pytest.mark.parametrize("seed", range(3))
def test_a_node_is_deleted_as_soon_as_nothing_dangles(seed):
    eager = "rule lone priority 1 check_dangling { match a:Odd; delete a }"
    cut = "rule cut { match a:Node -f-> b:Odd; delete a -f-> b }"
    space = judged(parse_grammar(f"{CHURN}\n{eager}\n{cut}"), "random", seed=seed, max_depth=400)
    assert "lone" in space.transitions_by_action

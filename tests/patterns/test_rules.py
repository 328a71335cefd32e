"""Symmetry breaking in rules changes no event and no count. The oracle is the judge."""

import random
from contextlib import suppress
from itertools import combinations

import pytest
from attrs import evolve

import groovepy
from groovepy.formats.dsl.reader import parse_grammar
from groovepy.plan.code import Op
from groovepy.plan.plan import Plan
from tests.oracle.comparing import compare_counts, compare_events
from tests.oracle.matching import NoAnswer

TRIANGLE = "a -e-> b -e-> c -e-> a"
STAR = "x -e-> a -f-> p, x -e-> b -f-> q"
SYMMETRIC = [
    f"match x:T; forbid {TRIANGLE}; create x.seen",
    f"match x:T; forbid {STAR}; create x.seen",
    f"match x:T, {STAR}; delete x",
    f"match x:T, {TRIANGLE}; create x.seen",
    "match x:T -e-> a:T, x -e-> b:T, x -e-> c:T; create x.seen",
    f"match x:T; forbid {{ match {STAR}; where a.n > 0; where b.n > 0 }}; create x.seen",
    f"forall {{ match x:T; exists {{ match {STAR}; create x.seen }} }}",
]
LOPSIDED = [
    f"match x:T; forbid {{ match {STAR}; where a.n > b.n }}; create x.seen",
    f"match x:T; forbid {{ match {STAR}; forbid a -e-> p }}; create x.seen",
    f"match x:T, {STAR}; create a.seen",
    f"match x:T, {STAR}; forall {{ match b -e-> y; create y.seen }}",
    f"forall {{ match x:T, {STAR}; create :T }}",
]


def random_start(chance, size):
    nodes = [f"v{i}:T {{ n = {chance.randint(0, 2)} }}" for i in range(5)]
    pairs = [(i, j) for i in range(5) for j in range(5)]
    edges = [f"v{i} -{label}-> v{j}" for label in "ef" for i, j in chance.sample(pairs, size)]
    return ", ".join(nodes + edges)


def orderings(grammar):
    return sum(step.op is Op.NOT_BELOW for step in Plan(grammar).code.instructions)


@pytest.mark.parametrize("rule", SYMMETRIC + LOPSIDED)
@pytest.mark.parametrize("injective", [True, False])
def test_the_oracle_agrees(rule, injective):
    chance, ordered, judged = random.Random(rule), 0, 0
    for size in (5, 7, 9):
        grammar = parse_grammar(f"rule r {{ {rule} }}\ngraph {{ {random_start(chance, size)} }}")
        grammar = evolve(grammar, rules=(evolve(grammar.rules[0], injective=injective),))
        ordered += orderings(grammar)
        with suppress(NoAnswer):  # the oracle gives up on very many events
            compare_events(grammar)
            judged += 1
            compare_counts(grammar, isomorphism=True, max_depth=1)
    assert judged and bool(ordered) == (rule in SYMMETRIC)


def test_a_forbidden_clique_is_not_sought_in_every_order(tmp_path):
    """The host just lacks a clique of 14. Trying its nodes in every order would take hours."""

    def clique(pairs):
        return ", ".join(f"k{i} -e-> k{j} -e-> k{i}" for i, j in pairs)

    host = set(combinations(range(15), 2)) - {(0, 1), (2, 3)}
    (tmp_path / "g.gg").write_text(
        f"rule r {{ match x:X; forbid {clique(combinations(range(14), 2))}; delete x }}\n"
        f"graph {{ :X, {clique(sorted(host))} }}"
    )
    assert groovepy.explore(tmp_path / "g.gg", max_seconds=60).state_count == 2

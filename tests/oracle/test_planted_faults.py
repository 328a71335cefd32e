"""The comparison with the oracle can fail: it notices each of these faults in the engine."""

from contextlib import suppress
from random import Random

import pytest
from attrs import evolve

from groovepy.model.labels import Chain
from groovepy.model.rule import Quantifier
from groovepy.plan import anchors, patterns, plan, routes, rules
from tests.oracle.comparing import compare_events, compare_successors
from tests.oracle.generating import random_grammar
from tests.oracle.matching import NoAnswer


def nothing(*arguments):
    return []


def levels_changed(change):
    """Has each level planned as `change` makes it."""

    def changed(level):
        return change(evolve(level, children=tuple(map(changed, level.children))))

    def plan_rule(context, rule, given):
        return rules.plan_rule(context, evolve(rule, root=changed(rule.root)), given)

    return plan, "plan_rule", plan_rule


def never_optional(level):
    optional = level.quantifier is Quantifier.EXISTS_OPTIONAL
    return evolve(level, quantifier=Quantifier.EXISTS) if optional else level


def all_nodes(level, doomed, changed_nodes=anchors.changed_nodes):
    return changed_nodes(level, doomed) | {node.name for node in level.pattern.nodes}


def without_priorities(grammar, automaton=plan.Automaton):
    return automaton(evolve(grammar, rules=tuple(evolve(r, priority=0) for r in grammar.rules)))


FAULTS = {
    "no negative conditions": (patterns.Scope, "_forbid", nothing),
    "no injectivity": (patterns.Scope, "_injective_pairs", nothing),
    "no dangling check": (rules._LevelPlanner, "_forbid_dangling", nothing),
    "paths go no step": (patterns, "route_table", lambda _, *r: routes.route_table(Chain(()), *r)),
    "too many events": (anchors, "changed_nodes", all_nodes),
    "no merging": levels_changed(lambda level: evolve(level, merges=())),
    "no tests": levels_changed(lambda it: evolve(it, pattern=evolve(it.pattern, tests=()))),
    "optional levels are needed": levels_changed(never_optional),
    "no priorities": (plan, "Automaton", without_priorities),
}


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_a_planted_fault_is_found(monkeypatch, fault):
    monkeypatch.setattr(*fault)
    with pytest.raises(AssertionError):
        for seed in range(1000):
            with suppress(NoAnswer):
                grammar = random_grammar(Random(seed))
                compare_events(grammar)
                compare_successors(grammar)

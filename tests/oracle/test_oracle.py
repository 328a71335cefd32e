"""The oracle gives GROOVE's answers, and the random grammars put every feature to work."""

from collections import Counter
from contextlib import suppress
from random import Random

import pytest

from groovepy.model.labels import ExactType, Wildcard
from groovepy.model.validation import validate
from tests.oracle.events import events
from tests.oracle.examples import EXAMPLES
from tests.oracle.exploring import explore
from tests.oracle.generating import random_grammar
from tests.oracle.matching import NoAnswer


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_oracle_counts_as_groove_does(name):
    grammar, states, transitions = EXAMPLES[name]
    assert explore(validate(grammar))[:2] == (states, transitions)


def features(grammar, rule, event):
    """What the levels that take part in an event use."""
    used = {f"role {rule.role}": True, "typed": grammar.types, "injective": rule.injective}
    used |= {"parameters": rule.parameters, "anchors": rule.anchors, "priority": rule.priority}
    used["dangling"] = rule.check_dangling and rule.root.delete_nodes
    yield from (name for name in used if used[name])
    for level, _, below in event.walk():
        pattern = level.pattern
        parts = ["paths", "bindings", "tests", "same", "different", "forbidden"]
        used = {name: getattr(pattern, name) for name in parts}
        changes = ["delete_nodes", "delete_edges", "create_nodes", "create_edges", "merges"]
        used |= {name: getattr(level, name) for name in changes}
        used |= {fold.operator: True for fold in level.folds}
        used[level.quantifier] = level is not rule.root
        used["nested forbid"] = any(nested.forbidden for nested in pattern.forbidden)
        used["overlaps"] = rule.injective and any(node.overlaps for node in pattern.nodes)
        used["wildcard"] = any(isinstance(edge.label, Wildcard) for edge in pattern.edges)
        used["exact type"] = any(isinstance(edge.label, ExactType) for edge in pattern.edges)
        used["copied label"] = any(isinstance(e.label, Wildcard) for e in level.create_edges)
        used["any_child"] = level.any_child and len(level.children) > 1
        used["nested quantifier"] = below and level is not rule.root
        yield from (name for name in used if used[name])


def test_random_rules_match_and_use_every_feature():
    uses, rules, matching = Counter(), 0, 0
    for seed in range(800):
        grammar = random_grammar(Random(seed))
        for rule in grammar.rules:
            with suppress(NoAnswer):
                found = events(grammar, rule, grammar.start)
                rules += 1
                matching += bool(found)
                uses.update({name for event in found for name in features(grammar, rule, event)})
    assert matching > rules / 3
    assert len(uses) == 39

"""Holds the engine against the oracle on one grammar. The only file here that imports it."""

from contextlib import suppress

from attrs import evolve

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.explore.stepping import successors
from groovepy.model.rule import Policy
from tests.oracle.events import events
from tests.oracle.exploring import (
    Counts,
    explore,
    isomorphic,
    loops,
    start_of,
    transformations,
    verdict,
)
from tests.oracle.matching import Matcher, NoAnswer
from tests.oracle.rewriting import apply


def compare(grammar):
    """Raises `NoAnswer` if the oracle cannot even list the first events."""
    compare_events(grammar)
    compare_successors(grammar)
    for isomorphism in True, False:
        with suppress(NoAnswer):
            compare_counts(grammar, isomorphism)


def compare_events(grammar):
    """Each rule by itself has the same events in the start graph, each shown by a true match."""
    graph, names = start_of(grammar), dict(enumerate(grammar.start.nodes))
    for rule in filter(lambda rule: rule.enabled, grammar.rules):
        roots = Matcher(grammar, rule, graph).alternatives()
        matched = [node.name for node in rule.root.pattern.nodes]
        matches = [{n: names.get(root.match[n], root.match[n]) for n in matched} for root in roots]
        targets = [apply(grammar, rule, event, graph) for event in events(grammar, rule, graph)]
        steps = successors(grammar, grammar.start, rule.name)
        _compare_steps(steps, [(rule.name, target) for target in targets])
        for step in steps:
            assert step.applications[0].match in matches


def compare_successors(grammar):
    """So do all rules together, under priorities and constraints."""
    graph = start_of(grammar)
    if verdict(grammar, graph) is not Policy.REMOVE:
        expected = transformations(grammar, graph) + loops(grammar, graph)
        _compare_steps(successors(grammar, grammar.start), expected)


def compare_counts(grammar, isomorphism, max_depth=3):
    grammar = evolve(grammar, settings=evolve(grammar.settings, isomorphism=isomorphism))
    expected = explore(grammar, max_depth)
    for strategy, workers in ("bfs", 1), ("bfs", 3), ("dfs", 1), ("dfs", 3):
        space = run(grammar, Options(max_depth=max_depth, strategy=strategy, workers=workers))
        assert counts(space) == expected, (strategy, workers, counts(space), expected)


def counts(space):
    ends = len(space.final_states), len(space.error_states)
    return Counts(space.state_count, space.transition_count, *ends, space.transitions_by_action)


def _compare_steps(steps, expected):
    assert sorted(step.action for step in steps) == sorted(name for name, _ in expected)
    for step in steps:
        alike = (e for e in expected if e[0] == step.action and isomorphic(e[1], step.graph))
        partner = next(alike, None)
        assert partner, (step.action, step.graph, expected)
        expected.remove(partner)

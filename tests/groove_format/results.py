"""Applies one rule, and compares what it makes with the graphs that are expected."""

from tests.oracle.events import events
from tests.oracle.exploring import isomorphic
from tests.oracle.rewriting import apply


def results(grammar, name, graph):
    rule = next(rule for rule in grammar.rules if rule.name == name)
    return [apply(grammar, rule, event, graph) for event in events(grammar, rule, graph)]


def assert_same_graphs(found, expected):
    """They must match one to one, up to isomorphism."""
    assert len(found) == len(expected)
    left = list(expected)
    for graph in found:
        twin = next((other for other in left if isomorphic(graph, other)), None)
        assert twin is not None, f"unexpected result: {graph}"
        left.remove(twin)

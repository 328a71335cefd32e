"""State spaces under default control."""

from collections import Counter
from typing import NamedTuple

import networkx

from groovepy.model.algebra import in_family
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind
from groovepy.model.rule import Policy, Role
from groovepy.model.values import Value
from tests.oracle.events import events
from tests.oracle.matching import NoAnswer
from tests.oracle.rewriting import apply

MOST_STATES = 60
MOST_NODES = 9


class Counts(NamedTuple):
    states: int
    transitions: int
    final_states: int
    error_states: int
    by_action: dict


def explore(grammar, max_depth=None):
    """Breadth first. States at `max_depth` are counted, but not expanded."""
    start = start_of(grammar)
    states = [] if verdict(grammar, start) is Policy.REMOVE else [(start, 0)]
    same = isomorphic if grammar.settings.isomorphism else identical
    by_action, final_count = Counter(), 0
    for graph, depth in states:  # grows meanwhile
        if depth == max_depth:
            break
        steps = transformations(grammar, graph)
        by_action.update(name for name, _ in steps + loops(grammar, graph))
        final_count += not steps and verdict(grammar, graph) is None
        for _, target in steps:
            if not any(same(target, known) for known, _ in states):
                states.append((target, depth + 1))
        if len(states) > MOST_STATES:
            raise NoAnswer
    error_count = sum(verdict(grammar, graph) is Policy.ERROR for graph, _ in states)
    return Counts(len(states), by_action.total(), final_count, error_count, dict(by_action))


def start_of(grammar):
    """The start graph, with the values that its constants have in the grammar's algebra."""
    family = grammar.settings.algebra
    edges = (
        HostEdge(source, label, in_family(end, family) if isinstance(end, Value) else end)
        for source, label, end in grammar.start.edges
    )
    return Graph(grammar.start.nodes, tuple(dict.fromkeys(edges)))


def transformations(grammar, graph):
    """The rule name and target of each transition by a transformer."""
    if verdict(grammar, graph):
        return []
    rules = _rules(grammar, Role.TRANSFORMER)
    for priority in sorted({rule.priority for rule in rules}, reverse=True):
        steps = [
            (rule.name, apply(grammar, rule, event, graph))
            for rule in rules
            if rule.priority == priority
            for event in events(grammar, rule, graph)
        ]
        if any(len(target.nodes) > MOST_NODES for _, target in steps):
            raise NoAnswer
        if steps := [step for step in steps if verdict(grammar, step[1]) is not Policy.REMOVE]:
            return steps
    return []


def loops(grammar, graph):
    """The rule name and target of each self-loop by a condition or constraint."""
    if _type_verdict(grammar, graph):
        return []
    rules = _rules(grammar, Role.CONDITION, Role.INVARIANT, Role.FORBIDDEN)
    return [(rule.name, graph) for rule in rules for _ in events(grammar, rule, graph)]


def verdict(grammar, graph):
    """Whether the state is removed or an error. None for an ordinary state."""
    policies = {
        rule.policy
        for rule in _rules(grammar, Role.INVARIANT, Role.FORBIDDEN)
        if bool(events(grammar, rule, graph)) == (rule.role is Role.FORBIDDEN)
    }
    worst = next((policy for policy in (Policy.REMOVE, Policy.ERROR) if policy in policies), None)
    return _type_verdict(grammar, graph) or worst


def _rules(grammar, *roles):
    return [
        r for r in grammar.rules if r.role in roles and r.enabled and r.policy is not Policy.OFF
    ]


def _type_verdict(grammar, graph):
    policy = grammar.settings.type_policy
    has_error_value = any(isinstance(t, Value) and t.data is None for _, _, t in graph.edges)
    ill_typed = has_error_value or (grammar.types and _breaks_limits(grammar.types, graph))
    return policy if ill_typed and policy is not Policy.OFF else None


def _breaks_limits(types, graph):
    type_of = {s: label.name for s, label, _ in graph.edges if label.kind is Kind.TYPE}
    type_of |= {t: t.sort for _, _, t in graph.edges if isinstance(t, Value)}

    def instances(name):
        return [node for node in type_of if type_of[node] in types.subtypes.get(name, {name})]

    for declared in types.edges:
        sources, targets = instances(declared.source), instances(declared.target)
        edges = [
            (source, target)
            for source, label, target in graph.edges
            if label == declared.label and source in sources and target in targets
        ]
        for side, nodes, limits in (0, sources, declared.outgoing), (1, targets, declared.incoming):
            counts = Counter(edge[side] for edge in edges)
            most = len(edges) if limits.most is None else limits.most
            if not all(limits.least <= counts[node] <= most for node in nodes):
                return True
    parts = {declared.label for declared in types.edges if declared.containment}
    containment = networkx.DiGraph([(s, t) for s, label, t in graph.edges if label in parts])
    return not networkx.is_directed_acyclic_graph(containment)


def identical(one, other):
    def named(graph):
        names = dict(enumerate(graph.nodes))
        return {(names[s], label, names.get(t, t)) for s, label, t in graph.edges}

    return set(one.nodes) == set(other.nodes) and named(one) == named(other)


def isomorphic(one, other):
    if (len(one.nodes), len(one.edges)) != (len(other.nodes), len(other.edges)):
        return False
    return networkx.is_isomorphic(_network(one), _network(other), dict.__eq__, dict.__eq__)


def _network(graph):
    """Attributes become the data of nodes, and labels the data of edges."""
    network = networkx.DiGraph()
    network.add_nodes_from(range(len(graph.nodes)))
    for source, label, target in graph.edges:
        if isinstance(target, Value):
            network.nodes[source][label, target] = True
        else:
            network.add_edges_from([(source, target, {label: True})])
    return network

"""Warns of rules that are valid, but hardly what their author meant."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from groovepy.formats.dsl.constants import a_sort
from groovepy.model.graph import Graph
from groovepy.model.labels import Kind, Label, Wildcard
from groovepy.model.problems import Problem
from groovepy.model.rule import Edge, Node, Path, Pattern, Quantifier, Rule
from groovepy.model.values import Sort, Value

_Use = tuple[str, Sort | None]  # a label, and the sort at which it ends; None for a node


def doubts(rules: Sequence[Rule], graphs: Collection[Graph], typed: bool) -> Iterator[Problem]:
    rules = [rule for rule in rules if rule.enabled]
    for rule in rules:
        yield from _idle_foralls(rule)
        yield from _never_the_same(rule)
    if graphs:
        yield from _never_made(rules, graphs, typed)


def _idle_foralls(rule: Rule) -> Iterator[Problem]:
    for level in rule.root.walk():
        anchored = any(node.name in rule.anchors for node in level.pattern.nodes)
        has_effect = level.changes or level.folds or level.children or anchored
        if level.quantifier is Quantifier.FORALL and not has_effect:
            hint = "its tests only select; to demand something of all, forbid the opposite"
            yield Problem("this 'forall' changes nothing, and always succeeds", level.place, hint)


def _never_the_same(rule: Rule) -> Iterator[Problem]:
    pairs = [pair for level in rule.root.walk() for p in level.pattern.walk() for pair in p.same]
    nodes = rule.nodes() if pairs and rule.injective else {}
    for one, other in ((nodes[a], nodes[b]) for a, b in pairs if nodes and a != b):
        if not any(node.overlaps or node.sort for node in (one, other)):
            message = f"'{one.name}' and '{other.name}' are never the same node"
            yield Problem(message, other.place, "different names mean different nodes; write 'any'")


def _never_made(rules: list[Rule], graphs: Collection[Graph], typed: bool) -> Iterator[Problem]:
    """`set` needs an old value, so it does not count as making the first one."""
    made = {
        (label.name, target.sort if isinstance(target, Value) else None)
        for graph in graphs
        for _, label, target in graph.edges
        if label.kind is Kind.EDGE
    }
    mentioned = {name for name, _ in made}
    sought: dict[_Use, Edge] = {}
    for rule in rules:
        levels, nodes = list(rule.root.walk()), rule.nodes()
        needed = _uses([edge for level in levels for edge in level.pattern.edges], nodes)
        created = _uses([edge for level in levels for edge in level.create_edges], nodes)
        at_root = _uses(rule.root.pattern.edges, nodes)
        made |= {use for use in created if use not in at_root or use[1] is None}
        mentioned |= {name for name, _ in created}
        sought |= {use: edge for use, edge in needed.items() if use not in sought}
        labels = (edge.label for level in levels for edge in level.create_edges)
        if any(isinstance(label, Wildcard) and label.kind is Kind.EDGE for label in labels):
            return  # any label can come to end anywhere
    sorts: dict[str, set[Sort | None]] = defaultdict(set)
    for name, sort in made:
        sorts[name].add(sort)
    for (name, sort), edge in sought.items():
        reported_as_missing = not typed and name not in mentioned
        if sort not in sorts[name] and (sort or sorts[name]) and not reported_as_missing:
            yield _mismatch(name, sort, sorts[name], edge)


def _uses(edges: Sequence[Edge], nodes: Mapping[str, Node]) -> dict[_Use, Edge]:
    return {
        (edge.label.name, nodes[edge.target].sort): edge
        for edge in reversed(edges)
        if isinstance(edge.label, Label) and edge.label.kind is Kind.EDGE
    }


def _mismatch(name: str, wanted: Sort | None, found: set[Sort | None], edge: Edge) -> Problem:
    if not found:
        hint = "'set' replaces a value: give the first one in the graph, or with 'create'"
        return Problem(f"no node ever has the attribute '{name}'", edge.place, hint)
    sort = min(filter(None, found), default=None)
    if sort is None:
        hint = f"match it as an edge: a -{name}-> b"
    elif wanted is None:
        hint = f"name the value with its sort: -{name}-> x:{sort}"
    else:
        hint = f"convert it with {wanted}(...), or give it {a_sort(wanted)} from the start"
    is_, is_not = (a_sort(s) if s else "an edge to a node" for s in (sort, wanted))
    return Problem(f"this never matches: '{name}' is {is_}, not {is_not}", edge.place, hint)


def additions(rule: Rule) -> set[Edge]:
    """The created edges that can come to stand beside an older one with the same label."""
    levels = list(rule.root.walk())
    new = {node.name for level in levels for node in level.create_nodes}
    absent = {
        (edge.source, edge.label)
        for level in levels
        for edges in (level.delete_edges, *(p.edges for p in level.pattern.forbidden))
        for edge in edges
    }
    created = (edge for level in levels for edge in level.create_edges)
    return {e for e in created if e.source not in new and (e.source, e.label) not in absent}


def falls_apart(pattern: Pattern) -> bool:
    """Whether a forbidden pattern has several edges or paths that none of its own nodes joins."""
    own = {node.name for node in pattern.nodes}
    groups: list[set[str]] = []
    parts: list[Edge | Path] = [*pattern.edges, *pattern.paths]
    for part in parts:
        ends = own & {part.source, part.target}
        joined = [group for group in groups if group & ends]
        groups = [*(group for group in groups if not group & ends), ends.union(*joined)]
    return len(groups) > 1

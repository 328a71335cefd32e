"""Checks that whatever a rule does to a well-typed graph leaves it well typed."""

from itertools import combinations

from groovepy.model.labels import Kind, Label, Wildcard, kind_of
from groovepy.model.rule import Edge, Level, Node, Pattern, Rule
from groovepy.model.validation.pattern_types import Typing
from groovepy.model.validation.report import Report, listing
from groovepy.model.validation.schema import Schema


def check_rule_types(rule: Rule, schema: Schema, report: Report) -> None:
    _check_level(rule, (rule.root,), Typing(schema, report))


def _check_level(rule: Rule, branch: tuple[Level, ...], outer: Typing) -> None:
    """Checks the last level of a branch, and those below it."""
    level = branch[-1]
    typing = outer.enter(level.pattern)
    for node in level.create_nodes:
        _type_new_node(node, level, typing)
    new = {node.name for node in level.create_nodes}
    for edge in (*level.delete_edges, *level.create_edges):
        if kind_of(edge.label) is Kind.TYPE and edge.source not in new:
            hint = "merge the node into a new one of a subtype, or use a flag"
            typing.report.add(f"the type of '{edge.source}' cannot change", edge.place, hint)
    for edge in level.create_edges:
        if kind_of(edge.label) is not Kind.TYPE:
            _check_new_edge(edge, typing)
    _check_merges(branch, typing)
    if not rule.injective:
        _check_overlapping_merges(branch, typing)
    for child in level.children:
        _check_level(rule, (*branch, child), typing)


def _type_new_node(node: Node, level: Level, typing: Typing) -> None:
    typing.nodes[node.name] = frozenset()
    own = (edge for edge in level.create_edges if edge.source == node.name)
    edges = list(dict.fromkeys(edge for edge in own if kind_of(edge.label) is Kind.TYPE))
    if not all(typing.is_declared(edge.label, edge.place) for edge in edges):
        return
    if len(edges) != 1:
        hint = "in a typed grammar, each node has exactly one type"
        message = f"the new node '{node.name}' has {'several types' if edges else 'no type'}"
        typing.report.add(message, node.place, hint)
    elif isinstance(label := edges[0].label, Wildcard):
        typing.nodes[node.name] = typing.options(label)
        typing.type_variables |= {(node.name, label.variable or "")}
    elif label.name in typing.schema.concrete:
        typing.nodes[node.name] = frozenset({label.name})
    else:
        message = f"the type {label.name} is abstract, so no node can be created with it"
        typing.report.add(message, edges[0].place, "use one of its subtypes")


def _check_new_edge(edge: Edge, typing: Typing) -> None:
    if isinstance(edge.label, Label):
        typing.report_gap(edge, edge.label, concrete=True)
    elif isinstance(edge.label, Wildcard) and edge.label.variable in typing.variables:
        for name in sorted(typing.variables[edge.label.variable]):
            if (edge.label.variable, name) not in typing.misfits:
                case = typing.supposing(edge.label.variable, name)
                case.report_gap(edge, Label(edge.label.kind, name))


def _check_merges(branch: tuple[Level, ...], typing: Typing) -> None:
    """Merged nodes get the most specific of their types, so there must always be one."""
    level, schema = branch[-1], typing.schema
    universal = {
        node.name
        for above in branch
        if above.quantifier.universal
        for node in (*above.pattern.nodes, *above.create_nodes)
    }
    for source, target in level.merges:
        if clash := [
            t for t in typing.nodes[source] if not typing.nodes[target] <= schema.below(t)
        ]:
            message = (
                f"'{source}' cannot be merged into '{target}': it can be of type {listing(clash)}, "
                f"of which {typing.name(target)} is no subtype"
            )
            hint = "merge the other way round, or match an exact type"
            typing.report.add(message, level.place, hint)
        elif target in universal and not _comparable(typing, target, target):
            message = f"'{source}' can be merged with nodes of unrelated types at once"
            typing.report.add(message, level.place, f"give '{target}' an exact type")


def _check_overlapping_merges(branch: tuple[Level, ...], typing: Typing) -> None:
    """Two merged nodes that match the same node also merge their targets."""
    level = branch[-1]
    distinct = {frozenset(pair) for above in branch for pair in _different(above.pattern)}
    for (one, one_target), (other, other_target) in combinations(level.merges, 2):
        overlap = typing.nodes[one] & typing.nodes[other] and {one, other} not in distinct
        if (
            overlap
            and one_target != other_target
            and not _comparable(typing, one_target, other_target)
        ):
            message = f"if '{one}' and '{other}' are the same node, unrelated types are merged"
            typing.report.add(message, level.place, "say that they differ")


def _different(pattern: Pattern) -> list[tuple[str, str]]:
    forbidden = (p for p in pattern.forbidden if p == Pattern(same=p.same[:1]))
    return [*pattern.different, *(pair for p in forbidden for pair in p.same)]


def _comparable(typing: Typing, one: str, other: str) -> bool:
    """Whether, of any two types that these nodes can have, one is below the other."""
    variables = [{v for node, v in typing.type_variables if node == name} for name in (one, other)]
    below = typing.schema.below
    pairs = combinations(typing.nodes[one] | typing.nodes[other], 2)
    return bool(variables[0] & variables[1]) or all(
        a in below(b) or b in below(a) for a, b in pairs
    )

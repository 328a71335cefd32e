"""Spares a rule the word `overlapping` where no two of its nodes can overlap anyway."""

from collections.abc import Mapping

from attrs import evolve

from groovepy.model.labels import ExactType, Kind, Label
from groovepy.model.rule import Level, Pattern, Rule
from groovepy.model.types import TypeGraph

_Types = frozenset[str] | None  # the types that a node can have; None for any


def prefer_injective(rule: Rule, types: TypeGraph | None) -> Rule:
    """An injective rule with the same events, or else the rule itself."""
    # In an injective rule, a deleted node makes each level below it a part of the event.
    deletes_above = any(level.delete_nodes and level.children for level in rule.root.walk())
    if rule.injective or deletes_above or not _all_apart(rule.root, {}, types):
        return rule
    objects = {name for name, node in rule.nodes().items() if not node.sort}
    return evolve(rule, root=_injective(rule.root, objects), injective=True)


def _all_apart(level: Level, outer: Mapping[str, _Types], types: TypeGraph | None) -> bool:
    pattern, seen = level.pattern, dict(outer)
    different = set(map(frozenset, pattern.different))
    for name in (node.name for node in pattern.nodes if not node.sort):
        mine = _possible_types(name, pattern, types)
        for other, theirs in seen.items():
            by_type = mine is not None and theirs is not None and mine.isdisjoint(theirs)
            if not by_type and {name, other} not in different:
                return False
        seen[name] = mine
    return all(_all_apart(child, seen, types) for child in level.children)


def _possible_types(name: str, pattern: Pattern, types: TypeGraph | None) -> _Types:
    if types is not None:
        for label in (edge.label for edge in pattern.edges if edge.source == name):
            if isinstance(label, ExactType):
                return frozenset({label.name})
            if isinstance(label, Label) and label.kind is Kind.TYPE:
                return types.subtypes.get(label.name)
    return None


def _injective(level: Level, objects: set[str]) -> Level:
    pattern = level.pattern
    different = tuple((a, b) for a, b in pattern.different if a == b or not {a, b} <= objects)
    forbidden = tuple(map(_overlapping, pattern.forbidden))
    return evolve(
        level,
        pattern=evolve(pattern, different=different, forbidden=forbidden),
        children=tuple(_injective(child, objects) for child in level.children),
    )


def _overlapping(pattern: Pattern) -> Pattern:
    nodes = tuple(evolve(node, overlaps=not node.sort) for node in pattern.nodes)
    return evolve(pattern, nodes=nodes, forbidden=tuple(map(_overlapping, pattern.forbidden)))

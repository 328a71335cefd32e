"""Spares a rule the word `overlapping` where no two of its nodes can overlap anyway."""

from collections.abc import Mapping

from attrs import evolve

from groovepy.model.labels import ExactType, Kind, Label
from groovepy.model.rule import Level, Pattern, Rule
from groovepy.model.types import TypeGraph

_Types = frozenset[str] | None  # the types that a node can have; None for any
_Visible = Mapping[str, _Types]


def prefer_injective(rule: Rule, types: TypeGraph | None) -> Rule:
    """An injective rule with the same events, or else the rule itself."""
    # In an injective rule, a deleted node makes each level below it a part of the event.
    deletes_above = any(level.delete_nodes and level.children for level in rule.root.walk())
    if rule.injective or deletes_above or not _all_apart(rule.root, {}, types):
        return rule
    return evolve(rule, root=_injective(rule.root, {}, types), injective=True)


def _all_apart(level: Level, outer: _Visible, types: TypeGraph | None) -> bool:
    visible = _enter(level.pattern, outer, types)
    own = (name for name in visible if name not in outer)
    return all(_is_apart(name, level.pattern, visible) for name in own) and all(
        _all_apart(child, visible, types) for child in level.children
    )


def _enter(pattern: Pattern, outer: _Visible, types: TypeGraph | None) -> _Visible:
    own = (node.name for node in pattern.nodes if not node.sort)
    return {**outer, **{name: _possible_types(name, pattern, types) for name in own}}


def _is_apart(name: str, pattern: Pattern, visible: _Visible) -> bool:
    """Whether its type, or a test, tells a node from all the others."""
    mine = visible[name]
    excluded = {other for pair in pattern.different if name in pair for other in pair}
    return all(
        other in {name, *excluded} or (mine and theirs and mine.isdisjoint(theirs))
        for other, theirs in visible.items()
    )


def _possible_types(name: str, pattern: Pattern, types: TypeGraph | None) -> _Types:
    if types is not None:
        for label in (edge.label for edge in pattern.edges if edge.source == name):
            if isinstance(label, ExactType):
                return frozenset({label.name})
            if isinstance(label, Label) and label.kind is Kind.TYPE:
                return types.subtypes.get(label.name)
    return None


def _injective(level: Level, outer: _Visible, types: TypeGraph | None) -> Level:
    visible = _enter(level.pattern, outer, types)
    pattern = _untested(level.pattern, visible)
    forbidden = tuple(_forbidden(inner, visible, types) for inner in pattern.forbidden)
    children = tuple(_injective(child, visible, types) for child in level.children)
    return evolve(level, pattern=evolve(pattern, forbidden=forbidden), children=children)


def _untested(pattern: Pattern, distinct: _Visible) -> Pattern:
    """Drops the tests that injectivity makes."""
    pairs = ((a, b) for a, b in pattern.different if a == b or not {a, b} <= distinct.keys())
    nodes = tuple(evolve(node, overlaps=False) for node in pattern.nodes)
    return evolve(pattern, nodes=nodes, different=tuple(pairs))


def _forbidden(pattern: Pattern, outer: _Visible, types: TypeGraph | None) -> Pattern:
    """Its nodes stay free to overlap, unless tests that can then go say that they do not."""
    visible = _enter(pattern, outer, types)
    own = (name for name in visible if name not in outer)
    if pattern.different and all(_is_apart(name, pattern, visible) for name in own):
        pattern = _untested(pattern, visible)
        return evolve(pattern, forbidden=tuple(map(_overlapping, pattern.forbidden)))
    return _overlapping(pattern)


def _overlapping(pattern: Pattern) -> Pattern:
    nodes = tuple(evolve(node, overlaps=not node.sort) for node in pattern.nodes)
    return evolve(pattern, nodes=nodes, forbidden=tuple(map(_overlapping, pattern.forbidden)))

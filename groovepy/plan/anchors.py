"""Which parts of a match tell one event from another.

A level's *anchor* is what its changes refer to, and what deeper anchors take from it. An event is
the multiset of the anchor images of the root and of each chosen match of a level that *acts*.
"""

from collections.abc import Iterator

from groovepy.model.rule import Edge, Level, Rule


def erased_edges(level: Level, doomed: set[str]) -> list[Edge]:
    """The edges that a level deletes, less those that vanish with a node anyway."""
    return [edge for edge in level.delete_edges if not {edge.source, edge.target} & doomed]


def held_erasers(rule: Rule, level: Level, doomed_above: set[str]) -> set[str]:
    """The nodes that are deleted further up and that make this level act."""
    if rule.injective or not doomed_above:
        return doomed_above
    return doomed_above.intersection(name for below in level.walk() for name in _touched(below))


def changed_nodes(level: Level, doomed: set[str]) -> set[str]:
    """The nodes that the level's own changes refer to, new ones included."""
    edges = [*erased_edges(level, doomed), *level.create_edges]
    ends = [name for edge in edges for name in (edge.source, edge.target)]
    return {*level.delete_nodes, *ends, *(name for merge in level.merges for name in merge)}


def _touched(level: Level) -> Iterator[str]:
    for pattern in level.pattern.walk():
        for pair in (*pattern.same, *pattern.different):
            yield from pair
        for edge in pattern.edges:
            yield from (edge.source, edge.target)
        for path in pattern.paths:
            yield from (path.source, path.target)
    yield from changed_nodes(level, set())

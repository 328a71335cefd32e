"""Breaks symmetries where a search needs only one witness, so that no count can change.

That is in a forbidden pattern, and in the rest of a match once its event is known. If automorphisms
of the pattern permute the nodes that are still free, a search that fails would try every order of
them. Asking their images to come in one order loses no answer, even where images may coincide.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from groovepy.model.rule import Pattern
from groovepy.model.values import Apply, Expression, variables
from groovepy.plan.code import Instruction, Op
from groovepy.plan.ordering import Way
from groovepy.plan.symmetry import Fact, Symmetries

_MOST_FREE = 40  # nodes; with more, planning would take noticeable time


def with_ordering(
    ways: Sequence[Way], pattern: Pattern, registers: Mapping[str, int], fixed: Collection[str] = ()
) -> list[Way]:
    """Adds the tests to a plan, or to its last part. Only nodes that it binds are permuted."""
    places = {register: place for place, way in enumerate(ways) for register in way.binds}
    if sum(way.generates for way in ways) < 2:
        return list(ways)
    pinned = {*fixed, *(name for inner in pattern.forbidden for name in _mentioned(inner))}
    free = [n for n in pattern.nodes if n.name not in pinned and registers[n.name] in places]
    free.sort(key=lambda node: places[registers[node.name]])
    base = [number for number, node in enumerate(free) if node.sort is None]
    if not 2 <= len(base) <= _MOST_FREE:
        return list(ways)

    numbers = {node.name: number for number, node in enumerate(free)}
    facts: list[Fact] = [((node.sort, node.overlaps), (numbers[node.name],)) for node in free]
    for tag, names in _statements(pattern):
        others = tuple(None if name in numbers else name for name in names)
        facts.append(((tag, others), tuple(numbers[name] for name in names if name in numbers)))
    result = [[way] for way in ways]
    for earlier, later in Symmetries(len(free), facts).ordering(base):
        pair = registers[free[later].name], registers[free[earlier].name]
        place = places[pair[0]]
        if any(way.generates for way in ways[place + 1 :]):
            result[place].append(Way(pair, (), 0.5, Instruction(Op.NOT_BELOW, *pair), effort=0))
    return [way for group in result for way in group]


def _statements(pattern: Pattern) -> Iterator[tuple[object, tuple[str, ...]]]:
    """All that a pattern says outside its forbidden parts, each with the nodes that it is about."""
    for edge in pattern.edges:
        yield ("edge", edge.label), (edge.source, edge.target)
    for path in pattern.paths:
        yield ("path", path.route), (path.source, path.target)
    for binding in pattern.bindings:
        yield ("is", _shape(binding.expression)), (binding.node, *variables(binding.expression))
    for test in pattern.tests:
        yield ("test", _shape(test)), tuple(variables(test))
    for tag, pairs in ("same", pattern.same), ("different", pattern.different):
        for one, other in pairs:
            yield from [(tag, (one, other)), (tag, (other, one))]


def _shape(expression: Expression) -> object:
    """An expression without the names of its nodes."""
    if isinstance(expression, Apply):
        return expression.operator, tuple(map(_shape, expression.arguments))
    return None if isinstance(expression, str) else expression


def _mentioned(pattern: Pattern) -> Iterator[str]:
    return (name for inner in pattern.walk() for _, names in _statements(inner) for name in names)

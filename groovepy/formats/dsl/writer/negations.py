"""GROOVE negates a test by equating its result with `false`. A person writes the opposite test."""

from collections import Counter

from attrs import evolve

from groovepy.formats.dsl.writer.values import blocks, uses
from groovepy.model.operators import operator
from groovepy.model.rule import Level, Pattern, Rule
from groovepy.model.values import Apply, Expression, Family, Sort, Value

_OPPOSITES = {"eq": "neq", "lt": "ge", "gt": "le"}
_OPPOSITES |= {b: a for a, b in _OPPOSITES.items()}


def prefer_tests(rule: Rule, family: Family) -> Rule:
    if family not in (Family.DEFAULT, Family.BIG):
        return rule
    needed = {*rule.anchors, *(parameter.node for parameter in rule.parameters)}
    bindings: Counter[str] = Counter()
    for block in blocks(rule.root):
        pattern = block.pattern
        pairs = (*pattern.same, *pattern.different, *((p.source, p.target) for p in pattern.paths))
        needed.update(uses(block), (fold.node for fold in block.folds), *pairs)
        bindings.update(binding.node for binding in pattern.bindings)
    spare = {name for name, times in bindings.items() if times == 2} - needed
    return evolve(rule, root=_level(rule.root, spare)) if spare else rule


def _level(level: Level, spare: set[str]) -> Level:
    children = tuple(_level(child, spare) for child in level.children)
    return evolve(level, pattern=_pattern(level.pattern, spare), children=children)


def _pattern(pattern: Pattern, spare: set[str]) -> Pattern:
    tests = {}
    for name in (node.name for node in pattern.nodes if node.name in spare):
        sides = [binding.expression for binding in pattern.bindings if binding.node == name]
        if len(sides) == 2 and Value.of(False) in sides:
            tests[name] = _negation(sides[sides[0] == Value.of(False)])
    return evolve(
        pattern,
        nodes=tuple(node for node in pattern.nodes if node.name not in tests),
        bindings=tuple(binding for binding in pattern.bindings if binding.node not in tests),
        tests=(*pattern.tests, *tests.values()),
        forbidden=tuple(_pattern(inner, spare) for inner in pattern.forbidden),
    )


def _negation(test: Expression) -> Apply:
    """Reals are left alone: their order has gaps, at NaN and within the rounding error."""
    if isinstance(test, Apply) and Sort.REAL not in (sorts := test.operator.arguments):
        opposite = operator(_OPPOSITES.get(test.operator.name, ""), *sorts)
        if opposite:
            return Apply(opposite, test.arguments)
    negate = operator("not", Sort.BOOL)
    assert negate
    return Apply(negate, (test,))

"""Finds the value nodes that could be any value at all, and so cannot be matched."""

from collections.abc import Iterable

from groovepy.model.rule import Direction, Pattern, Rule
from groovepy.model.validation.report import Report
from groovepy.model.values import variables


def check_values_are_bound(rule: Rule, report: Report) -> None:
    inputs = [
        parameter.node for parameter in rule.parameters if parameter.direction is Direction.IN
    ]
    for level in rule.root.walk():
        folded = [fold.node for child in level.children for fold in child.folds]
        for pattern in level.pattern.walk():
            unbound = _unbound(pattern, [*inputs, *folded])
            for node in pattern.nodes:
                if node.name in unbound:
                    hint = "match it as an attribute, compute it, or make it an input parameter"
                    report.add(
                        f"nothing gives the {node.sort} '{node.name}' a value", node.place, hint
                    )


def _unbound(pattern: Pattern, given: Iterable[str]) -> set[str]:
    """The pattern's own value nodes that do not follow from its other nodes."""
    unbound = {node.name for node in pattern.nodes if node.sort}
    unbound.difference_update(given, (edge.target for edge in pattern.edges))
    ways = [(binding.node, set(variables(binding.expression))) for binding in pattern.bindings]
    for path in pattern.paths:
        ways += [(path.target, {path.source}), (path.source, {path.target})]
    while found := {name for name, needs in ways if name in unbound and not needs & unbound}:
        unbound -= found
    return unbound

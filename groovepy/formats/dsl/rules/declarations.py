"""Translates all the rules of a grammar."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from attrs import evolve

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants, a_sort
from groovepy.formats.dsl.report import Report, error
from groovepy.formats.dsl.rules.doubts import additions
from groovepy.formats.dsl.rules.levels import LevelBuilder
from groovepy.formats.dsl.rules.names import declare_names
from groovepy.formats.dsl.rules.scope import RuleContext, Scope
from groovepy.formats.dsl.rules.unrolling import Unroller
from groovepy.formats.dsl.vocabulary import Usage, Vocabulary
from groovepy.model.labels import Label
from groovepy.model.problems import Problem
from groovepy.model.rule import Edge, Parameter, Policy, Rule
from groovepy.model.types import TypeGraph
from groovepy.model.values import Sort

_MAX_ROUNDS = 20
_SWITCHES = {
    "overlapping": {"injective": False},
    "check_dangling": {"check_dangling": True},
    "disabled": {"enabled": False},
}


class _Attempt(NamedTuple):
    declaration: syntax.RuleDeclaration
    rule: Rule | None
    context: RuleContext


def build_rules(
    declarations: Sequence[syntax.RuleDeclaration],
    constants: Constants,
    types: TypeGraph | None,
    in_graphs: set[Usage],
    report: Report,
) -> tuple[Rule, ...]:
    """One rule can tell the sort of an attribute in another, so some are translated again."""
    vocabulary = Vocabulary(types, in_graphs)
    initial = {usage.name for usage in in_graphs if usage.sort}
    attempts = [_attempt(declaration, constants, vocabulary) for declaration in declarations]
    for _ in range(_MAX_ROUNDS):
        vocabulary = Vocabulary(types, in_graphs.union(*(a.context.usages for a in attempts)))
        outdated = [i for i, attempt in enumerate(attempts) if _is_outdated(attempt, vocabulary)]
        if not outdated:
            break
        for index in outdated:
            attempts[index] = _attempt(declarations[index], constants, vocabulary)
    for declaration, rule, context in attempts:
        report.add(*context.report.errors)
        report.warnings += context.report.warnings
        if rule is None:
            report.broken.add(declaration.name.text)
        else:
            report.warnings += _second_values(rule, context.added, initial)
    return tuple(attempt.rule for attempt in attempts if attempt.rule)


def _second_values(rule: Rule, added: list[Edge], initial: set[str]) -> Iterator[Problem]:
    """`create p.n = 1`, where a graph or the rule itself shows that `p` may have an `n`."""
    nodes, doubtful = (rule.nodes(), additions(rule)) if added else ({}, set())
    for edge in filter(doubtful.__contains__, added):
        assert isinstance(edge.label, Label)
        name = edge.label.name
        if name in initial or f"{edge.source}.{name}" in nodes:
            hint = f"'set' replaces the value; to keep both, write an edge: -{name}-> ..."
            yield Problem(f"this adds a value to '{name}', and keeps the old one", edge.place, hint)


def _is_outdated(attempt: _Attempt, vocabulary: Vocabulary) -> bool:
    return any(vocabulary.meaning(name) != old for name, old in attempt.context.consulted.items())


def _attempt(
    declaration: syntax.RuleDeclaration, constants: Constants, vocabulary: Vocabulary
) -> _Attempt:
    context, rule = RuleContext(constants, vocabulary), None
    with context.report.carry_on():
        rule = _translate(declaration, context)
    return _Attempt(declaration, None if context.report.errors else rule, context)


def _translate(declaration: syntax.RuleDeclaration, context: RuleContext) -> Rule:
    constants = context.constants
    scope = Scope(context, tuple(Unroller().unroll(declaration.body, constants)))
    parameters = tuple(
        p._replace(reference=p.reference._replace(name=constants.name(p.reference), indices=()))
        for p in declaration.parameters
    )
    declare_names(scope, parameters)
    anchors: list[str] = []
    builder = LevelBuilder(scope, anchors)
    builder.translate()
    rule = Rule(
        declaration.name.text,
        builder.level(),
        tuple(_parameter(parameter, scope) for parameter in parameters),
        tuple(dict.fromkeys(anchors)),
        declaration.role,
        injective=True,
        remark=declaration.remark,
        place=declaration.name.place,
    )
    return evolve(rule, **_options(declaration.modifiers, constants))


def _parameter(parameter: syntax.ParameterDeclaration, scope: Scope) -> Parameter:
    direction, reference, sort = parameter
    variable = scope.get(reference)
    if sort and not (variable.is_value and variable.value_sort() is sort):
        raise error(f"'{reference.name}' is not {a_sort(sort)} in the rule", reference.place)
    return Parameter(variable.name, direction)


def _options(modifiers: Sequence[syntax.Modifier], constants: Constants) -> dict[str, Any]:
    options: dict[str, Any] = {}
    for (_, keyword, place), argument in modifiers:
        option: dict[str, Any]
        if keyword == "priority":
            option = {"priority": constants.data(argument, Sort.INT)}
        elif keyword == "policy":
            option = {"policy": Policy(argument.text)}
        elif keyword == "label":
            option = {"transition_label": argument.text}
        else:
            option = _SWITCHES[keyword]
        if option.keys() <= options.keys():
            raise error(f"'{keyword}' is given twice", place)
        options |= option
    return options

"""The checks on a whole grammar."""

from attrs import evolve

from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.rule import Policy, Rule
from groovepy.model.types import TypeGraph
from groovepy.model.validation.calls import check_calls
from groovepy.model.validation.graphs import check_graph
from groovepy.model.validation.missing_labels import missing_labels
from groovepy.model.validation.procedures import called_by_recipes, check_procedures
from groovepy.model.validation.report import Report, repeats
from groovepy.model.validation.rule_types import check_rule_types
from groovepy.model.validation.rules import check_structure
from groovepy.model.validation.schema import schema_of
from groovepy.model.validation.type_graph import check_types
from groovepy.model.validation.unbound_values import check_values_are_bound
from groovepy.model.values import Family


def validate(grammar: Grammar) -> Grammar:
    """The grammar with its warnings added. Raises an InputError that lists every error.

    Disabled rules that no recipe calls are not checked, nor are graphs other than the start graph.
    """
    in_recipes = called_by_recipes(grammar.control)
    rules = [rule for rule in grammar.rules if rule.enabled or rule.name in in_recipes]
    types, settings = grammar.types, grammar.settings
    call_errors, warnings = check_calls(grammar)
    errors = _repeated_names(grammar) + (check_types(types) if types else [])
    for rule in rules:
        errors += check_rule(rule, types, settings.algebra)
    errors += check_graph(grammar.start, types, constraints=settings.type_policy is not Policy.OFF)
    errors += call_errors + check_procedures(grammar.control)
    if errors:
        raise InputError(*errors)
    if types is None:
        warnings += missing_labels(rules, [grammar.start, *dict(grammar.graphs).values()])
    return evolve(grammar, warnings=tuple(dict.fromkeys([*grammar.warnings, *warnings])))


def check_rule(
    rule: Rule, types: TypeGraph | None = None, family: Family = Family.DEFAULT
) -> list[Problem]:
    """The errors in one rule."""
    report = Report(f"rule '{rule.name}'", rule.place)
    names_resolve = check_structure(rule, report)
    if names_resolve and family is not Family.POINT:
        check_values_are_bound(rule, report)
    if names_resolve and types is not None:
        check_rule_types(rule, schema_of(types), report)
    return report.problems


def _repeated_names(grammar: Grammar) -> list[Problem]:
    groups = {
        "rule or procedure": [
            *((rule.name, rule.place) for rule in grammar.rules),
            *((procedure.name, procedure.place) for procedure in grammar.control.procedures),
        ],
        "property": [(claim.name, claim.place) for claim in grammar.properties],
    }
    return [
        Problem(f"there is already a {noun} named '{name}'", place, _rename(place, first[name]))
        for noun, named in groups.items()
        for first in [dict(reversed(named))]
        for name, place in repeats(named, key=lambda entry: entry[0])
    ]


def _rename(place: Place | None, first: Place | None) -> str:
    if place and first and place.file != first.file:
        return f"the other is in {first.file}; rename one, or move a stray copy out of the folder"
    return "rename one of them"

"""The rules that never fired: the commonest sign of a mistake in a model."""

from collections.abc import Collection

from groovepy.model.control import AnyOf, Call
from groovepy.model.grammar import Grammar
from groovepy.model.rule import Policy, Role
from groovepy.model.statements import walk


def never_fired(
    grammar: Grammar, fired: Collection[str], applied: set[str] | None = None
) -> list[str]:
    """The transformers, conditions and recipes without a transition.

    The steps within a recipe are no transitions. So a rule that a recipe calls is judged by
    `applied`, and without that not at all.
    """
    recipes = [procedure.name for procedure in grammar.control.procedures if procedure.recipe]
    rules = [
        rule.name
        for rule in grammar.rules
        if rule.enabled and rule.policy is not Policy.OFF
        if rule.role in (Role.TRANSFORMER, Role.CONDITION)
    ]
    hidden = _called_by(recipes, grammar)
    if applied is not None:
        rules += [rule.name for rule in grammar.rules if rule.name in hidden and not rule.enabled]
        hidden &= applied.union(recipes)
    return [name for name in (*rules, *recipes) if name not in fired and name not in hidden]


def _called_by(callers: list[str], grammar: Grammar) -> set[str]:
    bodies = {procedure.name: procedure.body for procedure in grammar.control.procedures}
    called, pending = set[str](), list(callers)
    while pending:
        caller = pending.pop()
        for statement in walk(bodies.pop(caller)) if caller in bodies else ():
            if isinstance(statement, Call | AnyOf):
                names = {statement.name} if isinstance(statement, Call) else {*statement.names}
                called |= names - {caller}
                pending += names
    return called

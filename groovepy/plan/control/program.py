"""The statements of a grammar's control, translated to terms."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import assert_never

from attrs import evolve

from groovepy.model.control import (
    AnyOf,
    Argument,
    Atomic,
    Block,
    Call,
    Choice,
    Control,
    Declare,
    Halt,
    If,
    Read,
    Star,
    Statement,
    Until,
    While,
    Write,
)
from groovepy.model.grammar import Grammar
from groovepy.model.rule import Policy, Role
from groovepy.model.statements import fold
from groovepy.model.validation.procedures import called_by_recipes
from groovepy.model.values import Sort
from groovepy.plan.control.attempts import Attempts
from groovepy.plan.control.terms import Invocation, Term, Terms


def variable(name: str, sort: Sort | None) -> str:
    """Within a procedure, variables are the same if their names and sorts are."""
    return f"{name}:{sort or 'node'}"


class Program:
    """The main term, the body of each procedure, and their attempts."""

    def __init__(self, grammar: Grammar) -> None:
        self.terms = Terms()
        self.rules = {rule.name: rule for rule in grammar.rules}
        self.procedures = {procedure.name: procedure for procedure in grammar.control.procedures}
        self._store_parameters = grammar.settings.store_out_parameters

        # How an `if` translates depends on the procedures that its condition calls, which may
        # include the one that it stands in. A first, literal translation settles that.
        cannot_fail = Attempts(self.terms, self._bodies(lambda _: False)).cannot_fail
        self.bodies = self._bodies(cannot_fail)
        main = grammar.control.main or self._default_main(grammar.control)
        self.main = self._translate(main, cannot_fail)
        self.attempts = Attempts(self.terms, self.bodies)

    def _default_main(self, control: Control) -> Statement:
        """Any action that is not part of a recipe, as long as possible."""
        recipes = [name for name, procedure in self.procedures.items() if procedure.recipe]
        rules = [r.name for r in self.rules.values() if r.enabled and r.role is Role.TRANSFORMER]
        hidden = called_by_recipes(control)
        return While(AnyOf(tuple(name for name in rules + recipes if name not in hidden)))

    def _bodies(self, cannot_fail: Callable[[Term], bool]) -> dict[str, Term]:
        return {
            name: self._translate(Atomic(unit.body) if unit.recipe else unit.body, cannot_fail)
            for name, unit in self.procedures.items()
        }

    def _translate(self, root: Statement, cannot_fail: Callable[[Term], bool]) -> Term:
        term: Term = fold(root, partial(self._combine, cannot_fail=cannot_fail))
        return term

    def _combine(
        self, statement: Statement, parts: list[Term], cannot_fail: Callable[[Term], bool]
    ) -> Term:
        """The term of a statement, given those of its parts."""
        terms = self.terms
        match statement:
            case Call(name, arguments):
                return self._call(name, arguments)
            case AnyOf():
                return self._group(statement)
            case Block() | Declare():
                return terms.sequence(*parts, terms.done)
            case Choice() | Halt():
                return terms.choice(parts)
            case Atomic():
                return terms.atom(*parts)
            case Star(at_least_once=once):
                return terms.sequence(parts[0] if once else terms.done, terms.star(*parts))
            case While(body_first=once) | Until(body_first=once):
                loop = terms.while_do if isinstance(statement, While) else terms.until_do
                return terms.sequence(parts[1] if once else terms.done, loop(*parts))
            case If(then=then):
                if then != Block() and cannot_fail(parts[0]):
                    return terms.sequence(*parts[:2])
                return terms.if_else(*parts)
        assert_never(statement)

    def _group(self, group: AnyOf) -> Term:
        """Each priority is tried only if all the higher ones fail."""
        levels = defaultdict(list)
        for name in sorted(set(group.names), key=lambda name: name.split(".")):
            rule = self.rules.get(name)
            if rule and rule.policy is Policy.OFF:
                continue
            arguments = group.arguments
            if arguments is None and self._store_parameters:
                arguments = tuple(Write(f"{name}${i}") for i in range(len(self._sorts(name))))
            levels[(rule or self.procedures[name]).priority].append(self._call(name, arguments))
        term = self.terms.stuck()
        for priority in sorted(levels):
            term = self.terms.if_else(self.terms.choice(levels[priority]), self.terms.done, term)
        return term

    def _call(self, name: str, arguments: tuple[Argument, ...] | None) -> Term:
        sorts = self._sorts(name)
        typed = tuple(
            evolve(argument, variable=variable(argument.variable, sort))
            if isinstance(argument, Read | Write)
            else argument
            for argument, sort in zip(arguments or [None] * len(sorts), sorts, strict=True)
        )
        atomic = name in self.rules or self.procedures[name].recipe
        return self.terms.call(Invocation(name, typed), atomic)

    def _sorts(self, name: str) -> list[Sort | None]:
        """The sorts of the parameters of a rule or procedure."""
        if name in self.procedures:
            return [formal.sort for formal in self.procedures[name].formals]
        rule = self.rules[name]
        return [rule.nodes()[parameter.node].sort for parameter in rule.parameters]

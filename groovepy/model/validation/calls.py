"""Checks the calls and variables of a control program."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Generator

from attrs import define, field

from groovepy.model.control import (
    AnyOf,
    Argument,
    Atomic,
    Block,
    Call,
    Choice,
    Declare,
    If,
    Procedure,
    Read,
    Star,
    Statement,
    Until,
    While,
    Write,
)
from groovepy.model.grammar import Grammar
from groovepy.model.problems import Place, Problem, did_you_mean
from groovepy.model.rule import Direction, Policy, Role, Rule
from groovepy.model.validation.procedures import called_by_recipes, title
from groovepy.model.validation.report import Report, describe_sort
from groovepy.model.values import Sort, Value
from groovepy.model.wording import counted

_Callees = dict[str, Rule | Procedure]

# The variables that have a value. Those that map to False have it only if an optional step, such
# as the body of a star, is taken. GROOVE lets a program read these, so that is a mere warning.
_Assigned = dict[str, bool]

# In place of recursion, a visit yields a part with what is assigned before it, and is sent what is
# assigned after it.
_Visit = Generator[tuple[Statement, _Assigned], _Assigned, _Assigned]


def check_calls(grammar: Grammar) -> tuple[list[Problem], list[Problem]]:
    """The errors and the warnings."""
    control = grammar.control
    callees: _Callees = {rule.name: rule for rule in grammar.rules}
    callees |= {procedure.name: procedure for procedure in control.procedures}
    in_recipes = called_by_recipes(control)
    checkers = []
    for procedure in control.procedures:
        in_recipe = procedure.recipe or procedure.name in in_recipes
        reports = (Report(title(procedure), procedure.place) for _ in range(2))
        checkers.append(_Checker(callees, in_recipe, *reports))
        checkers[-1].procedure(procedure)
    errors = []
    if control.main is None:
        errors += _uncontrolled_inputs([c for c in callees.values() if c.name not in in_recipes])
    else:
        checkers.append(_Checker(callees, False, Report("control"), Report("control")))
        checkers[-1].run(control.main, {})
    errors += [problem for checker in checkers for problem in checker.errors.problems]
    return errors, [problem for checker in checkers for problem in checker.warnings.problems]


def _uncontrolled_inputs(callees: list[Rule | Procedure]) -> list[Problem]:
    return [
        Problem(
            f"'{callee.name}' has an input parameter, but no control program gives it a value",
            callee.place,
            "call it from a control program, or let the parameter be matched freely",
        )
        for callee in callees
        if (callee.recipe if isinstance(callee, Procedure) else _switched_on(callee))
        and any(direction is Direction.IN for _, direction in _signature(callee))
    ]


def _switched_on(rule: Rule) -> bool:
    return rule.enabled and rule.policy is not Policy.OFF


def _signature(callee: Rule | Procedure) -> list[tuple[Sort | None, Direction]]:
    if isinstance(callee, Procedure):
        return [(f.sort, Direction.OUT if f.out else Direction.IN) for f in callee.formals]
    sorts = {node.name: node.sort for node in callee.root.pattern.nodes}
    return [(sorts.get(parameter.node), parameter.direction) for parameter in callee.parameters]


def _both(one: _Assigned, other: _Assigned) -> _Assigned:
    return {name: one[name] and other[name] for name in one if name in other}


def _optional(before: _Assigned, after: _Assigned) -> _Assigned:
    return dict.fromkeys(after, False) | before


@define
class _Checker:
    """Follows the main program or one procedure."""

    callees: _Callees
    in_recipe: bool
    errors: Report
    warnings: Report
    scope: ChainMap[str, Sort | None] = field(factory=ChainMap, init=False)

    def procedure(self, procedure: Procedure) -> None:
        for formal in procedure.formals:
            self.declare(formal.name, formal.sort, procedure.place)
        inputs = {formal.name: True for formal in procedure.formals if not formal.out}
        assigned = self.run(procedure.body, inputs)
        for formal in procedure.formals:
            message = f"the output parameter '{formal.name}' may have no value at the end"
            self.demand(formal.name, assigned, message, procedure.place)

    def run(self, statement: Statement, before: _Assigned) -> _Assigned:
        """Checks a statement, and gives what is assigned after it."""
        visits, after = [self.visit(statement, before)], before
        fresh = True
        while visits:
            try:
                part = next(visits[-1]) if fresh else visits[-1].send(after)
            except StopIteration as finished:
                visits.pop()
                after, fresh = finished.value, False
            else:
                visits.append(self.visit(*part))
                fresh = True
        return after

    def visit(self, statement: Statement, before: _Assigned) -> _Visit:
        match statement:
            case Call() | AnyOf():
                return self.call(statement, before)
            case Declare(names, sort):
                for name in names:
                    self.declare(name, sort, statement.place)
                return {name: sure and name not in names for name, sure in before.items()}
            case Block(statements):
                return (yield from self.block(statements, before))
            case Atomic(body) | Star(body, True):
                return (yield body, before)
            case Star(body):
                return _optional(before, (yield body, before))
            case Choice(options) if options:
                after = yield options[0], before
                for option in options[1:]:
                    after = _both(after, (yield option, before))
                return after
            case While() | Until():
                return (yield from self.loop(statement, before))
            case If(condition, then, otherwise):
                success = yield then, (yield condition, before)
                if then == Block() == otherwise:
                    return _optional(before, success)
                return _both(success, (yield otherwise, before))
        return before

    def block(self, statements: tuple[Statement, ...], assigned: _Assigned) -> _Visit:
        self.scope = self.scope.new_child()
        for statement in statements:
            assigned = yield statement, assigned
        self.scope = self.scope.parents
        return assigned

    def loop(self, loop: While | Until, before: _Assigned) -> _Visit:
        if loop.body_first:
            before = yield loop.body, before
        success = yield loop.condition, before
        failure = _optional(before, success)
        inside, after = (success, failure) if isinstance(loop, While) else (failure, success)
        if not loop.body_first:
            yield loop.body, inside
        return after

    def declare(self, name: str, sort: Sort | None, place: Place | None) -> None:
        if name in self.scope.maps[0]:
            self.errors.add(f"the variable '{name}' is declared twice", place, "rename one")
        self.scope[name] = sort

    def demand(self, name: str, assigned: _Assigned, message: str, place: Place | None) -> None:
        if not assigned.get(name):
            report = self.warnings if name in assigned else self.errors
            report.add(message, place, "assign it on every path that leads here")

    def call(self, call: Call | AnyOf, before: _Assigned) -> _Assigned:
        arguments, place, by_name = call.arguments, call.place, isinstance(call, Call)
        for name in (call.name,) if isinstance(call, Call) else call.names:
            if callee := self.callee(name, place, self.in_recipe and by_name):
                self.arguments(callee, arguments, place)
        for argument in arguments or ():
            if isinstance(argument, Read | Write) and (name := argument.variable) not in self.scope:
                hint = did_you_mean(name, self.scope) or "declare it first"
                self.errors.add(f"unknown variable '{name}'", place, hint)
            elif isinstance(argument, Read):
                message = f"the variable '{argument.variable}' may have no value here"
                self.demand(argument.variable, before, message, place)
        return before | {a.variable: True for a in arguments or () if isinstance(a, Write)}

    def callee(
        self, name: str, place: Place | None, even_disabled: bool
    ) -> Rule | Procedure | None:
        callee = self.callees.get(name)
        if callee is None:
            hint = did_you_mean(name, self.callees)
            self.errors.add(f"there is no rule, recipe or function '{name}'", place, hint)
        elif isinstance(callee, Procedure):
            pass
        elif callee.role in (Role.INVARIANT, Role.FORBIDDEN):
            hint = "it is tested in every state anyway; only rules and conditions can be called"
            self.errors.add(f"'{name}' is a constraint, and cannot be called", place, hint)
        elif callee.policy is Policy.OFF or not (callee.enabled or even_disabled):
            self.errors.add(f"the rule '{name}' is disabled", place, "enable it, or drop the call")
        return callee

    def arguments(
        self, callee: Rule | Procedure, arguments: tuple[Argument, ...] | None, at: Place | None
    ) -> None:
        signature = _signature(callee)
        if arguments is None:
            arguments = (None,) * len(signature)
        if len(arguments) != len(signature):
            expected = counted(len(signature), "argument")
            self.errors.add(f"'{callee.name}' takes {expected}, not {len(arguments)}", at)
            return
        for index, (sort, direction) in enumerate(signature):
            argument, subject = arguments[index], f"argument {index + 1} of '{callee.name}'"
            found = self.sort_of(argument, sort)
            if direction is Direction.IN and not isinstance(argument, Read | Value):
                self.errors.add(f"{subject} is an input", at, f"pass it {describe_sort(sort)}")
            elif direction is Direction.OUT and isinstance(argument, Read | Value):
                self.errors.add(f"{subject} is an output", at, "write 'out' and a variable, or '_'")
            elif found is not sort:
                message = f"{subject} must be {describe_sort(sort)}, not {describe_sort(found)}"
                self.errors.add(message, at)

    def sort_of(self, argument: Argument, if_unknown: Sort | None) -> Sort | None:
        if isinstance(argument, Read | Write):
            return self.scope.get(argument.variable, if_unknown)
        return argument.sort if argument else if_unknown

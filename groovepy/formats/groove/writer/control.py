"""Control programs: one for the main statements, and one for the procedures of each package."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from groovepy.formats.groove.report import Report
from groovepy.formats.groove.writer.spelling import constant
from groovepy.model import control
from groovepy.model.control import AnyOf, Block, Call, Choice, Procedure, Statement
from groovepy.model.grammar import Grammar
from groovepy.model.rule import Policy, Role
from groovepy.model.statements import walk
from groovepy.model.validation.procedures import called_by_recipes

_KEYWORDS = re.compile(
    r"(?<![^.])(alap|any|atomic|bool|choice|do|else|false|function|halt|if|import|int|node|or"
    r"|other|out|package|priority|real|recipe|star|string|true|try|until|user|while|[_$][^.]*)"
    r"(?![^.])"
)


def write_control(grammar: Grammar, report: Report) -> dict[str, str]:
    """The text of each `.gcp` file, by its dotted name."""
    writer, programs = _Writer(grammar, report), dict[str, list[str]]()
    if grammar.control.main is not None:
        programs["control"] = writer.members(grammar.control.main) or ["{ }"]
    for procedure in writer.procedures:  # the list grows with the functions that they need
        package, dot, _ = procedure.name.rpartition(".")
        lines = programs.setdefault(f"{package}{dot}procedures", writer.heading(package))
        lines += [""] * bool(lines) + writer.procedure(procedure)
    return {name: "\n".join([*lines, ""]) for name, lines in programs.items()}


class _Writer:
    def __init__(self, grammar: Grammar, report: Report) -> None:
        self.grammar, self.report = grammar, report
        self.procedures = list(grammar.control.procedures)
        self.priorities = {
            **{rule.name: rule.priority for rule in grammar.rules if rule.policy is not Policy.OFF},
            **{recipe.name: recipe.priority for recipe in self.procedures if recipe.recipe},
        }
        idle = {r.name for r in grammar.rules if not r.enabled or r.role is not Role.TRANSFORMER}
        actions = frozenset(self.priorities.keys() - idle - called_by_recipes(grammar.control))
        bodies = [grammar.control.main or Block(), *(unit.body for unit in self.procedures)]
        statements = [statement for body in bodies for statement in walk(body)]
        others = actions - {call.name for call in statements if isinstance(call, Call)}
        star = "*." * any("." in name for name in (*actions, *(p.name for p in self.procedures)))
        self.groups = {others: f"{star}other", actions: f"{star}any"}
        if any(self.covered(s) not in self.groups for s in statements if isinstance(s, AnyOf)):
            self.groups = {actions: f"{star}any"}  # a group that is spelt out changes `other`

    def covered(self, group: AnyOf) -> frozenset[str]:
        return frozenset(self.priorities.keys() & group.names)

    def heading(self, package: str) -> list[str]:
        """Within a package, a name without one must be imported."""
        bodies = [p.body for p in self.procedures if p.name.rpartition(".")[0] == package]
        called = {name for body in bodies for s in walk(body) for name in self.callees(s)}
        imports = [f"import {_name(name)};" for name in sorted(called) if "." not in name]
        return [f"package {_name(package)};", *imports] if package else []

    def callees(self, statement: Statement) -> Iterable[str]:
        if isinstance(statement, AnyOf) and self.covered(statement) not in self.groups:
            return self.covered(statement)
        return [statement.name] if isinstance(statement, Call) else []

    def procedure(self, unit: Procedure) -> list[str]:
        formals = ", ".join(
            f"{'out ' * f.out}{f.sort or 'node'} {_name(f.name)}" for f in unit.formals
        )
        head = f"{'recipe' if unit.recipe else 'function'} {_name(unit.name.rpartition('.')[2])}"
        priority = f" priority {unit.priority}" * bool(unit.priority)
        return self.block(f"{head}({formals}){priority} ", unit.body)

    def members(self, statement: Statement) -> list[str]:
        parts = statement.statements if isinstance(statement, Block) else (statement,)
        return [line for part in parts for line in self.statement(part)]

    def block(self, head: str, body: Statement, brackets: str = "{}") -> list[str]:
        lines = self.members(body)
        if len(lines) < 2:
            return [" ".join([head + brackets[0], *lines, brackets[1]])]
        return [head + brackets[0], *(f"    {line}" for line in lines), brackets[1]]

    def statement(self, statement: Statement) -> list[str]:
        if expression := self.expression(statement):
            return [f"{expression};"]
        match statement:
            case control.Declare(variables, sort):
                return [f"{sort or 'node'} {', '.join(map(_name, variables))};"]
            case control.Atomic(body):
                return self.block("", body, "<>")
            case control.Halt():
                return ["halt"]
            case AnyOf():
                return self.statement(self.spelt_out(statement))
            case Choice((first, *rest)) if rest:
                return self.block("choice ", first) + [
                    x for o in rest for x in self.block("or ", o)
                ]
            case Choice(options):
                return self.statement(options[0] if options else control.Halt())
            case control.Star(body, at_least_once):
                return self.statement(control.Star(self.function(body), at_least_once))
            case control.While() | control.Until():
                return self.loop(statement)
            case control.If(condition, then, otherwise):
                guard = self.condition(condition) if then != Block() else None
                attempt = condition if then == Block() else Block((condition, then))
                lines = self.block(f"if ({guard}) ", then) if guard else self.block("try ", attempt)
                return lines + (self.block("else ", otherwise) if otherwise != Block() else [])
        return self.block("", statement)

    def loop(self, loop: control.While | control.Until) -> list[str]:
        keyword = "while" if isinstance(loop, control.While) else "until"
        if keyword == "while" and loop.body == Block():
            return self.block("alap ", loop.condition)
        guard = self.condition(loop.condition) or self.condition(self.function(loop.condition))
        if loop.body_first:
            return [*self.block("do ", loop.body), f"{keyword} ({guard})"]
        return self.block(f"{keyword} ({guard}) ", loop.body)

    def condition(self, statement: Statement) -> str | None:
        """A condition is `true`, a call, or a choice of those."""
        options = statement.options if isinstance(statement, Choice) else (statement,)
        texts = ["true" if option == Block() else self.call(option) for option in options]
        return " | ".join(filter(None, texts)) if all(texts) else None

    def expression(self, statement: Statement, nested: bool = False) -> str | None:
        """The short form, which only calls, choices and repetitions have."""
        match statement:
            case Block((only,)):
                return self.expression(only, nested)
            case Choice(options) if options:
                parts = [self.expression(option, nested=True) for option in options]
                text = all(parts) and " | ".join(filter(None, parts))
            case control.Star(body, at_least_once):
                inner = self.expression(body, nested=True)
                text = bool(inner) and f"{inner}{'+' if at_least_once else '*'}"
            case control.While(condition, Block(())):
                inner = self.expression(condition, nested=True)
                text = bool(inner) and f"#{inner}"
            case _:
                return self.call(statement)
        return (f"({text})" if nested else text) if text else None

    def call(self, statement: Statement) -> str | None:
        match statement:
            case Block((only,)):
                return self.call(only)
            case Call(name, arguments):
                return _name(name) + _arguments(arguments)
            case AnyOf(_, arguments) if group := self.groups.get(self.covered(statement)):
                return group + _arguments(arguments)
        return None

    def spelt_out(self, group: AnyOf) -> Statement:
        """Tries the priorities from the highest down."""
        if self.grammar.settings.store_out_parameters:
            message = "GROOVE has no name for this group, so its parameters are not stored"
            self.report.warn(message, group.place)
        names = sorted(self.covered(group), key=lambda n: (self.priorities[n], n.split(".")))
        result: Statement | None = None
        for _, level in groupby(names, key=self.priorities.__getitem__):
            choice = Choice(tuple(Call(name, group.arguments) for name in level))
            result = control.If(choice, Block(), result) if result else choice
        return result or control.Halt()

    def function(self, body: Statement) -> Call:
        """Gives a name to a statement that stands where GROOVE takes only a call."""
        taken = {*(rule.name for rule in self.grammar.rules), *(p.name for p in self.procedures)}
        name = next(name for name in _numbered("part") if name not in taken)
        self.procedures.append(Procedure(name, (), body))
        self.report.warn(f"a block of the control program became the function '{name}'", None)
        return Call(name)


def _numbered(stem: str) -> Iterator[str]:
    return (f"{stem}{number}" for number in range(1, 2**31))


def _name(name: str) -> str:
    return _KEYWORDS.sub(r"`\1`", name)


def _arguments(arguments: tuple[control.Argument, ...] | None) -> str:
    return "" if arguments is None else f"({', '.join(map(_argument, arguments))})"


def _argument(argument: control.Argument) -> str:
    match argument:
        case control.Read(variable):
            return _name(variable)
        case control.Write(variable):
            return f"out {_name(variable)}"
        case None:
            return "_"
    return constant(argument)

"""Writes the control program and the procedures."""

from collections.abc import Iterator, Sequence

from groovepy.formats.dsl.control import free_actions
from groovepy.formats.dsl.writer.expressions import spell_value
from groovepy.formats.dsl.writer.text import WIDTH, block, packed, word
from groovepy.model import control
from groovepy.model.control import Block, Control, Procedure, Statement
from groovepy.model.rule import Rule
from groovepy.model.values import Family

_KEYWORDS = {
    *("var", "repeat", "try", "if", "else", "while", "until", "do", "atomic", "halt"),
    *("any", "other", "out", "_", "true", "false", "not"),
}


def control_paragraphs(
    program: Control, rules: Sequence[Rule], family: Family
) -> Iterator[list[str]]:
    """What `other` stands for depends on the explicit calls, so a draft collects those first."""
    actions = set(free_actions(rules, program))
    draft = _Writer(family, actions, set())
    list(draft.program(program))
    return _Writer(family, actions, actions - draft.called).program(program)


def _name(name: str) -> str:
    return word(name, _KEYWORDS)


def _join(*parts: list[str] | str) -> list[str]:
    """Puts pieces of several lines after each other, each on the last line of the one before."""
    lines = [""]
    for part in parts:
        first, *rest = [part] if isinstance(part, str) else part
        lines[-1] += first
        lines += rest
    return lines


class _Writer:
    def __init__(self, family: Family, actions: set[str], others: set[str]) -> None:
        self.family = family
        self.groups = {"any": actions, "other": others}
        self.called: set[str] = set()

    def program(self, program: Control) -> Iterator[list[str]]:
        yield from map(self.procedure, program.procedures)
        if program.main is not None:
            yield block("control", self.steps(program.main))

    def procedure(self, procedure: Procedure) -> list[str]:
        formals = [
            f"{'out ' * formal.out}{_name(formal.name)}: {formal.sort or 'node'}"
            for formal in procedure.formals
        ]
        head = f"{'recipe' if procedure.recipe else 'function'} {_name(procedure.name)}"
        head += f"({', '.join(formals)})" * bool(formals)
        head += f" priority {procedure.priority}" * bool(procedure.priority)
        return block(head, self.steps(procedure.body))

    def steps(self, statement: Statement) -> list[str]:
        parts = statement.statements if isinstance(statement, Block) else (statement,)
        return [line for part in parts for line in self.step(part)]

    def braced(self, statement: Statement) -> list[str]:
        return block("", self.steps(statement))

    def step(self, statement: Statement) -> list[str]:
        match statement := _unwrapped(statement):
            case control.Declare(names, sort):
                return [f"var {', '.join(map(_name, names))}: {sort or 'node'}"]
            case control.While(condition, Block(()), False):
                return _join("repeat ", self.choice(condition))
            case control.While(condition, body, first) | control.Until(condition, body, first):
                keyword = "while " if isinstance(statement, control.While) else "until "
                test = _join(keyword, self.choice(condition))
                if first:
                    return _join("do ", self.braced(body), " ", test)
                return _join(test, " ", self.braced(body))
            case control.If(condition, Block(()), otherwise):
                return _join("try ", self.choice(condition), self.otherwise(otherwise))
            case control.If(condition, then, otherwise):
                test = _join("if ", self.choice(condition), " ")
                return _join(test, self.braced(then), self.otherwise(otherwise))
        return self.choice(statement)

    def otherwise(self, statement: Statement) -> list[str]:
        statement = _unwrapped(statement)
        if statement == Block():
            return [""]
        bare = isinstance(statement, control.If | control.Call)
        return _join(" else ", self.step(statement) if bare else self.braced(statement))

    def choice(self, statement: Statement) -> list[str]:
        statement = _unwrapped(statement)
        if not isinstance(statement, control.Choice) or not statement.options:
            return self.option(statement)
        lines, *others = map(self.option, statement.options)
        for option in others:
            fits = len(lines[-1]) + len(option[0]) < WIDTH - 16
            lines = _join(lines, " | " if fits else ["", "  | "], option)
        return lines

    def option(self, statement: Statement) -> list[str]:
        statement = _unwrapped(statement)
        if isinstance(statement, control.Star):
            return _join(self.primary(statement.body), "+" if statement.at_least_once else "*")
        return self.primary(statement)

    def primary(self, statement: Statement) -> list[str]:
        match statement := _unwrapped(statement):
            case control.Call(name, arguments):
                self.called.add(name)
                return [_name(name) + self.arguments(arguments)]
            case control.AnyOf(names, arguments):
                return _join(self.group(names), self.arguments(arguments))
            case control.Atomic(body):
                return block("atomic", self.steps(body))
            case control.Halt():
                return ["halt"]
            case Block(()):
                return ["true"]
            case control.Choice(()):
                return ["any[]"]
            case control.Choice() | control.Star():
                return _join("(", self.choice(statement), ")")
        return self.braced(statement)

    def group(self, names: Sequence[str]) -> list[str]:
        for keyword, members in self.groups.items():
            if members == set(names):
                return [keyword]
        first, *rest = packed(map(_name, names)) or [""]
        return _join("any[", first, *([",", f"  {line}"] for line in rest), "]")

    def arguments(self, arguments: Sequence[control.Argument] | None) -> str:
        return "" if arguments is None else f"({', '.join(map(self.argument, arguments))})"

    def argument(self, argument: control.Argument) -> str:
        if isinstance(argument, control.Read | control.Write):
            return "out " * isinstance(argument, control.Write) + _name(argument.variable)
        return "_" if argument is None else spell_value(argument, self.family)


def _unwrapped(statement: Statement) -> Statement:
    """Drops the braces around one statement, unless they end the life of a variable."""
    match statement:
        case Block((only,)) if not isinstance(only, control.Declare):
            return _unwrapped(only)
    return statement

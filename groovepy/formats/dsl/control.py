"""Translates the control program and the procedures."""

from collections.abc import Sequence
from typing import Any

from attrs import evolve
from lark import Tree

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants
from groovepy.formats.dsl.parsing.tokens import Token
from groovepy.formats.dsl.report import Report, error
from groovepy.model import control
from groovepy.model.control import AnyOf, Block, Control, Procedure, Statement
from groovepy.model.problems import Problem
from groovepy.model.rule import Policy, Role, Rule
from groovepy.model.validation.procedures import called_by_recipes
from groovepy.model.values import Sort


def build_control(
    trees: Sequence[Tree[Any]], rules: Sequence[Rule], constants: Constants, report: Report
) -> Control:
    """What `any` and `other` stand for depends on the explicit calls, so those are read first."""
    draft = _Translator(constants)
    outline = draft.program(trees, Report())
    actions = free_actions(rules, outline)
    others = tuple(name for name in actions if name not in draft.called)
    return _Translator(constants, actions, others).program(trees, report)


def free_actions(rules: Sequence[Rule], program: Control) -> tuple[str, ...]:
    """What `any` stands for: the transformers and recipes that are no part of a recipe."""
    names = {
        rule.name
        for rule in rules
        if rule.role is Role.TRANSFORMER and rule.enabled and rule.policy is not Policy.OFF
    }
    names |= {procedure.name for procedure in program.procedures if procedure.recipe}
    return tuple(sorted(names.difference(called_by_recipes(program))))


class _Translator:
    def __init__(
        self, constants: Constants, actions: tuple[str, ...] = (), others: tuple[str, ...] = ()
    ) -> None:
        self.constants = constants
        self.groups = {"any": actions, "other": others}
        self.called: set[str] = set()
        self.variables: set[str] = set()

    def program(self, trees: Sequence[Tree[Any]], report: Report) -> Control:
        main: Statement | None = None
        procedures = []
        for tree in trees:
            parts: list[Any] = tree.children
            self.variables = set()
            if tree.data == "procedure":
                with report.carry_on(parts[1].text):
                    procedures.append(self.procedure(*parts))
                continue
            keyword, body = parts
            if main is not None:
                hint = "make one of them a function"
                report.add(Problem("there is already a control program", keyword.place, hint))
            main = Block()
            with report.carry_on():
                main = self.statement(body)
        return Control(main, tuple(procedures))

    def procedure(self, *parts: Any) -> Procedure:
        kind, (_, name, place), written, priority, body = parts
        if priority and kind.text == "function":
            raise error("a function has no priority", priority.place, "make it a recipe")
        formals = tuple(control.Formal(n.text, _sort(s), bool(out)) for out, n, s in written)
        self.variables = {formal.name for formal in formals}
        rank = self.constants.data(priority, Sort.INT) if priority else 0
        recipe = kind.text == "recipe"
        return Procedure(name, formals, self.statement(body), recipe, rank, place=place)

    def statement(self, tree: Any) -> Statement:
        if tree is None:
            return Block()
        parts = tree.children
        if tree.data.startswith("call"):
            return self.call(tree.data, *parts)
        if tree.data == "declare":
            names = tuple(name.text for name in parts[0])
            self.variables.update(names)
            return control.Declare(names, _sort(parts[1]), place=parts[0][0].place)
        inner = [self.statement(part) for part in parts if not isinstance(part, Token)]
        if tree.data in ("test_first", "body_first"):
            guard = next(part.text for part in parts if isinstance(part, Token))
            loop = control.While if guard == "while" else control.Until
            if tree.data == "body_first":
                return loop(inner[1], inner[0], body_first=True)
            return loop(inner[0], inner[1])
        return _compound(tree.data, inner)

    def call(self, kind: str, *parts: Any) -> Statement:
        (_, name, place), written = parts[0], parts[-1]
        arguments = None if written is None else tuple(map(self.argument, written))
        if kind == "call":
            self.called.add(name)
            return control.Call(name, arguments, place=place)
        group = AnyOf(self.groups[name], arguments, place=place)
        if kind == "call_listed":
            return evolve(group, names=tuple(listed.text for listed in parts[1] or ()))
        return group

    def argument(self, written: Any) -> control.Argument:
        if isinstance(written, Token):
            return None
        if isinstance(written, Tree):
            receiver: Any = written.children[0]
            return control.Write(receiver.text)
        is_name = isinstance(written, syntax.Reference) and not written.indices
        if is_name and (
            written.name in self.variables or written.name not in self.constants.values
        ):
            return control.Read(written.name)
        return self.constants.value(written)


def _compound(kind: str, parts: list[Statement]) -> Statement:
    match kind:
        case "block" if len(parts) == 1 and not isinstance(parts[0], control.Declare):
            return parts[0]
        case "block" | "skip":
            return Block(tuple(parts))
        case "choice":
            return control.Choice(tuple(parts))
        case "repeat":
            return control.While(parts[0])
        case "attempt":
            return control.If(parts[0], Block(), parts[1])
        case "decide":
            return control.If(*parts)
        case "star" | "plus":
            return control.Star(parts[0], at_least_once=kind == "plus")
        case "atomic":
            return control.Atomic(parts[0])
    return control.Halt()


def _sort(written: object) -> Sort | None:
    return written if isinstance(written, Sort) else None

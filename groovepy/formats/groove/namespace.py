"""What the control programs of a grammar can call, and what `any` and `other` stand for."""

from collections.abc import Sequence

from groovepy.formats.groove.programs import Program, plain
from groovepy.formats.groove.report import Report
from groovepy.formats.groove.syntax import Syntax
from groovepy.model.problems import did_you_mean
from groovepy.model.rule import Direction, Policy, Role, Rule


def called_names(programs: Sequence[Program]) -> set[str]:
    return {
        name
        for program in programs
        for tree in (*program.procedures, *program.statements)
        for name in program.calls(tree)
    }


class Namespace:
    def __init__(self, programs: Sequence[Program], rules: Sequence[Rule], report: Report) -> None:
        self.report = report
        self.called = called_names(programs)
        # For each rule and procedure, which of its parameters only give a value.
        self.outputs = {
            rule.name: [parameter.direction is Direction.OUT for parameter in rule.parameters]
            for rule in rules
        }
        callees: dict[str, set[str]] = {}
        recipes = set()
        for program in programs:
            for procedure in program.procedures:
                kind, _, formals, _, body = procedure.children
                name = program.declared_name(procedure)
                self.outputs[name] = [
                    formal.children[0].kind == "OUT" for formal in formals.children
                ]
                callees[name] = set(program.calls(body))
                if kind.kind == "RECIPE":
                    recipes.add(name)
        inner = {name for recipe in recipes for name in _reached(recipe, callees) - {recipe}}
        self.actions = sorted(({rule.name for rule in rules if _is_action(rule)} | recipes) - inner)

    def knows(self, name: str, written: Syntax) -> bool:
        if name not in self.outputs:
            message = f"there is no rule, function or recipe '{name}'"
            self.report.add(message, written.place, did_you_mean(name, self.outputs))
        return name in self.outputs

    def group(self, written: Syntax, program: Program) -> tuple[str, ...]:
        """The actions of `any`, `k.any`, `k.*.any` or `*.any`, and likewise for `other`."""
        prefix, dot, word = plain(written).rpartition(".")
        imported = set() if dot else set(map(plain, program.imports.values()))
        package = (
            prefix.removesuffix("*") if prefix.endswith("*") else prefix + dot or program.package
        )

        def covers(name: str) -> bool:
            deeper = "." in name.removeprefix(package)
            return name.startswith(package) and (prefix.endswith("*") or not deeper)

        return tuple(
            name
            for name in self.actions
            if (covers(name) or name in imported) and (word == "any" or name not in self.called)
        )


def _is_action(rule: Rule) -> bool:
    return rule.enabled and rule.role is Role.TRANSFORMER and rule.policy is not Policy.OFF


def _reached(start: str, callees: dict[str, set[str]]) -> set[str]:
    reached, pending = {start}, [start]
    while pending:
        found = callees.get(pending.pop(), set()) - reached
        reached |= found
        pending += found
    return reached

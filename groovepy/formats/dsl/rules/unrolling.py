"""Carries out the `for` and `if` of a rule, and fills in the indices of its nodes."""

from collections.abc import Iterator
from typing import Any

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants
from groovepy.formats.dsl.parsing.tokens import Token
from groovepy.formats.dsl.report import error
from groovepy.model.labels import Label

MAX_PASSES = 10_000


class Unroller:
    def __init__(self) -> None:
        self._passes = 0
        self._variables: list[str] = []

    def unroll(
        self, body: tuple[syntax.Statement, ...], constants: Constants
    ) -> Iterator[syntax.Statement]:
        for statement in body:
            if isinstance(statement, syntax.For):
                yield from self._unroll_loop(statement, constants)
            elif isinstance(statement, syntax.Branch):
                yield from self.unroll(constants.chosen(statement), constants)
            else:
                yield self._fill(statement, constants)

    def _unroll_loop(self, loop: syntax.For, constants: Constants) -> Iterator[syntax.Statement]:
        count, values = constants.passes(loop)
        self._passes += count
        if self._passes > MAX_PASSES:
            message = f"the loops of a rule can run at most {MAX_PASSES:,} times"
            raise error(message, loop.variable.place, "'forall' ranges over a graph of any size")
        inner = constants.inner()
        self._variables.append(loop.variable.text)
        for value in values:
            inner.values[loop.variable.text] = value
            yield from self.unroll(loop.body, inner)
        self._variables.pop()

    def _fill(self, tree: Any, constants: Constants) -> Any:
        if not isinstance(tree, tuple) or isinstance(tree, Label | Token | syntax.Literal):
            return tree
        match tree:
            case syntax.Forbid() | syntax.Quantified():
                return tree._replace(body=tuple(self.unroll(tree.body, constants)))
            case syntax.Reference(name, indices, place):
                listed = indices and isinstance(constants.values.get(name), tuple)
                if listed or (name in self._variables and not indices):
                    return syntax.Literal(constants.value(tree), place)
                return _named(tree, constants)
            case syntax.Field(owner):
                return tree._replace(owner=_named(owner, constants))
            case syntax.NodeTerm(reference, _, marks):
                named = reference and _named(reference, constants)
                return tree._replace(reference=named, marks=self._fill(marks, constants))
            case syntax.ComputedLoop(label, place):
                return syntax.ComputedLoop(syntax.Literal(constants.text(label), place), place)
            case syntax.Clause("merge" | "anchor"):
                return tree._replace(parts=_all_named(tree.parts, constants))
        parts = [self._fill(part, constants) for part in tree]
        return tuple(parts) if type(tree) is tuple else type(tree)(*parts)


def _named(reference: syntax.Reference, constants: Constants) -> syntax.Reference:
    return syntax.Reference(constants.name(reference), (), reference.place)


def _all_named(tree: Any, constants: Constants) -> Any:
    if isinstance(tree, syntax.Reference):
        return _named(tree, constants)
    return tuple(_all_named(part, constants) for part in tree)


def fields_in(tree: object) -> Iterator[tuple[str, str]]:
    """The node and name of each attribute that is read in a piece of syntax."""
    if isinstance(tree, syntax.Field):
        yield tree.owner.name, tree.name
    elif isinstance(tree, tuple):
        for part in tree:
            yield from fields_in(part)

"""What is computed while a grammar loads: params, constants, indices and the bounds of loops."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.report import error
from groovepy.formats.dsl.spelling import FUNCTIONS, OVERLOADS
from groovepy.model.algebra import evaluate, in_family
from groovepy.model.problems import InputError, Place, did_you_mean
from groovepy.model.values import Family, Operator, Sort, Value

MAX_STRING_LENGTH = 1_000_000
MAX_INT_BITS = 10_000

Constant = Value | tuple["Constant", ...]


class Constants:
    """Named constants, and the expressions over them."""

    def __init__(self, family: Family, values: Mapping[str, Constant] | None = None) -> None:
        self.family = Family.BIG if family is Family.BIG else Family.DEFAULT
        self.values = dict(values or {})

    def inner(self) -> Constants:
        """A copy, for the names that a block adds."""
        return Constants(self.family, self.values)

    def evaluate(self, expression: syntax.Expression) -> Constant:
        if isinstance(expression, syntax.Reference):
            return self._look_up(expression)
        if isinstance(expression, syntax.Literal):
            return self.literal(expression)
        if isinstance(expression, syntax.Operation):
            return self._operate(expression)
        if isinstance(expression, syntax.Ascription):
            return self.value(expression.expression, expression.sort)
        hint = "this is computed while the grammar loads; a rule reads the graph in 'where'"
        raise error("an attribute cannot be read here", expression.place, hint)

    def value(self, expression: syntax.Expression, sort: Sort | None = None) -> Value:
        """A single value. An int serves where a real is wanted."""
        value = self.evaluate(expression)
        if isinstance(value, tuple):
            raise error("expected one value, but found a list", expression.place, "add an [index]")
        if sort is None or value.sort is sort:
            return value
        if (value.sort, sort) == (Sort.INT, Sort.REAL):
            return self.as_real(value)
        raise error(f"expected {a_sort(sort)}, but found {a_sort(value.sort)}", expression.place)

    def data(self, expression: syntax.Expression, sort: Sort | None = None) -> Any:
        data = self.value(expression, sort).data
        if data is None:
            raise error("this has no value", expression.place, "does it divide by zero?")
        return data

    def text(self, expression: syntax.Expression) -> str:
        data = self.data(expression)
        return str(data).lower() if isinstance(data, bool) else str(data)

    def as_real(self, value: Value) -> Value:
        return evaluate(OVERLOADS["real"][0], [value], self.family)

    def literal(self, literal: syntax.Literal) -> Value:
        if isinstance(literal.data, Value):
            return literal.data
        return self.checked(literal.data, literal.place)

    def checked(self, data: int | float | Decimal | bool | str, place: Place) -> Value:
        """The value of a constant that a user gave, which must fit the algebra."""
        value = Value.of(data)
        if value.sort is Sort.REAL:
            value = in_family(value, self.family)
            fits = not isinstance(value.data, float) or math.isfinite(value.data)
        else:
            fits = not isinstance(data, int) or -(2**31) <= data < 2**31
        if not fits and self.family is not Family.BIG:
            hint = "for numbers of any size, add: settings { algebra = big }"
            raise error(f"this number is too large for {a_sort(value.sort)}", place, hint)
        return value

    def name(self, reference: syntax.Reference) -> str:
        """The name of a node, with its indices filled in."""
        if not reference.indices:
            return reference.name
        return f"{reference.name}[{', '.join([self._index(i) for i in reference.indices])}]"

    def _index(self, index: syntax.Expression) -> str:
        data = self.data(index)
        if isinstance(data, int) and data < 0:
            hint = "% keeps the sign: to step back around a ring, write (i + n - 1) % n"
            raise error(f"the index {data} is negative", index.place, hint)
        return str(data)

    def passes(self, loop: syntax.For) -> tuple[int, Iterable[Constant]]:
        """How often a loop runs, and the values of its variable."""
        if loop.stop is not None:
            first, stop = self.data(loop.first, Sort.INT), self.data(loop.stop, Sort.INT)
            return max(0, stop - first), (Value(Sort.INT, i) for i in range(first, stop))
        values = self.evaluate(loop.first)
        if not isinstance(values, tuple):
            raise error("'for' needs a range or a list", loop.first.place, "write: for i in 0..n")
        return len(values), values

    def chosen(self, branch: syntax.Branch) -> tuple[syntax.Statement, ...]:
        return branch.then if self.data(branch.condition, Sort.BOOL) else branch.otherwise

    def _look_up(self, reference: syntax.Reference) -> Constant:
        name, indices, place = reference
        if name not in self.values:
            hint = did_you_mean(name, [*self.values, "true", "false"])
            hint = hint or 'a string stands in "double quotes"'
            raise error(f"there is no param or constant '{name}'", place, hint)
        value = self.values[name]
        for index in indices:
            if not isinstance(value, tuple):
                raise error(f"'{name}' is not a list here", index.place)
            position = self.data(index, Sort.INT)
            if not 0 <= position < len(value):
                raise error(f"a list of {len(value)} has no index {position}", index.place)
            value = value[position]
        return value

    def _operate(self, operation: syntax.Operation) -> Constant:
        name, arguments = operation.name, operation.arguments
        if name == "[":
            return tuple(map(self.evaluate, arguments))
        if name == "if" and len(arguments) == 3:
            return self.evaluate(arguments[1 if self.data(arguments[0], Sort.BOOL) else 2])
        if name in ("and", "or") and len(arguments) == 2:
            decided = self.data(arguments[0], Sort.BOOL) == (name == "or")
            return self.value(arguments[0 if decided else 1], Sort.BOOL)
        if name == "length" and len(arguments) == 1:
            measured = self.evaluate(arguments[0])
            if isinstance(measured, tuple):
                return Value(Sort.INT, len(measured))
            return self._apply(operation, [measured])
        return self._apply(operation, [self.value(argument) for argument in arguments])

    def _apply(self, operation: syntax.Operation, values: list[Value]) -> Value:
        sorts = tuple([value.sort for value in values])
        operator = _overload(operation.name, sorts)
        if operator is None:
            raise misfit(operation, sorts)
        if operator.arguments != sorts:
            values = [self.as_real(value) if value.sort is Sort.INT else value for value in values]
        result = evaluate(operator, values, self.family)
        if _too_large(result):
            raise error("this value is too large", operation.place)
        return result


def _too_large(value: Value) -> bool:
    if isinstance(value.data, int):
        return value.data.bit_length() > MAX_INT_BITS
    return len(str(value.data)) > MAX_STRING_LENGTH


@cache
def _overload(name: str, sorts: tuple[Sort, ...]) -> Operator | None:
    widened = tuple(Sort.REAL if sort is Sort.INT else sort for sort in sorts)
    overloads = {operator.arguments: operator for operator in OVERLOADS.get(name, ())}
    return overloads.get(sorts) or (overloads.get(widened) if Sort.REAL in sorts else None)


def a_sort(sort: Sort) -> str:
    return f"an {sort}" if sort is Sort.INT else f"a {sort}"


def misfit(operation: syntax.Operation, sorts: Sequence[str]) -> InputError:
    """Explains why no overload fits arguments of these sorts."""
    name, place = operation.name, operation.place
    if name == "[":
        return error("a list can only be a constant", place, "name it with a top-level 'let'")
    if name in ("is", "is not"):
        return error(f"'{name}' must be a whole test of a 'where' clause", place, "use == or !=")
    if name not in OVERLOADS:
        hint = did_you_mean(name, FUNCTIONS.values())
        if name in ("count", "sum", "product", "all", "any"):
            hint = f"inside a forall, write: gather x = {name}(...)"
        elif name in ("range", "len", "str", "float"):
            hint = "write " + {"range": "0..n", "len": "length", "str": "string"}.get(name, "real")
        return error(f"there is no function '{name}'", place, hint)
    signatures = " or ".join(dict.fromkeys(_signatures(name)))
    message = f"'{name}' cannot take ({', '.join(sorts)})"
    converts = "; int(x), real(x) and string(x) convert" * (len(set(sorts)) > 1)
    return error(message, place, f"it takes {signatures}{converts}")


def _signatures(name: str) -> Iterator[str]:
    return (f"({', '.join(operator.arguments)})" for operator in OVERLOADS[name])

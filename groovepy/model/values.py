"""Attribute values, and the expressions over them."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum

from attrs import field, frozen


class Sort(StrEnum):
    INT = "int"
    REAL = "real"
    BOOL = "bool"
    STRING = "string"


class Family(StrEnum):
    """How operators are evaluated."""

    DEFAULT = "default"  # 32-bit ints that wrap around, and doubles
    BIG = "big"  # unbounded ints, and exact decimals
    POINT = "point"  # one value per sort
    TERM = "term"  # nothing is evaluated


@frozen
class Term:
    """An unevaluated expression: a value of the term family."""

    text: str


Data = int | float | Decimal | bool | str | Term | None


def _identity(data: Data) -> object:
    """Keeps apart the values that Python equates: 0.0 and -0.0, 1.0 and 1.00."""
    return repr(data) if isinstance(data, float | Decimal) else data


@frozen
class Value:
    """A constant. `data` is None for the sort's error value, such as the result of 1/0."""

    sort: Sort
    data: Data = field(eq=_identity)

    @staticmethod
    def of(data: int | float | Decimal | bool | str) -> Value:
        if isinstance(data, bool):
            return Value(Sort.BOOL, data)
        if isinstance(data, int):
            return Value(Sort.INT, data)
        return Value(Sort.STRING if isinstance(data, str) else Sort.REAL, data)

    def __str__(self) -> str:
        match self.data:
            case None:
                return f"Na{self.sort[0].upper()}"
            case Term(text):
                return text
            case bool():
                return str(self.data).lower()
            case str():
                return '"' + self.data.replace('"', '\\"') + '"'
        return str(self.data)


@frozen
class Operator:
    """One overload of an operator; `model.operators` lists them all."""

    name: str
    arguments: tuple[Sort, ...]
    result: Sort


@frozen
class Apply:
    operator: Operator
    arguments: tuple[Expression, ...]


# A string is the name of a value node of the rule.
Expression = Value | Apply | str


def variables(expression: Expression) -> Iterator[str]:
    """The value nodes that an expression reads."""
    if isinstance(expression, str):
        yield expression
    elif isinstance(expression, Apply):
        for argument in expression.arguments:
            yield from variables(argument)

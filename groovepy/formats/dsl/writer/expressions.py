"""Spells values and expressions, with no more parentheses than they need."""

import math
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from groovepy.formats.dsl.spelling import FUNCTIONS, INFIX_LEVELS
from groovepy.formats.dsl.writer.text import quoted
from groovepy.model.algebra import in_family
from groovepy.model.problems import InputError
from groovepy.model.values import Apply, Expression, Family, Sort, Term, Value

_STRENGTHS = {name: rank for rank, level in enumerate(INFIX_LEVELS, 1) for name in level}
_SYMBOLS = {name: symbol for level in INFIX_LEVELS for name, symbol in level.items()}
_ATOM = len(INFIX_LEVELS) + 1

# The values that have no literal.
_ERRORS = {
    Sort.INT: "(1 / 0)",
    Sort.REAL: "(1.0 / 0.0)",
    Sort.BOOL: "(1 / 0 == 0)",
    Sort.STRING: "string(1 / 0)",
}
_INFINITE = {"inf": "(1e308 * 2.0)", "-inf": "(-1e308 * 2.0)", "nan": "(1e308 * 2.0 * 0.0)"}


class Phrase(NamedTuple):
    """Some text, and how tightly its outermost operator binds."""

    text: str
    strength: int = _ATOM

    def within(self, strength: int) -> str:
        return self.text if self.strength >= strength else f"({self.text})"

    def of_sort(self, sort: Sort) -> "Phrase":
        return Phrase(f"{self.within(_ATOM)}:{sort}", _STRENGTHS["neg"])

    @property
    def compared(self) -> str:
        """As one side of a comparison."""
        return self.within(_STRENGTHS["eq"] + 1)


def spell_value(value: Value, family: Family) -> str:
    data = in_family(value, Family.BIG if family is Family.BIG else Family.DEFAULT).data
    if data is None:
        return _ERRORS[value.sort]
    if isinstance(data, Term):
        raise InputError(f"the unevaluated term {data.text} cannot be written as a constant")
    if isinstance(data, str):
        return quoted(data)
    if isinstance(data, float) and not math.isfinite(data):
        return _INFINITE[str(data)]
    text = str(data).lower()
    return f"{text}e0" if isinstance(data, Decimal) and text.lstrip("-").isdigit() else text


def spell_expression(
    expression: Expression, variable: Callable[[str], Phrase], family: Family
) -> Phrase:
    if isinstance(expression, str):
        return variable(expression)
    if isinstance(expression, Value):
        text = spell_value(expression, family)
        return Phrase(text, _STRENGTHS["neg"] if text.startswith("-") else _ATOM)
    parts = [spell_expression(argument, variable, family) for argument in expression.arguments]
    return _operation(expression, parts, family)


def _operation(operation: Apply, parts: list[Phrase], family: Family) -> Phrase:
    name = operation.operator.name
    if name in FUNCTIONS:
        return Phrase(f"{FUNCTIONS[name]}({', '.join(part.text for part in parts)})")
    if name == "ite":
        return Phrase(f"if {parts[0].within(1)} then {parts[1].within(1)} else {parts[2].text}", 0)
    symbol, strength = _SYMBOLS[name], _STRENGTHS[name]
    if name == "not":
        return Phrase(f"not {parts[0].within(_STRENGTHS['neg'])}", strength)
    if name == "neg":
        # The term that negates 3 is not the number -3.
        operand = parts[0].of_sort(operation.operator.result) if family is Family.TERM else parts[0]
        return Phrase(f"-{operand.within(_ATOM)}", strength)
    left = parts[0].within(strength + (strength == _STRENGTHS["eq"]))
    return Phrase(f"{left} {symbol} {parts[1].within(strength + 1)}", strength)

"""Parses data expressions and works out their sorts.

The sort of a field is often not written down, so each subexpression first gets one reading for
every sort that it could have. The context must leave exactly one.
"""

from __future__ import annotations

from collections.abc import Callable, Collection

from attrs import frozen

from groovepy.formats.files import SIGNS
from groovepy.formats.groove.literals import NUMBER, QUOTED, literal
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.syntax import Syntax, Text, parse
from groovepy.model.operators import OPERATORS
from groovepy.model.problems import did_you_mean
from groovepy.model.values import Family, Operator, Sort, Value

# Control programs have these rules too, with a NAME of their own.
EXPRESSION_RULES = rf"""
?disjunction: conjunction | disjunction OR conjunction -> infix
?conjunction: negation | conjunction AND negation -> infix
?negation: equality | NOT negation -> unary
?equality: comparison | equality EQUALITY comparison -> infix
?comparison: sum | comparison COMPARISON sum -> infix
?sum: product | sum (PLUS | MINUS) product -> infix
?product: factor | product (STAR | DIVIDE) factor -> infix
?factor: NAME | NUMBER | STRING | "(" disjunction ")"
       | (MINUS | CAST) factor -> unary
       | SORT factor -> sorted
       | NAME "(" (disjunction ("," disjunction)*)? ")" -> apply

OR: "|"
AND: "&"
NOT: "!"
PLUS: "+"
MINUS: "-"
STAR: "*"
DIVIDE: /\/(?![*\/])|%/
EQUALITY: "==" | "!="
COMPARISON: /[<>]=?/
CAST.2: /\(\s*(int|real|string)\s*\)/
SORT.2: /(int|real|bool|string)\s*:/
NUMBER: /{NUMBER}/
STRING: /{QUOTED}/
%ignore /\s+/
"""
_GRAMMAR = rf"""
?start: disjunction | NAME "=" disjunction -> assignment
NAME: /(?!\d)[\w${SIGNS}]+(\.(?!\d)[\w${SIGNS}]+)?/
{EXPRESSION_RULES}
"""

_INFIX = {
    **{"|": ("or",), "&": ("and",), "==": ("eq",), "!=": ("neq",)},
    **{"<": ("lt",), "<=": ("le",), ">": ("gt",), ">=": ("ge",)},
    **{"+": ("add", "concat"), "-": ("sub",), "*": ("mul",), "/": ("div",), "%": ("mod",)},
}
_UNARY = {"!": "not", "-": "neg", "int": "toInt", "real": "toReal", "string": "toString"}

# Set operators take one value from each candidate of a universal level.
SET_OPERATORS = {
    name: tuple(Operator(name, (sort,), sort) for sort in sorts)
    for names, sorts in (
        ("sum prod bigmin bigmax", (Sort.INT, Sort.REAL)),
        ("bigand bigor", (Sort.BOOL,)),
    )
    for name in names.split()
}
_CALLABLE = OPERATORS | SET_OPERATORS


@frozen
class Name:
    """A variable or a field: `v`, `self.v` or `x.v`."""

    text: Text
    sort: Sort


@frozen
class Operation:
    operator: Operator
    arguments: tuple[Reading, ...]
    text: Text


Reading = Value | Name | Operation


def parse_expression(text: Text) -> Syntax:
    """An expression, or an `assignment` of one to a name."""
    return parse(_GRAMMAR, text, "expression")


def declared_operator(sort: Sort, name: str) -> Operator | None:
    """The operator that is written `sort:name`."""
    return next((op for op in _CALLABLE.get(name, ()) if declaring_sort(op) is sort), None)


def sort_of(reading: Reading) -> Sort:
    return reading.operator.result if isinstance(reading, Operation) else reading.sort


@frozen
class Typer:
    family: Family
    sorts_of: Callable[[Text], Collection[Sort]]  # the sorts that a name may have
    report: Report

    def read(self, tree: Syntax, expected: Collection[Sort] = tuple(Sort)) -> Reading:
        readings = self._readings(tree)
        fitting = [reading for sort, reading in readings.items() if sort in expected]
        if not fitting:
            raise error(f"this is {_either(readings)}, not {_either(expected)}", tree.place)
        if len(fitting) > 1:
            raise _ambiguous(tree)
        return fitting[0]

    def _readings(self, tree: Syntax, prefix: Sort | None = None) -> dict[Sort, Reading]:
        if tree.kind == "assignment":
            raise error("'=' is not allowed here", tree.place, "compare with '=='")
        if tree.kind == "sorted":
            return self._readings(tree.children[1], Sort(str(tree.children[0]).rstrip(":").strip()))
        readings: dict[Sort, Reading]
        if constant := self._constant(tree):
            readings = {constant.sort: constant}
        elif tree.kind == "NAME":
            readings = {sort: Name(tree.text, sort) for sort in self.sorts_of(tree.text)}
        else:
            return self._operations(tree, prefix)
        if prefix and prefix not in readings:
            raise error(f"this is {_either(readings)}, not {prefix}", tree.place)
        return {prefix: readings[prefix]} if prefix else readings

    def _constant(self, tree: Syntax) -> Value | None:
        if tree.kind == "unary" and tree.children[1].kind == "NUMBER":
            return literal("".join(map(str, tree.children)), self.family)
        return None if tree.children else literal(str(tree), self.family)

    def _operations(self, tree: Syntax, prefix: Sort | None) -> dict[Sort, Reading]:
        symbol, overloads, operands = _operator_of(tree)
        options = [self._readings(operand) for operand in operands]
        fitting = [
            operator
            for operator in overloads
            if len(operator.arguments) == len(options)
            and all(
                sort in option for sort, option in zip(operator.arguments, options, strict=True)
            )
        ]
        fitting = self._with_prefix(fitting, prefix, tree) if prefix else fitting
        if not fitting:
            name = f"{prefix}:{symbol}" if prefix else symbol
            given = ", ".join(map(_either, options))
            raise error(f"'{name}' cannot be applied to ({given})", tree.place)
        if len({operator.result for operator in fitting}) < len(fitting):
            raise _ambiguous(tree)
        return {
            operator.result: Operation(
                operator, tuple(map(dict.__getitem__, options, operator.arguments)), tree.text
            )
            for operator in fitting
        }

    def _with_prefix(self, operators: list[Operator], prefix: Sort, tree: Syntax) -> list[Operator]:
        """The prefix names the sort that declares the operator; it once named the result's."""
        if declared := [operator for operator in operators if declaring_sort(operator) is prefix]:
            return declared
        if by_result := [operator for operator in operators if operator.result is prefix]:
            hint = "use the sort of the arguments, as in 'int:lt(a,b)'"
            self.report.old_form("the sort of its result in front of an operator", tree.place, hint)
        return by_result


def _operator_of(tree: Syntax) -> tuple[Syntax, list[Operator], list[Syntax]]:
    """How the operator is written, what that can mean, and the operands."""
    operands = list(tree.children)
    symbol = operands.pop(1 if tree.kind == "infix" else 0)
    names: tuple[str, ...] = (str(symbol),)
    if tree.kind == "infix":
        names = _INFIX[str(symbol)]
    elif tree.kind == "unary":
        names = (_UNARY[str(symbol).strip("()").strip()],)
    elif str(symbol) not in _CALLABLE:
        hint = did_you_mean(str(symbol), _CALLABLE)
        raise error(f"unknown operator '{symbol}'", symbol.place, hint)
    return symbol, [operator for name in names for operator in _CALLABLE[name]], operands


def declaring_sort(operator: Operator) -> Sort:
    return operator.result if operator.name == "ite" else operator.arguments[0]


def _either(sorts: Collection[Sort]) -> str:
    return "any sort" if len(sorts) == len(Sort) else " or ".join(sorted(sorts))


def _ambiguous(tree: Syntax) -> Exception:
    return error(
        "the sort of this expression is unclear", tree.place, "add a prefix, as in 'int:v'"
    )

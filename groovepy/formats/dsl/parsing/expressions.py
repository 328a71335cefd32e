"""The part of the builder that makes expressions."""

from decimal import Decimal
from typing import Any

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.report import error
from groovepy.model.problems import Place
from groovepy.model.values import Sort

MAX_EXPRESSION_DEPTH = 100

Parts = list[Any]


class ExpressionBuilder:
    def number(self, parts: Parts) -> syntax.Literal:
        kind, text, place = parts[0]
        return syntax.Literal(int(text) if kind == "INTEGER" else Decimal(text), place)

    def negative(self, parts: Parts) -> syntax.Literal:
        data, place = parts[0]
        return syntax.Literal(data.copy_negate() if isinstance(data, Decimal) else -data, place)

    def text(self, parts: Parts) -> syntax.Literal:
        return syntax.Literal(parts[0].text, parts[0].place)

    def truth(self, parts: Parts) -> syntax.Literal:
        return syntax.Literal(parts[0].text == "true", parts[0].place)

    def sort(self, parts: Parts) -> Sort:
        return Sort(parts[0].text)

    def reference(self, parts: Parts) -> syntax.Reference:
        return syntax.Reference(parts[0].text, tuple(parts[1:]), parts[0].place)

    def field(self, parts: Parts) -> syntax.Field:
        return syntax.Field(parts[0], parts[1].text, parts[1].place)

    def ascription(self, parts: Parts) -> syntax.Ascription:
        inner, sort = parts
        return syntax.Ascription(inner, sort, inner.place, _depth([inner], inner.place))

    def application(self, parts: Parts) -> syntax.Operation:
        (_, name, place), *arguments = parts
        return syntax.Operation(name, tuple(arguments), place, _depth(arguments, place))

    def unary(self, parts: Parts) -> syntax.Expression:
        operator, operand = parts
        number = isinstance(operand, syntax.Literal) and type(operand.data) in (int, Decimal)
        if operator.text == "-" and number:
            return self.negative([operand])
        return self.application(parts)

    def binary(self, parts: Parts) -> syntax.Operation:
        return self.application([parts[1], parts[0], parts[-1]])

    def is_not(self, parts: Parts) -> syntax.Operation:
        return self.binary(parts)._replace(name="is not")

    def conditional(self, parts: Parts) -> syntax.Operation:
        return self.application([parts[0], *parts[1::2]])

    def list(self, parts: Parts) -> syntax.Operation:
        return self.application([parts[0], *(parts[1] or ())])


def _depth(arguments: Parts, place: Place) -> int:
    depth = 1 + max((getattr(argument, "depth", 0) for argument in arguments), default=0)
    if depth > MAX_EXPRESSION_DEPTH:
        message = f"this expression is more than {MAX_EXPRESSION_DEPTH} operators deep"
        raise error(message, place, "name a part of it with 'let'")
    return depth

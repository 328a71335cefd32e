"""Builds the syntax tree while the parser runs: one method for each rule of the grammar."""

from decimal import Decimal
from typing import Any

from attrs import evolve
from lark import Transformer

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.parsing.tokens import Token
from groovepy.formats.dsl.report import error
from groovepy.model import labels
from groovepy.model.grammar import Property
from groovepy.model.labels import Kind, Label, Wildcard
from groovepy.model.problems import Place
from groovepy.model.rule import Direction, Quantifier, Role
from groovepy.model.types import EdgeType, Multiplicity, NodeType
from groovepy.model.values import Sort

MAX_EXPRESSION_DEPTH = 100

ROLES = {
    "rule": Role.TRANSFORMER,
    "condition": Role.CONDITION,
    "invariant": Role.INVARIANT,
    "never": Role.FORBIDDEN,
}
QUANTIFIERS = {
    "exists": Quantifier.EXISTS,
    "optional": Quantifier.EXISTS_OPTIONAL,
    "forall": Quantifier.FORALL,
    "forall nonempty": Quantifier.FORALL_NONEMPTY,
}

Parts = list[Any]


class _Expressions:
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


class _Patterns:
    def chain(self, parts: Parts) -> syntax.Walk:
        return syntax.Walk(tuple(parts[::2]), tuple(parts[1::2]))

    def dotted(self, parts: Parts) -> syntax.Dotted:
        return syntax.Dotted(parts[0], parts[1].text, parts[1].place)

    def dotted_wildcard(self, parts: Parts) -> syntax.Walk:
        return _marked(parts[0], self.flag_mark(parts[1:]))

    def assignment(self, parts: Parts) -> syntax.Walk:
        return _marked(parts[0], self.attribute(parts[1:]))

    def node(self, parts: Parts) -> syntax.NodeTerm:
        overlaps, head, *rest = parts
        reference = head if isinstance(head, syntax.Reference) else None
        if reference and not rest and not overlaps:
            return syntax.NodeTerm(reference, head.place)
        tags = [tag for tag in parts if isinstance(tag, syntax.Mark | syntax.ComputedLoop)]
        braced = rest[-1] if rest and type(rest[-1]) is tuple else ()
        sorts = [Sort(tag.text) for tag in parts if isinstance(tag, Token) and tag.type == "SORT"]
        if sorts and (sorts[1:] or tags or braced):
            raise error("a value has one sort, and no types, flags or attributes", head.place)
        kinds = [labels.kind_of(tag.atom) for tag in tags if isinstance(tag, syntax.Mark)]
        sort = sorts[0] if sorts else None
        marks = (*tags, *braced)
        return syntax.NodeTerm(
            reference, head.place, marks, sort, bool(overlaps), Kind.TYPE in kinds
        )

    def sort_tag(self, parts: Parts) -> Token:
        return Token("SORT", parts[1], parts[0].place)

    def flag_mark(self, parts: Parts) -> syntax.Mark:
        return _mark(Kind.FLAG, parts[0])

    def type_mark(self, parts: Parts) -> syntax.Mark:
        return _mark(Kind.TYPE, parts[0])

    def loop_mark(self, parts: Parts) -> syntax.Mark:
        return _mark(Kind.EDGE, parts[0])

    def exact_mark(self, parts: Parts) -> syntax.Mark:
        return syntax.Mark(labels.ExactType(parts[0].text), parts[0].place)

    def computed_loop(self, parts: Parts) -> syntax.ComputedLoop:
        return syntax.ComputedLoop(parts[0], parts[0].place)

    def attribute(self, parts: Parts) -> syntax.Attribute:
        return syntax.Attribute(parts[0].text, parts[1], parts[0].place)

    def wildcard(self, parts: Parts) -> syntax.Mark:
        variable = parts[1] and parts[1].text
        negated = any(isinstance(part, Token) and part.text == "not" for part in parts[2:])
        listed = tuple(name.text for name in parts[-2]) if parts[-1] else None
        only, never = (None, listed or ()) if negated else (listed, ())
        return syntax.Mark(Wildcard(Kind.EDGE, variable, only, never), parts[0].place)

    def link(self, parts: Parts) -> syntax.Link:
        opening, route, closing = parts
        place = opening.place
        if closing.place.line == place.line:
            column = place.column + place.width
            place = Place(place.file, place.line, place.text, column, closing.place.column - column)
        return syntax.Link(route, closing.text == "->", opening.text == "<-", place)

    def route(self, parts: Parts) -> labels.Route:
        return labels.Either(tuple(map(_ungrouped, parts)))

    def sequence(self, parts: Parts) -> labels.Route:
        return labels.Chain(tuple(map(_ungrouped, parts)))

    def backwards(self, parts: Parts) -> labels.Route:
        return labels.Backwards(_ungrouped(parts[0]))

    def repeat_route(self, parts: Parts) -> labels.Route:
        return labels.Repeat(_ungrouped(parts[0]), at_least_once=parts[1].text == "+")

    def hop(self, parts: Parts) -> labels.Route:
        return _mark(Kind.EDGE, parts[0]).atom

    def test_hop(self, parts: Parts) -> labels.Route:
        for mark in parts[0]:
            if not isinstance(mark, syntax.Mark) or labels.kind_of(mark.atom) is Kind.EDGE:
                raise error("inside a path, braces can only test types and flags", mark.place)
        return labels.Chain(tuple(mark.atom for mark in parts[0]))

    def group(self, parts: Parts) -> labels.Route:
        """Even one label is a path when it stands in parentheses."""
        return labels.Chain((_ungrouped(parts[0]),))


def _ungrouped(route: labels.Route) -> labels.Route:
    return route.parts[0] if isinstance(route, labels.Chain) and len(route.parts) == 1 else route


def _mark(kind: Kind, written: Any) -> syntax.Mark:
    if isinstance(written, Token):
        return syntax.Mark(Label(kind, written.text), written.place)
    return syntax.Mark(evolve(written.atom, kind=kind), written.place)


def _marked(node: syntax.NodeTerm, mark: syntax.Mark | syntax.Attribute) -> syntax.Walk:
    return syntax.Walk((node._replace(marks=(*node.marks, mark)),))


class _Statements:
    def simple(self, parts: Parts) -> syntax.Clause:
        return syntax.Clause(parts[0].text, parts[1], parts[0].place)

    def graph_items(self, parts: Parts) -> syntax.Clause:
        first = parts[0][0]
        node = first.node if isinstance(first, syntax.Dotted) else first.ends[0]
        return syntax.Clause("create", parts[0], node.place)

    def plain_lines(self, parts: Parts) -> syntax.Clause:
        return syntax.Clause("create", parts[0].items, parts[0].place)

    def forbid(self, parts: Parts) -> syntax.Forbid:
        return syntax.Forbid(parts[1], parts[0].place)

    def forbid_items(self, parts: Parts) -> syntax.Forbid:
        place = parts[0].place
        return syntax.Forbid((syntax.Clause("match", parts[1], place),), place, len(parts[1]) > 1)

    def level(self, parts: Parts) -> syntax.Quantified:
        *words, body = parts
        quantifier = QUANTIFIERS[" ".join(word.text for word in words)]
        return syntax.Quantified(quantifier, body, words[0].place)

    def levels(self, parts: Parts) -> syntax.Statement:
        return syntax.Alternatives(tuple(parts)) if parts[1:] else parts[0]

    def gathering(self, parts: Parts) -> syntax.Gathering:
        return syntax.Gathering(*parts)

    def let(self, parts: Parts) -> syntax.Let:
        return syntax.Let(*parts)

    def loop(self, parts: Parts) -> syntax.For:
        return syntax.For(*parts)

    def branch(self, parts: Parts) -> syntax.Branch:
        condition, then, otherwise = parts
        chained = isinstance(otherwise, syntax.Branch)
        return syntax.Branch(condition, then, (otherwise,) if chained else otherwise or ())


class _Declarations:
    def param(self, parts: Parts) -> syntax.Param:
        return syntax.Param(*parts)

    def graph(self, parts: Parts) -> syntax.GraphDeclaration:
        keyword, name, body = parts
        return syntax.GraphDeclaration(name or keyword._replace(text="start"), body)

    def rule(self, parts: Parts) -> syntax.RuleDeclaration:
        return syntax.RuleDeclaration(ROLES[parts[0].text], *parts[1:])

    def parameter(self, parts: Parts) -> syntax.ParameterDeclaration:
        direction = Direction(parts[0].text) if parts[0] else Direction.EITHER
        return syntax.ParameterDeclaration(direction, *parts[1:])

    def modifier(self, parts: Parts) -> syntax.Modifier:
        return syntax.Modifier(*parts)

    def settings(self, parts: Parts) -> syntax.SettingsDeclaration:
        return syntax.SettingsDeclaration(tuple(parts))

    def setting(self, parts: Parts) -> syntax.Setting:
        return syntax.Setting(*parts)

    def property(self, parts: Parts) -> Property:
        _, name, _, logic, *formula = parts
        if not formula:
            return Property(name.text, logic.text, place=logic.place)
        _, text, place = formula[0]
        inside = evolve(place, column=place.column + 1, width=place.width - 2)
        return Property(name.text, logic.text, text, place=inside)

    def type(self, parts: Parts) -> syntax.TypeDeclaration:
        abstract, (_, name, place), supertypes, *lines = parts
        above = tuple(supertype.text for supertype in supertypes or ())
        edges = [evolve(edge, source=name) for line in lines for edge in line]
        edges = [evolve(e, target=name) if e.label.kind is Kind.FLAG else e for e in edges]
        return syntax.TypeDeclaration(NodeType(name, above, bool(abstract), place=place), (*edges,))

    def flags(self, parts: Parts) -> list[EdgeType]:
        abstract, names = parts
        return [
            EdgeType("", Label(Kind.FLAG, name), "", bool(abstract), place=place)
            for _, name, place in names
        ]

    def member(self, parts: Parts) -> list[EdgeType]:
        abstract, part, (_, name, place), target, outgoing, incoming = parts
        target = target if isinstance(target, Sort) else target.text
        counts = (outgoing or Multiplicity(), incoming or Multiplicity())
        label = Label(Kind.EDGE, name)
        return [EdgeType("", label, target, bool(abstract), *counts, bool(part), place=place)]

    def multiplicity(self, parts: Parts) -> Multiplicity:
        most = None if parts[1].text == "*" else int(parts[1].text)
        return Multiplicity(int(parts[0].text) if parts[0] else most or 0, most)


def _all(_: object, parts: Parts) -> tuple[Any, ...]:
    return tuple(parts)


def _only(_: object, parts: Parts) -> Any:
    return parts[0]


class Builder(_Expressions, _Patterns, _Statements, _Declarations, Transformer[Any, Any]):
    names = items = marks = statements = clauses = parameters = modifiers = _all
    assignments = expressions = gatherings = mergers = merger = references = _all
    formals = formal = arguments = _all
    abstract = part = any = other = blank = role = direction = out = guard = procedure_kind = _only

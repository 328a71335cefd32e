"""Builds the syntax tree while the parser runs: one method for each rule of the grammar."""

from typing import Any

from attrs import evolve
from lark import Transformer

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.parsing.expressions import ExpressionBuilder, Parts
from groovepy.formats.dsl.parsing.patterns import PatternBuilder
from groovepy.model.grammar import Property
from groovepy.model.labels import Kind, Label
from groovepy.model.rule import Direction, Quantifier, Role
from groovepy.model.types import EdgeType, Multiplicity, NodeType
from groovepy.model.values import Sort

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


class Builder(ExpressionBuilder, PatternBuilder, _Statements, _Declarations, Transformer[Any, Any]):
    names = items = marks = statements = clauses = parameters = modifiers = _all
    assignments = expressions = gatherings = mergers = merger = references = _all
    formals = formal = arguments = _all
    abstract = part = any = other = blank = role = direction = out = guard = procedure_kind = _only

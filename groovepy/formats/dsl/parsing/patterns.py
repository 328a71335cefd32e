"""The part of the builder that makes nodes, edges and paths."""

from typing import Any

from attrs import evolve

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.parsing.expressions import Parts
from groovepy.formats.dsl.parsing.tokens import Token
from groovepy.formats.dsl.report import error
from groovepy.model import labels
from groovepy.model.labels import Kind, Label, Wildcard
from groovepy.model.problems import Place
from groovepy.model.values import Sort


class PatternBuilder:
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

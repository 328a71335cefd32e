"""Type graphs."""

import re
from collections.abc import Iterable

from attrs import evolve

from groovepy.formats.groove.aspects import SORTS, TYPE_PREFIXES, Aspects, read_aspects
from groovepy.formats.groove.gxl import Arrow, Drawing
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.syntax import Text
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place, did_you_mean
from groovepy.model.types import EdgeType, Multiplicity, NodeType, TypeGraph
from groovepy.model.values import Sort

_MULTIPLICITY = re.compile(r"\*|([0-9]{1,9})(?:\.\.([0-9]{1,9}|\*))?")

_Labelled = list[tuple[Arrow, Aspects]]


def read_types(drawings: Iterable[Drawing], report: Report) -> TypeGraph:
    """The union of the drawings, by the names of their types."""
    union = _Union(report)
    for drawing in drawings:
        union.add(drawing)
    for name, place in union.imports:
        if name not in union.nodes:
            message = f"type '{name}' is imported, but no active type graph defines it"
            report.add(message, place, did_you_mean(name, union.nodes))
    return TypeGraph(tuple(union.nodes.values()), tuple(union.edges))


def drop_redeclared(types: TypeGraph, report: Report) -> TypeGraph:
    """Old grammars may declare again, in just the same way, an edge that a subtype inherits."""
    inherited = {
        evolve(edge, source=subtype)
        for edge in types.edges
        if not edge.abstract and edge.incoming == Multiplicity()
        for subtype in types.subtypes[edge.source]
        if edge.source not in types.subtypes[subtype]
    }
    for edge in types.edges:
        if edge in inherited:
            report.old_form("an edge that a type both inherits and declares", edge.place)
    return evolve(types, edges=tuple(edge for edge in types.edges if edge not in inherited))


class _Union:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.nodes: dict[str, NodeType] = {}
        self.edges: dict[EdgeType, None] = {}
        self.imports: list[tuple[str, Place]] = []

    def add(self, drawing: Drawing) -> None:
        labelled: _Labelled = []
        for arrow in drawing.arrows:
            with self.report.catch():
                text = Text(drawing.file, arrow.label)
                labelled.append((arrow, read_aspects(text, TYPE_PREFIXES, self.report)))
        imported = {arrow.source for arrow, aspects in labelled if aspects.prefix == "import"}
        types = self.add_nodes(labelled, imported)
        for node in drawing.nodes:
            if node not in types:
                self.report.add(f"node {node} has no type", Place(drawing.file), "add 'type:Name'")
        for arrow, aspects in labelled:
            if arrow.source in types and arrow.target in types and _declares(aspects):
                with self.report.catch():
                    source = types[arrow.source]
                    if arrow.source in imported or isinstance(source, Sort):
                        raise error(f"type '{source}' cannot be changed here", aspects.place)
                    self.declare(source, aspects, types[arrow.target], arrow.source == arrow.target)

    def add_nodes(self, labelled: _Labelled, imported: set[str]) -> dict[str, str | Sort]:
        types: dict[str, str | Sort] = {}
        for arrow, aspects in labelled:
            with self.report.catch():
                name = self.type_named(aspects, arrow.source == arrow.target)
                if name is None:
                    continue
                if types.setdefault(arrow.source, name) != name:
                    raise error(
                        f"this node already has type '{types[arrow.source]}'", aspects.place
                    )
                if arrow.source in imported:
                    self.imports.append((name, aspects.place))
                elif not isinstance(name, Sort):
                    self.nodes.setdefault(name, NodeType(name, place=aspects.place))
        return types

    def type_named(self, aspects: Aspects, loop: bool) -> str | Sort | None:
        if aspects.prefix in SORTS and not str(aspects.text):
            return Sort(aspects.prefix)
        return aspects.plain_label(loop, self.report).name if _names_type(aspects) else None

    def declare(self, source: str, aspects: Aspects, target: str | Sort, loop: bool) -> None:
        node = self.nodes[source]
        if aspects.prefix == "sub":
            if isinstance(target, Sort):
                raise error(f"'{target}' cannot have subtypes", aspects.place)
            supertypes = tuple(dict.fromkeys((*node.supertypes, target)))
            self.nodes[source] = evolve(node, supertypes=supertypes)
        elif aspects.prefix == "abs" and (not str(aspects.text) or _names_type(aspects)):
            self.nodes[source] = evolve(node, abstract=True)
        elif aspects.prefix in SORTS:
            if aspects.constraints:
                hint = "draw the field as an edge to a node of its sort"
                self.report.warn("a multiplicity on a field has no effect", aspects.place, hint)
            field = Label(Kind.EDGE, str(aspects.text))
            self.edges[EdgeType(source, field, Sort(aspects.prefix), place=aspects.place)] = None
        else:
            edge = EdgeType(
                source,
                aspects.plain_label(loop, self.report),
                target,
                abstract=aspects.prefix == "abs",
                outgoing=_multiplicity(aspects, "out"),
                incoming=_multiplicity(aspects, "in"),
                containment="part" in aspects.constraints,
                place=aspects.place,
            )
            self.edges[edge] = None


def _names_type(aspects: Aspects) -> bool:
    return aspects.prefix in (None, "abs") and str(aspects.text).startswith("type:")


def _declares(aspects: Aspects) -> bool:
    """Whether a label does more than name its node or say how to show it."""
    if aspects.prefix in SORTS:
        return bool(str(aspects.text))
    if aspects.prefix is None:
        return not _names_type(aspects)
    return aspects.prefix not in ("import", "color", "edge")


def _multiplicity(aspects: Aspects, side: str) -> Multiplicity:
    text = aspects.constraints.get(side, "*")
    if match := _MULTIPLICITY.fullmatch(text):
        least, most = int(match[1] or 0), match[2] or match[1] or "*"
        if most == "*" or least <= int(most):
            return Multiplicity(least, None if most == "*" else int(most))
    raise error(f"'{text}' is not a multiplicity", aspects.place, "write n, n..k, n..* or *")

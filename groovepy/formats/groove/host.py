"""Start graphs."""

import re
from collections.abc import Iterable

from groovepy.formats.files import SIGNS
from groovepy.formats.groove.aspects import HOST_PREFIXES, SORTS, Aspects, read_aspects
from groovepy.formats.groove.gxl import Arrow, Drawing
from groovepy.formats.groove.literals import literal
from groovepy.formats.groove.names import Names
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.syntax import Text
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError, Place
from groovepy.model.values import Family, Sort, Value

_ASSIGNMENT = re.compile(rf"\s*((?!\d)[\w${SIGNS}]+)\s*=\s*(?:(int|real|bool|string)\s*:)?")

# What a label says: an edge, an attribute, the value of its node, the id of its node, or nothing.
_Meaning = Label | tuple[Label, Value] | Value | str | None


def read_host(drawings: Iterable[Drawing], family: Family, report: Report) -> Graph:
    """The union of the drawings, in which the nodes with the same `id:` are one."""
    union = _Union(family, report)
    files = []
    for drawing in drawings:
        union.add(drawing)
        files.append(drawing.file)
    return Graph(tuple(union.nodes), tuple(union.edges), place=Place(", ".join(files)))


class _Union:
    def __init__(self, family: Family, report: Report) -> None:
        self.family = family
        self.report = report
        self.names = Names()
        self.nodes: list[str] = []
        self.edges: dict[HostEdge, None] = {}
        self.by_id: dict[str, int] = {}

    def add(self, drawing: Drawing) -> None:
        labelled = self.interpret(drawing)
        images = self.add_nodes(drawing, labelled)
        for arrow, meaning in labelled:
            if not isinstance(meaning, tuple):
                continue
            source = images[arrow.source]
            if isinstance(source, Value):
                place = Place(drawing.file, text=arrow.label)
                self.report.add(f"the value {source} cannot have labels or edges of its own", place)
            elif isinstance(meaning, Label):
                self.edges[HostEdge(source, meaning, images[arrow.target])] = None
            else:
                self.edges[HostEdge(source, *meaning)] = None

    def interpret(self, drawing: Drawing) -> list[tuple[Arrow, _Meaning]]:
        """Reads each distinct label once."""
        known: dict[tuple[str, bool], _Meaning] = {}
        labelled = []
        for arrow in drawing.arrows:
            key = (arrow.label, arrow.source == arrow.target)
            if key not in known:
                try:
                    known[key] = self.meaning(Text(drawing.file, arrow.label), loop=key[1])
                except InputError as failure:
                    self.report.errors += failure.problems
                    known[key] = None
            labelled.append((arrow, known[key]))
        return labelled

    def meaning(self, text: Text, loop: bool) -> _Meaning:
        aspects = read_aspects(text, HOST_PREFIXES, self.report)
        if aspects.prefix in SORTS:
            return self.constant(aspects.text, aspects.prefix)
        match aspects.prefix:
            case "color":
                return None
            case "id":
                return aspects.identifier()
            case "let" | "pred":
                return self.attribute(aspects)
        return aspects.plain_label(loop, self.report)

    def attribute(self, aspects: Aspects) -> tuple[Label, Value]:
        match = _ASSIGNMENT.match(str(aspects.text))
        if not match:
            raise error("this is not an assignment", aspects.place, "write 'let:name=value'")
        return Label(Kind.EDGE, match[1]), self.constant(aspects.text.part(match.end()), match[2])

    def constant(self, text: Text, prefix: str | None) -> Value:
        sort = Sort(prefix) if prefix else None
        value = literal(str(text).strip(), self.family, sort)
        if value is None or value.data is None or sort not in (None, value.sort):
            hint = 'constants look like 3, 1.5, true and "text"'
            raise error(f"a start graph needs a constant {sort or 'value'} here", text.place, hint)
        return value

    def add_nodes(
        self, drawing: Drawing, labelled: list[tuple[Arrow, _Meaning]]
    ) -> dict[str, int | Value]:
        """Gives each node of the drawing its number in the union, or its value."""
        images: dict[str, int | Value] = {}
        ids: set[str] = set()
        for arrow, meaning in labelled:
            if not isinstance(meaning, Value | str):
                continue
            if arrow.source in images:
                message = "this node already has an id or a value"
                self.report.add(message, Place(drawing.file, text=arrow.label))
            elif isinstance(meaning, Value):
                images[arrow.source] = meaning
            elif meaning in ids:
                message = f"two nodes have the id '{meaning}'"
                self.report.add(message, Place(drawing.file, text=arrow.label))
            else:
                ids.add(meaning)
                if meaning not in self.by_id:
                    self.by_id[meaning] = self.new_node(meaning)
                images[arrow.source] = self.by_id[meaning]
        return images | {node: self.new_node(node) for node in drawing.nodes if node not in images}

    def new_node(self, name: str) -> int:
        self.nodes.append(self.names.fresh(name))
        return len(self.nodes) - 1

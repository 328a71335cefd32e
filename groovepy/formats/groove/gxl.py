"""Reads a GXL file as the graph that the user drew, with its labels still plain text."""

from typing import NamedTuple, NoReturn
from xml.parsers import expat

from attrs import Factory, define

from groovepy.formats.files import composed, decode
from groovepy.formats.groove.report import Report, error
from groovepy.model.problems import Place


class Arrow(NamedTuple):
    """An edge. All that GROOVE shows on a node is a loop."""

    source: str
    label: str
    target: str


@define
class Drawing:
    file: str
    nodes: list[str] = Factory(list)
    arrows: list[Arrow] = Factory(list)
    attributes: dict[str, str] = Factory(dict)
    remarks: list[str] = Factory(list)  # the comments, which are not among the nodes and arrows


def read_drawing(data: bytes, file: str, report: Report) -> Drawing:
    """The first graph of the file."""
    drawing = _Reader(file, report).read(decode(data, file))
    if drawing.attributes.get("$version", "") not in ("", "curly"):
        raise error(f"unknown graph version '{drawing.attributes['$version']}'", Place(file))
    known = set(drawing.nodes)
    for source, label, target in drawing.arrows:
        if source not in known or target not in known:
            missing = target if source in known else source
            message = f"this edge ends in node '{missing}', which does not exist"
            raise error(message, Place(file, text=label))
    return _set_remarks_aside(drawing)


def _set_remarks_aside(drawing: Drawing) -> Drawing:
    notes = {arrow.source for arrow in drawing.arrows if arrow.label == "rem:"}
    nodes = [node for node in dict.fromkeys(drawing.nodes) if node not in notes]
    result = Drawing(drawing.file, nodes, attributes=drawing.attributes)
    for arrow in dict.fromkeys(drawing.arrows):
        if arrow.source in notes or arrow.target in notes or arrow.label.startswith("rem:"):
            if remark := arrow.label.removeprefix("rem:").removeprefix(":").strip():
                result.remarks.append(remark)
        elif arrow.label:
            result.arrows.append(arrow)
    return result


class _Reader:
    """Follows the stream of XML elements, so that a large graph needs no tree."""

    def __init__(self, file: str, report: Report) -> None:
        self.drawing = Drawing(file)
        self.report = report
        self.graphs = 0
        self.skipped_lines = 0
        self.open: list[tuple[str, dict[str, str]]] = []
        self.text: list[str] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text.append
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self.refuse_entity

    def read(self, text: str) -> Drawing:
        xml = text.lstrip()
        self.skipped_lines = text.count("\n", 0, len(text) - len(xml))
        try:
            self.parser.Parse(xml, True)
        except expat.ExpatError as failure:
            self.fail(f"this is not well-formed XML: {expat.ErrorString(failure.code)}")
        if not self.graphs:
            self.fail("this file holds no GXL graph")
        return self.drawing

    def fail(self, message: str) -> NoReturn:
        line = self.skipped_lines + self.parser.CurrentLineNumber
        raise error(message, Place(self.drawing.file, line)) from None

    def refuse_entity(self, *_: object) -> None:
        self.fail("XML entities are not allowed")

    def start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(" ")
        if tag == "graph":
            self.graphs += 1
            if len(self.open) != 1:
                self.fail("a GXL graph must stand directly inside <gxl>")
            if not namespace:
                self.report.old_form("GXL without its XML namespace", Place(self.drawing.file))
        self.open.append((tag, attributes))
        self.text.clear()

    def end(self, _: str) -> None:
        tag, attributes = self.open.pop()
        depth = len(self.open)
        if self.graphs != 1 or depth < 2:
            return
        if depth == 2:
            self.add(tag, attributes)
        elif self.open[-1][0] == "attr":
            name, (owner, owned) = self.open[-1][1].get("name", ""), self.open[-2]
            if owner == "graph":
                self.drawing.attributes[name] = "".join(self.text)
            elif name == "label":
                owned[name] = "".join(self.text)

    def add(self, tag: str, attributes: dict[str, str]) -> None:
        try:
            if tag == "node":
                self.drawing.nodes.append(attributes["id"])
            elif tag == "edge":
                arrow = Arrow(attributes["from"], composed(attributes["label"]), attributes["to"])
                self.drawing.arrows.append(arrow)
        except KeyError as missing:
            self.fail(f"this {tag} has no {missing}")

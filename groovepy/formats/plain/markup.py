"""What GraphML and GXL share: nodes and edges in a stream of XML, with entities refused."""

from collections.abc import Callable
from xml.parsers import expat

from attrs import Factory, define

from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading
from groovepy.model.problems import InputError

_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_TYPES: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(["int", "integer", "long"], int),
    **dict.fromkeys(["float", "double"], float),
    **dict.fromkeys(["bool", "boolean"], lambda text: _TRUTH[text.strip().lower()]),
}


@define
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    data: dict[str, object] = Factory(dict)
    has_children: bool = False


class MarkupReader:
    """A format says in `close` what each element means."""

    def __init__(self, source: Source, reading: Reading) -> None:
        self.source, self.graph = source, PlainGraph(reading)
        self.open = [Element("", {}, 1)]
        self._text: list[str] = []
        self._graphs = 0
        self._directed: bool | None = None
        self._declared: set[str] = set()
        self._awaited: dict[str, int] = {}  # nodes known only from an edge, with its line
        self._body = source.text.lstrip()
        self._above = source.line_at(len(source.text) - len(self._body)) - 1
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    def close(self, element: Element, text: str) -> None:
        raise NotImplementedError

    def read(self) -> PlainGraph:
        try:
            self._parser.Parse(self._body, True)
        except expat.ExpatError as failure:
            message = f"this is not well-formed XML: {expat.ErrorString(failure.code)}"
            raise self._error(message) from None
        if not self._graphs:
            raise self.source.error("this file holds no <graph>", 1)
        for name, line in self._awaited.items():
            raise self.source.error(f"there is no node '{name}'", line, "declare it with <node>")
        return self.graph

    def required(self, element: Element, name: str) -> str:
        if name not in element.attributes:
            raise self.source.error(f"this <{element.tag}> has no '{name}'", element.line)
        return element.attributes[name]

    def value(self, kind: str, text: str, element: Element) -> object:
        try:
            return _TYPES.get(kind.lower(), str.strip)(text)
        except (ValueError, KeyError):
            raise self.source.error(f"'{text[:40]}' is no {kind}", element.line) from None

    def add_node(self, element: Element) -> None:
        name = self.required(element, "id")
        if name in self._declared:
            raise self.source.error(f"there is already a node '{name}'", element.line)
        self._declared.add(name)
        self._awaited.pop(name, None)
        self.source.add_node(self.graph, name, element.data, element.line)

    def add_edge(self, element: Element, ends: tuple[str, str], directed: bool) -> None:
        self.orient(directed, element)
        source, target = (self.required(element, end) for end in ends)
        for name in (source, target):
            if name not in self._declared:
                self._awaited.setdefault(name, element.line)
        label = element.data.get(self.graph.reading.edge_label or "")
        self.graph.add_edge(source, target, None if label == "" else label)

    def orient(self, directed: bool, element: Element) -> None:
        if self._directed not in (None, directed) and self.graph.reading.directed is not False:
            message = "this graph has both directed and undirected edges"
            raise self.source.error(message, element.line, "use one kind, or --undirected")
        self._directed = directed
        if directed:
            self.graph.direct()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if tag == "graph" and all(element.tag != "graph" for element in self.open):
            self._graphs += 1
            if self._graphs > 1:
                raise self._error("a second graph starts here", "keep one graph in a file")
        if tag in ("hyperedge", "rel"):
            raise self._error("an edge must have exactly two ends")
        if len(self.open) > 200:
            raise self._error("the elements are nested too deeply")
        self.open[-1].has_children = True
        self.open.append(Element(tag, attributes, self._above + self._parser.CurrentLineNumber))
        self._text.clear()

    def _end(self, _: str) -> None:
        self.close(self.open.pop(), "".join(self._text))
        self._text.clear()

    def _refuse_entity(self, *_: object) -> None:
        raise self._error("XML entities are not allowed")

    def _error(self, message: str, hint: str | None = None) -> InputError:
        return self.source.error(message, self._above + self._parser.CurrentLineNumber, hint)

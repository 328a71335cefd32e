"""GXL. The labels of a file that GROOVE wrote are read as in a start graph."""

import re

from groovepy.formats.plain.markup import Element, MarkupReader
from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading
from groovepy.model.values import Family

_BY_GROOVE = re.compile(r"""role\s*=\s*["']graph["']|["']\$version["']|>(type|flag|let):""")


def read(source: Source, reading: Reading) -> PlainGraph:
    if not source.file.lower().endswith(".gst") and not _BY_GROOVE.search(source.text):
        return _Reader(source, reading).read()
    from groovepy.formats.groove.gxl import read_drawing
    from groovepy.formats.groove.host import read_host
    from groovepy.formats.groove.report import Report

    _Reader(source, Reading((), None, False)).read()  # its errors name their lines
    report = Report()
    drawing = read_drawing(source.text.encode(), source.file, report)
    graph = read_host([drawing], Family.DEFAULT, report)
    report.check()
    return PlainGraph.of(graph, reading)


class _Reader(MarkupReader):
    def close(self, element: Element, text: str) -> None:
        parent = self.open[-1]
        if parent.tag == "attr" and not element.has_children:
            self.open[-2].data[self.required(parent, "name")] = self.value(
                element.tag, text, element
            )
        elif element.tag == "node":
            self.add_node(element)
        elif element.tag == "edge":
            own = element.attributes.get("isdirected")
            directed = own == "true" if own else _is_directed(parent)
            self.add_edge(element, ("from", "to"), directed)
        elif element.tag == "graph" and not self.graph.sources:
            self.orient(_is_directed(element), element)


def _is_directed(graph: Element) -> bool:
    return "undirected" not in graph.attributes.get("edgemode", "")

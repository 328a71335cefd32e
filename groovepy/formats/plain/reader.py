"""Hands a graph file to the reader of its format."""

from importlib import import_module
from os import PathLike
from pathlib import Path
from unicodedata import normalize

from attrs import evolve

from groovepy.formats.files import read_text, user_path
from groovepy.formats.plain.source import Source
from groovepy.model.plain import AS_GIVEN, PlainGraph, Reading
from groovepy.model.problems import InputError, Place, Problem

# Each module has `read(source, reading)`.
_MODULES = {
    "graph6": (".g6", ".s6", ".graph6", ".sparse6"),
    "graphml": (".graphml",),
    "gml": (".gml",),
    "edge_list": (".edgelist", ".edges", ".el", ".txt", ".csv", ".tsv"),
    "dimacs": (".dimacs", ".col", ".clq", ".gr"),
    "gxl": (".gxl", ".gst"),
}
_KNOWN = ".g6, .s6, .graphml, .gml, .edgelist, .dimacs, .gxl, .gst or .gg"


def read_plain(file: str | PathLike[str], reading: Reading = AS_GIVEN) -> PlainGraph:
    """The graph in a file. `to_graph()` makes it a graph of the model."""
    path = user_path(file)
    suffix = path.suffix.lower()
    if suffix == ".gg":
        from groovepy.formats.dsl.reader import read_graph

        return PlainGraph.of(read_graph(path), reading)
    source = Source(str(path), normalize("NFC", read_text(path)))
    module = next((name for name, suffixes in _MODULES.items() if suffix in suffixes), None)
    if module in (None, "edge_list") and source.has_line(r"p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*"):
        module = "dimacs"
    if module is None:
        message = "the name of this file does not tell its format"
        raise InputError(Problem(message, Place(str(path)), f"end it in {_KNOWN}"))
    graph: PlainGraph = import_module(f"groovepy.formats.plain.{module}").read(source, reading)
    return graph


def read_pair(
    first: str | PathLike[str], second: str | PathLike[str], reading: Reading = AS_GIVEN
) -> tuple[PlainGraph, PlainGraph]:
    """Two graphs to compare. If `label` is a node label in one, it is no mere name in the other."""
    files = first, second
    graphs = [read_plain(file, reading) for file in files]
    labelled = ["label" in graph.keys for graph in graphs]
    if any(labelled):
        graphs = [
            read_plain(file, evolve(reading, label_names=False))
            if not has and Path(file).suffix.lower() == ".gml"
            else graph
            for file, graph, has in zip(files, graphs, labelled, strict=True)
        ]
    return graphs[0], graphs[1]

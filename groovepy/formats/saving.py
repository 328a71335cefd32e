"""Writes result graphs as `.gg`, GROOVE's `.gst` or GraphML."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from groovepy.formats.writing import NOT_IN_XML, write_atomically
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Place, Problem


def save_graph(graph: Graph, path: Path) -> None:
    write_atomically(path, _contents(graph, path))


def save_new_graph(graph: Graph, path: Path) -> None:
    """For a name that the user has not spelt out, so another file of that name must stay."""
    contents = _contents(graph, path)
    try:
        taken = os.path.lexists(path) and not (path.is_file() and path.read_bytes() == contents)
    except OSError:
        taken = True
    if taken:
        hint = "remove it, or save under another name"
        raise InputError(Problem("this file exists, with other contents", Place(str(path)), hint))
    write_atomically(path, contents)


def require_format(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        hint = f"end the name in one of {', '.join(_WRITERS)}"
        raise InputError(Problem("this is no format for a graph", Place(str(path)), hint))


def as_gg(graph: Graph, name: str = "start") -> str:
    from groovepy.formats.dsl.writer import write_graph

    return write_graph(graph, name)


def _contents(graph: Graph, path: Path) -> bytes:
    require_format(path)
    return _WRITERS[path.suffix.lower()](graph, path.stem).encode(errors="backslashreplace")


def _as_gst(graph: Graph, name: str) -> str:
    from groovepy.formats.groove.writer.graphs import write_graph

    return write_graph(graph, name)


def _as_graphml(graph: Graph, name: str) -> str:
    """As `Graph.to_networkx`, but GraphML has no lists: each flag is a bool of its own."""
    import networkx

    source, plain = graph.to_networkx(), networkx.MultiDiGraph()
    for node, data in source.nodes(data=True):
        items = {f"flag:{flag}": True for flag in data.pop("flags", ())}
        if isinstance(data.get("type"), tuple):
            items |= {f"type:{kind}": True for kind in data.pop("type")}
        plain.add_node(node)
        plain.nodes[node].update({key: _scalar(item) for key, item in data.items()} | items)
    for number, (start, end, label) in enumerate(source.edges(data="label")):
        plain.add_edge(start, end, key=f"e{number}", label=label)
    text = "".join(f"{line}\n" for line in networkx.generate_graphml(plain))
    if found := NOT_IN_XML.search(text):
        message = f"GraphML has no way to write the character {found[0]!r}"
        raise InputError(Problem(message, hint="save the graph as .gg"))
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + text


def _scalar(item: Any) -> object:
    """Several values become the text of a JSON list, and an error value the text `null`."""
    if isinstance(item, tuple) or item is None:
        return json.dumps(item, default=str, ensure_ascii=False)
    too_big = isinstance(item, int) and not -(2**63) <= item < 2**63
    return str(item) if too_big or not isinstance(item, bool | int | float | str) else item


_WRITERS: dict[str, Callable[[Graph, str], str]] = {
    ".gg": lambda graph, name: as_gg(graph),
    ".gst": _as_gst,
    ".graphml": _as_graphml,
}

"""graph6 and sparse6, the formats of nauty: one undirected graph on one line."""

import re

import networkx

from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading


def read(source: Source, reading: Reading) -> PlainGraph:
    lines = source.lines()
    number, line = next(lines, (1, ""))
    if second := next(lines, None):
        raise source.error("a second graph starts here", second[0], "keep one graph in a file")
    line = re.sub(r"^>>(graph|sparse)6<<", "", line)
    body = line.removeprefix(":")
    if not body:
        raise source.error("this file holds no graph", number)
    if line.startswith(("&", ">>digraph6")):
        raise source.error("this is digraph6", number, "save a directed graph as GraphML or GML")
    if stray := re.search(r"[^?-~]", body):
        raise source.error(f"{stray[0]!r} cannot occur in graph6 or sparse6", number)
    source.check_order(_order(body), number)
    decode = networkx.from_graph6_bytes if body == line else networkx.from_sparse6_bytes
    try:
        return PlainGraph.of(decode(line.encode()), reading)
    except (networkx.NetworkXError, IndexError, ValueError):
        message = "the length of this line does not fit the number of nodes that it announces"
        raise source.error(message, number, "it may have been cut off") from None


def _order(body: str) -> int:
    digits = body[2:8] if body.startswith("~~") else body[1:4] if body[0] == "~" else body[0]
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))

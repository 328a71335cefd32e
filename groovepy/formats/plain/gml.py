"""GML: `graph [ directed 1 node [ id 0 label "a" ] edge [ source 0 target 0 ] ]`.

As in `networkx`, the `label`s of the nodes are their names, provided that they all differ.
"""

import re
from collections.abc import Iterator
from html import unescape
from typing import Any

from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading

_TOKEN = re.compile(r'#.*|("[^"]*"|[\[\]]|[^\s\[\]"]+|")')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_LIST_MARK = "_networkx_list_start"  # stands before the only item of a list

_Items = dict[str, list[Any]]


def read(source: Source, reading: Reading) -> PlainGraph:
    graph = PlainGraph(reading)
    nodes: dict[object, tuple[_Items, int]] = {}
    edges = []
    for kind, items, line in _elements(source):
        for key in {"node": ["id"], "edge": ["source", "target"]}.get(kind, []):
            if len(items.get(key, ())) != 1:
                raise source.error(f"this {kind} needs one '{key}'", line)
        if kind == "node":
            if (name := items.pop("id")[0]) in nodes:
                raise source.error(f"there is already a node {name}", line)
            nodes[name] = items, line
        elif kind == "edge":
            label = items.get(reading.edge_label or "", [None])[0]
            edges.append((items["source"][0], items["target"][0], label, line))
        elif items.get("directed", [0])[0] not in (0, "0"):
            graph.direct()

    labels = [items["label"][0] for items, _ in nodes.values() if "label" in items]
    wanted = "label" in (reading.node_labels or ()) or not reading.label_names
    named = len(set(labels)) == len(nodes) and not wanted
    names = {id_: items.pop("label")[0] if named else id_ for id_, (items, _) in nodes.items()}
    for id_, (items, line) in nodes.items():
        source.add_node(graph, names[id_], items, line)
    for one, other, label, line in edges:
        if one not in names or other not in names:
            raise source.error(f"there is no node {other if one in names else one}", line)
        graph.add_edge(names[one], names[other], label)
    return graph


def _elements(source: Source) -> Iterator[tuple[str, _Items, int]]:
    """Each node and edge, and last the graph, with its line. Nested lists are left out."""
    opened: list[tuple[str, _Items, int]] = [("", {}, 1)]
    key, line, offset, graphs = "", 1, 0, 0
    for found in _TOKEN.finditer(source.text):
        if not (token := found[1]):
            continue
        line, offset = line + source.text.count("\n", offset, found.start()), found.start()
        if key and token == "[":
            graphs += key == "graph" and len(opened) == 1
            if graphs > 1:
                raise source.error("a second graph starts here", line, "keep one graph in a file")
            opened.append((key, {}, line))
            key = ""
        elif key:
            if (value := _value(token)) is None:
                hint = 'write a number, a "string" or a [ list ]'
                raise source.error(f"'{key}' has no proper value", line, hint)
            if value not in (_LIST_MARK, "()", "[]"):
                opened[-1][1].setdefault(key, []).append(value)
            key = ""
        elif token == "]" and len(opened) > 1:
            path = [name for name, _, _ in opened[1:4]]
            element = opened.pop()
            if path in (["graph"], ["graph", "node"], ["graph", "edge"]):
                yield element
        elif _KEY.fullmatch(token):
            key = token
        else:
            raise source.error(f"expected the name of an item, not {token[:30]}", line)
    if len(opened) > 1:
        raise source.error(f"this '{opened[-1][0]} [' is never closed", opened[-1][2], "add a ']'")
    if not graphs:
        raise source.error("this file holds no 'graph [ ... ]'", 1)


def _value(token: str) -> int | float | str | None:
    if len(token) > 1 and token[0] == '"':
        return re.sub(r"&#?\w{1,10};", lambda entity: unescape(entity[0]), token[1:-1])
    for number in (int, float):
        try:
            return number(token)
        except ValueError:
            pass
    return None

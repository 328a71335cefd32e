"""Graphs to and from `networkx`.

| Ours            | In `networkx`                                                      |
| type            | the node's `type`; a tuple if it has several                       |
| flags           | the node's `flags`, a tuple of names                               |
| attribute       | the node's item of that name; a tuple if it has several values     |
| edge            | an edge whose key and `label` are its label; "edge" if it has none |

An attribute that is itself called `type` or `flags` has the item `let:type` or `let:flags`.
A true item `flag:NAME` or `type:NAME` is read as a flag or a type, for formats without lists.
"""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError, Problem
from groovepy.model.values import Term, Value

if TYPE_CHECKING:
    import networkx

UNLABELLED = "edge"
_MARKS = {"type": Kind.TYPE, "flags": Kind.FLAG}
_KEYS = {kind: key for key, kind in _MARKS.items()}


def to_networkx(graph: Graph) -> networkx.MultiDiGraph[str]:
    import networkx

    result = networkx.MultiDiGraph()
    result.add_nodes_from(graph.nodes)
    held: dict[tuple[str, str], list[object]] = {}
    for source, (kind, name), target in graph.edges:
        node = graph.nodes[source]
        if isinstance(target, Value):
            data = str(target) if isinstance(target.data, Term) else target.data
            held.setdefault((node, f"let:{name}" if name in _MARKS else name), []).append(data)
        elif kind is Kind.EDGE:
            result.add_edge(node, graph.nodes[target], key=name, label=name)
        else:
            held.setdefault((node, _KEYS[kind]), []).append(name)
    for (node, key), items in held.items():
        result.nodes[node][key] = items[0] if len(items) == 1 and key != "flags" else tuple(items)
    return result


def from_networkx(graph: networkx.Graph[Any]) -> Graph:
    import networkx

    if not isinstance(graph, networkx.Graph):
        raise InputError(f"expected a graph, not {type(graph).__name__}")
    numbers = {node: number for number, node in enumerate(graph)}
    names = [str(node) for node in numbers]
    if len(set(names)) < len(names):  # such as 1 and "1"
        names = [f"n{number}" for number in numbers.values()]
    edges = [
        edge
        for node, data in graph.nodes(data=True)
        for key, items in data.items()
        for edge in item_edges(node, numbers[node], str(key), items)
    ]
    for source, target, name in graph.edges(data="label", default=UNLABELLED):
        edges.append(HostEdge(numbers[source], Label(Kind.EDGE, str(name)), numbers[target]))
        if not graph.is_directed():
            edges.append(HostEdge(numbers[target], edges[-1].label, numbers[source]))
    return Graph(tuple(names), tuple(dict.fromkeys(edges)))


def item_edges(node: object, number: int, key: str, items: object) -> Iterator[HostEdge]:
    """The types, flags or attribute that one item of a node's data stands for."""
    if isinstance(items, set | frozenset):
        items = sorted(items, key=repr)
    for item in items if isinstance(items, tuple | list) else [items]:
        if isinstance(item, bool) and key.startswith(("type:", "flag:")):
            yield from [HostEdge(number, Label(Kind(key[:4]), key[5:]), number)] * item
        elif key in _MARKS and isinstance(item, str):
            yield HostEdge(number, Label(_MARKS[key], item), number)
        elif key not in _MARKS and (value := _value(item)):
            yield HostEdge(number, Label(Kind.EDGE, key.removeprefix("let:")), value)
        else:
            allowed = "names" if key in _MARKS else "ints, floats, bools and strings"
            message = f"node {node!r} has {item!r} as its '{key}'"
            raise InputError(Problem(message, hint=f"only {allowed} can stand there"))


def _value(item: object) -> Value | None:
    if isinstance(item, bool | str | Decimal):
        return Value.of(item)
    if isinstance(item, Integral):
        return Value.of(int(item))
    return Value.of(float(item)) if isinstance(item, Real) else None

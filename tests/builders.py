"""Short ways to write model values, for the tests that should not depend on a reader.

Edges are written like "x:A x.hungry x-e->y", and in graphs also "x.size=3".
"""

import re

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.operators import operator
from groovepy.model.rule import Edge, Node, Pattern
from groovepy.model.values import Apply, Sort, Value

_KINDS = {":": Kind.TYPE, ".": Kind.FLAG, "-": Kind.EDGE}


def edges(text):
    found = (re.fullmatch(r"(\w+)([:.-])(\w+)(?:->(\w+))?", word).groups() for word in text.split())
    return tuple(Edge(s, Label(_KINDS[mark], name), t or s) for s, mark, name, t in found)


def nodes(text):
    """Such as "x y n:int"."""
    parts = (word.partition(":") for word in text.split())
    return tuple(Node(name, Sort(sort) if sort else None) for name, _, sort in parts)


def pattern(declared="", matched="", **rest):
    return Pattern(nodes(declared), edges(matched) + rest.pop("more_edges", ()), **rest)


def graph(text):
    attributes = re.findall(r"(\w+)\.(\w+)=(\d+)", text)
    links = edges(re.sub(r"\S+=\S+", "", text))
    names = [name for edge in links for name in (edge.source, edge.target)]
    names = tuple(dict.fromkeys(names + [owner for owner, _, _ in attributes]))
    host = [HostEdge(names.index(e.source), e.label, names.index(e.target)) for e in links]
    for owner, name, number in attributes:
        host.append(HostEdge(names.index(owner), Label(Kind.EDGE, name), Value.of(int(number))))
    return Graph(names, tuple(host))


def on_ints(name, *arguments):
    """An operator over node names, expressions and Python ints."""
    arguments = tuple(Value.of(a) if isinstance(a, int) else a for a in arguments)
    return Apply(operator(name, *[Sort.INT] * len(arguments)), arguments)

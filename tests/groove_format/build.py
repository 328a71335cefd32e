"""Writes small GROOVE grammars.

A drawing is text such as `x[type:A, del:]; x -e-> y; priority=2`: a node with its labels, an
edge, and a property of the graph.
"""

import re
from xml.sax.saxutils import escape

import pytest

from groovepy.formats.groove.reader import read_grammar
from groovepy.model.problems import InputError

NAMESPACE = ' xmlns="http://www.gupro.de/GXL/gxl-1.0.dtd"'


def gxl(drawing):
    nodes, edges, lines = [], [], []
    for part in filter(None, map(str.strip, drawing.split(";"))):
        if edge := re.fullmatch(r"(\w+) -(.*)-> (\w+)", part):
            nodes += [edge[1], edge[3]]
            edges.append(edge.groups())
        elif node := re.fullmatch(r"(\w+)(?:\[(.*)\])?", part):
            nodes.append(node[1])
            edges += [(node[1], label, node[1]) for label in (node[2] or "").split(", ") if label]
        else:
            lines.append(_attribute(*part.split("=", 1)))
    lines += [f'<node id="{node}"/>' for node in dict.fromkeys(nodes)]
    lines += [f'<edge from="{s}" to="{t}">{_attribute("label", e)}</edge>' for s, e, t in edges]
    return "\n".join([f"<gxl{NAMESPACE}>", '<graph id="g">', *lines, "</graph>", "</gxl>", ""])


def _attribute(name, value):
    return f'<attr name="{name}"><string>{escape(value)}</string></attr>'


def write(folder, rule=None, start="", types=None, control=None, files=None, **properties):
    """`files` holds more drawings and programs, by their path."""
    own = {"r.gpr": rule, "start.gst": start, "types.gty": types, "main.gcp": control}
    properties = {
        "grammarVersion": "3.11",
        "startGraph": "start",
        "typeGraph": "" if types is None else "types",
        "controlProgram": "" if control is None else "main",
    } | properties
    settings = "".join(f"{key}={value}\n" for key, value in properties.items())
    grammar = folder / "toy.gps"
    for name, text in (own | {"system.properties": settings} | (files or {})).items():
        if text is not None:
            (grammar / name).parent.mkdir(parents=True, exist_ok=True)
            drawn = name.lower().endswith((".gpr", ".gst", ".gty")) and not text.startswith("<")
            (grammar / name).write_text(gxl(text) if drawn else text, encoding="utf-8")
    return grammar


def load(folder, *parts, **named):
    return read_grammar(write(folder, *parts, **named))


def refusal(folder, *parts, **named):
    """The text of the errors in a grammar."""
    with pytest.raises(InputError) as failure:
        load(folder, *parts, **named)
    return str(failure.value)


def warnings(grammar):
    return "\n".join(problem.message for problem in grammar.warnings)


def edges(graph):
    """The edges of a graph as words: `a-e-b`, `a-flag:f-a` and `a-v-3`."""
    return {
        f"{graph.nodes[source]}-{label}-{graph.nodes[end] if isinstance(end, int) else end}"
        for source, label, end in graph.edges
    }

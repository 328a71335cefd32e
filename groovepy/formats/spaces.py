"""Writes a state space, a piece at a time. Whatever a label holds stays text in every format."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from groovepy.formats.writing import NOT_IN_XML, replacing
from groovepy.model.problems import InputError, Place, Problem

if TYPE_CHECKING:
    import networkx

Mark = Literal["start", "final", "open", "result", "error"]
MARKS: tuple[Mark, ...] = ("start", "final", "open", "result", "error")


class TransitionLabel(NamedTuple):
    action: str
    text: str  # with the arguments


class Listing(NamedTuple):
    """It can be read once."""

    name: str
    state_count: int
    transition_count: int
    states: Iterable[tuple[Mark, ...]]  # in the order of their numbers
    transitions: Iterable[Sequence[tuple[int, TransitionLabel, int]]]  # in chunks


_remembered = lru_cache(maxsize=4096)


def require_writable(path: Path, other_suffixes: Sequence[str] = ()) -> None:
    """Refuses, before the work of exploring, what is sure to fail after it."""
    suffixes, place = [*_WRITERS, *other_suffixes], Place(str(path))
    if os.path.isdir(path):
        raise InputError(Problem("this is a folder", place, "name a file in it"))
    if path.suffix.lower() not in suffixes:
        hint = f"end the name in one of {', '.join(suffixes)}"
        raise InputError(Problem("this is no format for a state space", place, hint))
    if not os.path.isdir(path.parent):
        message = "cannot write this file: no such folder"
        raise InputError(Problem(message, place, "create its folder first"))
    if not os.access(path if os.path.exists(path) else path.parent, os.W_OK):
        raise InputError(Problem("cannot write this file: permission denied", place))


def write_space(space: Listing, path: Path) -> None:
    require_writable(path)
    with replacing(path) as file:
        for piece in _WRITERS[path.suffix.lower()](space):
            file.write(piece.encode(errors="backslashreplace"))


def to_networkx(space: Listing) -> networkx.MultiDiGraph[int]:
    import networkx

    graph = networkx.MultiDiGraph(name=space.name)
    for state, marks in enumerate(space.states):
        graph.add_node(state, **{mark: mark in marks for mark in MARKS})
    for chunk in space.transitions:
        for source, label, target in chunk:
            graph.add_edge(source, target, action=label.action, label=label.text)
    return graph


def _aut(space: Listing) -> Iterator[str]:
    """Aldebaran's format, which CADP and mCRL2 read."""
    spelt = _remembered(lambda label: json.dumps(label.text, ensure_ascii=False).translate(_BREAKS))
    yield f"des (0, {space.transition_count}, {space.state_count})\n"
    for chunk in space.transitions:
        yield "".join([f"({source},{spelt(label)},{target})\n" for source, label, target in chunk])


def _dot(space: Listing) -> Iterator[str]:
    looks = {"start": "penwidth=2", "final": "peripheries=2", "open": "style=dashed"}
    looks["error"] = "color=red"
    spelt = _remembered(lambda label: _dot_text(label.text))
    yield f"digraph {_dot_text(space.name)} {{\n"
    for state, marks in enumerate(space.states):
        look = ", ".join(looks[mark] for mark in marks if mark in looks)
        yield f"  s{state} [{look}];\n" if look else f"  s{state};\n"
    for chunk in space.transitions:
        yield "".join([f"  s{s} -> s{t} [label={spelt(label)}];\n" for s, label, t in chunk])
    yield "}\n"


def _gxl(space: Listing) -> Iterator[str]:
    """As GROOVE writes it: a mark is a loop whose label begins with `$`."""

    @_remembered
    def content(text: str) -> str:
        string = f"                <string>{_xml_text(text)}</string>\n"
        return f'            <attr name="label">\n{string}            </attr>\n        </edge>\n'

    def edge(source: int, text: str, target: int) -> str:
        return f'        <edge from="n{source}" to="n{target}">\n{content(text)}'

    yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    yield '<gxl xmlns="http://www.gupro.de/GXL/gxl-1.0.dtd">\n'
    name = _xml_text(f"{space.name}-gts-fragment")
    yield f'    <graph role="lts" edgeids="false" edgemode="directed" id="{name}">\n'
    yield from (f'        <node id="n{state}"/>\n' for state in range(space.state_count))
    for state, marks in enumerate(space.states):
        yield from (edge(state, f"${mark}", state) for mark in marks if mark != "error")
    for chunk in space.transitions:
        yield "".join([edge(source, label.text, target) for source, label, target in chunk])
    yield "    </graph>\n</gxl>\n"


def _graphml(space: Listing) -> Iterator[str]:
    @_remembered
    def data(label: TransitionLabel) -> str:
        action, text = map(_xml_text, label)
        return f'<data key="action">{action}</data><data key="label">{text}</data>'

    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for mark in MARKS:
        yield f'  <key id="{mark}" for="node" attr.name="{mark}" attr.type="boolean">'
        yield "<default>false</default></key>\n"
    for key in ("action", "label"):
        yield f'  <key id="{key}" for="edge" attr.name="{key}" attr.type="string"/>\n'
    yield f'  <graph id="{_xml_text(space.name)}" edgedefault="directed">\n'
    for state, marks in enumerate(space.states):
        held = "".join(f'<data key="{mark}">true</data>' for mark in marks)
        yield f'    <node id="s{state}">{held}</node>\n'
    for chunk in space.transitions:
        yield "".join(
            [
                f'    <edge source="s{s}" target="s{t}">{data(label)}</edge>\n'
                for s, label, t in chunk
            ]
        )
    yield "  </graph>\n</graphml>\n"


def _json(space: Listing) -> Iterator[str]:
    """It is also in the node-link form of `networkx`."""
    flags = _remembered(lambda marks: json.dumps({mark: mark in marks for mark in MARKS})[1:])
    names = _remembered(lambda label: json.dumps({"action": label.action, "label": label.text})[1:])
    yield f'{{"grammar": {json.dumps(space.name)}, "directed": true, "multigraph": true,\n'
    yield '"states": ['
    for state, marks in enumerate(space.states):
        yield f'{"," if state else ""}\n{{"id": {state}, {flags(marks)}'
    yield '\n],\n"transitions": ['
    for number, chunk in enumerate(filter(None, space.transitions)):
        lines = [f'\n{{"source": {s}, "target": {t}, {names(label)}' for s, label, t in chunk]
        yield ("," if number else "") + ",".join(lines)
    yield "\n]}\n"


def _visible(text: str) -> str:
    """Spells out the control characters that neither XML nor Graphviz can hold."""
    return NOT_IN_XML.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def _dot_text(text: str) -> str:
    return f'"{_visible(text).translate(_DOT_ESCAPES)}"'


def _xml_text(text: str) -> str:
    return _visible(text).translate(_XML_ESCAPES)


_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
_DOT_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "&": "&amp;"})
_XML_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\r": "&#13;"}
)
_WRITERS = {".aut": _aut, ".dot": _dot, ".gxl": _gxl, ".graphml": _graphml, ".json": _json}

"""A shortcut through the long runs of plain nodes and edges in a graph that a program wrote.

It gives the syntax that the parser would give, several times as fast. It leaves every other line,
and so every error, to the parser.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.parsing.machine import terminals
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place

PLAIN_LINES = "PLAIN_LINES"

_WORD = r"[A-Za-z][A-Za-z0-9_]*+"
_INDEX = r"(?:0|[1-9][0-9]{0,8})"
_VALUE = r'(?:-?[0-9]{1,9}(?:\.[0-9]{1,20})?|true|false|"[^"\\]*")'
_MARK = rf"{_WORD}(?: = {_VALUE})?"
_NODE = (
    rf"({_WORD})(\[{_INDEX}(?:, {_INDEX})*\])?(?::({_WORD}))?((?:@{_WORD})*)"
    rf"(?: \{{ ({_MARK}(?:, {_MARK})*) \}})?"
)


class PlainLines(NamedTuple):
    """A run of them, which the parser takes as one token."""

    items: tuple[syntax.Item, ...]
    place: Place
    stop: int  # the index of the line after them
    type: str = PLAIN_LINES


class _NotPlain(Exception):
    pass


def plain_lines(lines: list[str], place: Place) -> PlainLines:
    """Those that begin at this place; perhaps none."""
    items: list[syntax.Item] = []
    file, stop = place.file, (place.line or 1) - 1
    while stop + 1 < len(lines) and lines[stop + 1].lstrip()[:1].isalpha():  # else it may go on
        try:
            items += list(_items(lines[stop].strip(" \t"), Place(file, stop + 1, lines[stop])))
        except _NotPlain:
            break
        stop += 1
    return PlainLines(tuple(items), place, stop)


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    item = rf"{_NODE}(?: (<?)-({_WORD})-> {_NODE})?(?:, (?=[A-Za-z])|$)"
    return re.compile(item), re.compile(rf"({_WORD})(?: = ({_VALUE}))?")


def _items(line: str, place: Place) -> Iterator[syntax.Walk]:
    position = 0
    while not position or position < len(line):
        if not (found := _patterns()[0].match(line, position)):
            raise _NotPlain
        position, parts = found.end(), found.groups()
        source = _node(place, *parts[:5])
        if parts[6]:
            link = syntax.Link(Label(Kind.EDGE, parts[6]), True, bool(parts[5]), place)
            yield syntax.Walk((source, _node(place, *parts[7:])), (link,))
        else:
            yield syntax.Walk((source,))


def _node(place: Place, *parts: str) -> syntax.NodeTerm:
    name, indices, type_name, loops, braced = parts
    if name in terminals() or type_name in terminals():
        raise _NotPlain
    marks: list[syntax.Mark | syntax.Attribute] = []
    if type_name:
        marks.append(syntax.Mark(Label(Kind.TYPE, type_name), place))
    if loops:
        marks += [syntax.Mark(Label(Kind.EDGE, loop), place) for loop in loops[1:].split("@")]
    for label, value in _patterns()[1].findall(braced) if braced else ():
        if value:
            marks.append(syntax.Attribute(label, syntax.Literal(_data(value), place), place))
        else:
            marks.append(syntax.Mark(Label(Kind.FLAG, label), place))
    return syntax.NodeTerm(syntax.Reference(name + (indices or ""), (), place), place, (*marks,))


def _data(text: str) -> int | Decimal | bool | str:
    if text[0] == '"':
        return text[1:-1]
    if text[0] in "tf":
        return text == "true"
    return Decimal(text) if "." in text else int(text)

"""Parses labels, expressions and control programs into trees that know their place."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from groovepy.formats.groove.report import error
from groovepy.model.problems import Place

if TYPE_CHECKING:
    from lark import Lark, Token, Tree

MAX_DEPTH = 100


class Text(NamedTuple):
    """A stretch of a label, or of a file."""

    file: str
    whole: str
    start: int = 0
    end: int | None = None
    has_lines: bool = False  # `whole` is the file

    def __str__(self) -> str:
        return self.whole[self.start : self.end]

    def part(self, start: int, end: int | None = None) -> Text:
        stop = self.end if end is None else self.start + end
        return Text(self.file, self.whole, self.start + start, stop, self.has_lines)

    @property
    def place(self) -> Place:
        begin = self.whole.rfind("\n", 0, self.start) + 1
        end = self.whole.find("\n", self.start)
        line = self.whole[begin : None if end < 0 else end]
        width = len(str(self).partition("\n")[0])
        if self.has_lines:
            number = self.whole.count("\n", 0, begin) + 1
            return Place(self.file, number, line, self.start - begin + 1, width)
        if width == len(self.whole):
            return Place(self.file, text=line)
        return Place(self.file, None, line, self.start - begin + 1, width)


class Syntax(NamedTuple):
    """A rule of a lark grammar with its children, or a terminal."""

    kind: str
    children: tuple[Syntax, ...]
    text: Text

    def __str__(self) -> str:
        return str(self.text)

    @property
    def place(self) -> Place:
        return self.text.place


def parse(grammar: str, text: Text, what: str, hint: str | None = None) -> Syntax:
    """Parses `text` by a lark grammar. `what` names the text in messages."""
    from lark import UnexpectedInput, UnexpectedToken

    source = str(text)
    try:
        return _convert(_parser(grammar).parse(source), text, 0)
    except UnexpectedInput as failure:
        found, start = "", failure.pos_in_stream or 0
        if not isinstance(failure, UnexpectedToken):
            found = source[start]
        elif failure.token.type != "$END":
            found = str(failure.token)
        if isinstance(failure, UnexpectedToken) and "SEMICOLON" in failure.expected:
            hint = "is a ';' missing before this?"
        if not found:
            end = text.part(len(source.rstrip()))
            raise error(f"this {what} ends too early", end.place, hint) from None
        place = text.part(start, start + len(found)).place
        raise error(f"unexpected {found!r} in this {what}", place, hint) from None


@cache
def _parser(grammar: str) -> Lark:
    from groovepy.formats.parser_cache import cached_parser

    return cached_parser(grammar, propagate_positions=True, maybe_placeholders=False)


def _convert(tree: Tree[Token] | Token, text: Text, depth: int) -> Syntax:
    if isinstance(tree, str):
        return Syntax(tree.type, (), text.part(tree.start_pos or 0, tree.end_pos))
    own = text.part(0, 0) if tree.meta.empty else text.part(tree.meta.start_pos, tree.meta.end_pos)
    if depth > MAX_DEPTH:
        raise error(f"this is nested deeper than the limit of {MAX_DEPTH} levels", own.place)
    children = tuple(_convert(child, text, depth + 1) for child in tree.children)
    return Syntax(str(tree.data), children, own)

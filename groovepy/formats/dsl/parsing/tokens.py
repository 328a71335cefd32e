"""Cuts text into tokens."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from groovepy.model.problems import Place

MAX_DIGITS = 1000


class Token(NamedTuple):
    """`type` is one of the grammar's declared terminals, or one of the kinds below."""

    type: str
    text: str  # without quotes and escapes
    place: Place


WORD = "WORD"  # a keyword or a name: the parser decides
SYMBOL = "SYMBOL"
NEWLINE = "NEWLINE"
BAD = "BAD"  # its text says what is wrong
END = "$END"

# What word processors and papers make of our symbols.
_PASTED = {
    **dict.fromkeys("\u2010\u2011\u2013\u2014\u2212", "-"),
    **dict.fromkeys("\u2192\u27f6", "->"),
    **dict.fromkeys("\u2190\u27f5", "<-"),
    "\u2264": "<=",
    "\u2265": ">=",
    "\u2260": "!=",
}
_TO_ASCII = str.maketrans(_PASTED)
_DASH = "[-\u2010\u2011\u2013\u2014\u2212]"
_CURLY = "\u201c\u201d\u201e"
_NO_LETTER = r"\s\x00-/:-@\[-^`{-\x7f\u2018\u2019" + _CURLY + "".join(_PASTED)

_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<DECIMAL>[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]{{1,4}})?|[eE][-+]?[0-9]{{1,4}}))
    | (?P<INTEGER>[0-9]+)
    | (?P<WORD>[^{_NO_LETTER}]+)
    | (?P<comment>\#.*|$)
    | (?P<TEXT>"(?:[^"\\]|\\.)*+"|[{_CURLY}](?:[^{_CURLY}"\\]|\\.)*+[{_CURLY}"])
    | (?P<NAME>`(?:[^`\\]|\\.)*+`)
    | (?P<unclosed>["`{_CURLY}].*)
    | (?P<SYMBOL>{_DASH}>|<{_DASH}|[<>=!]=|\.\.|.)
    )""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(u\{[0-9a-fA-F]{1,6}\}|.)")
ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\", '"': '"', "`": "`"}


def split_lines(text: str) -> list[str]:
    return re.split(r"\r\n?|\n", text.removeprefix("\ufeff"))


def scan(lines: list[str], file: str, start: int = 0) -> Iterator[Token]:
    """The tokens of each line that has any, then a NEWLINE. The last token is END."""
    end = Place(file, 1)
    for number in range(start + 1, len(lines) + 1):
        line, stop = lines[number - 1], 0
        for found in _TOKEN.finditer(line):
            kind = str(found.lastgroup)
            if kind == "comment":
                break
            first, stop = found.span(kind)
            yield _token(kind, found[kind], Place(file, number, line, first + 1, stop - first))
        if stop:
            end = Place(file, number, line, stop + 1)
            yield Token(NEWLINE, "", end)
    yield Token(END, "", end)


def _token(kind: str, text: str, place: Place) -> Token:
    try:
        if kind in ("TEXT", "NAME"):
            text = _ESCAPE.sub(_unescape, text[1:-1])
        elif kind == "unclosed":
            raise ValueError(f"the quote {text[0]} is not closed on its line")
        elif not text.isascii():
            text = text.translate(_TO_ASCII) if kind == SYMBOL else _foreign_word(text)
        elif kind in ("INTEGER", "DECIMAL") and len(text) > MAX_DIGITS:
            raise ValueError(f"a number can have at most {MAX_DIGITS} digits")
    except ValueError as error:
        return Token(BAD, str(error), place)
    return Token(kind, text, place)


def _unescape(escape: re.Match[str]) -> str:
    code = escape[1]
    if code in ESCAPES:
        return ESCAPES[code]
    if len(code) > 1 and (point := int(code[2:-1], 16)) <= 0x10FFFF:
        return chr(point)
    raise ValueError(f"there is no escape {escape[0]} (a backslash itself is written \\\\)")


def _foreign_word(text: str) -> str:
    """One spelling for a word, whether its accents were typed with the letters or after them."""
    for index, character in enumerate(text):
        if not (("a" if index else "") + character).isidentifier():
            raise ValueError(f"{describe_character(character)} can only stand inside quotes")
    return unicodedata.normalize("NFC", text)


def describe_character(character: str) -> str:
    name = unicodedata.name(character, "character").lower()
    return f"the {name} (U+{ord(character):04X})"

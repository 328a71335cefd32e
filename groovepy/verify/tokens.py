"""Splits a formula into tokens, and knows where in the user's text each one stands."""

import re
from typing import NamedTuple
from unicodedata import normalize

from attrs import evolve

from groovepy.formats.files import SIGNS
from groovepy.model.problems import InputError, Place, Problem

_TOKEN = re.compile(
    rf"""(?P<symbol><->|<=>|->|=>|<-|&&|\|\||/\\|\\/|\[\]|<>|[!~&|()\[\],¬∧→↔□◇\u2228])
    | (?P<text>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')
    | (?P<quoted>`(?:[^`\\]|\\.)*`)
    | (?P<status>\$\w+)
    | (?P<number>-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?!\w))
    | (?P<word>\w(?:[-.]?\w|[{SIGNS}])*+)
    | (?P<stray>\S)""",
    re.VERBOSE,
)
_SPELLINGS = {
    spelling: symbol
    for symbol, spellings in {
        "!": "~ ¬",
        "&": "&& /\\ ∧",
        "|": "|| \\/ \N{LOGICAL OR}",
        "->": "=> →",
        "<->": "<=> ↔",
        "[]": "□",
        "<>": "◇",
    }.items()
    for spelling in spellings.split()
}
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}


class Token(NamedTuple):
    kind: str  # a group of the pattern above, or `end`
    text: str  # without quotes; a symbol has its first spelling
    start: int
    end: int


class Source:
    """The text of a formula, and where it begins: in a file, or as the value of an option."""

    def __init__(self, text: str, origin: Place) -> None:
        self.text, self.origin = text, origin
        if not (origin.text and origin.column and origin.text.startswith(text, origin.column - 1)):
            self.origin = evolve(origin, text=re.sub(r"\s", " ", text), column=1)

    def place(self, start: int, end: int) -> Place:
        return evolve(self.origin, column=(self.origin.column or 1) + start, width=end - start)

    def error(self, message: str, token: Token, hint: str | None = None) -> InputError:
        return InputError(Problem(message, self.place(token.start, token.end), hint))

    def tokens(self) -> list[Token]:
        tokens = []
        for found in _TOKEN.finditer(self.text):
            kind, text = str(found.lastgroup), found[0]
            if kind in ("text", "quoted"):
                text = re.sub(r"\\(.)", lambda pair: _ESCAPES.get(pair[1], pair[1]), text[1:-1])
            elif kind == "word":
                text = normalize("NFC", text)
            token = Token(
                kind, _SPELLINGS.get(text, text) if kind == "symbol" else text, *found.span()
            )
            if kind == "stray":
                unclosed = text in "\"'`"
                message = "this quote is not closed" if unclosed else f"unexpected '{text}'"
                raise self.error(message, token)
            tokens.append(token)
        end = len(self.text.rstrip())
        return [*tokens, Token("end", "", end, end + 1)]

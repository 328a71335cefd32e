"""Quotes, comments and the layout of lines."""

import unicodedata
from collections.abc import Collection, Iterable, Sequence

from groovepy.formats.dsl.parsing.tokens import ESCAPES

WIDTH = 96  # leaves room for indentation

_ESCAPED = {character: f"\\{code}" for code, character in ESCAPES.items() if code.isalpha()}


def is_word(text: str) -> bool:
    return text.isidentifier() and unicodedata.is_normalized("NFC", text)


def word(text: str, keywords: Collection[str] = ()) -> str:
    """A name, in backquotes if it is unusual or would be taken for one of these keywords."""
    return text if is_word(text) and text not in keywords else quoted(text, "`")


def quoted(text: str, quote: str = '"') -> str:
    def escaped(character: str) -> str:
        if character in (quote, "\\"):
            return f"\\{character}"
        if character.isprintable():
            return character
        return _ESCAPED.get(character) or f"\\u{{{ord(character):x}}}"

    return quote + "".join(map(escaped, text)) + quote


def comment(text: str) -> list[str]:
    return [f"# {line}".rstrip() for line in text.strip().splitlines()]


def block(head: str, body: Sequence[str], may_join: bool = True) -> list[str]:
    """`head { body }`, on one line if the body is a single short one."""
    opening = f"{head} {{".lstrip()
    if not body:
        return [opening + "}"]
    if may_join and len(body) == 1 and len(opening) + len(body[0]) < WIDTH - 4:
        return [f"{opening} {body[0]} }}"]
    return [opening, *(f"  {line}" if line else "" for line in body), "}"]


def packed(parts: Iterable[str], prefix: str = "") -> list[str]:
    """A list with commas, on as many lines as it needs. Each line begins with the prefix."""
    lines: list[str] = []
    for part in parts:
        if lines and len(lines[-1]) + len(part) + 2 <= WIDTH:
            lines[-1] += f", {part}"
        else:
            lines.append(prefix + part)
    return lines


def paragraphs(groups: Iterable[Sequence[str]]) -> list[str]:
    """The groups that have lines, with an empty line between them."""
    return [line for group in groups if group for line in ("", *group)][1:]

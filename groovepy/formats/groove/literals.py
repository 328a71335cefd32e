"""Constants, as GROOVE writes them."""

import re
from decimal import Decimal

from groovepy.model.values import Family, Sort, Value

NUMBER = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,4})?"
# Written with `[\\]`, because lark would take a backslash before a quote for its own escape.
QUOTED = r""""(?:[\\]"|[^"])*+"|'(?:[\\]'|[^'])*+'"""

_WORDS = {"true": Value.of(True), "false": Value.of(False)} | {
    str(Value(sort, None)): Value(sort, None) for sort in Sort
}
_SIGNED = re.compile(f"-?{NUMBER}")
_QUOTED = re.compile(QUOTED)


def literal(text: str, family: Family, sort: Sort | None = None) -> Value | None:
    """The constant that `text` is, if it is one. Where a real is expected, `1` will do."""
    if _SIGNED.fullmatch(text):
        number = Decimal(text) or Decimal(text).copy_abs()  # GROOVE reads -0.0 as 0.0
        if sort is not Sort.REAL and text.lstrip("-").isdigit():
            return Value.of(int(number))
        return Value.of(number if family is Family.BIG else float(number))
    if _QUOTED.fullmatch(text):
        return Value.of(unquote(text))
    return _WORDS.get(text)


def unquote(text: str) -> str:
    """A backslash escapes the quote and nothing else."""
    return text[1:-1].replace("\\" + text[0], text[0])

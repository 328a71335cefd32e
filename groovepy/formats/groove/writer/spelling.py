"""How GROOVE writes constants and labels."""

import math
import re
from decimal import Decimal

from groovepy.formats.groove.aspects import IDENTIFIER, RESERVED
from groovepy.formats.groove.routes import WORD
from groovepy.model.labels import (
    Atom,
    Backwards,
    Chain,
    Either,
    ExactType,
    Kind,
    Label,
    Repeat,
    Route,
)
from groovepy.model.problems import InputError
from groovepy.model.values import Value

_WORD = re.compile(WORD)


def constant(value: Value) -> str:
    """GROOVE's reals have a point and no exponent, and its strings have no escape but `\\"`."""
    match value.data:
        case float(number) if not math.isfinite(number):
            raise InputError(f"GROOVE has no way to write the value {value}")
        case float() | Decimal():
            digits = format(Decimal(str(value.data)), "f")
            return (
                digits
                if "." in digits
                else digits + ("." if isinstance(value.data, Decimal) else ".0")
            )
        case str(text) if text.endswith("\\"):
            raise InputError(f"GROOVE has no way to write a string that ends in '\\': {value}")
    return str(value)


def is_name(text: str) -> bool:
    """Whether this can stand for a node or a field in an expression."""
    return bool(IDENTIFIER.fullmatch(text)) and text not in RESERVED and not text.startswith("$")


def plain_label(label: Label) -> str:
    """A label of a host or type graph, where only a colon has a meaning."""
    return f":{label}" if label.kind is Kind.EDGE and ":" in label.name else str(label)


def route_label(route: Route) -> str:
    """A label of a rule. Braces keep a colon inside a path from being read as a prefix."""
    text = _route(route, 0)
    return text if isinstance(route, Atom) or ":" not in text else f"{{{text}}}"


def _route(route: Route, strength: int) -> str:
    """In parentheses if it binds less tightly than `strength` asks."""
    match route:
        case Chain(()):
            return "="
        case Either(options):
            text, own = "|".join(_route(option, 1) for option in options), 0
        case Chain(parts):
            text, own = ".".join(_route(part, 2) for part in parts), 1
        case Backwards(inner):
            text, own = f"-{_route(inner, 3)}", 2
        case Repeat(inner, at_least_once):
            text, own = _route(inner, 4) + ("+" if at_least_once else "*"), 3
        case _:
            return _atom(route)
    return f"({text})" if own < strength else text


def _atom(atom: Atom) -> str:
    if isinstance(atom, ExactType):
        return f"type:#{atom.name}"
    kind = "" if atom.kind is Kind.EDGE else f"{atom.kind}:"
    if isinstance(atom, Label):
        return kind + atom.name if _WORD.fullmatch(atom.name) else _quoted(kind + atom.name)
    names = atom.never if atom.only is None else [n for n in atom.only if n not in atom.never]
    listed = ",".join(name if _WORD.fullmatch(name) else _quoted(name) for name in names)
    guard = f"[{listed}]" if atom.only is not None else f"[^{listed}]" * bool(listed)
    return f"{kind}?{atom.variable or ''}{guard}"


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "\\'") + "'"

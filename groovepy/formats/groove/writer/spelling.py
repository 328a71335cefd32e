"""How GROOVE writes constants and labels."""

import math
from decimal import Decimal

from groovepy.formats.groove.aspects import IDENTIFIER, RESERVED
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError
from groovepy.model.values import Value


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

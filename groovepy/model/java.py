"""Java's ints, doubles and strings, where they differ from Python's."""

import math
import re
from decimal import Decimal

INT_MIN, INT_MAX = -(2**31), 2**31 - 1

_INTEGER = re.compile(r"[+-]?\d+")
_DECIMAL = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_HEXADECIMAL = r"[+-]?0[xX](?:[\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)[pP][+-]?\d+"
_DOUBLE = rf"[\0- ]*(?:([+-]?(?:NaN|Infinity))|(?:({_DECIMAL})|({_HEXADECIMAL}))[fFdD]?)[\0- ]*"


def wrap(number: int) -> int:
    """The 32-bit int with the same low bits."""
    return (number - INT_MIN) % 2**32 + INT_MIN


def quotient(dividend: int, divisor: int) -> int:
    """Division that rounds towards zero."""
    size = abs(dividend) // abs(divisor)
    return size if (dividend < 0) == (divisor < 0) else -size


def remainder(dividend: int, divisor: int) -> int:
    return dividend - divisor * quotient(dividend, divisor)


def truncate(real: float) -> int:
    """The cast from double to int, which saturates."""
    return 0 if math.isnan(real) else int(max(INT_MIN, min(INT_MAX, real)))


def double_order(real: float) -> tuple[float, float]:
    """A sort key that puts -0.0 before 0.0."""
    return real, math.copysign(1, real)


def double_text(real: float) -> str:
    """Plain from 0.001 up to ten million, and like 1.0E7 elsewhere."""
    if math.isnan(real):
        return "NaN"
    if math.isinf(real):
        return "Infinity" if real > 0 else "-Infinity"
    if real == 0 or 1e-3 <= abs(real) < 1e7:
        return repr(real)
    shortest = len(repr(abs(real)).split("e")[0].replace(".", "").strip("0"))
    written = f"{real:.1e}" if shortest == 1 else f"{Decimal(repr(real)):.{shortest - 1}e}"
    mantissa, exponent = written.split("e")
    return f"{mantissa}E{int(exponent)}"


def parse_integer(text: str) -> int | None:
    """An integer of any size."""
    return int(Decimal(text)) if _INTEGER.fullmatch(text) else None


def parse_int(text: str) -> int | None:
    number = parse_integer(text)
    return number if number is not None and INT_MIN <= number <= INT_MAX else None


def parse_double(text: str) -> float | None:
    found = re.fullmatch(_DOUBLE, text, re.ASCII)
    if not found:
        return None
    special, decimal, hexadecimal = found.groups()
    try:
        return float.fromhex(hexadecimal) if hexadecimal else float(special or decimal)
    except OverflowError:
        return -math.inf if hexadecimal.startswith("-") else math.inf


def parse_decimal(text: str) -> Decimal | None:
    return Decimal(text) if re.fullmatch(_DECIMAL, text) else None


def units(text: str) -> str:
    """The same text with one character per UTF-16 unit, by which Java indexes and compares."""
    if text.isascii():
        return text
    data = text.encode("utf-16-be", "surrogatepass")
    return "".join(chr(high << 8 | low) for high, low in zip(data[::2], data[1::2], strict=True))


def from_units(text: str) -> str:
    """Joins the halves of surrogate pairs again."""
    return text.encode("utf-16-be", "surrogatepass").decode("utf-16-be", "surrogatepass")


def precedes(one: str, other: str) -> bool:
    return units(one) < units(other)


def substring(text: str, start: int, end: int | None = None) -> str:
    """Empty if the range is not within the text."""
    whole = units(text)
    end = len(whole) if end is None else end
    return from_units(whole[start:end]) if 0 <= start <= end <= len(whole) else ""

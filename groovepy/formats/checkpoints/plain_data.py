"""Model values as JSON, exactly. Reading makes nothing but the classes of the model.

A tuple is a list, and every other value that JSON lacks is an object with its class under "$".
Fields that hold their default are left out, and so are those that only serve messages.
"""

import json
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import Any

import attrs

from groovepy.model import control, grammar, graph, labels, rule, search, types, values

_CLASSES: dict[str, Any] = {
    name: found
    for module in (control, grammar, graph, labels, rule, search, types, values)
    for name, found in vars(module).items()
    if isinstance(found, type) and found.__module__ == module.__name__
}
_NUMBERS: dict[str, Any] = {"int": lambda text: int(text, 16), "float": float, "Decimal": Decimal}


@cache
def fields_of(kind: type) -> dict[str, Any]:
    """The fields that make up a model value, with their defaults. Other classes have none."""
    if attrs.has(kind):
        return {field.name: field.default for field in attrs.fields(kind) if field.eq}
    return dict.fromkeys(getattr(kind, "_fields", ()), attrs.NOTHING)


def to_plain(value: Any) -> Any:
    kind = type(value)
    if value is None or kind in (bool, str) or (kind is int and abs(value) < 2**53):
        return value
    if kind in (tuple, list):
        return [to_plain(item) for item in value]
    if kind.__name__ in _NUMBERS:
        return {"$": kind.__name__, "text": hex(value) if kind is int else str(value)}
    if _CLASSES.get(kind.__name__) is not kind:
        raise TypeError(f"{kind.__name__} is no class of the model")
    if isinstance(value, Enum):
        return {"$": kind.__name__, "value": value.value}
    given = ((name, getattr(value, name), usual) for name, usual in fields_of(kind).items())
    return {"$": kind.__name__} | {
        name: to_plain(part) for name, part, usual in given if part != usual
    }


def from_plain(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(from_plain(item) for item in data)
    if not isinstance(data, dict):
        return data
    if data["$"] in _NUMBERS:
        return _NUMBERS[data["$"]](data["text"])
    return _CLASSES[data["$"]](**{name: from_plain(data[name]) for name in data if name != "$"})


def dump(data: Any) -> bytes:
    """Halves of surrogate pairs stay as they are, which JSON's own escapes would not ensure."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return text.encode("utf-8", "surrogatepass")


def parse(data: bytes) -> Any:
    return json.loads(data.decode("utf-8", "surrogatepass"))

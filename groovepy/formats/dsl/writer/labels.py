"""Spells labels, wildcards and paths, and the marks on a node."""

from collections.abc import Sequence

from groovepy.formats.dsl.writer.text import word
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
    kind_of,
)
from groovepy.model.values import Sort

_EITHER, _CHAIN, _BACKWARDS, _REPEAT, _HOP = range(5)


def spell_label(atom: Atom) -> str:
    if isinstance(atom, ExactType):
        return f"exact {word(atom.name)}"
    if isinstance(atom, Label):
        return word(atom.name, (*Sort, "exact") if atom.kind is Kind.TYPE else ())
    listed = ", ".join(word(name, ["not"]) for name in atom.only or atom.never)
    limits = f"[{'' if atom.only else 'not '}{listed}]" if listed else ""
    return f"?{word(atom.variable) if atom.variable else ''}{limits}"


def spell_mark(atom: Atom) -> str:
    """`:Type`, `@loop` or `flag`."""
    sign = {Kind.TYPE: ":", Kind.EDGE: "@", Kind.FLAG: ""}[kind_of(atom)]
    return sign + spell_label(atom)


def spell_node(name: str, marks: Sequence[Atom], attributes: Sequence[str] = ()) -> str:
    """A node with its marks. It is anonymous if the name is empty."""
    tags = [spell_mark(m) for kind in (Kind.TYPE, Kind.EDGE) for m in marks if kind_of(m) is kind]
    braced = [*(spell_mark(m) for m in marks if kind_of(m) is Kind.FLAG), *attributes]
    head = name + "".join(tags) or "_"
    return f"{head} {{ {', '.join(braced)} }}" if braced else head


def spell_path(route: Route) -> str:
    """A lone edge label needs parentheses to be a path."""
    while isinstance(route, Chain) and len(route.parts) == 1:
        route = route.parts[0]
    text = _route(route, _EITHER)
    return f"({text})" if isinstance(route, Atom) and kind_of(route) is Kind.EDGE else text


def _route(route: Route, context: int) -> str:
    match route:
        case Either(options):
            text, strength = "|".join(_route(option, _CHAIN) for option in options), _EITHER
        case Chain(()):
            return "{}"
        case Chain(parts):
            text, strength = ".".join(_route(part, _BACKWARDS) for part in parts), _CHAIN
        case Backwards(inner):
            text, strength = "~" + _route(inner, _REPEAT), _BACKWARDS
        case Repeat(inner, at_least_once):
            text, strength = _route(inner, _HOP) + ("+" if at_least_once else "*"), _REPEAT
        case _:
            return spell_label(route) if kind_of(route) is Kind.EDGE else f"{{{spell_mark(route)}}}"
    return text if strength >= context else f"({text})"

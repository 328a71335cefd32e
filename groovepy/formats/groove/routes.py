"""The labels of rule edges, which are regular expressions."""

import re
from typing import NamedTuple

from groovepy.formats.groove.aspects import split_kind
from groovepy.formats.groove.literals import unquote
from groovepy.formats.groove.report import error
from groovepy.formats.groove.syntax import Syntax, Text, parse
from groovepy.model.labels import (
    Backwards,
    Chain,
    Either,
    ExactType,
    Kind,
    Label,
    Repeat,
    Route,
    Wildcard,
)

EMPTY = Chain(())

WORD = r"[\w$]+(-+[\w$]+)*"
_PLAIN = re.compile(f"(type:|flag:)?{WORD}")
_GRAMMAR = rf"""
?start: negation | "{{" negation "}}" | "!" "{{" negation "}}" -> negated
?negation: either | "!" negation -> negated
?either: chain ("|" chain)*
?chain: inverse ("." inverse)*
?inverse: repeat | "-" inverse -> backwards
?repeat: atom | repeat "*" -> star | repeat "+" -> plus
?atom: "(" negation ")" | name | EXACT | EMPTY | wildcard
?name: PLAIN | QUOTED | DELIMITED
wildcard: MARK (only | never)?
only: "[" name ("," name)* "]"
never: "[" "^" name ("," name)* "]"

EMPTY: "="
MARK.2: /(type:|flag:)?\?({WORD})?/
EXACT.2: /type:#{WORD}/
PLAIN: /{_PLAIN.pattern}/
QUOTED: /'([\\]'|[^'])++'/
DELIMITED: /"([\\]"|[^"])*+"|<([^<>]|<[^<>]*>)*>/
%ignore /\s+/
"""
_HINT = "put a label with special characters in single quotes"


class Relation(NamedTuple):
    route: Route
    negated: bool = False  # no such path may exist


def read_relation(text: Text) -> Relation:
    if _PLAIN.fullmatch(str(text)):
        return Relation(split_kind(str(text)))
    if str(text) in ("=", "!="):
        return Relation(EMPTY, negated=str(text) == "!=")
    tree = parse(_GRAMMAR, text, "label", _HINT)
    if tree.kind == "negated":
        return Relation(_route(tree.children[0]), negated=True)
    return Relation(_route(tree))


def _route(tree: Syntax) -> Route:
    match tree.kind:
        case "either":
            return Either(tuple(map(_route, tree.children)))
        case "chain":
            return Chain(tuple(map(_route, tree.children)))
        case "backwards":
            return Backwards(_route(tree.children[0]))
        case "star" | "plus":
            return Repeat(_route(tree.children[0]), at_least_once=tree.kind == "plus")
        case "wildcard":
            return _wildcard(*tree.children)
        case "EMPTY":
            return EMPTY
        case "EXACT":
            return ExactType(str(tree).removeprefix("type:#"))
        case "negated":
            raise error("'!' can only stand in front of the whole label", tree.place)
    return _label(tree)


def _label(name: Syntax) -> Label:
    return split_kind(unquote(str(name)) if name.kind == "QUOTED" else str(name))


def _wildcard(mark: Syntax, guard: Syntax | None = None) -> Wildcard:
    kind, rest = split_kind(str(mark))
    variable = rest.removeprefix("?") or None
    if guard is None:
        return Wildcard(kind, variable)
    labels = [_label(name) for name in guard.children]
    if any(label.kind is not Kind.EDGE for label in labels):
        raise error("the names in this list take no prefix", guard.place)
    names = tuple(label.name for label in labels)
    if guard.kind == "only":
        return Wildcard(kind, variable, only=names)
    return Wildcard(kind, variable, never=names)

"""Labels, and the expressions over them that rules can match."""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from attrs import frozen


class Kind(StrEnum):
    """The three name spaces of labels. Types and flags only ever stand on loops."""

    EDGE = "edge"
    FLAG = "flag"
    TYPE = "type"


class Label(NamedTuple):
    """In a pattern of a typed grammar, a type label also matches its subtypes."""

    kind: Kind
    name: str

    def __str__(self) -> str:
        return self.name if self.kind is Kind.EDGE else f"{self.kind}:{self.name}"


@frozen
class ExactType:
    """This type, and none of its subtypes."""

    name: str


@frozen
class Wildcard:
    """Any label of a kind: one of `only` if that is given, and none of `never`.

    Listed types include their subtypes. All uses of one `variable` agree on the label.
    """

    kind: Kind
    variable: str | None = None
    only: tuple[str, ...] | None = None
    never: tuple[str, ...] = ()


Atom = Label | ExactType | Wildcard


@frozen
class Chain:
    """One part after the other. With no parts it is the empty path."""

    parts: tuple[Route, ...]


@frozen
class Either:
    options: tuple[Route, ...]


@frozen
class Backwards:
    route: Route


@frozen
class Repeat:
    route: Route
    at_least_once: bool


# A regular expression over labels. A flag or type in it tests the node reached so far.
Route = Atom | Chain | Either | Backwards | Repeat


def kind_of(atom: Atom) -> Kind:
    return Kind.TYPE if isinstance(atom, ExactType) else atom.kind


def atoms(route: Route) -> Iterator[Atom]:
    match route:
        case Chain(parts) | Either(parts):
            for part in parts:
                yield from atoms(part)
        case Backwards(inner) | Repeat(inner):
            yield from atoms(inner)
        case _:
            yield route

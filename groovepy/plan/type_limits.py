"""What the kernel must know of a type graph: multiplicities, containment and depth."""

from typing import NamedTuple

from groovepy.model.labels import Kind, Label
from groovepy.model.types import Multiplicity
from groovepy.model.values import Sort
from groovepy.plan.alphabet import Alphabet
from groovepy.plan.code import Code


class TypeLimit(NamedTuple):
    label: int
    sources: int  # a table of marks
    targets: int  # likewise; empty for an attribute
    incoming: bool = False  # whether edges are counted per target instead of per source
    least: int = 0
    most: int = 2**31 - 1
    kin: int = -1  # if edges are counted per value: a table of all labels of its sort


def type_limits(alphabet: Alphabet, code: Code) -> tuple[list[TypeLimit], list[TypeLimit]]:
    """The multiplicities, and the edges that may form no cycle."""
    multiplicities, containments = [], []
    for edge in alphabet.types.edges if alphabet.types else ():
        if not edge.constrained:
            continue
        sort = edge.target if isinstance(edge.target, Sort) else None
        limit = TypeLimit(
            alphabet.label_numbers[edge.label.name, sort],
            code.table(alphabet.marks_for(Label(Kind.TYPE, edge.source))),
            code.table(() if sort else alphabet.marks_for(Label(Kind.TYPE, edge.target))),
        )
        for incoming, allowed in ((False, edge.outgoing), (True, edge.incoming)):
            if allowed != Multiplicity():
                most = limit.most if allowed.most is None else min(limit.most, allowed.most)
                least = min(limit.most, allowed.least)
                counted = limit._replace(incoming=incoming, least=least, most=most)
                if incoming and sort:
                    kin = (n for (_, other), n in alphabet.label_numbers.items() if other is sort)
                    counted = counted._replace(kin=code.table(kin))
                multiplicities.append(counted)
        if edge.containment and not sort:
            containments.append(limit)
    return multiplicities, containments


def type_depths(alphabet: Alphabet) -> list[int]:
    """For each mark: 0 unless it is a declared type, and more for a type than for those above."""
    subtypes = alphabet.types.subtypes if alphabet.types else {}
    return [
        sum(mark.name in below for below in subtypes.values()) if mark.kind is Kind.TYPE else 0
        for mark in alphabet.marks
    ]

"""What a grammar says about its flags and attributes, from which sorts are inferred."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from groovepy.model.graph import Graph
from groovepy.model.labels import Kind
from groovepy.model.types import TypeGraph
from groovepy.model.values import Sort, Value


class Usage(NamedTuple):
    """One use of a name as a flag (without a sort) or as an attribute."""

    name: str
    sort: Sort | None
    made: bool  # a graph has it or a rule creates it; otherwise a rule only reads it


class Meaning(NamedTuple):
    is_flag: bool
    sorts: frozenset[Sort]


def usages_in(graphs: Collection[Graph]) -> set[Usage]:
    distinct = {
        (label, target.sort if isinstance(target, Value) else None)
        for graph in graphs
        for _, label, target in graph.edges
    }
    return {Usage(label.name, s, True) for label, s in distinct if s or label.kind is Kind.FLAG}


class Vocabulary:
    def __init__(self, types: TypeGraph | None, usages: Collection[Usage] = ()) -> None:
        self.types = types
        self._declared: dict[str, list[tuple[str, Sort]]] = defaultdict(list)
        self._usages: dict[str, list[Usage]] = defaultdict(list)
        for edge in types.edges if types else ():
            name = edge.label.name
            if isinstance(edge.target, Sort):
                self._declared[name].append((edge.source, edge.target))
                self._usages[name].append(Usage(name, edge.target, True))
            elif edge.label.kind is Kind.FLAG:
                self._usages[name].append(Usage(name, None, True))
        for usage in () if types else usages:
            self._usages[usage.name].append(usage)

    def declared_sorts(self, attribute: str, owner_types: Collection[str] = ()) -> set[Sort]:
        """The sorts that the types give an attribute; on a node of these types, if it has one."""
        declarations = self._declared.get(attribute)
        if not declarations or not self.types:
            return set()
        below = self.types.subtypes
        fitting = {
            sort
            for source, sort in declarations
            if any(name in below.get(source, ()) for name in owner_types)
        }
        return fitting or {sort for _, sort in declarations}

    def meaning(self, name: str) -> Meaning:
        """What is made counts for more than what is only read."""
        usages = self._usages.get(name, [])
        telling = [usage for usage in usages if usage.made] or usages
        sorts = frozenset(usage.sort for usage in telling if usage.sort)
        return Meaning(any(usage.sort is None for usage in telling), sorts)

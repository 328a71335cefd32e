"""Numbers for labels, and graphs in those numbers."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Atom, ExactType, Kind, Label, Wildcard, atoms
from groovepy.model.rule import Rule
from groovepy.model.types import TypeGraph
from groovepy.model.values import Sort, Value
from groovepy.plan.values import FIRST_VALUE, Values


class FlatGraph(NamedTuple):
    order: int
    marks: Sequence[tuple[int, int]]  # node, mark
    edges: Sequence[tuple[int, int, int]]  # source, label, word


class _Use(NamedTuple):
    atom: Atom
    sort: Sort | None  # of the target
    loop: bool
    created: bool = False


class Alphabet:
    """Splits labels into *marks*, which are bits on nodes, and the *labels* of edges.

    Types and flags are marks, and so is a name that only ever stands on loops. An edge's label is
    its name together with the sort of its target. The numbers follow from the names alone.
    """

    def __init__(
        self, graphs: Iterable[Graph], rules: Iterable[Rule] = (), types: TypeGraph | None = None
    ) -> None:
        self.types = types
        uses = {use for rule in rules for use in _uses(rule)}
        uses.update(
            _Use(*seen)
            for graph in graphs
            for seen in {
                (label, target.sort if isinstance(target, Value) else None, source == target)
                for source, label, target in graph.edges
            }
        )
        uses.update(
            _Use(edge.label, edge.target if isinstance(edge.target, Sort) else None, False)
            for edge in (types.edges if types else ())
            if edge.constrained
        )
        plain = {use for use in uses if isinstance(use.atom, Label)}
        named = {use.atom for use in plain if isinstance(use.atom, Label)}
        labels = {(label, use.sort) for use in plain if isinstance(label := use.atom, Label)}
        binary = {use.atom for use in plain if not use.loop}
        for use in uses - plain:
            if isinstance(use.atom, Wildcard) and use.atom.kind is Kind.EDGE:
                admitted = {label for label in named if self._admits(use.atom, label)}
                binary |= admitted
                labels |= {(label, use.sort) for label in admitted if use.created}
        named |= {Label(Kind.TYPE, u.atom.name) for u in uses if isinstance(u.atom, ExactType)}
        if types:
            named |= {Label(Kind.TYPE, node.name) for node in types.nodes}

        self.marks: list[Label] = sorted(named - binary)
        self.labels: list[tuple[str, Sort | None]] = sorted(
            {(label.name, sort) for label, sort in labels if label in binary},
            key=lambda label: (label[1] or "", label[0]),
        )
        self.link_count = sum(sort is None for _, sort in self.labels)
        self.names = sorted({name for name, _ in self.labels})  # what a label variable ranges over
        self.mark_numbers = {mark: number for number, mark in enumerate(self.marks)}
        self.label_numbers = {label: number for number, label in enumerate(self.labels)}
        self._abstract = {node.name for node in types.nodes if node.abstract} if types else set()

    def is_mark(self, atom: Atom) -> bool:
        if isinstance(atom, Wildcard):
            return atom.kind is not Kind.EDGE
        return isinstance(atom, ExactType) or atom in self.mark_numbers

    def marks_for(self, atom: Atom) -> list[int]:
        """The marks that an atom matches."""
        if isinstance(atom, Wildcard):
            found = [mark for mark in self.marks if self._admits(atom, mark)]
        elif isinstance(atom, ExactType):
            found = [Label(Kind.TYPE, atom.name)]
        else:
            found = [Label(atom.kind, name) for name in self._below(atom.kind, [atom.name])]
        return sorted(
            self.mark_numbers[mark]
            for mark in found
            if mark in self.mark_numbers
            and not (mark.kind is Kind.TYPE and mark.name in self._abstract)
        )

    def names_for(self, atom: Atom) -> list[str]:
        """The edge names that an atom matches."""
        if isinstance(atom, Wildcard):
            return [name for name in self.names if self._admits(atom, Label(Kind.EDGE, name))]
        return [atom.name]

    def _below(self, kind: Kind, names: Iterable[str]) -> set[str]:
        subtypes = self.types.subtypes if self.types and kind is Kind.TYPE else {}
        return {subtype for name in names for subtype in subtypes.get(name, [name])}

    def _admits(self, wildcard: Wildcard, label: Label) -> bool:
        return (
            label.kind is wildcard.kind
            and (wildcard.only is None or label.name in self._below(label.kind, wildcard.only))
            and label.name not in self._below(label.kind, wildcard.never)
        )

    def flatten(self, graph: Graph, values: Values) -> FlatGraph:
        marks, edges = [], []
        for source, label, target in graph.edges:
            if isinstance(target, Value):
                number = self.label_numbers[label.name, target.sort]
                edges.append((source, number, values.constant(target)))
            elif label in self.mark_numbers:
                marks.append((source, self.mark_numbers[label]))
            else:
                edges.append((source, self.label_numbers[label.name, None], target))
        return FlatGraph(len(graph.nodes), marks, list(dict.fromkeys(edges)))

    def unflatten(
        self, flat: FlatGraph, values: Values, names: Sequence[str] | None = None
    ) -> Graph:
        labels = [Label(Kind.EDGE, name) for name, _ in self.labels]
        edges = [HostEdge(node, self.marks[mark], node) for node, mark in flat.marks]
        edges += [
            HostEdge(source, labels[label], word if word < FIRST_VALUE else values.value(word))
            for source, label, word in flat.edges
        ]
        names = [f"n{node}" for node in range(flat.order)] if names is None else names
        return Graph(tuple(names), tuple(edges))


def _uses(rule: Rule) -> Iterator[_Use]:
    nodes = rule.nodes()
    for level in rule.root.walk():
        for edge in level.create_edges:
            yield _Use(edge.label, nodes[edge.target].sort, edge.source == edge.target, True)
        for pattern in level.pattern.walk():
            for edge in pattern.edges:
                yield _Use(edge.label, nodes[edge.target].sort, edge.source == edge.target)
            for path in pattern.paths:
                # A path takes a name as it finds it, as a mark or as a label.
                yield from (
                    _Use(atom, None, False)
                    for atom in atoms(path.route)
                    if isinstance(atom, Wildcard)
                )

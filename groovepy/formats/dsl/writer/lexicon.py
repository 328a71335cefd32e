"""What the reader will be able to infer about flags and attributes, so that it can go unsaid."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from groovepy.formats.dsl.vocabulary import Usage, usages_in
from groovepy.model.graph import Graph
from groovepy.model.labels import Kind, Label
from groovepy.model.rule import Rule
from groovepy.model.types import TypeGraph
from groovepy.model.values import Sort, Value


class Lexicon:
    def __init__(
        self, rules: Collection[Rule], graphs: Collection[Graph], types: TypeGraph | None
    ) -> None:
        if types:
            usages = {
                Usage(edge.label.name, edge.target if isinstance(edge.target, Sort) else None, True)
                for edge in types.edges
                if isinstance(edge.target, Sort) or edge.label.kind is Kind.FLAG
            }
        else:
            usages = usages_in(graphs).union(*map(_usages, rules))
        self._evident = {usage.name for usage in usages if usage.made}
        self.stated: set[str] = set()  # the text so far has given the only sort of these
        self._sorts: dict[str, set[Sort | None]] = defaultdict(set)
        for name, sort, _ in usages:
            self._sorts[name].add(sort)

    def is_flag(self, name: str) -> bool:
        return None in self._sorts[name]

    def only(self, name: str, sort: Sort | None) -> bool:
        """Whether the name is always an attribute of this sort or, without a sort, a flag."""
        return self._sorts[name] <= {sort}

    def evident(self, name: str, sort: Sort) -> bool:
        """Whether a type, a graph or the constant on a new node gives the attribute's sort away."""
        return name in self._evident and self.only(name, sort)


def _usages(rule: Rule) -> Iterator[Usage]:
    nodes = rule.nodes()
    for level in rule.root.walk():
        new = {node.name for node in level.create_nodes}
        constants = {b.node for b in level.pattern.bindings if isinstance(b.expression, Value)}
        matched = (edge for pattern in level.pattern.walk() for edge in pattern.edges)
        for edge in (*matched, *level.create_edges):
            sort = nodes[edge.target].sort
            if isinstance(edge.label, Label) and (sort or edge.label.kind is Kind.FLAG):
                yield Usage(edge.label.name, sort, edge.source in new and edge.target in constants)

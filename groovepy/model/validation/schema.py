"""A type graph, indexed for the questions that the checks ask of it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from groovepy.model.labels import Atom, ExactType, Kind, Label, Wildcard
from groovepy.model.problems import did_you_mean
from groovepy.model.types import EdgeType, TypeGraph
from groovepy.model.validation.report import describe, listing
from groovepy.model.values import Sort

# What a node can be: the names of node types, or the sort of a value.
Types = frozenset[str]
SORTS: Types = frozenset(Sort)


class Schema:
    def __init__(self, graph: TypeGraph) -> None:
        self.graph = graph
        self.names: Types = frozenset(graph.subtypes)
        self.concrete: Types = frozenset(node.name for node in graph.nodes if not node.abstract)
        self.declarations: dict[Label, list[EdgeType]] = defaultdict(list)
        for edge in graph.edges:
            self.declarations[edge.label].append(edge)
        self.declarations = dict(self.declarations)
        self._outgoing: dict[Label, dict[str, list[EdgeType]]] = {}

    def below(self, *names: str) -> Types:
        """These types with their subtypes. A sort stands for itself."""
        if len(names) == 1 and names[0] in self.names:
            return self.graph.subtypes[names[0]]
        return frozenset().union(*(self.graph.subtypes.get(name, {name}) for name in names))

    def most_general(self, types: Types) -> Types:
        return types.difference(*(self.below(name) - {name} for name in types)) or types

    def outgoing(self, label: Label) -> Mapping[str, list[EdgeType]]:
        """For each type that declares or inherits the label, the declarations."""
        if label not in self._outgoing:
            by_source = self._outgoing[label] = {}
            for edge in self.declarations.get(label, ()):
                for source in self.below(edge.source):
                    by_source.setdefault(source, []).append(edge)
        return self._outgoing[label]

    def declaration(self, source: str, label: Label, target: str) -> EdgeType | None:
        """What allows such an edge: a concrete declaration if there is one."""
        edges = self.outgoing(label).get(source, ())
        fitting = (edge for edge in edges if target in self.below(edge.target))
        return min(fitting, key=lambda edge: edge.abstract, default=None)

    def ends(self, sources: Types, label: Label, targets: Types) -> tuple[Types, Types]:
        """The sources and targets that the label can join. Both are empty if it joins none."""
        starts: set[str] = set()
        ends: set[str] = set()
        for edge in self.declarations.get(label, ()):
            start, end = sources & self.below(edge.source), targets & self.below(edge.target)
            if label.kind is Kind.FLAG:
                start = end = start & end
            if start and end:
                starts |= start
                ends |= end
        return frozenset(starts), frozenset(ends)

    def gap(
        self, sources: Types, label: Label, targets: Types, concrete: bool = False
    ) -> tuple[str, str] | None:
        """A source and a target type between which the label is not declared, if there are any."""
        for source in sorted(self.most_general(sources) if len(sources) > 1 else sources):
            edges = self.outgoing(label).get(source, ())
            allowed = self.below(*(e.target for e in edges if not (concrete and e.abstract)))
            missing = (frozenset({source}) if label.kind is Kind.FLAG else targets) - allowed
            if missing:
                return source, min(self.most_general(missing))
        return None

    def types_matching(self, atom: Atom) -> Types:
        """The node types that a type label or wildcard accepts."""
        if isinstance(atom, Wildcard):
            listed = self.names if atom.only is None else self.below(*atom.only)
            return listed - self.below(*atom.never)
        return frozenset({atom.name}) if isinstance(atom, ExactType) else self.below(atom.name)

    def labels_matching(self, wildcard: Wildcard) -> list[Label]:
        """The declared edges or flags that a wildcard accepts."""
        names = self.label_names(wildcard.kind) if wildcard.only is None else wildcard.only
        return [Label(wildcard.kind, name) for name in names if name not in wildcard.never]

    def label_names(self, kind: Kind) -> Iterable[str]:
        if kind is Kind.TYPE:
            return self.names
        return (label.name for label in self.declarations if label.kind is kind)

    def knows(self, label: Label) -> bool:
        return label.name in self.names if label.kind is Kind.TYPE else label in self.declarations

    def explain_unknown(self, label: Label, attribute: bool = False) -> tuple[str, str]:
        """The message and hint for a label that is declared nowhere."""
        namesakes = [Label(kind, label.name) for kind in Kind]
        hint = next((f"there is only the {describe(n)}" for n in namesakes if self.knows(n)), None)
        hint = hint or did_you_mean(label.name, self.label_names(label.kind))
        return f"unknown {describe(label, attribute)}", hint or "declare it with the types"

    def explain_gap(self, source: str, label: Label, target: str) -> tuple[str, str]:
        """The message and hint for an edge without a concrete declaration."""
        what = describe(label, attribute=target in SORTS)
        if not self.knows(label):
            return self.explain_unknown(label, attribute=target in SORTS)
        if self.declaration(source, label, target):
            hint = "it exists only between subtypes that declare it again"
            return f"the {what} of {source} is abstract", hint
        if edges := self.outgoing(label).get(source):
            expected = listing({edge.target for edge in edges})
            verb = "is of sort" if target in SORTS else "leads to"
            return (
                f"the {what} of {source} {verb} {expected}, not {target}",
                "check its declaration",
            )
        owners = listing({edge.source for edge in self.declarations[label]}, "and")
        backwards = label.kind is Kind.EDGE and self.declaration(target, label, source)
        hint = "it points the other way" if backwards else f"it is declared for {owners}"
        return f"{source} has no {what}", hint


_latest: list[Schema] = []


def schema_of(graph: TypeGraph) -> Schema:
    """Keeps the last schema, as all the rules of a grammar ask for the same one."""
    schema = next((known for known in _latest if known.graph is graph), None) or Schema(graph)
    _latest[:] = [schema]
    return schema

"""Works out which types the nodes of a pattern can have, and reports what cannot match."""

from __future__ import annotations

from attrs import define, evolve, field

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
    Wildcard,
    atoms,
    kind_of,
)
from groovepy.model.problems import Place
from groovepy.model.rule import Edge, Path, Pattern
from groovepy.model.validation.report import Report, listing
from groovepy.model.validation.schema import SORTS, Schema, Types


@define
class Typing:
    """What is known within one pattern. A node with no types left has been reported already."""

    schema: Schema
    report: Report
    nodes: dict[str, Types] = field(factory=dict)
    inferred: frozenset[str] = frozenset()  # nodes without a type label, typed by their edges
    variables: dict[str, frozenset[str]] = field(factory=dict)  # the labels each can stand for
    misfits: frozenset[tuple[str, str]] = frozenset()  # (variable, label that only subtypes have)
    type_variables: frozenset[tuple[str, str]] = frozenset()  # (node, variable for its type)
    cases: dict[tuple[str, str, str], Types] = field(factory=dict)  # by variable, label and node

    def enter(self, pattern: Pattern, forbidden: bool = False) -> Typing:
        """The typing within a nested pattern."""
        labelled = {edge.source for edge in pattern.edges if kind_of(edge.label) is Kind.TYPE}
        unlabelled = {node.name for node in pattern.nodes if not node.sort}
        inferred = (self.inferred | unlabelled) - labelled
        nodes = dict(self.nodes)
        inner = evolve(self, nodes=nodes, inferred=inferred, variables=dict(self.variables))
        inner.cases = dict(self.cases)
        for node in pattern.nodes:
            start = self.schema.concrete if node.name in inferred else self.schema.names
            nodes[node.name] = frozenset({node.sort}) if node.sort else start
        inner._match(pattern, excused=set(self.nodes) if forbidden else set())
        for nested in pattern.forbidden:
            inner.enter(nested, forbidden=True)
        return inner

    def supposing(self, variable: str, label: str) -> Typing:
        """The typing of those matches in which a variable stands for this label."""
        nodes = {n: t & self.cases.get((variable, label, n), t) for n, t in self.nodes.items()}
        return evolve(self, nodes=nodes)

    def name(self, node: str) -> str:
        """The types of a node, in words."""
        return listing(self.schema.most_general(self.nodes[node]))

    def is_declared(self, route: Route, place: Place | None, attribute: bool = False) -> bool:
        """Reports the labels that the type graph does not have."""
        named = (label for atom in atoms(route) for label in _named_labels(atom))
        unknown = [label for label in named if not self.schema.knows(label)]
        for label in unknown:
            message, hint = self.schema.explain_unknown(label, attribute)
            self.report.add(message, place, hint)
        return not unknown

    def options(self, atom: Atom) -> frozenset[str]:
        """The names of the types, flags or edges that an atom can stand for."""
        if kind_of(atom) is Kind.TYPE:
            names = self.schema.types_matching(atom)
        elif isinstance(atom, Wildcard):
            names = frozenset(label.name for label in self.schema.labels_matching(atom))
        else:
            names = frozenset({atom.name})
        variable = atom.variable if isinstance(atom, Wildcard) else None
        return names & self.variables[variable] if variable in self.variables else names

    def _match(self, pattern: Pattern, excused: set[str]) -> None:
        """Narrows types until nothing changes. The `excused` nodes may end up with none."""
        edges = []
        for edge in pattern.edges:
            attribute = bool(self.nodes[edge.target] & SORTS)
            if self.is_declared(edge.label, edge.place, attribute):
                edges.append(edge)
            elif kind_of(edge.label) is Kind.TYPE or edge.source in self.inferred:
                self.nodes[edge.source] = frozenset()
        edges.sort(key=lambda edge: kind_of(edge.label) is not Kind.TYPE)
        before = None
        while before != (self.nodes, self.variables):
            before = dict(self.nodes), dict(self.variables)
            for edge in edges:
                if not (self.nodes[edge.source] and self.nodes[edge.target]):
                    continue
                if kind_of(edge.label) is Kind.TYPE:
                    self._match_type(edge, edge.source in excused)
                else:
                    self._match_edge(edge)
        for edge in edges:
            self._demand_declaration(edge)
        for path in pattern.paths:
            self._match_path(path)

    def _match_type(self, edge: Edge, excused: bool) -> None:
        types = self.nodes[edge.source] & self.options(edge.label)
        if not types and not excused:
            hint = "a node has one type, which must fit all that is said about it"
            self.report.add(f"no type fits the node '{edge.source}'", edge.place, hint)
        self.nodes[edge.source] = types
        if isinstance(edge.label, Wildcard) and edge.label.variable and types:
            self.variables[edge.label.variable] = types
            self.type_variables |= {(edge.source, edge.label.variable)}

    def _match_edge(self, edge: Edge) -> None:
        kind, sources, targets = (
            kind_of(edge.label),
            self.nodes[edge.source],
            self.nodes[edge.target],
        )
        ends = {
            name: self.schema.ends(sources, Label(kind, name), targets)
            for name in self.options(edge.label)
        }
        fitting = frozenset(name for name, (starts, _) in ends.items() if starts)
        if not fitting:
            self._report_misfit(edge)
        elif isinstance(edge.label, Wildcard) and edge.label.variable:
            self.variables[edge.label.variable] = fitting
        for side, node in enumerate((edge.source, edge.target)):
            if node in self.inferred:
                self.nodes[node] &= frozenset().union(*(pair[side] for pair in ends.values()))
                if isinstance(edge.label, Wildcard) and (variable := edge.label.variable):
                    for name, pair in ends.items():
                        known = self.cases.get((variable, name, node), pair[side])
                        self.cases[variable, name, node] = known & pair[side]

    def _report_misfit(self, edge: Edge) -> None:
        source, target, kind = self.name(edge.source), self.name(edge.target), kind_of(edge.label)
        if isinstance(edge.label, Wildcard):
            where = f"from {source} to {target}" if kind is Kind.EDGE else f"of {source}"
            self.report.add(f"the wildcard fits no {kind} {where}", edge.place)
        else:
            self.report_gap(edge, Label(kind, edge.label.name))

    def _demand_declaration(self, edge: Edge) -> None:
        """A node of a stated type has only what that type declares, whatever its subtypes add."""
        label, sources, targets = edge.label, self.nodes[edge.source], self.nodes[edge.target]
        if kind_of(label) is Kind.TYPE or self.inferred & {edge.source, edge.target}:
            return
        if isinstance(label, Label):
            self.report_gap(edge, label)
        elif isinstance(label, Wildcard) and label.variable:
            self.misfits |= {
                (label.variable, name)
                for name in self.options(label)
                if self.schema.gap(sources, Label(label.kind, name), targets)
            }

    def report_gap(self, edge: Edge, label: Label, concrete: bool = False) -> None:
        """Reports the edge unless the label is declared for all the types of its ends."""
        gap = self.schema.gap(self.nodes[edge.source], label, self.nodes[edge.target], concrete)
        if gap:
            message, hint = self.schema.explain_gap(gap[0], label, gap[1])
            if untyped := [name for name in (edge.source, edge.target) if name in self.inferred]:
                hint += f"; say which type '{untyped[0]}' has"
            self.report.add(message, edge.place, hint)

    def _match_path(self, path: Path) -> None:
        sources, targets = self.nodes[path.source], self.nodes[path.target]
        if not (self.is_declared(path.route, path.place) and sources and targets):
            return
        if not targets & self._reach(sources, path.route, backwards=False):
            message = (
                f"no such path leads from {self.name(path.source)} to {self.name(path.target)}"
            )
            self.report.add(message, path.place, "check the direction and the ends of each step")

    def _reach(self, types: Types, route: Route, backwards: bool) -> Types:
        """The types at which a route can end."""
        match route:
            case Chain(parts):
                for part in reversed(parts) if backwards else parts:
                    types = self._reach(types, part, backwards)
                return types
            case Either(options):
                return frozenset().union(*(self._reach(types, o, backwards) for o in options))
            case Backwards(inner):
                return self._reach(types, inner, not backwards)
            case Repeat(inner, at_least_once):
                reached = self._reach(types, inner, backwards) if at_least_once else types
                while more := self._reach(reached, inner, backwards) - reached:
                    reached |= more
                return reached
        if kind_of(route) is Kind.TYPE:
            return types & self.options(route)
        anything = self.schema.names | SORTS
        sources, targets = (anything, types) if backwards else (types, anything)
        labels = (Label(kind_of(route), name) for name in self.options(route))
        ends = (self.schema.ends(sources, label, targets) for label in labels)
        return frozenset().union(*(starts if backwards else stops for starts, stops in ends))


def _named_labels(atom: Atom) -> list[Label]:
    if isinstance(atom, Wildcard):
        listed = (*(atom.only or ()), *atom.never) if atom.kind is Kind.TYPE else ()
        return [Label(atom.kind, name) for name in listed]
    return [Label(Kind.TYPE, atom.name) if isinstance(atom, ExactType) else atom]

"""Runs the statements of a `graph`."""

from collections.abc import Iterator, Sequence

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants
from groovepy.formats.dsl.report import Report, error
from groovepy.formats.dsl.vocabulary import Vocabulary
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label, Route
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.values import Sort, Value

MAX_NODES = 2_000_000
MAX_EDGES = 10_000_000
MAX_PASSES = 5_000_000  # through the bodies of all loops together


def build_graph(
    declaration: syntax.GraphDeclaration, constants: Constants, declared: Vocabulary, report: Report
) -> Graph:
    builder = _GraphBuilder(declared, report)
    constants = constants.inner()
    for statement in declaration.body:
        with report.carry_on(statement.name.text if isinstance(statement, syntax.Let) else None):
            builder.run(statement, constants, 1)
    nodes, edges, place = tuple(builder.nodes), tuple(builder.edges), declaration.name.place
    origins = dict[int | HostEdge, Place]([*builder.mentions.items(), *builder.edges.items()])
    graph = Graph(nodes, edges, place=place, origins=origins)
    if declared.types is None:
        report.warnings += _untyped_relatives(graph)
    return graph


def _untyped_relatives(graph: Graph) -> Iterator[Problem]:
    """An index that is off by one makes a node that lacks the type of its namesakes."""
    typed = {source for source, label, _ in graph.edges if label.kind is Kind.TYPE}
    families = {graph.nodes[node].partition("[")[0] for node in typed if "[" in graph.nodes[node]}
    for node, name in enumerate(graph.nodes):
        if node not in typed and (family := name.partition("[")[0]) in families:
            families.remove(family)
            hint = "is an index off by one? A range such as 0..n leaves out n"
            message = f"'{name}' has no type, unlike the others of its name"
            yield Problem(message, graph.origins[node], hint)


def disjoint_union(graphs: Sequence[tuple[str, Graph]]) -> Graph:
    """A node whose name is taken gets that of its graph in front."""
    if len(graphs) == 1:
        return graphs[0][1]
    nodes: dict[str, None] = {}
    edges = []
    for graph_name, graph in graphs:
        offset = len(nodes)
        for name in graph.nodes:
            while name in nodes:
                name = f"{graph_name}.{name}"
            nodes[name] = None
        edges += [
            HostEdge(source + offset, label, end + offset if isinstance(end, int) else end)
            for source, label, end in graph.edges
        ]
    return Graph(tuple(nodes), tuple(edges), place=graphs[0][1].place if graphs else None)


class _GraphBuilder:
    def __init__(self, declared: Vocabulary, report: Report) -> None:
        self.declared = declared
        self.report = report
        self.nodes: dict[str, int] = {}
        self.edges: dict[HostEdge, Place] = {}
        self.mentions: dict[int, Place] = {}  # the one that gives a type, or else the first
        self.attributes: dict[tuple[int, str], Value] = {}  # those given with `=`
        self.passes = 0

    def run(self, statement: syntax.Statement, constants: Constants, repeats: int) -> None:
        """`repeats` estimates how often the statement runs, so that a refusal comes at once."""
        if isinstance(statement, syntax.Clause):
            for item in statement.parts:
                self.add_item(item, constants)
            if len(self.nodes) > MAX_NODES or len(self.edges) > MAX_EDGES:
                limits = f"{MAX_NODES:,} nodes and {MAX_EDGES:,} edges"
                raise error(f"a graph can have at most {limits}", statement.place)
        elif isinstance(statement, syntax.Let):
            constants.values[statement.name.text] = constants.evaluate(statement.value)
        elif isinstance(statement, syntax.Branch):
            inner = constants.inner()
            for part in constants.chosen(statement):
                self.run(part, inner, repeats)
        elif isinstance(statement, syntax.For):
            self.run_loop(statement, constants, repeats)

    def run_loop(self, loop: syntax.For, constants: Constants, repeats: int) -> None:
        count, values = constants.passes(loop)
        self.passes += count
        if max(self.passes, count * repeats) > MAX_PASSES:
            message = f"the loops of a graph can run at most {MAX_PASSES:,} times"
            raise error(message, loop.variable.place, "is a param too large?")
        for value in values:
            inner = constants.inner()
            inner.values[loop.variable.text] = value
            for statement in loop.body:
                self.run(statement, inner, count * repeats)

    def add_item(self, item: syntax.Item, constants: Constants) -> None:
        if isinstance(item, syntax.Dotted):
            node = self.add_node(item.node, constants)
            self.edges[HostEdge(node, Label(Kind.FLAG, item.name), node)] = item.place
            return
        ends = [
            self.add_node(end, constants) if isinstance(end, syntax.NodeTerm) else end
            for end in item.ends
        ]
        for link, left, right in zip(item.links, ends, ends[1:], strict=False):
            label = _label(link.route, link.place)
            if link.forwards:
                self.add_edge(left, label, right, link.place, constants)
            if link.backwards:
                self.add_edge(right, label, left, link.place, constants)

    def add_edge(
        self,
        source: int | syntax.Expression,
        label: Label,
        target: int | syntax.Expression,
        place: Place,
        constants: Constants,
    ) -> None:
        if not isinstance(source, int):
            raise edge_from_value(place)
        end = target if isinstance(target, int) else self.value(target, label.name, constants)
        self.edges[HostEdge(source, label, end)] = place

    def add_attribute(self, node: int, attribute: syntax.Attribute, constants: Constants) -> None:
        name, written, place = attribute
        value = self.value(written, name, constants)
        self.edges[HostEdge(node, Label(Kind.EDGE, name), value)] = place
        if self.attributes.setdefault((node, name), value) != value:
            hint = f"choose one with if/then/else; to keep both, write an edge: -{name}-> ..."
            message = f"this adds a value to '{name}', and keeps the old one"
            self.report.warnings.append(Problem(message, place, hint))

    def value(self, expression: syntax.Expression, attribute: str, constants: Constants) -> Value:
        value = constants.value(expression)
        if value.data is None:
            warning = Problem("this gives the error value", expression.place)
            self.report.warnings.append(warning)
        if value.sort is Sort.INT and self.declared.declared_sorts(attribute) == {Sort.REAL}:
            return constants.as_real(value)
        return value

    def add_node(self, term: syntax.NodeTerm, constants: Constants) -> int:
        if term.sort or term.overlaps:
            what = "a value variable" if term.sort else "'any'"
            raise error(f"{what} can only stand in a rule", term.place)
        name = constants.name(term.reference) if term.reference else self.unused_name()
        if name in constants.values and name not in self.nodes:
            hint = f"write ({name}) for its value, or node[{name}] for a node that depends on it"
            message = f"'{name}' is a constant, but here it is only the name of a node"
            self.report.warnings.append(Problem(message, term.place, hint))
        node = self.nodes.setdefault(name, len(self.nodes))
        self.mentions.setdefault(node, term.place)
        for mark in term.marks:
            if isinstance(mark, syntax.Mark):
                label = _label(mark.atom, mark.place)
                self.edges[HostEdge(node, label, node)] = mark.place
                if label.kind is Kind.TYPE:
                    self.mentions[node] = mark.place
            elif isinstance(mark, syntax.Attribute):
                self.add_attribute(node, mark, constants)
            else:
                label = Label(Kind.EDGE, constants.text(mark.label))
                self.edges[HostEdge(node, label, node)] = mark.place
        return node

    def unused_name(self) -> str:
        name = f"#{len(self.nodes)}"
        while name in self.nodes:
            name += "'"
        return name


def _label(route: Route, place: Place) -> Label:
    if not isinstance(route, Label):
        hint = "put a label with unusual characters in `backquotes`"
        raise error("paths, wildcards and exact types can only stand in a rule", place, hint)
    return route


def edge_from_value(place: Place) -> InputError:
    return error("an edge cannot start at a value", place, "turn the edge around")

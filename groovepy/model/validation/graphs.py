"""The checks on a host graph."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import islice

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place, Problem
from groovepy.model.types import EdgeType, Multiplicity, TypeGraph
from groovepy.model.validation.report import describe, listing
from groovepy.model.validation.schema import Schema, schema_of
from groovepy.model.values import Value

_End = int | Value
_Fault = tuple[str, str | None, Sequence[_End | HostEdge]]  # a message, a hint, and the culprits


def check_graph(graph: Graph, types: TypeGraph | None, constraints: bool = True) -> list[Problem]:
    """The errors in a graph. `constraints` adds violated multiplicities and containment cycles."""
    faults = list(_malformed(graph))
    if types is not None and not faults:
        faults += _TypeChecker(graph, schema_of(types)).faults(constraints)
    return [
        Problem(f"{_name(graph, culprits)}: {message}", _place(graph, culprits), hint)
        for message, hint, culprits in faults
    ]


def _place(graph: Graph, culprits: Sequence[_End | HostEdge]) -> Place | None:
    written = (graph.origins.get(c) for c in culprits[:1] if not isinstance(c, Value))
    return next(written, None) or graph.place


def _name(graph: Graph, culprits: Sequence[_End | HostEdge]) -> str:
    """Names the first few nodes that share a fault."""
    distinct = dict.fromkeys(c.source if isinstance(c, HostEdge) else c for c in culprits)
    names = [f"'{graph.nodes[n]}'" if isinstance(n, int) else str(n) for n in islice(distinct, 3)]
    more = f" and {len(distinct) - 3} more" if len(distinct) > 3 else ""
    return f"node{'s' * (len(names) > 1)} {', '.join(names)}{more}" if names else "the graph"


def _malformed(graph: Graph) -> Iterator[_Fault]:
    numbers = range(len(graph.nodes))
    if not all(
        source in numbers and (isinstance(target, Value) or target in numbers)
        for source, _, target in graph.edges
    ):
        yield "an edge ends at a node that does not exist", None, []
        return
    between: dict[Label, list[_End]] = defaultdict(list)
    for source, label, target in graph.edges:
        if label.kind is not Kind.EDGE and source != target:
            between[label].append(source)
    for label, nodes in between.items():
        yield f"the {describe(label)} belongs to one node, and cannot join two", None, nodes


class _TypeChecker:
    """Sorts nodes and edges by their types, so that each combination is looked up once."""

    def __init__(self, graph: Graph, schema: Schema) -> None:
        self.graph = graph
        self.schema = schema
        self.nodes: dict[tuple[str, ...], list[_End]] = defaultdict(list)
        self.edges: dict[tuple[str, Label, str], list[HostEdge]] = defaultdict(list)
        types: list[tuple[str, ...]] = [()] * len(graph.nodes)
        for source, label, _ in graph.edges:
            if label.kind is Kind.TYPE:
                types[source] += (label.name,)
        for node, names in enumerate(types):
            self.nodes[names].append(node)
        sound = [
            names[0] if len(names) == 1 and names[0] in schema.names else "" for names in types
        ]
        for edge in graph.edges:
            source, label, target = edge
            if label.kind is not Kind.TYPE:
                target_type = target.sort if isinstance(target, Value) else sound[target]
                if sound[source] and target_type:
                    self.edges[sound[source], label, target_type].append(edge)

    def faults(self, constraints: bool) -> Iterator[_Fault]:
        yield from self.node_faults()
        declared: dict[EdgeType, list[HostEdge]] = defaultdict(list)
        for shape, edges in self.edges.items():
            declaration = self.schema.declaration(*shape)
            if declaration and not declaration.abstract:
                declared[declaration] += edges
            else:
                yield *self.schema.explain_gap(*shape), edges
        if constraints:
            for declaration in self.schema.graph.edges:
                yield from self.multiplicity_faults(declaration, declared[declaration])
            yield from self.containment_faults()

    def node_faults(self) -> Iterator[_Fault]:
        for names, nodes in self.nodes.items():
            if len(names) != 1:
                found = f"types {listing(names, 'and')} at once" if names else "no type"
                yield found, "in a typed grammar, each node has exactly one type", nodes
            elif names[0] not in self.schema.names:
                yield *self.schema.explain_unknown(Label(Kind.TYPE, names[0])), nodes
            elif names[0] not in self.schema.concrete:
                yield f"the type {names[0]} is abstract", "use one of its subtypes", nodes

    def multiplicity_faults(self, declaration: EdgeType, edges: list[HostEdge]) -> Iterator[_Fault]:
        sides: list[tuple[str, Multiplicity, str, Iterable[_End]]] = [
            ("outgoing", declaration.outgoing, declaration.source, (e.source for e in edges)),
            ("incoming", declaration.incoming, declaration.target, (e.target for e in edges)),
        ]
        for side, limits, owner, ends in sides:
            if limits == Multiplicity():
                continue
            counts = Counter(ends)
            what = f"{side} '{declaration.label.name}' edges"
            if few := [node for node in self.instances(owner) if counts[node] < limits.least]:
                yield f"too few {what}", f"each {owner} needs at least {limits.least}", few
            if limits.most is not None and (many := [n for n in counts if counts[n] > limits.most]):
                yield f"too many {what}", f"each {owner} may have at most {limits.most}", many

    def instances(self, name: str) -> Iterable[_End]:
        if name in self.schema.names:
            return (
                n for below in sorted(self.schema.below(name)) for n in self.nodes.get((below,), ())
            )
        targets = (edge.target for edge in self.graph.edges)
        return (target for target in targets if isinstance(target, Value) and target.sort == name)

    def containment_faults(self) -> Iterator[_Fault]:
        labels = {edge.label for edge in self.schema.graph.edges if edge.containment}
        containers: TopologicalSorter[_End] = TopologicalSorter()
        for source, label, target in self.graph.edges if labels else ():
            if label in labels:
                containers.add(target, source)
        try:
            containers.prepare()
        except CycleError as error:
            yield "containment edges form a cycle", "no node may be part of itself", error.args[1]

"""The checks on a type graph itself."""

from itertools import combinations

from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Problem
from groovepy.model.types import EdgeType, TypeGraph
from groovepy.model.validation.report import describe, repeats
from groovepy.model.validation.schema import SORTS, Schema, schema_of
from groovepy.model.values import Sort


def check_types(types: TypeGraph) -> list[Problem]:
    """The errors in a type graph."""
    schema = schema_of(types)
    problems = _check_nodes(schema)
    for edge in types.edges:
        problems += _check_edge(edge, schema)
    for label in schema.declarations:
        problems += _ambiguities(label, schema)
    return list(dict.fromkeys(problems))


def _check_nodes(schema: Schema) -> list[Problem]:
    problems = [
        Problem(f"the type {node.name} is declared twice", node.place, "join the declarations")
        for node in repeats(schema.graph.nodes, key=lambda node: node.name)
    ]
    for node in schema.graph.nodes:
        if node.name in SORTS:
            problems.append(Problem(f"a type cannot be named '{node.name}'", node.place))
        for name in node.supertypes:
            if name not in schema.names:
                message, hint = schema.explain_unknown(Label(Kind.TYPE, name))
                problems.append(Problem(message, node.place, hint))
            elif name in schema.below(node.name):
                message = f"the type {node.name} is its own supertype, through {name}"
                problems.append(Problem(message, node.place, "break the cycle"))
    return problems


def _check_edge(edge: EdgeType, schema: Schema) -> list[Problem]:
    problems = []
    for name in [edge.source] if isinstance(edge.target, Sort) else [edge.source, edge.target]:
        if name not in schema.names:
            message, hint = schema.explain_unknown(Label(Kind.TYPE, name))
            problems.append(Problem(message, edge.place, hint))
    what = f"the {describe(edge.label, isinstance(edge.target, Sort))} of {edge.source}"
    if edge.label.kind is Kind.TYPE or (
        edge.label.kind is Kind.FLAG and edge.source != edge.target
    ):
        problems.append(Problem(f"{what} cannot be declared as an edge", edge.place))
    for limits in (edge.outgoing, edge.incoming):
        if limits.least < 0 or (limits.most is not None and limits.most < limits.least):
            message = f"no number of edges fits the multiplicity of {what}"
            problems.append(Problem(message, edge.place, "put the lower limit first"))
    return problems


def _ambiguities(label: Label, schema: Schema) -> list[Problem]:
    """Each edge of a graph must have one concrete declaration, which gives its multiplicity."""
    clashes: dict[tuple[EdgeType, EdgeType], Problem] = {}
    for source, edges in sorted(schema.outgoing(label).items()):
        concrete = dict.fromkeys(edge for edge in edges if not edge.abstract)
        for first, second in combinations(concrete, 2):
            if schema.below(first.target) & schema.below(second.target):
                what = describe(label, isinstance(first.target, Sort))
                message = f"{source} gets the {what} twice, from {first.source} and {second.source}"
                hint = "keep one declaration, or make the more general one abstract"
                clashes.setdefault((first, second), Problem(message, second.place, hint))
    return list(clashes.values())

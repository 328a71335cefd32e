"""With a type graph, GROOVE wants each rule node to have one type that covers all it can match."""

from collections import defaultdict

from groovepy.formats.groove.aspects import Mode
from groovepy.formats.groove.partition import Partition
from groovepy.formats.groove.report import Report
from groovepy.formats.groove.sketch import Item, Sketch
from groovepy.model.labels import Atom, Wildcard
from groovepy.model.types import TypeGraph
from groovepy.model.validation.report import listing
from groovepy.model.validation.schema import schema_of


def stated_types(sketch: Sketch) -> dict[Item, list[Atom]]:
    """The type labels and wildcards that each node is said to have."""
    stated: dict[Item, list[Atom]] = defaultdict(list)
    for link in sketch.links:
        excluded = link.mode is Mode.NOT and link.source.mode is not Mode.NOT
        if link.node_type and not link.relation.negated and not excluded:
            stated[link.source].append(link.node_type)
    return stated


def check_node_types(sketch: Sketch, types: TypeGraph, report: Report) -> None:
    schema, stated = schema_of(types), stated_types(sketch)
    alike: Partition[Item | str] = Partition()  # nodes and type variables
    for item, atoms in stated.items():
        alike.join(item, *(a.variable for a in atoms if isinstance(a, Wildcard) and a.variable))
    for item in sketch.items.values():
        if item.sort or item.opens or item.product:
            continue
        if not stated[item]:
            hint = "in a typed grammar, each node needs a 'type:' label"
            report.add(f"node {item.name} has no type", item.place, hint)
        elif all(isinstance(atom, Wildcard) for atom in stated[item]):
            nodes = (node for node in alike.block(item) if isinstance(node, Item))
            options = (schema.types_matching(atom) for node in nodes for atom in stated[node])
            general = schema.most_general(schema.names.intersection(*options))
            if len(general) > 1:
                message = f"node {item.name} can be of type {listing(general)}"
                report.add(message, item.place, "add the label of a supertype that they share")

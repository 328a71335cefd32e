"""Type graphs."""

from groovepy.formats.groove.report import error
from groovepy.formats.groove.writer.canvas import Canvas
from groovepy.formats.groove.writer.spelling import is_name, plain_label
from groovepy.model.types import EdgeType, Multiplicity, TypeGraph
from groovepy.model.values import Sort


def write_types(types: TypeGraph, name: str) -> str:
    """The text of a `.gty` file."""
    canvas = Canvas()
    nodes = {
        node.name: canvas.node(f"type:{node.name}", *["abs:"] * node.abstract)
        for node in types.nodes
    }
    for node in types.nodes:
        for supertype in node.supertypes:
            canvas.edge(nodes[node.name], "sub:", nodes[supertype])
    sorts: dict[Sort, int] = {}
    for edge in types.edges:
        source, prefixes = nodes[edge.source], _prefixes(edge)
        if not isinstance(edge.target, Sort):
            canvas.edge(source, prefixes + plain_label(edge.label), nodes[edge.target])
        elif is_name(edge.label.name) and not prefixes:
            canvas.label(source, f"{edge.target}:{edge.label.name}")
        else:
            if edge.target not in sorts:
                sorts[edge.target] = canvas.node(f"{edge.target}:")
            canvas.edge(source, prefixes + plain_label(edge.label), sorts[edge.target])
    return canvas.gxl(name, "type")


def _prefixes(edge: EdgeType) -> str:
    if edge.containment and edge.incoming != Multiplicity() and edge.incoming.most not in (0, 1):
        message = f"GROOVE does not let the part '{edge.label}' have several containers"
        raise error(message, edge.place, "allow at most one, or state no number")
    limits = "".join(
        f"{side}={limit.least}..{'*' if limit.most is None else limit.most}:"
        for side, limit in (("in", edge.incoming), ("out", edge.outgoing))
        if limit != Multiplicity()
    )
    return limits + "part:" * edge.containment + "abs:" * edge.abstract

"""Host graphs."""

from groovepy.formats.groove.writer.canvas import Canvas
from groovepy.formats.groove.writer.spelling import constant, is_name, plain_label
from groovepy.model.graph import Graph
from groovepy.model.values import Value


def write_graph(graph: Graph, name: str) -> str:
    """The text of a `.gst` file. Nodes have no `id:`, which would join them across graphs."""
    canvas = Canvas()
    for _ in graph.nodes:
        canvas.node()
    values: dict[Value, int] = {}
    for source, label, target in graph.edges:
        if not isinstance(target, Value):
            canvas.edge(source, plain_label(label), target)
        elif is_name(label.name):
            canvas.label(source, f"let:{label.name}={constant(target)}")
        else:
            if target not in values:
                values[target] = canvas.node(f"{target.sort}:{constant(target)}")
            canvas.edge(source, plain_label(label), values[target])
    return canvas.gxl(name, "graph")

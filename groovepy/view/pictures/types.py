"""The diagram of a type graph."""

from groovepy.model.labels import Kind
from groovepy.model.types import Multiplicity, TypeGraph
from groovepy.model.values import Sort
from groovepy.view.diagram import Arrow, Box, Diagram, Head, Line, Style


def type_diagram(types: TypeGraph) -> Diagram:
    diagram = Diagram()
    for node in types.nodes:
        style = Style.ABSTRACT if node.abstract else Style.PLAIN
        diagram.add(Box(node.name, kind=node.name, style=style, family=node.name))
        diagram.arrows += [
            Arrow(node.name, "", above, head=Head.HOLLOW) for above in node.supertypes
        ]
    for edge in types.edges:
        style, name = Style.ABSTRACT if edge.abstract else Style.PLAIN, edge.label.name
        if isinstance(edge.target, Sort):
            diagram.boxes[edge.source].lines.append(Line(f"{name}: {edge.target}", style))
        elif edge.label.kind is Kind.FLAG:
            diagram.boxes[edge.source].lines.append(Line(name, style))
        else:
            limits = _limits(" ", edge.outgoing) + _limits(" from ", edge.incoming)
            label = "part " * edge.containment + name + limits
            diagram.arrows.append(Arrow(edge.source, label, edge.target, style))
    return diagram


def _limits(prefix: str, multiplicity: Multiplicity) -> str:
    least, most = multiplicity.least, "*" if multiplicity.most is None else multiplicity.most
    if multiplicity == Multiplicity():
        return ""
    return f"{prefix}[{least}]" if least == most else f"{prefix}[{least}..{most}]"

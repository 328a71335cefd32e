"""The layout for rules, type graphs and state spaces: in layers, by Graphviz's `dot`."""

from collections.abc import Iterator
from typing import Any

from groovepy.view.diagram import Arrow, Diagram, Head, Shape
from groovepy.view.layout.geometry import Curve, Rect, Scene, box_size, hull, label_size
from groovepy.view.layout.graphviz import lay_out, point, sized

_DIRECTIONS = {Head.BOTH: "both", Head.NONE: "none"}


def layered(diagram: Diagram, direction: str = "LR") -> Scene:
    """`direction` is that of the arrows, as Graphviz spells it."""
    numbers = {key: number for number, key in enumerate(diagram.boxes)}
    statements = [
        f"graph [rankdir={direction}, nodesep=0.2, ranksep=0.3, labeljust=l, mclimit=0.7]",
        "edge [arrowsize=0.85]",
        *_frame(diagram, None, numbers),
        *(_arrow(arrow, number, numbers) for number, arrow in enumerate(diagram.arrows)),
    ]
    result = lay_out("dot", statements)
    placed = {entry["name"]: entry for entry in result.get("objects", ())}
    boxes = {
        key: Rect(point(placed[f"n{numbers[key]}"]["pos"]), box_size(box))
        for key, box in diagram.boxes.items()
    }
    edges = {int(edge["id"]): edge for edge in result.get("edges", ())}
    curves = [_curve(arrow, edges[number], boxes) for number, arrow in enumerate(diagram.arrows)]
    frames = [_rect(placed[f"cluster{number}"]["bb"]) for number in range(len(diagram.frames))]
    return Scene(diagram, boxes, curves, frames)


def best_fitting(diagram: Diagram, room: complex = 480 + 300j) -> Scene:
    """Sideways or downwards, whichever has to shrink less to fit the room."""

    def shrinking(scene: Scene) -> float:
        size = scene.bounds().size
        return max(1, size.real / room.real, size.imag / room.imag)

    sideways = layered(diagram)
    if shrinking(sideways) == 1:
        return sideways
    return min(sideways, layered(diagram, "TB"), key=shrinking)


def _frame(diagram: Diagram, frame: int | None, numbers: dict[str, int]) -> Iterator[str]:
    for key, box in diagram.boxes.items():
        if box.frame == frame:
            shape = ", shape=ellipse" if box.shape is Shape.PILL else ""
            yield f"n{numbers[key]} [{sized(box_size(box))}{shape}]"
    for number, inner in enumerate(diagram.frames):
        if inner.parent == frame:
            room = _blank(label_size(inner.title) * 1.1)
            yield f"subgraph cluster{number} {{ margin=12; label={room}"
            yield from _frame(diagram, number, numbers)
            yield "}"


def _arrow(arrow: Arrow, number: int, numbers: dict[str, int]) -> str:
    options = [
        f"id={number}",
        f"weight={arrow.weight}",
        f"dir={_DIRECTIONS.get(arrow.head, 'forward')}",
    ]
    if arrow.label:
        options.append(f"label={_blank(label_size(arrow.label) + 4j)}")
    source, target = numbers[arrow.source], numbers[arrow.target]
    if arrow.head is Head.HOLLOW:  # supertypes come first
        return f"n{target} -> n{source} [id={number}, dir=back, arrowsize=1.2, weight=3]"
    return f"n{source} -> n{target} [{', '.join(options)}]"


def _blank(size: complex) -> str:
    cell = f'<td fixedsize="true" width="{size.real:.0f}" height="{size.imag:.0f}"></td>'
    return f'<<table border="0" cellpadding="0" cellspacing="0"><tr>{cell}</tr></table>>'


def _curve(arrow: Arrow, edge: dict[str, Any], boxes: dict[str, Rect]) -> Curve:
    words = edge.get("pos", "").split(";")[0].split()
    points = [point(word) for word in words if word[0] not in "se"]
    if not points:  # Graphviz found no route
        points = [boxes[end].centre for end in (arrow.source, arrow.target) for _ in range(2)]
    tips = [(points[-(word[0] == "e")], point(word)) for word in words if word[0] in "se"]
    return Curve(arrow, points, tips, point(edge["lp"]) if "lp" in edge else points[0])


def _rect(text: str) -> Rect:
    left, bottom, right, top = map(float, text.split(","))
    return hull(Rect(corner, 0) for corner in (complex(left, -bottom), complex(right, -top)))

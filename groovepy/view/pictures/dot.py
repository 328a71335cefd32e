"""Writes diagrams in Graphviz's DOT language, whole and without places."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape

from groovepy.view.diagram import Arrow, Box, Diagram, Head, Shape, Style, shown
from groovepy.view.pictures.palette import PENS, TINTS, Pen, Tints

_HEADS = {Head.BOTH: ", dir=both", Head.NONE: ", dir=none", Head.HOLLOW: ", arrowhead=empty"}


def dot_text(diagrams: Sequence[tuple[str, Diagram]]) -> str:
    """Takes the diagrams with their titles. If there are several, each is a cluster."""
    lines = [
        "digraph {",
        "  graph [fontname=Helvetica, fontsize=12, labeljust=l, labelloc=t]",
        "  node [fontname=Helvetica, fontsize=12, shape=box, width=0.4, height=0.35]",
        "  edge [fontname=Helvetica, fontsize=11]",
    ]
    tints = Tints()
    for number, (title, diagram) in enumerate(diagrams):
        body = [f"label={_html(_text(title))}", *_Writer(diagram, f"p{number}", tints).lines()]
        lines += _indented(_cluster(f"p{number}", body) if len(diagrams) > 1 else body)
    return "\n".join([*lines, "}\n"])


class _Writer:
    def __init__(self, diagram: Diagram, prefix: str, tints: Tints) -> None:
        self.diagram, self.prefix, self.tints = diagram, prefix, tints
        self.ids = {key: f"{prefix}n{number}" for number, key in enumerate(diagram.boxes)}
        self.members: dict[int | None, list[Box]] = defaultdict(list)
        for box in diagram.boxes.values():
            self.members[box.frame].append(box)

    def lines(self) -> list[str]:
        return [*self.frame(None), *map(self.arrow, self.diagram.arrows)]

    def frame(self, frame: int | None) -> Iterator[str]:
        yield from map(self.box, self.members[frame])
        for number, (title, style, parent) in enumerate(self.diagram.frames):
            if parent == frame:
                look = f'style="rounded,dotted"; color="{PENS[style].stroke}"'
                body = [f"label={_html(_text(title))}; {look}", *self.frame(number)]
                yield from _cluster(f"{self.prefix}f{number}", body)

    def box(self, box: Box) -> str:
        pen = PENS[box.style]
        if (tint := self.tints.of(box)) is not None:
            pen = pen._replace(fill=TINTS[tint][0], stroke=TINTS[tint][1])
        heading = [_text(box.name)] * bool(box.name) + [f"<b>{_text(box.kind)}</b>"] * bool(
            box.kind
        )
        rows = [" : ".join(heading)] * bool(heading)
        for text, style, _ in box.lines:
            plain = style is Style.PLAIN
            rows.append(
                _text(text) if plain else f'<font color="{PENS[style].text}">{_text(text)}</font>'
            )
        shape = ", shape=ellipse" if box.shape is Shape.PILL else ""
        look = f'{_look(pen, "rounded", "filled")}, fillcolor="{pen.fill}"{shape}'
        return f"{self.ids[box.key]} [label={_html('<br/>'.join(rows))}, {look}]"

    def arrow(self, arrow: Arrow) -> str:
        look = _look(PENS[arrow.style]) + _HEADS.get(arrow.head, "")
        ends = f"{self.ids[arrow.source]} -> {self.ids[arrow.target]}"
        return f"{ends} [label={_html(_text(arrow.label))}, {look}]"


def _look(pen: Pen, *styles: str) -> str:
    style = ",".join([*styles, "dashed" if pen.dashes else "solid"])
    return f'color="{pen.stroke}", fontcolor="{pen.text}", penwidth={pen.width}, style="{style}"'


def _cluster(name: str, body: list[str]) -> list[str]:
    return [f"subgraph cluster_{name} {{", *_indented(body), "}"]


def _indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _html(markup: str) -> str:
    return f"<{markup}>" if markup.strip() else '""'


def _text(text: str) -> str:
    """Graphviz expands backslashes even here, and some versions stumble over a bracket."""
    return escape(shown(text, 4000)).replace("\\", "\\\\").replace("]", "&#93;")

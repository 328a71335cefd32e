"""A graph as GROOVE shows it, and its GXL."""

from collections.abc import Iterator, Mapping
from html import escape
from itertools import accumulate

from groovepy.formats.groove.writer.layout import place
from groovepy.formats.writing import NOT_IN_XML
from groovepy.model.problems import InputError

# In pixels.
_CHARACTER, _LINE, _PADDING = 7, 16, 10
_GAPS = (100, 70)  # between columns and between rows, where the labels of edges go


class Canvas:
    """Nodes are numbered from 0. Whatever stands on a node is a loop."""

    def __init__(self) -> None:
        self.order = 0
        self.arrows: dict[tuple[int, str, int], None] = {}

    def node(self, *labels: str) -> int:
        self.order += 1
        self.label(self.order - 1, *labels)
        return self.order - 1

    def label(self, node: int, *labels: str) -> None:
        for label in labels:
            self.edge(node, label, node)

    def edge(self, source: int, label: str, target: int) -> None:
        self.arrows[source, label, target] = None

    def gxl(self, name: str, role: str, properties: Mapping[str, str] | None = None) -> str:
        """`role` is `graph`, `rule` or `type`. Empty properties are left out."""
        stated = {"$version": "curly", **(properties or {})}
        lines = [
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
            '<gxl xmlns="http://www.gupro.de/GXL/gxl-1.0.dtd">',
            f'  <graph role="{role}" edgeids="false" edgemode="directed" id="{escape(name)}">',
            *(f"    {_attribute(key, value)}" for key, value in stated.items() if value),
            *(
                f'    <node id="n{node}">{_attribute("layout", box)}</node>'
                for node, box in enumerate(self._boxes())
            ),
            *(
                f'    <edge from="n{source}" to="n{target}">{_attribute("label", label)}</edge>'
                for source, label, target in self.arrows
            ),
            "  </graph>",
            "</gxl>",
            "",
        ]
        return "\n".join(lines)

    def _boxes(self) -> Iterator[str]:
        """For each node, `x y width height`."""
        sizes = [[_PADDING, _PADDING] for _ in range(self.order)]
        for source, label, target in self.arrows:
            if source == target:
                sizes[source][0] = max(sizes[source][0], _PADDING + _CHARACTER * len(label))
                sizes[source][1] += _LINE
        cells = place(self.order, ((source, target) for source, _, target in self.arrows))
        ends = []
        for axis, gap in enumerate(_GAPS):
            spans = [0] * (1 + max((cell[axis] for cell in cells), default=0))
            for cell, size in zip(cells, sizes, strict=True):
                spans[cell[axis]] = max(spans[cell[axis]], size[axis] + gap)
            ends.append([0, *accumulate(spans)])
        for cell, size in zip(cells, sizes, strict=True):
            x, y = ((ends[a][cell[a]] + ends[a][cell[a] + 1] - size[a]) // 2 for a in (0, 1))
            yield f"{x} {y} {size[0]} {size[1]}"


def _attribute(name: str, value: str) -> str:
    if NOT_IN_XML.search(value):
        raise InputError(f"GROOVE's files cannot hold the control character in {value!r}")
    text = escape(value, quote=False).replace("\r", "&#13;")
    return f'<attr name="{name}"><string>{text}</string></attr>'

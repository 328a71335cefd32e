"""Rectangles, curves and the sizes of text. A point is a complex number; y grows downwards."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from unicodedata import east_asian_width

from groovepy.view.diagram import Arrow, Box, Diagram, Shape, shown

HEADING_SIZE, LINE_SIZE, LABEL_SIZE = 13, 12, 11.5
HEADING_HEIGHT, LINE_HEIGHT, PADDING = 18, 15, 6
ARROW_LENGTH = 9

# In ems, for Helvetica and the fonts that share its metrics. Measuring real fonts would make
# pictures differ between machines.
_WIDTHS = {
    **dict.fromkeys("ijl'|", 0.23),
    **dict.fromkeys(" ft.,:;!/\\[]I", 0.29),
    **dict.fromkeys('r()-"*{}`', 0.35),
    **dict.fromkeys("cksvxyzJ", 0.5),
    **dict.fromkeys("mM%", 0.85),
    **dict.fromkeys("W@\u2026", 1.0),
    "w": 0.73,
}


class Rect(NamedTuple):
    centre: complex
    size: complex

    @property
    def corner(self) -> complex:
        return self.centre - self.size / 2

    def grown(self, margin: float) -> "Rect":
        return Rect(self.centre, self.size + 2 * margin * (1 + 1j))

    def holds(self, point: complex) -> bool:
        away = point - self.centre
        return 2 * abs(away.real) <= self.size.real and 2 * abs(away.imag) <= self.size.imag

    def overlap(self, other: "Rect") -> float:
        """Grows with the area that the two share."""
        away, reach = other.centre - self.centre, (self.size + other.size) / 2
        wide, high = reach.real - abs(away.real), reach.imag - abs(away.imag)
        return wide * high if wide > 0 and high > 0 else 0


class Curve(NamedTuple):
    arrow: Arrow
    points: list[complex]  # of a cubic Bézier spline, which stops short of each arrowhead
    tips: list[tuple[complex, complex]]  # each arrowhead, from its base to its tip
    label: complex


class Scene(NamedTuple):
    """A diagram in which all has its place."""

    diagram: Diagram
    boxes: dict[str, Rect]
    curves: list[Curve]
    frames: list[Rect]
    room: Rect | None = None  # its bounds, if it shares them with other scenes

    def bounds(self) -> Rect:
        if self.room:
            return self.room
        labels = [Rect(curve.label, label_size(curve.arrow.label)) for curve in self.curves]
        middles = [
            Rect((a + 3 * b + 3 * c + d) / 8, 0)
            for curve in self.curves
            for a, b, c, d in (curve.points[i : i + 4] for i in range(0, len(curve.points) - 1, 3))
        ]
        return hull([*self.boxes.values(), *self.frames, *labels, *middles])


def hull(rects: Iterable[Rect]) -> Rect:
    corners = [rect.centre + sign * rect.size / 2 for rect in rects for sign in (-1, 1)] or [0j]
    xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
    least, most = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return Rect((least + most) / 2, most - least)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    def ems(letter: str) -> float:
        if east_asian_width(letter) in "WF":
            return 1
        return _WIDTHS.get(letter) or (0.7 if letter.isupper() or letter > "\u024f" else 0.57)

    return size * sum(map(ems, shown(text)))


def label_size(text: str) -> complex:
    return complex(text_width(text, LABEL_SIZE) + 6, 14) if text else 0


def box_size(box: Box) -> complex:
    heading = text_width(box.name, HEADING_SIZE) + 1.08 * text_width(box.kind, HEADING_SIZE)
    heading += 11 * bool(box.name and box.kind)
    if box.shape is Shape.PILL:
        return complex(max(26, heading + 14), 24)
    widths = [text_width(line.text, LINE_SIZE) for line in box.lines]
    width = max([heading, *(1.16 * width for width in widths)])  # they may be bold
    height = HEADING_HEIGHT * bool(heading) + LINE_HEIGHT * len(box.lines)
    return complex(max(28, width + 20), max(28, height + 2 * PADDING))

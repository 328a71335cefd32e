"""Draws arrows between boxes that already have their places.

An arrow is straight if it can be. Otherwise it takes the least bend that keeps it clear of other
boxes and of the arrows between the same two. Its label slides along it to where there is room.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from groovepy.view.diagram import Arrow, Diagram, Head
from groovepy.view.layout.geometry import (
    ARROW_LENGTH,
    Curve,
    Rect,
    Scene,
    box_size,
    hull,
    label_size,
)

BEND = 20  # how far the middle of an arrow is from that of the next
_STOPS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]  # where a label may stand


class _Bow(NamedTuple):
    """A quadratic Bézier curve."""

    start: complex
    control: complex
    end: complex

    def at(self, t: float, u: float | None = None) -> complex:
        """Its point at `t`; with `u`, the control point of the part from `t` to `u`."""
        u = t if u is None else u
        both = (1 - t) * (1 - u) * self.start + t * u * self.end
        return both + (t + u - 2 * t * u) * self.control

    def leaves(self, rect: Rect, inside: float) -> float:
        """Where it leaves the box that is around one of its ends."""
        outside = 1 - inside
        for _ in range(12):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if rect.holds(self.at(middle)) else (inside, middle)
        return outside


def route(diagram: Diagram, places: Mapping[str, complex]) -> Scene:
    """Arrows that come first in the diagram get the straighter routes. None may be a loop."""
    boxes = {key: Rect(places[key], box_size(box)) for key, box in diagram.boxes.items()}
    taken: dict[frozenset[str], list[float]] = defaultdict(list)
    bows = []
    for arrow in diagram.arrows:
        bow = _clearest(arrow, boxes, taken[frozenset((arrow.source, arrow.target))])
        first = bow.leaves(boxes[arrow.source].grown(1), 0)
        last = bow.leaves(boxes[arrow.target].grown(1), 1)
        bows.append(_Bow(bow.at(first), bow.at(first, last), bow.at(last)))
    occupied = [rect.grown(4) for rect in boxes.values()]
    lines = [[bow.at(t / 12) for t in range(1, 13)] for bow in bows] if len(bows) <= 80 else []
    curves = []
    for index, (arrow, bow) in enumerate(zip(diagram.arrows, bows, strict=True)):
        others = [point for line in lines[:index] + lines[index + 1 :] for point in line]
        label = _label_spot(bow, label_size(arrow.label), occupied, others)
        occupied.append(label)
        curves.append(_curve(arrow, bow, label.centre))
    return Scene(diagram, boxes, curves, [])


def _clearest(arrow: Arrow, boxes: dict[str, Rect], taken: list[float]) -> _Bow:
    """`taken` has the bulges of the arrows between the same two boxes."""
    start, end = boxes[arrow.source].centre, boxes[arrow.target].centre
    middle, along = (start + end) / 2, (end - start) or 1
    side = 1j * along / abs(along) * (1 if arrow.source < arrow.target else -1)
    step = BEND + abs(side.real) * label_size(arrow.label).real * 0.6 * bool(taken)
    reach = Rect(middle, complex(abs(along.real), abs(along.imag))).grown(4 * step)
    ends = arrow.source, arrow.target
    obstacles = [r.grown(7) for key, r in boxes.items() if key not in ends and r.overlap(reach)]
    samples = min(30, int(abs(along) / 18) + 2)

    def bow(bend: int) -> _Bow:
        return _Bow(start, middle + 2 * bend * step * side, end)

    best, least = 0, float("inf")
    for bend in sorted(range(-4 - 2 * len(taken), 5 + 2 * len(taken)), key=abs):
        if abs(bend) < least and all(abs(bend * step - other) > 0.8 * step for other in taken):
            points = [bow(bend).at(t / samples) for t in range(1, samples)]
            cost = abs(bend) + 6 * sum(any(map(rect.holds, points)) for rect in obstacles)
            best, least = (bend, cost) if cost < least else (best, least)
    taken.append(best * step)
    return bow(best)


def _label_spot(bow: _Bow, size: complex, occupied: list[Rect], lines: list[complex]) -> Rect:
    best, least = Rect(bow.at(0.5), size), float("inf")
    reach = hull(Rect(point, size) for point in bow).grown(3)
    occupied, lines = [*filter(reach.overlap, occupied)], [*filter(reach.holds, lines)]
    for stop in _STOPS:
        rect = Rect(bow.at(stop), size)
        cost = 60 * abs(stop - 0.5)
        if cost < least:
            cost += sum(map(rect.overlap, occupied)) + 25 * sum(map(rect.grown(3).holds, lines))
            best, least = (rect, cost) if cost < least else (best, least)
    return best


def _curve(arrow: Arrow, bow: _Bow, label: complex) -> Curve:
    head = min(0.45, ARROW_LENGTH / (abs(bow.end - bow.start) or 1))
    first, last = head * (arrow.head is Head.BOTH), 1 - head
    start, control, end = bow.at(first), bow.at(first, last), bow.at(last)
    tips = [(end, bow.end), *[(start, bow.start)] * (arrow.head is Head.BOTH)]
    points = [start, (start + 2 * control) / 3, (end + 2 * control) / 3, end]
    return Curve(arrow, points, tips, label)

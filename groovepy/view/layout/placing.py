"""The layout for host graphs, in which a node keeps its place from one step to the next.

The first picture comes from Graphviz's `neato`, one component at a time. After that, each new node
takes the best free spot near its neighbours, and no other node moves.
"""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import accumulate, combinations, product
from statistics import fmean

from groovepy.view.diagram import Diagram
from groovepy.view.layout.geometry import Rect, box_size, hull, label_size
from groovepy.view.layout.graphviz import POINTS_PER_INCH, lay_out, point, sized

Places = dict[str, complex]
GAP = 22  # between boxes: room for one of them to gain a line
ROOM = 700 + 600j  # what a laptop has for a graph

_DIRECTIONS = [cmath.rect(1, math.tau * turn / 24) for turn in range(24)]


def place(diagram: Diagram, known: Mapping[str, complex]) -> Places:
    """A place for every box; those that are `known` stay, unless two of them now overlap."""
    placer = _Placer(diagram)
    rects: dict[str, Rect] = {}
    for key in filter(known.__contains__, diagram.boxes):
        rect = Rect(known[key], placer.sizes[key])
        if not any(map(rect.overlap, rects.values())):
            rects[key] = rect
    kept = {key: rect.centre for key, rect in rects.items()}
    return placer.beside(kept) if kept else placer.afresh()


class _Placer:
    def __init__(self, diagram: Diagram) -> None:
        self.sizes = {key: box_size(box) for key, box in diagram.boxes.items()}
        self.lengths: dict[str, dict[str, float]] = {key: {} for key in diagram.boxes}
        for source, label, target, *_ in diagram.arrows:
            if source != target:
                ends = self.sizes[source] + self.sizes[target]
                length = 0.3 * ends.real + 0.2 * ends.imag + 0.7 * label_size(label).real + 52
                length = max(length, self.lengths[source].get(target, 0))
                self.lengths[source][target] = self.lengths[target][source] = length

    def afresh(self) -> Places:
        """Components whose nodes are named alike stand together in a grid."""
        groups = defaultdict(list)
        for nodes in self._components():
            stems = frozenset(re.sub(r"[\d_]*(\[.*)?$", "", node) for node in nodes)
            groups[stems, len(nodes)].append(self._component(nodes))
        return self._grid([self._grid(parts, True) for parts in groups.values()], False)

    def beside(self, places: Places) -> Places:
        while waiting := [node for node in self.sizes if node not in places]:
            node = max(waiting, key=lambda node: len(self.lengths[node].keys() & places.keys()))
            places[node] = self._best_spot(node, places)
        return places

    def _components(self) -> list[list[str]]:
        components, seen = [], set()
        for first in self.sizes:
            if first not in seen:
                seen.add(first)
                components.append(nodes := [first])
                for node in nodes:
                    nodes += (found := [other for other in self.lengths[node] if other not in seen])
                    seen.update(found)
        return components

    def _component(self, nodes: list[str]) -> Places:
        if len(nodes) <= 2:
            length = max(self.lengths[nodes[0]].values(), default=0)
            return self._spread({node: 1j * length * index for index, node in enumerate(nodes)})
        numbers = {node: number for number, node in enumerate(nodes)}
        pairs = [(a, b) for a in nodes for b in self.lengths[a] if numbers[a] < numbers[b]]
        statements = [f"n{numbers[node]} [{sized(self.sizes[node])}]" for node in nodes] + [
            f"n{numbers[a]} -> n{numbers[b]} [len={self.lengths[a][b] / POINTS_PER_INCH:.3f}]"
            for a, b in pairs
        ]
        tries = []
        for seed in range(1, 7 if len(pairs) <= 60 else 2):
            found = lay_out(
                "neato", [f"start={seed}; splines=none; epsilon=0.000001", *statements]
            )["objects"]
            tries.append({nodes[int(entry["name"][1:])]: point(entry["pos"]) for entry in found})

        def crossings(places: Places) -> int:
            lines = [(places[a], places[b]) for a, b in pairs]
            return sum(_cross(*one, *other) for one, other in combinations(lines, 2))

        return self._spread(self._fitted(_levelled(min(tries, key=crossings), nodes[0])))

    def _fitted(self, places: Places) -> Places:
        """If it is too large for a screen: turned and squeezed, so that its text stays legible."""

        def shrinking(places: Places) -> float:
            size = hull(Rect(at, self.sizes[node]) for node, at in places.items()).size
            return max(1, size.real / ROOM.real, size.imag / ROOM.imag)

        def changed(turn: int, squeeze: float) -> Places:
            turned = {node: at * _DIRECTIONS[turn] for node, at in places.items()}
            return {node: complex(squeeze * at.real, at.imag) for node, at in turned.items()}

        def cost(choice: tuple[int, float]) -> float:
            return shrinking(changed(*choice)) * (
                1 + 0.02 * abs(choice[0]) + 0.3 * abs(1.15 - choice[1])
            )

        return changed(*min(product(range(-5, 7), (1.15, 1, 0.85)), key=cost))

    def _spread(self, places: Places) -> Places:
        """Pushes boxes apart until none is too near another."""
        for _ in range(60):
            crowded = False
            for one, other in combinations(places, 2):
                away = places[other] - places[one]
                gap = GAP + 26 * (other in self.lengths[one])
                reach = (self.sizes[one] + self.sizes[other]) / 2
                wide, high = reach.real + gap - abs(away.real), reach.imag + gap - abs(away.imag)
                if wide > 1 and high > 1:
                    x, y = math.copysign(wide, away.real), math.copysign(high, away.imag)
                    push, crowded = (x if wide < high else 1j * y) * 0.6, True
                    places[one] -= push
                    places[other] += push
            if not crowded:
                break
        return places

    def _grid(self, parts: list[Places], uniform: bool) -> Places:
        """Rows that suit a screen. Nine or sixteen `uniform` parts make a square, like a board."""
        hulls = [hull(Rect(at, self.sizes[node]) for node, at in part.items()) for part in parts]
        cells = [rect.grown(GAP).size for rect in hulls]
        if uniform:
            cells = [hull(Rect(0, cell) for cell in cells).size] * len(cells)
        widths = list(accumulate(cell.real for cell in cells))
        if uniform and len(cells) > 4 and math.isqrt(len(cells)) ** 2 == len(cells):
            widths = [widths[math.isqrt(len(cells)) - 1]]

        def shrinking(rects: list[Rect]) -> float:
            size = hull(rects).size
            return max(size.real / 1.4, size.imag)

        rects = min((_in_rows(cells, width + 1) for width in widths), key=shrinking, default=[])
        return {
            node: at - own.centre + cell.centre
            for part, own, cell in zip(parts, hulls, rects, strict=True)
            for node, at in part.items()
        }

    def _best_spot(self, node: str, places: Places) -> complex:
        near = {other: length for other, length in self.lengths[node].items() if other in places}
        rects = [Rect(at, self.sizes[other]).grown(GAP) for other, at in places.items()]
        lines = [
            (places[a], places[b]) for a in places for b in self.lengths[a] if b in places and a < b
        ]
        whole = hull(rects)
        centre = sum(places[other] for other in near) / len(near) if near else whole.centre

        def cost(spot: complex) -> float:
            room = Rect(spot, self.sizes[node]).grown(8)
            slack = [abs(spot - places[other]) - length for other, length in near.items()]
            total = sum(max(excess, -4 * excess) for excess in slack)
            total += 0.1 * abs(spot - whole.centre) + 40 * (not whole.holds(spot))
            total += sum(150 for a, b in lines if room.holds(_nearest(spot, a, b)))
            for end in map(places.__getitem__, list(near)[:4]):
                total += sum(30 for line in lines if _cross(spot, end, *line))
                passed = (r for r in rects if r.centre != end)
                total += sum(
                    60 for r in passed if abs(_nearest(r.centre, spot, end) - r.centre) < 30
                )
            return total

        spots: list[complex] = []
        radius = 0.0
        while len(spots) < (100 if len(places) < 50 else 16):
            ring = [centre + radius * direction for direction in _DIRECTIONS]
            spots += [s for s in ring if not any(map(Rect(s, self.sizes[node]).overlap, rects))]
            radius += 30
        return min(spots, key=cost)


def _in_rows(cells: list[complex], width: float) -> list[Rect]:
    rows: list[list[complex]] = [[]]
    for cell in cells:
        if rows[-1] and sum(rows[-1]).real + cell.real > width:
            rows.append([])
        rows[-1].append(cell)
    rects, top = [], 0.0
    for row in rows:
        left, height = -sum(row).real / 2, max(cell.imag for cell in row)
        for cell in row:
            rects.append(Rect(complex(left + cell.real / 2, top + height / 2), cell))
            left += cell.real
        top += height
    return rects


def _levelled(places: Places, first: str) -> Places:
    """Turned so that the picture is wider than high, and begins at the left or at the top."""
    centre = complex(fmean(p.real for p in places.values()), fmean(p.imag for p in places.values()))
    spokes = {node: at - centre for node, at in places.items()}
    axis = sum(spoke**2 for spoke in spokes.values())
    if abs(axis) < 0.1 * sum(abs(spoke) ** 2 for spoke in spokes.values()):  # it is round
        top = max(spokes.values(), key=lambda spoke: abs(spoke) * (1 + (spoke == spokes[first])))
        turn = cmath.rect(1, -cmath.phase(top) - math.pi / 2)
    else:
        turn = cmath.rect(1, -cmath.phase(axis) / 2)
        turn *= -1 if (spokes[first] * turn).real > 0 else 1
    return {node: spoke * turn for node, spoke in spokes.items()}


def _nearest(spot: complex, a: complex, b: complex) -> complex:
    """The point of a line segment that is nearest to a spot."""
    return a if a == b else a + (b - a) * min(1, max(0, ((spot - a) / (b - a)).real))


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    def apart(p: complex, q: complex, r: complex, s: complex) -> bool:
        along = (q - p).conjugate()
        return ((r - p) * along).imag * ((s - p) * along).imag < -1e-6

    return apart(a, b, c, d) and apart(c, d, a, b)

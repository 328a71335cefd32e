"""Places the nodes of a drawing on a grid, so that no two overlap.

Nodes are placed breadth-first, each in the free cell nearest to its neighbours, avoiding edges
that run through a node. A large graph just fills the grid in that order.
"""

import math
from collections.abc import Iterable, Iterator, Sequence

Cell = tuple[int, int]  # column, row

_CAREFUL_NODES = 100
_CROSSED_NODE = 3.0  # what it costs that an edge runs through a node, in cells of edge length


def place(order: int, edges: Iterable[tuple[int, int]]) -> list[Cell]:
    """A different cell for each node, counted from (0, 0)."""
    neighbours: list[dict[int, None]] = [{} for _ in range(order)]
    for source, target in edges:
        if source != target:
            neighbours[source][target] = neighbours[target][source] = None
    nodes = _breadth_first(neighbours)
    cells = _nearest(nodes, neighbours) if order <= _CAREFUL_NODES else _in_rows(nodes)
    left, top = (min((cell[axis] for cell in cells.values()), default=0) for axis in (0, 1))
    return [(cells[node][0] - left, cells[node][1] - top) for node in range(order)]


def _breadth_first(neighbours: Sequence[dict[int, None]]) -> list[int]:
    seen: dict[int, None] = {}
    for root in sorted(range(len(neighbours)), key=lambda node: -len(neighbours[node])):
        queue = [] if root in seen else [root]
        seen[root] = None
        for node in queue:
            found = [other for other in neighbours[node] if other not in seen]
            seen.update(dict.fromkeys(found))
            queue += found
    return list(seen)


def _in_rows(nodes: Sequence[int]) -> dict[int, Cell]:
    width = math.isqrt(len(nodes)) + 1
    return {node: (index % width, index // width) for index, node in enumerate(nodes)}


def _nearest(nodes: Sequence[int], neighbours: Sequence[dict[int, None]]) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    taken: set[Cell] = set()
    crossed: set[Cell] = set()
    border = {(0, 0)}

    def cost(cell: Cell, ends: list[Cell]) -> tuple[float, Cell]:
        crossings = (cell in crossed) + sum(c in taken for end in ends for c in _between(cell, end))
        length = sum(math.dist(cell, end) for end in ends)
        return length + _CROSSED_NODE * crossings + math.hypot(*cell) / 100, cell

    for node in nodes:
        ends = [cells[other] for other in neighbours[node] if other in cells]
        _, (x, y) = min(cost(cell, ends) for cell in border)
        cells[node] = x, y
        taken.add((x, y))
        crossed.update(cell for end in ends for cell in _between((x, y), end))
        border |= {(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
        border -= taken
    return cells


def _between(one: Cell, other: Cell) -> Iterator[Cell]:
    """The cells whose centres lie on a line, without its ends."""
    dx, dy = other[0] - one[0], other[1] - one[1]
    steps = math.gcd(dx, dy)
    for step in range(1, steps):
        yield one[0] + dx // steps * step, one[1] + dy // steps * step

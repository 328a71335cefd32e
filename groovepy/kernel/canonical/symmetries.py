"""Generators of a graph's automorphism group."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.words import Pointer, pack

    def find_orbit(leaders: Pointer[int], member: int) -> int:
        """Union-find, in which the smallest member leads its orbit."""

    def join_orbits(leaders: Pointer[int], one: int, other: int) -> None: ...


class Symmetries:
    """`names` always maps the nodes of a subproblem to those of the whole graph."""

    count: int

    def __init__(self) -> None:
        self.moves, self.starts = Words(), Ints()
        self.clear()

    def clear(self) -> int:
        self.count = self.moves.size = self.starts.size = 0
        return self.starts.push(0)

    def add(self, names: Pointer[int], nodes: Pointer[int], images: Pointer[int], size: int) -> int:
        self._move(names, nodes, images, size)
        return self._close()

    def add_interchangeable(
        self, names: Pointer[int], nodes: Pointer[int], blocks: int, size: int
    ) -> int:
        """Blocks of nodes that can be put in any order: one swap and one rotation generate that."""
        if blocks > 2:
            self._move(names, nodes, nodes + size, size)
            self.add(names, nodes + size, nodes, size)
        if blocks > 1:
            self._move(names, nodes, nodes + size, (blocks - 1) * size)
            self.add(names, nodes + (blocks - 1) * size, nodes, size)
        return 0

    def _move(
        self, names: Pointer[int], nodes: Pointer[int], images: Pointer[int], size: int
    ) -> int:
        for index in range(size):
            if nodes[index] != images[index]:
                self.moves.push(pack(names[nodes[index]], names[images[index]]))
        return 0

    def _close(self) -> int:
        self.starts.push(self.moves.size)
        self.count += 1
        return 0

    def tolist(self) -> list[dict[int, int]]:
        moves, starts = self.moves.tolist(), self.starts.tolist()
        return [
            dict([divmod(move, 1 << 32) for move in moves[starts[index] : starts[index + 1]]])
            for index in range(self.count)
        ]

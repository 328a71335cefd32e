"""Follows a route: a breadth-first search over pairs of a node and a state of its automaton."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.host import Host
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, NOTHING, Pointer, Word, low, sort_of

    TEST, FORWARD, BACKWARD = range(3)


class Walker:
    stamp: int

    def __init__(self, host: Host) -> None:
        self.host, self.stamps, self.values, self.queue = host, Words(), Table(), Words()

    def walk(
        self, route: Pointer[int], registers: Pointer[int], start: int, goal: int, reached: Words
    ) -> int:
        """Tells whether the route leads to `goal`. If that is NOTHING, lists where it leads."""
        self.columns = route[1] + 1
        while self.stamps.size < cython.cast(cython.long, self.host.graph.order) * self.columns:
            self.stamps.push(0)
        self.stamp += 1
        if self.values.count:
            self.values.clear()
        self.queue.size = head = 0
        self._visit(start, 0)
        while head < self.queue.size:
            place, state = self.queue.at[head], route + 2 + 3 * self.queue.at[head + 1]
            head += 2
            if state[0] and place == goal:
                return 1
            if state[0] and goal == NOTHING and sort_of(place) == route[0]:  # noqa: SIM102
                if self._is_new(place, route[1]):
                    reached.push(place)
            for offset in range(state[1], state[2], 5):
                move = route + offset
                if move[3] < 0 or low(registers[move[3]]) == move[4]:
                    self._move(place, move)
        return 0

    def _move(self, place: int, move: Pointer[int]) -> int:
        kind, label, state, edges = move[0], move[1], move[2], self.host.graph.edges.at
        if place >= FIRST_VALUE:
            edge = self.host.first_labelled.at[label] if kind == BACKWARD else -1
            while edge >= 0:
                if edges[edge].target == place and edges[edge].label == label:
                    self._visit(edges[edge].source, state)
                edge = self.host.next_labelled.at[edge]
        elif kind == TEST:
            if self.host.graph.has_mark(place, label):
                self._visit(place, state)
        elif kind == FORWARD:
            edge = self.host.first_out.at[self.host.list_of(place, label)]
            while edge >= 0:
                if edges[edge].label == label:
                    self._visit(edges[edge].target, state)
                edge = self.host.next_out.at[edge]
        else:
            edge = self.host.first_in.at[self.host.list_of(place, label)]
            while edge >= 0:
                if edges[edge].label == label:
                    self._visit(edges[edge].source, state)
                edge = self.host.next_in.at[edge]
        return 0

    def _visit(self, place: int, state: int) -> int:
        if self._is_new(place, state):
            self.queue.push(place)
            self.queue.push(state)
        return 0

    def _is_new(self, place: int, column: int) -> int:
        if place >= FIRST_VALUE:
            key = cython.declare(Word[2])
            known = self.values.count
            key[0], key[1] = place, column
            return self.values.intern(key, 16) == known
        stamp = self.stamps.at + place * self.columns + column
        last, stamp[0] = stamp[0], self.stamp
        return last != self.stamp

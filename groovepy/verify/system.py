"""The stored transitions as a transition system, with the loops that CTL needs.

A set of states is a Python int with one bit for each. A *step* is a transition that is not the
loop of a property. All searches go forwards, so no list of predecessors takes up memory.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Bytes, Ints
    from groovepy.kernel.transitions import Transitions
    from groovepy.kernel.words import high, low, memset

    has: Any = ...  # in the .pxd file
    insert: Any = ...  # in the .pxd file


class System:
    duty_count: int

    def __init__(self, statuses: Bytes, transitions: Transitions, brake: Brake) -> None:
        self.statuses, self.transitions, self.brake = statuses, transitions, brake
        self.size = self.statuses.size
        self.everything: int = (1 << cython.cast(object, self.size)) - 1
        actions = [label[0] for label in transitions.label_words()]
        self.actions, self.action_count = Ints(actions), max(actions, default=-1) + 1

    def edges(self, state: int) -> range:
        """The numbers of a closed state's transitions."""
        span = self.span(state)
        return range(high(span), low(span))

    def set_duties(self, duties: Sequence[int]) -> None:
        self.duties, self.duty_count = (
            Ints(duties),
            max(max(duties, default=0) + 1, self.action_count),
        )

    def check_brake(self) -> None:
        self.brake.check()

    def with_status(self, status: int) -> int:
        found, mask = self._unpacked(0), cython.cast(cython.int, status)
        for state in range(self.size):
            if self.statuses.at[state] & mask:
                insert(found.at, state)
        return self._packed(found)

    def with_label(self, labels: Sequence[bool]) -> int:
        """The states that a transition with one of the chosen labels leaves."""
        found, chosen = self._unpacked(0), Ints(labels)
        with cython.nogil:
            for state in range(self.size):
                span = self.span(state)
                for edge in range(high(span), low(span)):
                    if chosen.at[self.transitions.labels.at[edge] >> 1]:
                        insert(found.at, state)
        return self._packed(found)

    def before(self, goal: int) -> int:
        """The states with a step into the goal."""
        found, wanted = self._unpacked(0), self._unpacked(goal)
        with cython.nogil:
            for state in range(self.size):
                self.brake.check()
                span = self.span(state)
                for edge in range(high(span), low(span)):
                    if self.is_step(edge) and has(wanted.at, self.target(edge)):
                        insert(found.at, state)
        return self._packed(found)

    def reaching(self, through: int, goal: int, or_forever: bool) -> int:
        """The states with a path that stays in `through` until the goal, or perhaps for ever."""
        search = _Reach(self, self._unpacked(through), self._unpacked(goal), or_forever)
        with cython.nogil:
            search.run()
        return self._packed(search.found)

    def steps(self, state: int) -> list[tuple[int, int]]:
        """The action and the target of each."""
        edges = self.edges(state)
        return [(self.action(edge), self.target(edge)) for edge in edges if self.is_step(edge)]

    def classes(self, sets: Sequence[int]) -> tuple[Ints, list[int]]:
        """Groups the states that lie in the same sets: the class of each, and one of each class."""
        classes, samples, numbers = Ints(), Ints([0]), Ints()
        of_state, classes.size = classes.filled(self.size, 0), self.size
        for members in sets:
            self.brake.check()
            unpacked = self._unpacked(members)
            renumbered, samples.size = numbers.filled(2 * samples.size, 0xFF), 0
            for state in range(self.size):
                split = renumbered + of_state[state] + of_state[state] + has(unpacked.at, state)
                if split[0] < 0:
                    split[0] = samples.size
                    samples.push(state)
                of_state[state] = split[0]
        return classes, samples.tolist()

    def _unpacked(self, members: int) -> Bytes:
        unpacked, size = Bytes(), self.size // 8 + 1
        if members:
            data = cython.cast(bytes, members.to_bytes(size, "little"))
            unpacked.extend(cython.cast(cython.p_char, data), size)
        else:
            memset(unpacked.fit(size), 0, size)
        unpacked.size = size
        return unpacked

    def _packed(self, members: Bytes) -> int:
        return int.from_bytes(members.tobytes(), "little")

    if not cython.compiled:

        def span(self, state: int) -> int: ...
        def is_step(self, edge: int) -> bool: ...
        def target(self, edge: int) -> int: ...
        def action(self, edge: int) -> int: ...


class _Reach:
    """A path-based search for strongly connected components (Gabow, 2000).

    Every undecided state can reach the tip of the search path. So when the tip meets a state that
    is found, they all are; and a component that is completed without that has no way to the goal.
    """

    def __init__(self, system: System, through: Bytes, goal: Bytes, or_forever: bool) -> None:
        self.system, self.through, self.found, self.or_forever = system, through, goal, or_forever
        self.places, self.stack, self.roots, self.path = Ints(), Ints(), Ints(), Ints()

    def run(self) -> int:
        places = self.places.filled(self.system.size, 0)
        for first in range(self.system.size - 1, -1, -1):
            if places[first] or has(self.found.at, first) or not has(self.through.at, first):
                continue
            self._enter(first)
            if self._search():
                for state in self.stack.at[: self.stack.size]:
                    insert(self.found.at, state)
                self.stack.size = self.roots.size = self.path.size = 0
        return 0

    def _enter(self, state: int) -> int:
        self.system.brake.check()
        self.stack.push(state)
        self.places.at[state] = self.stack.size
        self.roots.push(self.stack.size)
        self.path.push(state)
        return self.path.push(high(self.system.span(state)))

    def _search(self) -> int:
        places = self.places.at
        while self.path.size:
            tip = self.path.at + self.path.size - 2
            state, edge = tip[0], tip[1]
            if edge == low(self.system.span(state)):
                self.path.size -= 2
                if self.roots.at[self.roots.size - 1] == places[state]:
                    root = self.roots.pop()
                    while self.stack.size >= root:
                        places[self.stack.pop()] = -1
                continue
            tip[1], target = edge + 1, self.system.target(edge)
            if not self.system.is_step(edge):
                continue
            if has(self.found.at, target) or (self.or_forever and places[target] > 0):
                return 1
            if places[target] == 0 and has(self.through.at, target):
                self._enter(target)
            while 0 < places[target] < self.roots.at[self.roots.size - 1]:
                self.roots.pop()
        return 0

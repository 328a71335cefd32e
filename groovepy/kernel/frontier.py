"""The order in which states are expanded."""

from __future__ import annotations

from collections.abc import Callable
from heapq import heappop, heappush

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Ints


class Frontier:
    """The states that wait to be expanded. It begins with the start state, number 0."""

    depth: int
    revisits: bool

    def __init__(self, max_depth: int | None) -> None:
        self.max_depth = 0x7FFFFFFF if max_depth is None else min(max_depth, 0x7FFFFFFF)

    def ready(self) -> int:
        """How many states can be popped now, whatever the states already popped lead to."""
        return 0

    def pop(self) -> int:
        raise NotImplementedError

    def offer(self, state: int, is_new: bool, at_once: bool) -> int:
        """A transition has reached a state. If `at_once`, that does not count as a step."""
        raise NotImplementedError

    def advance(self) -> int:
        """Called when none is ready and all that were popped are done. Tells if more are ready."""
        raise NotImplementedError


class BreadthFirst(Frontier):
    def __init__(self, max_depth: int | None) -> None:
        Frontier.__init__(self, max_depth)
        self.layer, self.upcoming, self.taken = Ints([0] if self.max_depth else []), Ints(), 0

    def ready(self) -> int:
        return self.layer.size - self.taken

    def pop(self) -> int:
        self.taken += 1
        return self.layer.at[self.taken - 1]

    def offer(self, state: int, is_new: bool, at_once: bool) -> int:
        return self.layer.push(state) if at_once else self.upcoming.push(state)

    def advance(self) -> int:
        if self.upcoming.size == 0 or self.depth + 1 >= self.max_depth:
            return 0
        self.layer.size = self.taken = 0
        for state in self.upcoming.at[: self.upcoming.size]:
            self.layer.push(state)
        self.depth, self.upcoming.size = self.depth + 1, 0
        return 1


class DepthFirst(Frontier):
    """Under a bound, a state is expanded again when a shorter path to it turns up.

    The states found are then those that breadth-first search finds.
    """

    def __init__(self, max_depth: int | None) -> None:
        Frontier.__init__(self, max_depth)
        self.stack, self.depths = Ints([0] if self.max_depth else []), Ints([0])
        self.revisits, self.busy = max_depth is not None, False

    def ready(self) -> int:
        return self.stack.size > 0 and not self.busy

    def pop(self) -> int:
        state, self.busy = self.stack.pop(), True
        self.depth = self.depths.at[state] if self.revisits else self.stack.size
        return state

    def offer(self, state: int, is_new: bool, at_once: bool) -> int:
        if not self.revisits:
            return self.stack.push(state)
        depth = self.depth if at_once else self.depth + 1
        if not _is_nearer(self.depths, state, depth) or depth >= self.max_depth:
            return 0
        return self.stack.push(state)

    def advance(self) -> int:
        self.busy = False
        return self.stack.size > 0


class BestFirst(Frontier):
    """The state with the lowest score goes first, and of those the one that was found last.

    Under a bound, a state is expanded again when a shorter path to it turns up.
    """

    score: Callable[[int, int], float]
    heap: list[tuple[float, int]]

    def __init__(self, max_depth: int | None) -> None:
        Frontier.__init__(self, max_depth)
        self.arrivals, self.depths, self.heap = Ints(), Ints([0]), []
        self.revisits, self.chosen = max_depth is not None, 0 if self.max_depth else -1

    def ready(self) -> int:
        return self.chosen >= 0

    def pop(self) -> int:
        state, self.chosen = self.chosen, -1
        self.depth = self.depths.at[state]
        return state

    def offer(self, state: int, is_new: bool, at_once: bool) -> int:
        depth = self.depth if at_once else self.depth + 1
        if not _is_nearer(self.depths, state, depth) or depth >= self.max_depth:
            return 0
        return self.arrivals.push(state)

    def advance(self) -> int:
        self.chosen = self._choose()
        return self.chosen >= 0

    def _choose(self) -> int:
        while self.arrivals.size:
            state = self.arrivals.pop()
            heappush(self.heap, (self.score(state, self.depths.at[state]), -state))
        return -heappop(self.heap)[1] if self.heap else -1


def _is_nearer(depths: Ints, state: int, depth: int) -> int:
    """Keeps the depth if it is the state's first, or its lowest so far."""
    if state == depths.size:
        depths.push(depth)
    elif depth < depths.at[state]:
        depths.at[state] = depth
    else:
        return 0
    return 1

"""Looks for a run of the system that an automaton accepts, in the product of the two.

A *node* is a state with a *mode* of the automaton. A stuck state repeats for ever. A run is
accepted if it reaches the move DONE, or ends in a loop that pays all its *debts*: each eventuality
is at some move not put off, and under weak fairness each action is somewhere taken or disabled.
Under fairness to nodes so is each *duty*: an action together with the nodes that it acts on.
Such a loop exists just if a strongly connected component pays them all (Couvreur, 1999).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Status
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.words import ONE, Pointer, bit, high, low, memset
    from groovepy.verify.system import System

    Cursor: Any = ...  # in the .pxd file
    Fairness: Any = ...  # in the .pxd file
    PAGE_BITS, PAGE, REJECTED = 10, 1024, -1
    ACCEPTING, PAYMENT, HOME = range(3)

# A move is the next mode, and a bit for each eventuality that it puts off.
DONE = (-1, 0)  # accepts whatever follows; it has no other move beside it


class Run(NamedTuple):
    steps: list[tuple[int, int]]  # the action and the target of each
    loop_start: int | None = None  # the number of steps before the loop


class Product:
    """`moves` is indexed by mode and letter; the first mode is 0. It serves one search."""

    met_open_state: bool
    component: int

    def __init__(
        self,
        system: System,
        letters: Ints,
        moves: Sequence[Sequence[Sequence[tuple[int, int]]]],
        fairness: int = 0,
    ) -> None:
        self.system, self.letters, self.fairness = system, letters, fairness
        self.letter_count, self.component, self.enabled_in = len(moves[0]), REJECTED, -1
        self.rows, self.move_targets, self.move_debts = Ints([0]), Ints(), Words()
        for row in [row for of_mode in moves for row in of_mode]:
            for mode, debts in row:
                self.move_targets.push(mode)
                self.move_debts.push(debts)
            self.rows.push(self.move_targets.size)
        self.pages, self.page_states, self.page_modes = Ints(), Ints(), Ints()
        self.pages_per_mode = self.system.size // PAGE + 1
        self.pages.filled(len(moves) * self.pages_per_mode, 0xFF)
        self.places, self.stack, self.roots = Ints(), Ints(), Ints()
        self.queued, self.cursors = Bytes(), Bytes()
        bits = self.system.duty_count if fairness == Fairness.NODES else self.system.action_count
        width = 2 + bits // 64 if fairness else 1
        self.debts, self.enabled = Words([0] * width), Words([0] * width)

    def search(self, state: int) -> Run | None:
        """An accepted run from a state, with the fewest steps before its loop or its end."""
        start = self._node(state, 0)
        with cython.nogil:
            self._decompose(start)
        if self.component == REJECTED:
            return None
        steps: list[tuple[int, int]] = []
        home = start
        if self.places.at[start] == REJECTED:
            home = self._walk(start, ACCEPTING, start, steps)
        if self._is_done(home):
            return Run(steps)
        loop_start, node, moved = len(steps), home, False
        self._incur(home)
        while self._in_debt():
            node, moved = self._walk(node, PAYMENT, home, steps), True
        if node != home or not moved:
            self._walk(node, HOME, home, steps)
        return Run(steps, loop_start)

    def _node(self, state: int, mode: int) -> int:
        """Nodes get room by the page, since most modes go with only a part of the states."""
        page = self.pages.at + mode * self.pages_per_mode + (state >> PAGE_BITS)
        if page[0] < 0:
            first = self.page_modes.size * PAGE
            if first + PAGE > 0x7FFFFFFF:
                raise MemoryError
            memset(self.places.fit(first + PAGE) + first, 0, 4 * PAGE)
            self.page_states.push(state - state % PAGE)
            self.page_modes.push(mode)
            page[0] = first
        return page[0] + (state & PAGE - 1)

    def _state(self, node: int) -> int:
        return self.page_states.at[node >> PAGE_BITS] + (node & PAGE - 1)

    def _row(self, node: int) -> Pointer[int]:
        mode = cython.cast(cython.Py_ssize_t, self.page_modes.at[node >> PAGE_BITS])
        return self.rows.at + mode * self.letter_count + self.letters.at[self._state(node)]

    def _is_done(self, node: int) -> bool:
        row = self._row(node)
        return row[0] < row[1] and self.move_targets.at[row[0]] < 0

    def _begin(self, node: int) -> Cursor:
        return Cursor(node, self._row(node)[0], high(self.system.span(self._state(node))) - 1)

    def _advance(self, at: Cursor) -> int:
        """Moves on to the node's next edge, and gives its target, or -1."""
        state, end = self._state(at.node), self._row(at.node)[1]
        span = self.system.span(state)
        while at.move < end and self.move_targets.at[at.move] >= 0:
            at.edge += 1
            if at.edge < low(span):
                if self.system.is_step(at.edge):
                    return self._node(self.system.target(at.edge), self.move_targets.at[at.move])
            elif at.edge == low(span) and self.system.statuses.at[state] & Status.STUCK:
                return self._node(state, self.move_targets.at[at.move])
            else:
                at.move, at.edge = at.move + 1, high(span) - 1
        return -1

    def _decompose(self, start: int) -> int:
        """Gives each reachable node its component, by a path-based search (Gabow, 2000)."""
        depth, node = cython.cast(cython.Py_ssize_t, 0), start
        while True:
            path = cython.cast(
                cython.pointer[Cursor], self.cursors.fit((depth + 1) * cython.sizeof(Cursor))
            )
            if node < 0:
                depth -= 1
                if self.roots.at[self.roots.size - 1] == self.places.at[path[depth].node]:
                    root, component = self.roots.pop(), cython.cast(cython.int, REJECTED)
                    if self._accepts(root):
                        self.component = component = self.component - 1
                    while self.stack.size >= root:
                        self.places.at[self.stack.pop()] = component
                if depth == 0:
                    return 0
            elif self.places.at[node] == 0:
                self.system.brake.check()
                if not self.system.statuses.at[self._state(node)] & Status.CLOSED:
                    self.met_open_state = True
                self.stack.push(node)
                self.places.at[node] = self.stack.size
                self.roots.push(self.stack.size)
                path[depth] = self._begin(node)
                depth += 1
            else:
                while 0 < self.places.at[node] < self.roots.at[self.roots.size - 1]:
                    self.roots.pop()
            node = self._advance(path + depth - 1)

    def _accepts(self, root: int) -> int:
        """Judges the component at the top of the stack."""
        if self._is_done(self.stack.at[root - 1]):
            return 1
        self._incur(self.stack.at[root - 1])
        for index in range(root - 1, self.stack.size):
            self.system.brake.check()
            at = self._begin(self.stack.at[index])
            target = self._advance(cython.address(at))
            while target >= 0:
                if self.places.at[target] >= root:
                    self._pay(cython.address(at))
                    if not self._in_debt():
                        return 1
                target = self._advance(cython.address(at))
        return 0

    def _enabled(self, state: int) -> Pointer[int]:
        enabled, span = self.enabled.at, self.system.span(state)
        if self.fairness and state != self.enabled_in:
            self.enabled_in = state
            memset(enabled, 0, 8 * self.enabled.size)
            for edge in range(high(span), low(span)):
                if self.system.is_step(edge):
                    action, duty = self.system.action(edge), self._duty(edge)
                    enabled[1 + (action >> 6)] |= ONE << (action & 63)
                    enabled[1 + (duty >> 6)] |= ONE << (duty & 63)
        return enabled

    def _duty(self, edge: int) -> int:
        if self.fairness == Fairness.NODES:
            return self.system.duties.at[edge]
        return self.system.action(edge)

    def _incur(self, node: int) -> None:
        """Takes on the debts that a loop through this node can have."""
        debts, enabled, row = self.debts.at, self._enabled(self._state(node)), self._row(node)
        for index in range(self.debts.size):
            debts[index] = enabled[index]
        for move in range(row[0], row[1]):
            debts[0] |= self.move_debts.at[move]

    def _pay(self, at: Cursor) -> bool:
        """Strikes off what this edge pays, and tells whether that is anything."""
        state, debts, paid = self._state(at.node), self.debts.at, 0
        enabled = self._enabled(state)
        action = duty = cython.cast(cython.int, -1)
        if self.fairness and at.edge < low(self.system.span(state)):
            action, duty = self.system.action(at.edge), self._duty(at.edge)
        for index in range(self.debts.size):
            unpaid = enabled[index] if index else self.move_debts.at[at.move]
            if action >= 0 and index == 1 + (action >> 6):
                unpaid &= ~(ONE << (action & 63))
            if duty >= 0 and index == 1 + (duty >> 6):
                unpaid &= ~(ONE << (duty & 63))
            paid |= bit(debts[index] & ~unpaid != 0)
            debts[index] &= unpaid
        return paid != 0

    def _in_debt(self) -> bool:
        owed = 0
        for index in range(self.debts.size):
            owed |= bit(self.debts.at[index] != 0)
        return owed != 0

    def _walk(self, start: int, until: int, home: int, steps: list[tuple[int, int]]) -> int:
        """Appends the fewest steps that lead to an edge of the kind `until`; gives its target."""
        at = self._begin(start)
        self.stack.size = self.roots.size = 0
        self.stack.push(start)
        self.roots.push(-1)
        with cython.nogil:
            end = self._spread(until, home, cython.address(at))
        index, backwards = self.roots.pop(), []
        while True:
            if at.edge < low(self.system.span(self._state(at.node))):
                backwards.append((self.system.action(at.edge), self.system.target(at.edge)))
            node, index = at.node, self.roots.at[index]
            if index < 0:
                break
            at = self._begin(self.stack.at[index])
            while self._advance(cython.address(at)) != node:
                pass
        steps.extend(reversed(backwards))
        return end

    def _spread(self, until: int, home: int, last: Cursor) -> int:
        """Breadth first. `stack` is the queue, and `roots` has the index of each one's parent."""
        nodes, index = self.page_modes.size * PAGE, cython.cast(cython.int, 0)
        seen, component = self.queued.fit(nodes), self.places.at[home]
        memset(seen, 0, nodes)
        seen[self.stack.at[0]] = 1
        while index < self.stack.size:
            self.system.brake.check()
            last[0] = self._begin(self.stack.at[index])
            target = self._advance(last)
            while target >= 0:
                if self.places.at[target] != component:
                    if until == ACCEPTING:
                        break
                elif (until == HOME and target == home) or (until == PAYMENT and self._pay(last)):
                    break
                elif not seen[target]:
                    seen[target] = 1
                    self.stack.push(target)
                    self.roots.push(index)
                target = self._advance(last)
            if target >= 0:
                self.roots.push(index)
                return target
            index += 1
        raise AssertionError

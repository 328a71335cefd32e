"""The states found so far. One thread at a time takes batches from it and commits them.

Batches are committed in the order in which they were taken, so state numbers do not depend on how
many workers expand them.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Source, Status
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.expander import Expander
    from groovepy.kernel.frontier import Frontier
    from groovepy.kernel.sieve import Sieve
    from groovepy.kernel.table import Table, hash_bytes
    from groovepy.kernel.transitions import Transitions
    from groovepy.kernel.words import Byte, Pointer

    AT_ONCE = 64
    peek_flag: Any = ...  # in brake.pxd
    raise_flag: Any = ...  # in brake.pxd


class Store:
    totals: Pointer[int]
    stop_status: int
    stop_count: int
    full: bool
    touched: Ints  # or None
    pause_wanted: int
    paused: bool

    def __init__(
        self,
        actions: int,
        frontier: Frontier,
        sieve: Sieve | None = None,
        transitions: Transitions | None = None,
    ) -> None:
        self.states, self.parents, self.statuses = Table(), Ints(), Bytes()
        self.counts, self.frontier = Words([0] * actions), frontier
        self.sieve, self.transitions, self.max_states = sieve, transitions, 0x7FFFFFFF
        self.uncounted, self.layer_end = Words([0] * actions), 1

    def start(self, code: bytes) -> None:
        self.find(code)
        self.adopt(code, -1, 0)

    def adopt(self, code: bytes, parent: int, status: int) -> None:
        """Adds an open state that was found elsewhere, even if it is known."""
        padded = code + bytes(8)
        at = cython.cast(cython.pointer[Byte], cython.cast(cython.p_char, padded))
        self._set_status(self._add(at, len(code), hash_bytes(at, len(code)), parent), status)

    def close(self, state: int, expander: Expander) -> None:
        """Expands an adopted state."""
        self.frontier.offer(state, True, True)
        self.run(expander, Batch(), 2**62)

    def find(self, code: bytes) -> int:
        """The number of a state, or -1."""
        padded = code + bytes(8)
        at = cython.cast(cython.pointer[Byte], cython.cast(cython.p_char, padded))
        return self._find(at, len(code), hash_bytes(at, len(code)))

    def total(self, status: int) -> int:
        """The number of states that have a Status bit."""
        return self.totals[int(status).bit_length() - 1]

    def ready(self) -> int:
        """How many states can be taken now."""
        return 0 if self.full or self.paused else self.frontier.ready()

    def go_on(self) -> None:
        self.paused, self.pause_wanted = False, 0

    def pause(self) -> None:
        """From any thread: the next commit sets `paused`, and the run comes to a rest."""
        raise_flag(cython.address(self.pause_wanted))

    def run(self, expander: Expander, batch: Batch, until_ready: int) -> bool:
        """Explores on this thread alone. Tells whether it stopped because that many are ready."""
        with cython.nogil:
            return self._run(expander, batch, until_ready)

    def _run(self, expander: Expander, batch: Batch, until_ready: int) -> bool:
        while not self.full and not self.paused and (self.frontier.ready() or self._advance()):
            if self.frontier.ready() >= until_ready:
                return True
            self._take(batch, 16)
            expander.expand_all(batch)
            self._commit(batch)
        return False

    def classify(self, expander: Expander) -> int:
        """Finds the errors and results among the open states, up to `stop_count` results."""
        batch = Batch()
        with cython.nogil:
            for state in range(self.states.count):
                if not self.statuses.at[state] & Status.CLOSED:
                    expander.stepper.matcher.brake.check()
                    status = expander.classify(self.states.key(state), batch)
                    if status & self.stop_status & ~self.statuses.at[state] == Status.RESULT:
                        status &= ~Status.RESULT if self.stop_count <= 0 else -1
                        self.stop_count -= 1
                    self._set_status(state, status)
        return 0

    def _advance(self) -> int:
        advanced = self.frontier.advance()
        if advanced:
            self.layer_end = self.states.count
        return advanced

    def _take(self, batch: Batch, most: int) -> int:
        batch.clear()
        for _ in range(min(most, self.frontier.ready())):
            state = self.frontier.pop()
            batch.add_source(state, self.states.key(state), self.states.key_size(state))
        return batch.source_count

    def _commit(self, batch: Batch) -> int:
        first = cython.cast(cython.Py_ssize_t, 0)
        for index in range(min(batch.count, 16)):
            self.states.expect(batch.successors[index].hash)
        for number in range(batch.expanded):
            if not self.full:
                self._commit_source(batch, batch.sources + number, first)
            first = batch.sources[number].end
        if peek_flag(cython.address(self.pause_wanted)):
            self.paused = True
        return 0

    def _commit_source(self, batch: Batch, source: Source, first: int) -> int:
        """If the store fills up on the way, the source stays open with the transitions so far."""
        counted, row = self.statuses.at[source.state] & Status.CLOSED, source.state
        if self.touched is not None:  # its transitions are then filed under its place there
            row = self.touched.size
            self.touched.push(source.state)
        for index in range(first, source.end):
            if index + 16 < batch.count:
                self.states.expect(batch.successors[index + 16].hash)
            successor, target = batch.successors + index, source.state
            if successor.size:
                code = batch.codes.at + successor.code
                target = self._find(code, successor.size, successor.hash)
                if target < 0 and self.states.count >= self.max_states:
                    self.full = True
                    if not counted:
                        self._count(batch, first, index, self.counts.at)
                        self._count(batch, first, index, self.uncounted.at)
                    return 0
                if target < 0:
                    target = self._add(code, successor.size, successor.hash, source.state)
                    if successor.at_once and self.touched is not None:
                        self.touched.push(target)
                        self._set_status(target, AT_ONCE)
                    self.frontier.offer(target, True, successor.at_once)
                elif self.frontier.revisits:
                    self.frontier.offer(target, False, successor.at_once)
            if self.transitions is not None and not counted:
                self.transitions.add(row, batch, successor, target)
        if not counted:
            self._count(batch, first, source.end, self.counts.at)
            if source.status & self.stop_status & ~self.statuses.at[source.state]:
                self.stop_count -= 1
                self.full = self.stop_count <= 0
            self._set_status(source.state, source.status)
        return 0

    def _count(self, batch: Batch, first: int, end: int, counts: Pointer[int]) -> None:
        successors = batch.successors
        for index in range(first, end):
            counts[successors[index].action] += successors[index].weight

    def _find(self, code: Pointer[int], size: int, hashed: int) -> int:
        if self.sieve is not None:
            return self.sieve.find(self.states, code)
        return self.states.find(code, size, hashed)

    def _add(self, code: Pointer[int], size: int, hashed: int, parent: int) -> int:
        state = self.states.count
        self.parents.fit(state + 1)[state] = parent
        self.statuses.fit(state + 1)[state] = 0
        if self.sieve is None:
            self.states.add(code, size, hashed)
        else:
            self.sieve.admit(self.states.append(code, size))
        self.parents.size = self.statuses.size = state + 1
        return state

    def _set_status(self, state: int, status: int) -> None:
        statuses = self.statuses.at
        for place in range(8):
            self.totals[place] += (status & ~statuses[state]) >> place & 1
        statuses[state] |= status

    def parent(self, state: int) -> int:
        if not 0 <= state < self.parents.size:
            raise IndexError(state)
        return self.parents.at[state]

    def status(self, state: int) -> int:
        if not 0 <= state < self.statuses.size:
            raise IndexError(state)
        return self.statuses.at[state]

    def states_with(self, status: int, present: bool = True) -> list[int]:
        """The states that have a Status bit, or that lack it."""
        mask, wanted = cython.cast(cython.int, status), cython.cast(cython.int, status * present)
        return [s for s in range(self.statuses.size) if self.statuses.at[s] & mask == wanted]

    def memory(self) -> int:
        """The bytes that the states take, with their table, parents and statuses."""
        return self.states.memory() + 5 * self.parents.size

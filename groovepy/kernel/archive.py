"""Turns what is new in a store into blocks of bytes, and such blocks back into a store.

The frontier is never saved. It is made of the open states, in the order of their numbers. So it
does not matter which batches were under way, or lost, when a run was stopped.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Status
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.change import Identities
    from groovepy.kernel.expander import Expander
    from groovepy.kernel.frontier import BestFirst
    from groovepy.kernel.store import AT_ONCE, Store
    from groovepy.kernel.table import Table, hash_bytes
    from groovepy.kernel.transitions import Transitions
    from groovepy.kernel.words import Word, high, low, memcpy, pack


class Misfit(Exception):
    """A block does not fit what came before it."""


def raw(items: Any, size: int) -> bytes:
    return cython.cast(cython.p_char, items)[:size]


def as_ints(data: bytes) -> Ints:
    ints = Ints()
    ints.size = len(data) // 4
    memcpy(ints.fit(ints.size), cython.cast(cython.p_char, data), 4 * ints.size)
    return ints


def as_codes(data: bytes, sizes: Ints) -> Bytes:
    codes = Bytes()
    codes.extend(cython.cast(cython.p_char, data), len(data))
    left = codes.size
    for size in sizes.at[: sizes.size]:
        left -= size if size >= 0 else codes.size + 1
    if left:
        raise Misfit
    return codes


def keys_from(table: Table, first: int) -> tuple[bytes, bytes]:
    """The next 16 MB or so of keys, and their sizes."""
    sizes, last = Ints(), first
    while last < table.count and table.key(last) - table.key(first) < 1 << 24:
        sizes.push(table.key_size(last))
        last += 1
    return raw(table.key(first), table.key(last) - table.key(first)), raw(sizes.at, 4 * sizes.size)


def add_keys(table: Table, keys: bytes, key_sizes: bytes) -> None:
    known, sizes = cython.cast(Table, table), as_ints(key_sizes)
    codes = as_codes(keys, sizes)
    at, expected = codes.at, known.count + sizes.size
    for size in sizes.at[: sizes.size]:
        known.intern(at, size)
        at += size
    if known.count != expected:
        raise Misfit


def makers_of(identities: Identities) -> Table:
    return cython.cast(Identities, identities).makers


class Archive:
    """Use it only while the store is at rest.

    From now on the store notes the states that it touches. Its `transitions`, which it must have,
    are filed in the order of that list, and dropped when they are handed out.
    """

    kept: Transitions  # or None
    given: int

    def __init__(self, store: Store) -> None:
        self.store = store
        self.journal = cython.cast(Transitions, self.store.transitions)
        self.store.touched = Ints()

    def backlog(self) -> int:
        """About how many bytes wait to be handed out. Any thread may ask."""
        count = cython.cast(cython.Py_ssize_t, self.store.states.count)
        new = (count - self.given) * (self.store.states.arena.size // max(count, 1) + 8)
        return new + 13 * self.store.touched.size + 8 * self.journal.targets.size

    def new_states(self) -> tuple[bytes, bytes, bytes]:
        """The codes, sizes and parents of some states that were not handed out yet."""
        codes, sizes = keys_from(self.store.states, self.given)
        parents = raw(self.store.parents.at + self.given, len(sizes))
        self.given += len(sizes) // 4
        return codes, sizes, parents

    def add_states(self, state_codes: bytes, code_sizes: bytes, state_parents: bytes) -> None:
        sizes, parents, hashes = as_ints(code_sizes), as_ints(state_parents), Words()
        codes, store = as_codes(state_codes, sizes), self.store
        at = codes.at
        for size in sizes.at[: sizes.size]:
            hashes.push(hash_bytes(at, size))
            at += size
        if parents.size != sizes.size:
            raise Misfit
        at = codes.at
        for index in range(sizes.size):
            if index + 16 < sizes.size:
                store.states.expect(hashes.at[index + 16])
            size, hashed, parent = sizes.at[index], hashes.at[index], parents.at[index]
            if store._find(at, size, hashed) >= 0:
                raise Misfit
            if store.states.count and not 0 <= parent < store.states.count:
                raise Misfit
            store._add(at, size, hashed, parent)
            at += size
        self.given = store.states.count

    def new_steps(self) -> tuple[bytes, ...]:
        """The touched states, their statuses, and their transitions: spans, targets and labels."""
        touched, journal, statuses = self.store.touched, self.journal, Bytes()
        for index in range(touched.size):
            statuses.fit(index + 1)[index] = self.store.statuses.at[touched.at[index]]
        blocks = (
            raw(touched.at, 4 * touched.size),
            raw(statuses.at, touched.size),
            raw(journal.spans.at, 8 * journal.spans.size),
            raw(journal.targets.at, 4 * journal.targets.size),
            raw(journal.labels.at, 4 * journal.targets.size),
        )
        touched.size = journal.spans.size = journal.targets.size = journal.labels.size = 0
        return blocks

    def set_statuses(self, touched: bytes, statuses: bytes) -> None:
        states, bits = as_ints(touched), cython.cast(cython.p_uchar, statuses)
        if states.size != len(statuses):
            raise Misfit
        for index in range(states.size):
            if not 0 <= states.at[index] < self.store.states.count:
                raise Misfit
            self.store._set_status(states.at[index], bits[index])

    def keep(self, touched: bytes, spans: bytes, targets: bytes, labels: bytes) -> None:
        """Adds transitions to `kept`. They replace those of a state that had been cut off."""
        kept, states, rows = self.kept, as_ints(touched), as_ints(spans)
        ends, marks, base = as_ints(targets), as_ints(labels), self.kept.targets.size
        if rows.size > 2 * states.size or ends.size != marks.size:
            raise Misfit
        if base + ends.size >= 0x7FFFFFFE:
            raise MemoryError
        kept.targets.fit(base + ends.size)
        kept.labels.fit(base + ends.size)
        for index in range(ends.size):
            if not 0 <= ends.at[index] < self.store.states.count:
                raise Misfit
            if not 0 <= marks.at[index] >> 1 < kept.label_table.count:
                raise Misfit
            kept.targets.push(ends.at[index])
            kept.labels.push(marks.at[index])
        for row in range(rows.size // 2):
            span, state = cython.cast(cython.pointer[Word], rows.at)[row], states.at[row]
            if not 0 <= high(span) <= low(span) <= ends.size:
                raise Misfit
            while span and kept.spans.size <= state:
                kept.spans.push(0)
            if span:
                kept.spans.at[state] = span + pack(base, base)

    def start_keeping(self) -> None:
        self.kept = Transitions(0)
        self.kept.label_table = self.journal.label_table

    def counts(self) -> list[int]:
        """By action, the transitions of the closed states."""
        whole, part = self.store.counts, self.store.uncounted
        return [whole.at[action] - part.at[action] for action in range(whole.size)]

    def reopen(self, counts: Sequence[int], depth: int, layer_end: int) -> None:
        """After the last block: makes the frontier, and holds the states against the limits."""
        store, frontier = self.store, self.store.frontier
        for action in range(store.counts.size):
            store.counts.at[action] = counts[action]
        if frontier.ready():
            frontier.pop()
        frontier.depth, store.layer_end = depth, layer_end
        if isinstance(frontier, BestFirst):
            self._rank(frontier)
        elif frontier.depth < frontier.max_depth or frontier.max_depth == 0x7FFFFFFF:
            for state in range(store.states.count):
                status = store.statuses.at[state]
                if not status & Status.CLOSED:
                    frontier.offer(state, True, state < store.layer_end or status & AT_ONCE > 0)
        if store.stop_status:
            for state in range(store.states.count):
                if store.statuses.at[state] & store.stop_status:
                    store.stop_count -= 1
            store.full = store.stop_count <= 0

    def _rank(self, frontier: BestFirst) -> int:
        statuses, parents = self.store.statuses.at, self.store.parents.at
        for state in range(self.store.states.count):
            if state:
                step = 0 if statuses[state] & AT_ONCE else 1
                frontier.depths.push(frontier.depths.at[parents[state]] + step)
            if not statuses[state] & Status.CLOSED:
                frontier.arrivals.push(state)
        return 0

    def expand_again(self, states: range, expander: Expander, keep: bool) -> None:
        """Fails if a closed state now leads out of the store. Can `keep` their transitions."""
        batch, worker, keeps = Batch(), cython.cast(Expander, expander), cython.declare(cython.bint)
        keeps, table = keep, self.store.states
        for number in states:
            state = cython.cast(cython.int, number)
            if self.store.statuses.at[state] & Status.CLOSED:
                batch.add_source(state, table.key(state), table.key_size(state))
            if batch.source_count == 64 or number == states[len(states) - 1]:
                with cython.nogil:
                    worker.expand_all(batch)
                    self._look_up(batch, keeps)
                batch.clear()

    def _look_up(self, batch: Batch, keep: bool) -> int:
        first = cython.cast(cython.Py_ssize_t, 0)
        for number in range(batch.expanded):
            source = batch.sources + number
            for index in range(first, source.end):
                successor, target = batch.successors + index, source.state
                if successor.size:
                    code = batch.codes.at + successor.code
                    target = self.store._find(code, successor.size, successor.hash)
                if target < 0:
                    with cython.gil:
                        raise Misfit
                if keep:
                    self.kept.add(source.state, batch, successor, target)
            first = source.end
        return 0

    def finish(self) -> None:
        """Makes the store an ordinary one again."""
        self.store.touched, self.store.transitions = cython.cast(Ints, None), self.kept

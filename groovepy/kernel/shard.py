"""One part of a state space that is split by the hash of the code.

A shard expands its own states and packs each target into a *parcel* for the shard that owns it.
There an entry is a hash, a word with the parent and the size, and the code. Parents are numbers
in the whole state space, which the driver gives out between rounds.
"""

from __future__ import annotations

import cython

from groovepy.kernel.frontier import BreadthFirst

if not cython.compiled:
    from groovepy.kernel.archive import Archive, as_codes, as_ints, raw
    from groovepy.kernel.batch import Batch, Status
    from groovepy.kernel.buffers import Bytes, Ints
    from groovepy.kernel.expander import Expander
    from groovepy.kernel.store import AT_ONCE, Store
    from groovepy.kernel.table import hash_bytes
    from groovepy.kernel.words import (
        Byte,
        Pointer,
        high,
        load_word,
        low,
        mix,
        pack,
        store_word,
    )


def owner(hashed: int, count: int) -> int:
    """The hash is mixed again, since a table needs all its bits to vary."""
    return (mix(hashed) >> 32) * count >> 32


def owner_of(code: bytes, count: int) -> int:
    padded = code + bytes(8)
    return owner(hash_bytes(cython.cast(cython.p_char, padded), len(code)), count)


class Shard:
    def __init__(self, actions: int, index: int, count: int) -> None:
        self.store, self.index, self.count = Store(actions, BreadthFirst(None)), index, count
        self.store.frontier.pop()
        self.archive, self.numbers, self.batch = Archive(self.store), Ints(), Batch()
        self.parcels = [Bytes() for _ in range(count)]

    def load(self, first: int, state_codes: bytes, code_sizes: bytes, state_parents: bytes) -> None:
        """Of some states with numbers from `first` on, takes those that it owns."""
        sizes, parents = as_ints(code_sizes), as_ints(state_parents)
        codes = as_codes(state_codes, sizes)
        at = codes.at
        for index in range(min(sizes.size, parents.size)):
            hashed = hash_bytes(at, sizes.at[index])
            if owner(hashed, self.count) == self.index:
                self.store._add(at, sizes.at[index], hashed, parents.at[index])
                self.numbers.push(first + index)
            at += sizes.at[index]
        self.archive.given = self.store.states.count

    def set_statuses(self, touched: bytes, statuses: bytes) -> None:
        numbers, bits = as_ints(touched), cython.cast(cython.p_uchar, statuses)
        for index in range(min(numbers.size, len(statuses))):
            state = self.local(numbers.at[index])
            if state >= 0:
                self.store._set_status(state, bits[index])

    def reopen(self, layer_end: int) -> None:
        """Makes the frontier of the open states, as `Archive.reopen` does."""
        end = cython.cast(cython.int, layer_end)
        for state in range(self.numbers.size):
            status = self.store.statuses.at[state]
            if not status & Status.CLOSED:
                self.store.frontier.offer(
                    state, True, self.numbers.at[state] < end or status & AT_ONCE > 0
                )

    def number_from(self, first: int) -> None:
        """Numbers the states that have arrived since the last call."""
        number = cython.cast(cython.int, first)
        while self.numbers.size < self.store.states.count:
            self.numbers.push(number)
            number += 1

    def advance(self) -> None:
        self.store.frontier.advance()

    def expand(self, expander: Expander, most: int) -> int:
        """Expands that many states, and gives the size of their targets. All must be numbered."""
        worker, batch = cython.cast(Expander, expander), self.batch
        self.store._take(batch, most)
        with cython.nogil:
            worker.expand_all(batch)
        return self._route()

    def _route(self) -> int:
        batch, store, first = self.batch, self.store, cython.cast(cython.Py_ssize_t, 0)
        for source in batch.sources[: batch.expanded]:
            for index in range(first, source.end):
                successor = batch.successors + index
                if successor.size:
                    parcel = cython.cast(Bytes, self.parcels[owner(successor.hash, self.count)])
                    at = parcel.fit(parcel.size + 16) + parcel.size
                    store_word(at, successor.hash)
                    size = 2 * successor.size + successor.at_once
                    store_word(at + 8, pack(self.numbers.at[source.state], size))
                    parcel.size += 16
                    parcel.extend(batch.codes.at + successor.code, successor.size)
            store._count(batch, first, source.end, store.counts.at)
            store._set_status(source.state, source.status)
            store.touched.push(source.state)
            first = source.end
        own = cython.cast(Bytes, self.parcels[self.index])
        self._admit(own.at, own.size)
        own.size = 0
        return batch.codes.size + 16 * batch.count

    def post(self) -> list[bytes]:
        """The parcel for each shard. Its own is empty."""
        contents = [parcel.tobytes() for parcel in self.parcels]
        for parcel in self.parcels:
            cython.cast(Bytes, parcel).size = 0
        return contents

    def admit(self, parcel: bytes) -> None:
        self._admit(
            cython.cast(cython.pointer[Byte], cython.cast(cython.p_char, parcel)), len(parcel)
        )

    def _admit(self, at: Pointer[int], size: int) -> int:
        end, ahead = at + size, at
        while at < end:
            while ahead < end and ahead - at < 1024:
                self.store.states.expect(load_word(ahead))
                ahead += 16 + (low(load_word(ahead + 8)) >> 1)
            hashed, word = load_word(at), load_word(at + 8)
            if self.store.states.find(at + 16, low(word) >> 1, hashed) < 0:
                state = self.store._add(at + 16, low(word) >> 1, hashed, high(word))
                self.store.statuses.at[state] = AT_ONCE if word & 1 else 0
                self.store.frontier.offer(state, True, word & 1 > 0)
            at += 16 + (low(word) >> 1)
        return 0

    def new_steps(self) -> tuple[bytes, bytes]:
        """The numbers and statuses of the states that were expanded since the last call."""
        touched, statuses = self.store.touched, Bytes()
        for index in range(touched.size):
            statuses.fit(index + 1)[index] = self.store.statuses.at[touched.at[index]]
            touched.at[index] = self.numbers.at[touched.at[index]]
        count, touched.size = touched.size, 0
        return raw(touched.at, 4 * count), raw(statuses.at, count)

    def new_statuses(self) -> bytes:
        """Those of the states that have no number yet."""
        statuses = self.store.statuses
        return raw(statuses.at + self.numbers.size, statuses.size - self.numbers.size)

    def number(self, state: int) -> int:
        """-1 for -1."""
        return self.numbers.at[state] if 0 <= state < self.numbers.size else -1

    def local(self, number: int) -> int:
        """The state of the store that has a number, or -1."""
        first, end = cython.cast(cython.Py_ssize_t, 0), self.numbers.size
        while first < end:
            middle = (first + end) // 2
            if self.numbers.at[middle] < number:
                first = middle + 1
            else:
                end = middle
        return first if first < self.numbers.size and self.numbers.at[first] == number else -1

"""Passes batches between the store and several workers, with the same outcome as for one.

Batches go round a ring: they are taken, claimed, expanded and committed. Whoever finds the next
one expanded and the store free commits it and takes new ones, so no worker waits for the store.

Nobody needs the GIL, and an idle worker with a core of its own polls for a while before it naps.
On a virtual machine a core that falls asleep can take longer to wake than a batch takes to expand.
"""

from __future__ import annotations

from typing import Any

import cython

from groovepy.kernel.threads import thread_count

if not cython.compiled:
    from groovepy.kernel.batch import Batch
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.expander import Expander
    from groovepy.kernel.store import Store

    LARGEST_BATCH = BATCHES_EACH = EAGER_POLLS = NAP = 1  # these are in the .pxd file
    read: Any = ...
    publish: Any = ...
    exchange: Any = ...
    sched_yield: Any = ...
    usleep: Any = ...


class Relay:
    taken: int
    claimed: int
    committed: int
    tended: int
    over: int

    def __init__(self, store: Store, workers: int, worth_sharing: int) -> None:
        """While fewer than `worth_sharing` states are ready, one worker goes on alone."""
        self.store, self.worth_sharing, self.size = store, worth_sharing, BATCHES_EACH * workers
        self.eager_polls = EAGER_POLLS if workers <= thread_count(None) else 0
        self.batches = [Batch() for _ in range(self.size)]
        self.addresses = Words(map(id, self.batches))
        self.expanded = Words([0] * len(self.batches))

    def work(self, expander: Expander) -> None:
        """Each worker calls it. All return when the run is over, or one of them has failed."""
        try:
            with cython.nogil:
                self._work(expander)
        finally:
            publish(cython.address(self.over), 1)

    def _work(self, expander: Expander) -> int:
        polls = 0
        while not read(cython.address(self.over)):
            if self._is_due() and exchange(cython.address(self.tended), 0, 1):
                self._tend(expander)  # after an error the store stays locked
                publish(cython.address(self.tended), 0)
            number = read(cython.address(self.claimed))
            if number < read(cython.address(self.taken)):
                if exchange(cython.address(self.claimed), number, number + 1):
                    expander.expand_all(cython.cast(Batch, self._batch(number)))
                    publish(self.expanded.at + number % self.size, 1)
                polls = 0
            elif polls < self.eager_polls:
                sched_yield()
                polls += 1
            else:
                usleep(NAP)
        return 0

    def _is_due(self) -> bool:
        """Whether the store has work: a batch to commit, or an empty ring to fill."""
        first = read(cython.address(self.committed))
        if first == read(cython.address(self.taken)):
            return True
        return read(self.expanded.at + first % self.size) != 0

    def _tend(self, expander: Expander) -> int:
        while self._is_due():
            first = self._batch(self.committed)
            if self.committed < self.taken:
                self.store._commit(cython.cast(Batch, first))
                publish(self.expanded.at + self.committed % self.size, 0)
                publish(cython.address(self.committed), self.committed + 1)
            elif not self.store._run(expander, cython.cast(Batch, first), self.worth_sharing):
                publish(cython.address(self.over), 1)
                break
            self._fill()
        return 0

    def _fill(self) -> int:
        """Batches get smaller as a layer runs out, so that the workers end it together."""
        while self.taken - self.committed < self.size and self.store.ready():
            share = self.store.ready() // cython.cast(cython.Py_ssize_t, self.size)
            most = min(LARGEST_BATCH, max(8, share))
            self.store._take(cython.cast(Batch, self._batch(self.taken)), most)
            publish(cython.address(self.taken), self.taken + 1)
        return 0

    def _batch(self, number: int) -> Any:
        return cython.cast(cython.p_void, self.addresses.at[number % self.size])

"""Expands states on several threads, with the same outcome as on one.

Workers draw batches from a queue. Whoever finishes one and finds the store free commits the
batches that are next in order, and queues new ones. So no worker waits for the store.
"""

from collections import deque
from collections.abc import Callable
from queue import SimpleQueue
from threading import Lock

from groovepy.kernel.batch import Batch
from groovepy.kernel.brake import Brake
from groovepy.kernel.expander import Expander
from groovepy.kernel.store import Store
from groovepy.kernel.threads import start_thread

WORTH_SHARING = 64  # states; fewer are expanded by one thread, without a call from Python
LARGEST_BATCH = 512  # states
BATCHES_EACH = 4


def expand_all(store: Store, expander: Callable[[], Expander], brake: Brake, workers: int) -> None:
    """Runs until the frontier is empty or the store is full."""
    own, batch = expander(), Batch()
    if store.run(own, batch, WORTH_SHARING if workers > 1 else 2**62):
        _Crew(store, brake, workers).run([own, *(expander() for _ in range(workers - 1))])


class _Crew:
    def __init__(self, store: Store, brake: Brake, workers: int) -> None:
        self.store, self.brake, self.workers = store, brake, workers
        self.spare = [Batch() for _ in range(BATCHES_EACH * workers)]
        self.queue: SimpleQueue[Batch | None] = SimpleQueue()  # None sends a worker home
        self.taken: deque[Batch] = deque()  # in the order in which they must be committed
        self.finished: set[Batch] = set()
        self.store_lock = Lock()
        self.errors: list[BaseException] = []

    def run(self, expanders: list[Expander]) -> None:
        self._tend_store(expanders[0])
        threads = [start_thread(self._work, expander) for expander in expanders[1:]]
        self._work(expanders[0])
        for thread in threads:
            thread.join()
        if self.errors:
            raise self.errors[0]

    def _work(self, expander: Expander) -> None:
        try:
            while batch := self.queue.get():
                expander.expand(batch)
                self.finished.add(batch)
                while self._can_commit() and self.store_lock.acquire(blocking=False):
                    self._tend_store(expander)  # after an error the store stays locked
                    self.store_lock.release()
        except BaseException as error:
            self.errors.append(error)
            self.brake.pull()
        self.queue.put(None)

    def _can_commit(self) -> bool:
        try:
            return self.taken[0] in self.finished
        except IndexError:
            return False

    def _tend_store(self, expander: Expander) -> None:
        while self._can_commit():
            batch = self.taken.popleft()
            self.finished.remove(batch)
            self.store.commit(batch)
            self.spare.append(batch)
        if not self.taken and not self.store.run(expander, self.spare[0], WORTH_SHARING):
            self.queue.put(None)
        while self.spare and (ready := self.store.ready()):
            batch = self.spare.pop()
            share = ready // (BATCHES_EACH * self.workers)
            self.store.take(batch, min(LARGEST_BATCH, max(8, share)))
            self.taken.append(batch)
            self.queue.put(batch)

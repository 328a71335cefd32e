"""Runs compiled searches on threads, so that the calling thread can answer Ctrl-C and the clock."""

from collections.abc import Callable, Sequence
from queue import Empty, SimpleQueue
from time import monotonic

from groovepy.kernel.brake import Brake, Halted
from groovepy.kernel.threads import start_thread, thread_count
from groovepy.model.problems import InputError

_GLANCE = 0.2  # seconds


class Team:
    """Once it is stopped, by its time limit or by an exception, it stays so."""

    def __init__(
        self,
        workers: int | None = None,
        max_seconds: float | None = None,
        glance: Callable[[], None] | None = None,
        brake: Brake | None = None,
    ) -> None:
        if workers is not None and workers < 1:
            raise InputError(f"workers must be at least 1, not {workers}")
        if max_seconds is not None and not max_seconds >= 0:
            raise InputError(f"max_seconds must be at least 0, not {max_seconds}")
        self.size = thread_count(workers)
        self.brake, self.glance = brake or Brake(), glance
        self._deadline = monotonic() + (float("inf") if max_seconds is None else max_seconds)

    def run(self, jobs: Sequence[Callable[[], object]]) -> bool:
        """Whether all jobs came to their end in time. Meanwhile `glance` is called now and then."""
        outcomes: SimpleQueue[BaseException | None] = SimpleQueue()

        def work(job: Callable[[], object]) -> None:
            try:
                job()
            except BaseException as error:
                self.brake.pull()
                outcomes.put(error)
            else:
                outcomes.put(None)

        threads, errors = [], []
        try:
            for job in jobs:
                threads.append(start_thread(work, job))
            errors = [error for _ in threads if (error := self._wait(outcomes))]
        except BaseException:
            self.brake.pull()
            raise
        finally:
            for thread in threads:
                thread.join()
        for error in errors:
            if not isinstance(error, Halted):
                raise error
        return not errors

    def _wait(self, outcomes: SimpleQueue[BaseException | None]) -> BaseException | None:
        while (left := self._deadline - monotonic()) > 0:
            try:
                return outcomes.get(timeout=min(left, _GLANCE))
            except Empty:
                if self.glance:
                    self.glance()
        self.brake.pull()
        return outcomes.get()

"""Runs the kernel on a thread of its own, while the caller's thread watches the limits."""

from collections.abc import Callable
from enum import StrEnum
from threading import Event
from time import perf_counter

from groovepy.explore import memory
from groovepy.explore.options import Options
from groovepy.kernel.brake import Brake, Halted
from groovepy.kernel.threads import start_thread

TICK = 0.05  # seconds


class Stop(StrEnum):
    """Why a run ended."""

    COMPLETE = "complete"
    MAX_DEPTH = "max_depth"
    MAX_STATES = "max_states"
    MAX_RESULTS = "max_results"
    BOUND = "bound"  # on nodes or edges, or a rule to stop at
    END = "end"  # of the one derivation that was followed
    CYCLE = "cycle"  # that derivation came back to where it had been
    VIOLATION = "violation"
    MAX_SECONDS = "max_seconds"
    MAX_MEMORY = "max_memory"
    INTERRUPTED = "interrupted"
    UNFINISHED = "unfinished"  # a checkpoint was opened, and its run had not come to an end

    @property
    def cut_short(self) -> bool:
        """Whether the run got less far than was asked for."""
        return self in (Stop.MAX_SECONDS, Stop.MAX_MEMORY, Stop.INTERRUPTED, Stop.UNFINISHED)


def raise_for(stop: Stop | None) -> None:
    """For work that has no partial result to give."""
    if stop is Stop.MAX_SECONDS:
        raise TimeoutError("no verdict in the time that was given")
    if stop is Stop.MAX_MEMORY:
        raise MemoryError
    if stop is Stop.INTERRUPTED:
        raise KeyboardInterrupt


class Watch:
    """The clock starts when it is made. Kernel objects that should obey it need its `brake`."""

    def __init__(self, options: Options) -> None:
        self.brake, self._began = Brake(), perf_counter()
        self._max_seconds, self._max_memory = options.max_seconds, options.max_memory

    def restart(self) -> None:
        self._began = perf_counter()

    def seconds(self) -> float:
        return perf_counter() - self._began

    def run(
        self, work: Callable[[], object], tick: Callable[[int], None] = lambda used: None
    ) -> Stop | None:
        """Tells what cut the work short, if anything did. `tick` gets the bytes in use."""
        errors: list[BaseException] = []
        done, stop = Event(), None

        def guarded() -> None:
            try:
                work()
            except BaseException as error:
                errors.append(error)
            done.set()

        start_thread(guarded)
        try:
            while stop is None and not done.wait(TICK):
                used = memory.used()
                stop = self._limit_reached(used)
                tick(used)
        except KeyboardInterrupt:
            stop = Stop.INTERRUPTED
        finally:
            if not done.is_set():
                self.brake.pull()
                done.wait()
        if errors and isinstance(errors[0], MemoryError):
            return Stop.MAX_MEMORY
        if errors and not isinstance(errors[0], Halted):
            raise errors[0]
        return stop if errors or stop is Stop.INTERRUPTED else None

    def _limit_reached(self, used: int) -> Stop | None:
        self._max_memory = self._max_memory or memory.safe_limit()
        if used >= self._max_memory:
            return Stop.MAX_MEMORY
        out_of_time = self._max_seconds is not None and self.seconds() >= self._max_seconds
        return Stop.MAX_SECONDS if out_of_time else None

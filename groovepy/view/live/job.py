"""Long work beside the server's: it tells its progress, and can be cancelled."""

from collections.abc import Callable
from threading import Event

from groovepy.explore.options import Progress
from groovepy.kernel.threads import start_thread


class Job:
    def __init__(self, title: str, work: Callable[["Job"], None]) -> None:
        self.title, self._work, self._cancelled = title, work, Event()
        self.progress = Progress(0, 0, 0, 0, 0, 0)

    def start(self) -> None:
        self._thread = start_thread(self._work, self)

    def report(self, progress: Progress) -> None:
        """For `Options.progress`. A cancelled run ends as it does after Ctrl-C."""
        self.progress = progress
        if self._cancelled.is_set():
            raise KeyboardInterrupt

    def cancel(self) -> None:
        self._cancelled.set()

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

"""Expands the states of a store on several threads."""

from collections.abc import Callable

from groovepy.kernel.batch import Batch
from groovepy.kernel.brake import Brake
from groovepy.kernel.expander import Expander
from groovepy.kernel.relay import Relay
from groovepy.kernel.store import Store
from groovepy.kernel.threads import start_thread

WORTH_SHARING = 64  # states; fewer are expanded by one thread


def expand_all(store: Store, expander: Callable[[], Expander], brake: Brake, workers: int) -> None:
    """Runs until the frontier is empty or the store is full."""
    own = expander()
    if not store.run(own, Batch(), WORTH_SHARING if workers > 1 else 2**62):
        return
    relay, others = Relay(store, workers, WORTH_SHARING), [expander() for _ in range(workers - 1)]
    errors: list[BaseException] = []

    def work(expander: Expander) -> None:
        try:
            relay.work(expander)
        except BaseException as error:
            errors.append(error)
            brake.pull()

    try:
        threads = [start_thread(work, other) for other in others]
    except RuntimeError:
        brake.pull()
        raise
    work(own)
    for thread in threads:
        thread.join()
    if errors:
        raise errors[0]

"""Expands the states of a store on several threads."""

from collections.abc import Callable
from functools import partial

from groovepy.kernel.batch import Batch
from groovepy.kernel.brake import Brake, Halted
from groovepy.kernel.expander import Expander
from groovepy.kernel.relay import Relay
from groovepy.kernel.store import Store
from groovepy.kernel.team import Team

WORTH_SHARING = 64  # states; fewer are expanded by one thread


def expand_all(store: Store, expander: Callable[[], Expander], brake: Brake, workers: int) -> None:
    """Runs until the frontier is empty or the store is full."""
    own = expander()
    if not store.run(own, Batch(), WORTH_SHARING if workers > 1 else 2**62):
        return
    relay = Relay(store, workers, WORTH_SHARING)
    expanders = [own, *(expander() for _ in range(workers - 1))]
    if not Team(brake=brake).run([partial(relay.work, each) for each in expanders]):
        raise Halted

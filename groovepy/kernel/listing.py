"""Finds the transitions of stored states again, to write them out.

That takes no memory, and gives each event with its own arguments, where the exploration let one
stand for all that are symmetric to it.
"""

from __future__ import annotations

from collections.abc import Iterable

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.expander import Expander
    from groovepy.kernel.store import Store
    from groovepy.kernel.table import Table


class Lister:
    """Lists no more transitions of an action than the store has counted."""

    def __init__(self, store: Store, expander: Expander) -> None:
        self.store, self.expander, self.batch = store, expander, Batch()
        self.expander.stepper.uses_symmetry = False
        self.missing, self.labels = Words(store.counts.tolist()), Table()
        self.key, self.found = Words(), Ints()

    def transitions(self, states: Iterable[int]) -> list[int]:
        """The source, label and target of each that leads from these states to a stored one."""
        sources, self.found.size = Ints(states), 0
        with cython.nogil:
            for state in sources.at[: sources.size]:
                self._list(state)
        return self.found.tolist()

    def _list(self, state: int) -> int:
        self.batch.clear()
        self.batch.add_source(0, self.store.states.key(state), self.store.states.key_size(state))
        self.expander.expand_all(self.batch)
        missing = self.missing.at
        for index in range(self.batch.count):
            successor, target = self.batch.successors + index, state
            if successor.size:
                code = self.batch.codes.at + successor.code
                target = self.store._find(code, successor.size, successor.hash)
            if target >= 0 and missing[successor.action]:
                missing[successor.action] -= 1
                self.key.size = 0
                self.key.push(successor.action)
                self.key.extend(
                    self.batch.arguments.at + successor.arguments, successor.argument_count
                )
                self.found.push(state)
                self.found.push(self.labels.intern(self.key.at, 8 * self.key.size))
                self.found.push(target)
        return 0

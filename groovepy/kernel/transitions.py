"""The transitions, for runs that need more than their number: 8 bytes each, and 8 for a state.

Transitions that a symmetry maps onto each other are kept once. A state that has none may lie past
the end of `spans`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Successor
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, high, pack


class Transitions:
    def __init__(self, actions: int) -> None:
        self.spans, self.targets, self.labels = Words(), Ints(), Ints()
        self.label_table, self.key = Table(), Words()
        for action in range(actions):  # a label without arguments has the number of its action
            self.key.at[0] = action
            self.label_table.intern(self.key.at, 8)

    def add(self, source: int, batch: Batch, successor: Successor, target: int) -> int:
        label, count = successor.action, self.targets.size
        if count == 0x7FFFFFFE:
            raise MemoryError
        if successor.argument_count:
            key = self.key.fit(1 + successor.argument_count)
            key[0] = successor.action
            for index in range(successor.argument_count):
                word = batch.arguments.at[successor.arguments + index]
                key[1 + index] = word if word >= FIRST_VALUE else 0
            label = self.label_table.intern(key, 8 + 8 * successor.argument_count)
        while self.spans.size <= source:
            self.spans.push(0)
        self.labels.fit(count + 1)
        self.targets.push(target)
        self.labels.push(2 * label + successor.is_property)
        span = self.spans.at[source]
        self.spans.at[source] = pack(high(span) if span else count, count + 1)
        return 0

    def label_words(self) -> list[list[int]]:
        """For each label its action, and then its arguments."""
        table = self.label_table
        return [memoryview(table.get(label)).cast("Q").tolist() for label in range(table.count)]

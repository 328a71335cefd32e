"""Duplicate detection by stages, inside the store (Anyzewski 2016, Algorithm 3).

A new graph meets each stored state that has its certificate. As in GROOVE, two graphs that are
the same node for node need no search. Then come the filters, and last the checker. A filter's
signature is computed when it is first needed, and stays with the state. The node values that
line 2 of the algorithm compares are given as the first filter.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import Bench, Digraph
    from groovepy.iso.stages import Chain, Checker, Invariant
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.codec import decode
    from groovepy.kernel.sieve import Sieve
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import Pointer

    def now() -> float: ...


class Pipeline(Sieve):
    lookups: int
    empty_buckets: int
    pairs: int
    identical: int
    isomorphic: int
    different: int
    seconds: float

    def __init__(
        self, bench: Bench, certifier: Invariant, filters: Chain, checker: Checker
    ) -> None:
        self.certifier, self.filters, self.checker = certifier, filters, checker
        self.new, self.old, self.old_state = Digraph(bench), Digraph(bench), -1
        self.width, self.own, self.signatures = len(filters.parts), Words(), Words()
        self.separated = Words([0] * self.width)
        super().__init__(self.new.state)

    def find(self, states: Table, code: Pointer[int]) -> int:
        began, pairs = now(), self.pairs
        state = Sieve.find(self, states, code)
        self.lookups += 1
        self.empty_buckets += self.pairs == pairs
        self.seconds += now() - began
        return state

    def certificate(self) -> int:
        self.new.index()
        self.own.filled(self.width, 0)
        return self.certifier.of(self.new)

    def matches(self, code: Pointer[int], states: Table, state: int) -> int:
        self.new.bench.brake.check()
        self.pairs += 1
        stored, size, agreed = states.key(state), states.key_size(state), 0
        while agreed < size and code[agreed] == stored[agreed]:  # no code begins another
            agreed += 1
        if agreed == size:
            self.identical += 1
            return 1
        separated = self.separated.at
        for part in range(self.width):
            if self._separates(part, states, state):
                separated[part] += 1
                return 0
        self._fetch(states, state)
        found = self.checker.compare(self.new, self.old)
        self.isomorphic += found
        self.different += not found
        return found

    def remember(self, state: int) -> int:
        return self.signatures.extend(self.own.at, self.width)

    def _separates(self, part: int, states: Table, state: int) -> int:
        theirs = self.signatures.at + cython.cast(cython.Py_ssize_t, state) * self.width
        if not self.own.at[part]:
            self.own.at[part] = 2 * self.filters.part_of(part, self.new) + 1
        if not theirs[part]:
            self._fetch(states, state)
            theirs[part] = 2 * self.filters.part_of(part, self.old) + 1
        return self.own.at[part] != theirs[part]

    def _fetch(self, states: Table, state: int) -> int:
        if state != self.old_state:
            self.old_state = -1
            decode(states.key(state), self.old.state)
            self.old.index()
            self.old_state = state
        return 0

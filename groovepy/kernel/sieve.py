"""Duplicate detection in stages: certificate, then bucket, then filters, then checker.

The store uses a sieve instead of canonical bytes when it is given one. Subclasses supply the
stages. They see the new graph as `candidate`. Control variables that hold values select the
bucket; those that point at nodes are left to the stages.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.codec import decode
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, Pointer


class Sieve:
    def __init__(self, candidate: Graph) -> None:
        self.candidate = candidate
        self.buckets, self.newest, self.older, self.key = Table(), Ints(), Ints(), Words()

    def find(self, states: Table, code: Pointer[int]) -> int:
        """The stored state that is isomorphic to this one, or -1."""
        decode(code, self.candidate)
        self.key.size = 0
        self.key.push(self.certificate())
        self.key.push(self.candidate.frame)
        for word in self.candidate.variables.at[: self.candidate.variables.size]:
            self.key.push(word if word >= FIRST_VALUE else 0)
        self.bucket = self.buckets.intern(self.key.at, 8 * self.key.size)
        if self.bucket == self.newest.size:
            self.newest.push(-1)
        state = self.newest.at[self.bucket]
        while state >= 0 and not self.matches(code, states, state):
            state = self.older.at[state]
        return state

    def admit(self, state: int) -> int:
        """The candidate, which `find` did not find, has been stored under this number."""
        self.older.push(self.newest.at[self.bucket])
        self.newest.at[self.bucket] = state
        return self.remember(state)

    def certificate(self) -> int:
        """A hash of the candidate that all isomorphic graphs share."""
        raise NotImplementedError

    def matches(self, code: Pointer[int], states: Table, state: int) -> int:
        """Whether the candidate, which has this code, is isomorphic to a state in its bucket."""
        raise NotImplementedError

    def remember(self, state: int) -> int:
        """Keeps what the filters will need of the candidate."""
        raise NotImplementedError

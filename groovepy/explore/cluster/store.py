"""A state space that lies on a cluster. Single states are fetched when a trace needs them."""

from bisect import bisect_left
from collections.abc import Sequence
from heapq import merge
from typing import Any, NoReturn

from groovepy.explore.cluster.team import Lost, Team
from groovepy.explore.cluster.worker import Census, Entry
from groovepy.explore.space import StateSpace
from groovepy.kernel.buffers import Words
from groovepy.model.problems import InputError, Problem

AHEAD = 1024  # states that are fetched together, of a list that was asked for
REMEMBERED = 100_000  # states


class RemoteStore:
    """Answers like a `Store`, and stands for its `states` and its `frontier` as well."""

    transitions = None
    team: Team

    def __init__(self, actions: int) -> None:
        self.depth = 0
        self.censuses: Sequence[Census] = ()
        self.earlier_counts = [0] * actions  # those of a checkpoint, which no shard has
        self.forget()

    def forget(self) -> None:
        self._by_number: dict[int, Entry] = {}
        self._by_code: dict[bytes, int] = {}
        self._listed: list[int] = []

    @property
    def states(self) -> "RemoteStore":
        return self

    frontier = states

    @property
    def count(self) -> int:
        return sum(census.states for census in self.censuses)

    @property
    def counts(self) -> Words:
        columns = zip(
            self.earlier_counts, *(census.counts for census in self.censuses), strict=True
        )
        return Words(map(sum, columns))

    def total(self, status: int) -> int:
        return sum(census.totals[status] for census in self.censuses)

    def memory(self) -> int:
        return sum(census.stored_bytes for census in self.censuses)

    def states_with(self, status: int, present: bool = True) -> list[int]:
        if self.total(status) == (0 if present else self.count):
            return []
        self._listed = [*merge(*self._ask("with_status", int(status), present))]
        return self._listed

    def get(self, state: int) -> bytes:
        return self._entry(state).code

    def parent(self, state: int) -> int:
        return self._entry(state).parent

    def status(self, state: int) -> int:
        return self._entry(state).status

    def find(self, code: bytes) -> int:
        if code not in self._by_code:
            self._fetch("by_code", [code])
        return self._by_code.get(code, -1)

    def _entry(self, state: int) -> Entry:
        if state not in self._by_number:
            place = bisect_left(self._listed, state)
            ahead = self._listed[place : place + AHEAD]
            self._fetch("by_number", ahead if state in ahead[:1] else [state])
        return self._by_number[state]

    def _fetch(self, method: str, keys: Sequence[int] | Sequence[bytes]) -> None:
        if len(self._by_number) > REMEMBERED:
            self._by_number, self._by_code = {}, {}
        for entries in self._ask(method, keys):
            for entry in entries:
                self._by_number[entry.number], self._by_code[entry.code] = entry, entry.number

    def _ask(self, method: str, *arguments: object) -> list[Any]:
        try:
            return self.team.ask(method, *arguments)
        except Lost as loss:
            hint = "with --checkpoint, the state space outlasts its workers"
            raise InputError(
                Problem(f"a part of the state space is gone: {loss}", hint=hint)
            ) from None


class RemoteSpace(StateSpace):
    _store: Any

    def summary(self) -> dict[str, object]:
        return {**super().summary(), "shards": [census.states for census in self._store.censuses]}

    def _listing(self, progress: object = None) -> NoReturn:
        hint = "save it with a checkpoint, and export that on one machine"
        raise InputError(Problem("a state space on a cluster cannot be exported", hint=hint))

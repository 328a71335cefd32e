"""What one actor does: it holds a shard, and works on it when the driver asks."""

from collections.abc import Callable, Sequence
from time import perf_counter
from typing import Any, NamedTuple

import ray

from groovepy.explore import memory
from groovepy.explore.checkpoints.tables import News, Tables
from groovepy.explore.machine import Machine
from groovepy.explore.options import Options
from groovepy.explore.watch import Stop, Watch
from groovepy.kernel.batch import Status
from groovepy.kernel.shard import Shard, owner_of
from groovepy.model.grammar import Grammar

ROUND_BYTES = 8 * 2**20  # of targets, after which a worker ends its round
ROUND_SECONDS = 2.0  # likewise, where states are slow to expand
BATCH = 64  # states


class Order(NamedTuple):
    """For one round."""

    first: int  # the number of the first state that the shard found in the round before
    values: News  # those that any shard has made in that round
    advance: bool  # whether a new layer begins
    most: int  # states to expand


class Census(NamedTuple):
    states: int
    ready: int  # to be expanded in this layer
    totals: dict[int, int]  # by Status bit
    counts: list[int]  # by action
    tally: list[int]
    stored_bytes: int
    memory: int
    is_full: bool  # whether the worker has reached its limit on memory


class Entry(NamedTuple):
    number: int
    code: bytes
    parent: int
    status: int


class Outcome(NamedTuple):
    """Of one round. The blocks are those of a checkpoint, and empty without one."""

    census: Census
    news: News
    states: list[tuple[bytes, bytes, bytes]]
    statuses: bytes  # of the new states
    steps: tuple[bytes, bytes]


class Worker:
    """`halt` and `frames_for` may be called at any time; all else one call after the other."""

    def set_up(
        self, grammar: Grammar, known: News, place: tuple[int, int], limit: int | None, share: int
    ) -> tuple[bytes, int]:
        """`share` workers are on this machine. Gives signs of how this kernel treats states."""
        self.machine = machine = Machine(grammar, constants=known.values)
        self.tables, self.shard = Tables(machine.plan), Shard(len(machine.plan.actions), *place)
        self._learn(known)
        self.limit = limit or memory.used() + (memory.safe_limit() - memory.used()) // share
        self.watch, self.is_full = Watch(Options(max_memory=self.limit)), False
        self.expander = machine.expander(self.watch.brake)
        start = machine.inspector().encode(machine.start)[0]
        return start, owner_of(start, 2**30)

    def follow(self, registry: Any) -> None:
        """From now on another worker decides the numbers of new control frames."""

        def frames_for(number: int, known: int) -> Any:
            return ray.get(registry.frames_for.remote(number, known))

        self.machine.plan.automaton.registry = frames_for

    def frames_for(self, number: int, known: int) -> list[int]:
        self.machine.plan.frame(number)
        return self.machine.plan.automaton.built[known:]

    def halt(self) -> None:
        self.watch.brake.pull()

    def load(self, name: str, first: int, blocks: Sequence[bytes]) -> None:
        if name == "states":
            self.shard.load(first, *blocks)
        else:
            self.shard.set_statuses(*blocks)

    def reopen(self, layer_end: int, known: News) -> Census:
        self._learn(known)
        self.shard.reopen(layer_end)
        return self._census()

    def expand(self, order: Order) -> Any:
        """Gives a parcel for each shard."""
        shard, deadline = self.shard, perf_counter() + ROUND_SECONDS
        self.settle(order.first, order.values)
        if order.advance:
            shard.advance()

        def work() -> None:
            left, room = min(order.most, shard.store.ready()), ROUND_BYTES
            while left > 0 and room > 0:
                room -= shard.expand(self.expander, min(left, BATCH))
                left = left - BATCH if perf_counter() < deadline else 0

        self._watched(work)
        parcels = shard.post()
        return parcels if len(parcels) > 1 else parcels[0]

    def admit(self, saves: bool, *parcels: bytes) -> Outcome:
        shard, states = self.shard, []
        for parcel in parcels:
            shard.admit(parcel)
        while saves and shard.archive.given < shard.store.states.count:
            states.append(shard.archive.new_states())
        statuses, steps = shard.new_statuses(), shard.new_steps()
        blocks = (statuses, steps) if saves else (b"", (b"", b""))
        return Outcome(self._census(), self.tables.news(), states, *blocks)

    def settle(self, first: int, values: News) -> None:
        self.shard.number_from(first)
        self._learn(values)

    def classify(self) -> Census:
        self._watched(lambda: self.shard.store.classify(self.expander))
        return self._census()

    def by_number(self, numbers: Sequence[int]) -> list[Entry]:
        return self._entries([self.shard.local(number) for number in numbers])

    def by_code(self, codes: Sequence[bytes]) -> list[Entry]:
        return self._entries([self.shard.store.find(code) for code in codes])

    def with_status(self, status: int, present: bool) -> list[int]:
        return [*map(self.shard.number, self.shard.store.states_with(status, present))]

    def _entries(self, states: list[int]) -> list[Entry]:
        store, number = self.shard.store, self.shard.number
        return [
            Entry(number(state), store.states.get(state), store.parent(state), store.status(state))
            for state in states
            if state >= 0
        ]

    def _learn(self, news: News) -> None:
        if not self.tables.learn(news):
            raise AssertionError("the driver has let two meanings of one word pass")
        self.tables.new_values()  # not the frames: a quicker worker may have asked for new ones

    def _watched(self, work: Callable[[], object]) -> None:
        """At the limit the shard is left whole. A failed allocation may have lost targets."""
        failures: list[MemoryError] = []

        def guarded() -> None:
            try:
                work()
            except MemoryError as error:
                failures.append(error)

        self.is_full |= self.watch.run(guarded) is Stop.MAX_MEMORY
        if failures:
            raise failures[0]

    def _census(self) -> Census:
        store, used = self.shard.store, memory.used()
        return Census(
            states=store.states.count,
            ready=store.ready(),
            totals={int(bit): store.total(bit) for bit in Status},
            counts=store.counts.tolist(),
            tally=self.machine.tally(),
            stored_bytes=store.memory() + 4 * store.states.count,
            memory=used,
            is_full=self.is_full or used >= self.limit,
        )

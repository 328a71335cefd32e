"""One team's breadth-first search, from a checkpoint or from the start state.

In a round each worker expands some states of the current layer, and then takes in the targets that
it owns. Between rounds no state is on its way, so the driver can number the new states, pass new
values round, and save. Its checkpoints are those of a single machine, less the transitions.
"""

from array import array
from collections.abc import Iterable
from itertools import accumulate

import ray

from groovepy.explore.checkpoints.checkpoint import Totals
from groovepy.explore.checkpoints.tables import News, Tables
from groovepy.explore.cluster.store import RemoteStore
from groovepy.explore.cluster.worker import Order, Outcome
from groovepy.explore.machine import Machine, merged_tally
from groovepy.formats.checkpoints.saves import Record, Writer
from groovepy.kernel.archive import Misfit
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Brake, Halted

MOST_SOURCES = 2**16  # for one worker in one round


class Collision(Exception):
    """Two shards have given one word to two values. The driver keeps the first."""


class Rounds:
    def __init__(self, machine: Machine, store: RemoteStore, brake: Brake) -> None:
        self.machine, self.store, self.team, self.brake = machine, store, store.team, brake
        self.totals, self.layer_end = Totals(), 1
        self._unsent, self._unsaved = Tables(machine.plan), Tables(machine.plan)
        self._firsts = [0] * len(self.team.actors)
        self._fan_out = 1.0  # new states for each expanded one

    def load(self, records: Iterable[Record]) -> None:
        """Every worker sees every record, and keeps its part."""
        count = 0
        for name, blocks in records:
            if name in ("states", "steps"):
                shared = ray.put(blocks if name == "states" else blocks[:2])
                self.team.ask("load", name, count, shared, brake=self.brake)
                count += len(blocks[1]) // 4 if name == "states" else 0
            elif name == "tables" and not self._unsent.learn(News.from_bytes(blocks[0])):
                raise Misfit
            elif name == "end":
                self.totals = Totals.from_bytes(blocks[0])
            if self.brake.is_pulled():
                raise Halted

    def begin(self, start: bytes, writer: Writer | None) -> None:
        store, totals = self.store, self.totals
        if totals.states:
            store.depth, self.layer_end = totals.depth, totals.layer_end
        else:
            blocks = start, _ints([len(start)]), _ints([-1])
            self.team.ask("load", "states", 0, blocks)
            if writer:
                writer.write("states", *blocks)
        store.earlier_counts = totals.counts or store.earlier_counts
        store.censuses = self.team.ask("reopen", self.layer_end, self._unsent.news())

    @property
    def next_depth(self) -> int:
        """Of the states that the next round would expand."""
        return self.store.depth + (not any(census.ready for census in self.store.censuses))

    @property
    def is_over(self) -> bool:
        """Whether nothing is left to expand. States beyond a bound stay open all the same."""
        return self.next_depth > self.store.depth and self.store.count == self.layer_end

    def step(self, room: int, writer: Writer | None) -> None:
        """One round, which should find about `room` new states at most."""
        store, before = self.store, self.store.censuses
        count, closed, advance = (
            store.count,
            store.total(Status.CLOSED),
            self.next_depth > store.depth,
        )
        if advance:
            store.depth, self.layer_end = store.depth + 1, count
        most = max(1, min(MOST_SOURCES, int(room / (2 * self._fan_out * len(before)))))
        values = self._unsent.new_values()
        orders = [Order(first, values, advance, most) for first in self._firsts]
        outcomes = self.team.round(orders, writer is not None, self.brake)

        agreed = [self._unsent.learn(News(outcome.news.values)) for outcome in outcomes]
        if not all(agreed):
            raise Collision
        self._unsent.learn(News(frames=outcomes[0].news.frames))
        store.censuses = after = [outcome.census for outcome in outcomes]
        found = (new.states - old.states for old, new in zip(before, after, strict=True))
        self._firsts = [*accumulate(found, initial=count)][:-1]
        self._fan_out = max(1, (store.count - count) / max(1, store.total(Status.CLOSED) - closed))
        if writer:
            self._write(outcomes, writer)

    def settle(self) -> None:
        """After the last round, so that every state has its number."""
        values = self._unsent.new_values()
        pairs = zip(self.team.actors, self._firsts, strict=True)
        self.team.gather([actor.settle.remote(first, values) for actor, first in pairs], None)

    def tally(self) -> list[int]:
        tallies = (self.totals.tally, *(census.tally for census in self.store.censuses))
        return merged_tally(tallies)

    def save(self, writer: Writer, seconds: float) -> None:
        store = self.store
        if any(news := self._unsaved.news()):
            writer.write("tables", news.to_bytes())
        counts, seconds = store.counts.tolist(), self.totals.seconds + seconds
        totals = Totals(
            store.count, counts, store.depth, self.layer_end, self.tally(), seconds, False
        )
        writer.write("end", totals.to_bytes())

    def _write(self, outcomes: list[Outcome], writer: Writer) -> None:
        for first, outcome in zip(self._firsts, outcomes, strict=True):
            for blocks in outcome.states:
                writer.write("states", *blocks)
            if outcome.statuses.strip(b"\0"):
                numbers = range(first, first + len(outcome.statuses))
                writer.write("steps", _ints(numbers), outcome.statuses)
            writer.write("steps", *outcome.steps)


def _ints(numbers: Iterable[int]) -> bytes:
    return array("i", numbers).tobytes()

"""One exploration on a cluster. If a worker is lost, a new team goes on from the last save."""

import logging
from typing import cast

from groovepy.explore.checkpoints.checkpoint import PROBES, Checkpoint, empty_handed
from groovepy.explore.cluster.rounds import Collision, Rounds
from groovepy.explore.cluster.store import RemoteSpace, RemoteStore
from groovepy.explore.cluster.team import Lost, Team
from groovepy.explore.machine import Machine
from groovepy.explore.options import Options, Progress
from groovepy.explore.space import StateSpace
from groovepy.explore.watch import Stop, Watch
from groovepy.formats.checkpoints.saves import Writer
from groovepy.kernel.archive import Misfit
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Halted
from groovepy.kernel.store import Store
from groovepy.model.problems import InputError, Problem

MOST_LOSSES = 3  # in a row, without a save between them
MOST_STATES = 2_000_000_000  # their numbers have 31 bits

_log = logging.getLogger("groovepy")


class ClusterRun:
    def __init__(self, machine: Machine, options: Options, checkpoint: Checkpoint | None) -> None:
        self.machine, self.options, self.checkpoint = machine, options, checkpoint
        self.search = machine.grammar.settings.search
        self.watch = Watch(Options(max_memory=options.max_memory))
        self.has_begun = False  # the clock starts when the first team is ready
        self.store = RemoteStore(len(machine.plan.actions))
        self.rounds: Rounds | None = None  # while there is a team whose shards are whole
        self.stop: Stop | None = None
        self.losses = 0

    def finish(self) -> StateSpace:
        try:
            stop = self.watch.run(self._explore, self._tick) or self.stop or Stop.MAX_SECONDS
        except BaseException:
            self._dismiss()
            raise
        seconds = self.watch.seconds()
        if self.rounds:
            self.machine.add_tally(self.rounds.tally())
            seconds += self.rounds.totals.seconds
        elif stop is not Stop.COMPLETE:
            self._dismiss()
            raise empty_handed(stop)
        space = RemoteSpace(self.machine, cast(Store, self.store), stop, seconds)
        space._checkpoint = self.checkpoint.folder if self.checkpoint else None
        return space

    def _explore(self) -> None:
        inspector = self.machine.inspector(self.watch.brake)
        start, _ = inspector.encode(self.machine.start)
        self.stop = Stop.COMPLETE if inspector.status(start) & Status.REMOVED else None
        while self.stop is None:
            try:
                self._attempt(start)
            except (Lost, Collision) as mishap:
                self._dismiss()
                self._recover(mishap)
            except MemoryError:  # the shards may have lost targets
                self.rounds = None
                raise

    def _attempt(self, start: bytes) -> None:
        checkpoint, brake = self.checkpoint, self.watch.brake
        self.store = store = RemoteStore(len(self.machine.plan.actions))
        store.team = Team(self.options.workers)
        store.team.set_up(self.machine, start, self.options.max_memory, brake)
        rounds, writer = Rounds(self.machine, store, brake), None
        if checkpoint:
            try:
                rounds.load(reader := checkpoint.reader())
            except Misfit:
                raise checkpoint.misfit() from None
            writer = Writer(checkpoint.target, reader.position) if checkpoint.target else None
        try:
            rounds.begin(start, writer)
            self._probe()
            if not self.has_begun:
                self.watch.restart()
            self.rounds, self.has_begun = rounds, True
            stop = self._go(rounds, writer)
        finally:
            if writer:
                writer.discard()
        rounds.settle()
        if stop not in (None, Stop.COMPLETE, Stop.MAX_MEMORY):
            calls = [actor.classify.remote() for actor in store.team.actors]
            store.censuses = store.team.finish(calls, brake)
        store.forget()
        if stop is None or (brake.is_pulled() and stop is not Stop.COMPLETE):
            raise Halted
        self.stop = stop

    def _go(self, rounds: Rounds, writer: Writer | None) -> Stop | None:
        """None if the brake was pulled."""
        watch, unsaved = self.watch, not rounds.totals.states
        saved_at, most = watch.seconds(), min(self.options.max_states or MOST_STATES, MOST_STATES)
        while not (stop := self._reason(rounds, most)) and not watch.brake.is_pulled():
            if self.checkpoint and not writer:
                return Stop.UNFINISHED
            rounds.step(most - self.store.count, writer)
            unsaved = True
            if (
                writer
                and self.checkpoint
                and watch.seconds() - saved_at >= self.checkpoint.interval
            ):
                rounds.save(writer, watch.seconds())
                saved_at, unsaved, self.losses = watch.seconds(), False, 0
        if writer and unsaved:
            rounds.save(writer, watch.seconds())
        return stop

    def _reason(self, rounds: Rounds, most: int) -> Stop | None:
        store, search, wanted = self.store, self.search, self.options.stop_status
        if store.total(Status.CLOSED) == store.count:
            return Stop.COMPLETE
        if any(store.total(bit) for bit in Status if bit & wanted):
            return Stop.VIOLATION
        if not wanted and search.max_results and store.total(Status.RESULT) >= search.max_results:
            return Stop.MAX_RESULTS
        if any(census.is_full for census in store.censuses):
            return Stop.MAX_MEMORY
        if self.watch.brake.is_pulled():  # a halted worker has dropped states from its layer
            return None
        if store.count >= most:
            return Stop.MAX_STATES
        if rounds.is_over or (
            search.max_depth is not None and rounds.next_depth >= search.max_depth
        ):
            bounded = search.max_nodes is not None or search.max_edges or search.stop_at
            return Stop.BOUND if bounded else Stop.MAX_DEPTH
        return None

    def _probe(self) -> None:
        """Some closed states of a checkpoint must still lead to states that it has."""
        store, inspector = self.store, self.machine.inspector(self.watch.brake)
        for state in range(0, store.count, 1 + store.count // PROBES):
            if self.checkpoint and store.status(state) & Status.CLOSED:
                codes = [*{way.code for way in inspector.exits(store.get(state))}]
                if sum(map(len, store.team.ask("by_code", codes))) != len(codes):
                    raise self.checkpoint.misfit()

    def _recover(self, mishap: Exception) -> None:
        """After a collision the new team is told both words, so it cannot happen again."""
        if self.watch.brake.is_pulled():
            raise Halted
        if isinstance(mishap, Lost):
            self.losses += 1
            if self.losses > MOST_LOSSES:
                hint = "if they run out of memory, add machines or set --max-memory"
                raise InputError(Problem(f"workers keep getting lost: {mishap}", hint=hint))
            place = "the last save" if self.checkpoint else "the start, for want of a checkpoint"
            _log.warning("A worker was lost. Going on from %s.", place)

    def _dismiss(self) -> None:
        self.rounds = None
        if hasattr(self.store, "team"):
            self.store.team.dismiss()

    def _tick(self, _: int) -> None:
        store, limit = self.store, self.options.max_seconds
        if self.rounds and limit is not None and self.watch.seconds() >= limit:
            self.watch.brake.pull()
        if self.options.progress:
            counts = (
                store.count,
                sum(store.counts.tolist()),
                store.count - store.total(Status.CLOSED),
            )
            memory = sum(census.memory for census in store.censuses)
            self.options.progress(Progress(*counts, store.depth, self.watch.seconds(), memory))

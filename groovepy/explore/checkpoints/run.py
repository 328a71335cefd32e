"""An exploration on one machine that begins with a checkpoint, or leaves one.

It goes in legs. Between two, the store is at rest, and what is new in it goes to the draft of the
next save. So the transitions pass through memory without staying there.
"""

from itertools import cycle

from attrs import evolve

from groovepy.explore import memory
from groovepy.explore.checkpoints.checkpoint import PROBES, Checkpoint, Totals, empty_handed, opened
from groovepy.explore.checkpoints.tables import News, Tables
from groovepy.explore.crew import expand_all
from groovepy.explore.options import Options
from groovepy.explore.run import Run
from groovepy.explore.space import StateSpace
from groovepy.explore.watch import Stop, Watch
from groovepy.formats.checkpoints.saves import Position, Record, Writer
from groovepy.kernel.archive import Archive, Misfit, add_keys, keys_from, makers_of
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Halted
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.search import Strategy

BACKLOG = 8 * 2**20  # bytes that may wait for the end of a leg


def run_saved(grammar: Grammar, options: Options) -> StateSpace:
    with opened(grammar, options) as checkpoint:
        return _SavedRun(checkpoint).finish()


class _SavedRun(Run):
    def __init__(self, checkpoint: Checkpoint) -> None:
        machine, options = checkpoint.machine, checkpoint.options
        super().__init__(Watch(options), machine, evolve(options, keep_transitions=True))
        self.checkpoint, self.archive = checkpoint, Archive(self.store)
        # A check wants the shortest way to a violation, which parents give only after bfs.
        by_parents = self.search.strategy is Strategy.BFS or not options.stop_status
        if options.keep_transitions or not by_parents:
            self.archive.start_keeping()
        self.tables, self.keys = (
            Tables(machine.plan),
            {"labels": self.archive.journal.label_table},
        )
        if machine.identities is not None:
            self.keys["makers"] = makers_of(machine.identities)
        self.totals = Totals()
        position = self._load()
        self.keys_saved = {name: table.count for name, table in self.keys.items()}
        self.writer = Writer(checkpoint.target, position) if checkpoint.target else None
        self.closed, self.saved_at = self.store.total(Status.CLOSED), 0.0
        self.ready = self.archive.kept is None or self.totals.has_transitions
        self.intact = True  # false if writing has failed halfway
        self.watch.restart()

    def finish(self) -> StateSpace:
        space = super().finish()
        if not self.ready:  # some of the transitions would be worse than none
            raise empty_handed(space.stop_reason)
        self.archive.finish()
        space.seconds += self.totals.seconds
        space._checkpoint = self.checkpoint.folder
        return space

    def _load(self) -> Position:
        reader, limit = self.checkpoint.reader(), self.options.max_memory
        try:
            for record in reader:
                self._take_in(record)
                used = memory.used()
                super()._report(used)
                if limit and used > 1.25 * limit + 4 * BACKLOG:
                    message = "this checkpoint takes more memory than --max-memory allows"
                    raise InputError(Problem(message, Place(str(self.checkpoint.folder))))
        except Misfit:
            raise self.checkpoint.misfit() from None
        if self.totals.states:
            self.archive.reopen(self.totals.counts, self.totals.depth, self.totals.layer_end)
            self.machine.add_tally(self.totals.tally)
        self.tables.news()
        return reader.position

    def _take_in(self, record: Record) -> None:
        name, blocks = record
        if name == "states":
            self.archive.add_states(*blocks)
        elif name == "steps":
            self.archive.set_statuses(*blocks[:2])
            if self.archive.kept is not None and blocks[2:]:
                self.archive.keep(blocks[0], *blocks[2:])
        elif name in self.keys:
            add_keys(self.keys[name], *blocks)
        elif name == "end":
            self.totals = Totals.from_bytes(blocks[0])
        elif name != "tables" or not self.tables.learn(News.from_bytes(blocks[0])):
            raise Misfit

    def _expand(self, start: bytes) -> None:
        """The last save comes before open states are classified, which a later run does anew."""
        if self.totals.states:
            self._probe()
        else:
            self.store.start(start)
        if self.writer is None:
            return
        crew = cycle([self.machine.expander(self.watch.brake) for _ in range(self.workers)])
        try:
            while True:
                expand_all(self.store, crew.__next__, self.watch.brake, self.workers)
                if not self.store.paused:
                    break
                self._write(self.writer, whole=self._is_due())
                self.store.go_on()
        except (Halted, MemoryError):
            if self.intact:
                self._write_last(self.writer)
            raise
        else:
            self._write_last(self.writer)
        finally:
            self.writer.discard()

    def _probe(self) -> None:
        """Also finds the transitions that are wanted, if a cluster made the checkpoint."""
        count, expander = self.store.states.count, self.machine.expander(self.watch.brake)
        anew = not self.ready
        if anew:
            self.archive.start_keeping()
        try:
            self.archive.expand_again(
                range(0, count, 1 if anew else 1 + count // PROBES), expander, anew
            )
        except Misfit:
            raise self.checkpoint.misfit() from None
        self.ready = True

    def _is_due(self) -> bool:
        return self.watch.seconds() - self.saved_at >= self.checkpoint.interval

    def _report(self, memory: int) -> None:
        if self.writer and (self._is_due() or self.archive.backlog() >= BACKLOG):
            self.store.pause()
        super()._report(memory)

    def _write_last(self, writer: Writer) -> None:
        now = self.store.states.count, self.store.total(Status.CLOSED)
        if now != (self.totals.states, self.closed):
            self._write(writer, whole=True)
        else:
            self._steps()

    def _steps(self) -> tuple[bytes, ...]:
        steps = self.archive.new_steps()
        if self.archive.kept is not None:
            self.archive.keep(steps[0], *steps[2:])
        return steps

    def _write(self, writer: Writer, whole: bool) -> None:
        archive, store, self.intact = self.archive, self.store, False
        if any(news := self.tables.news()):
            writer.write("tables", news.to_bytes())
        for name, table in self.keys.items():
            while self.keys_saved[name] < table.count:
                keys, sizes = keys_from(table, self.keys_saved[name])
                writer.write(name, keys, sizes)
                self.keys_saved[name] += len(sizes) // 4
        while archive.given < store.states.count:
            writer.write("states", *archive.new_states())
        writer.write("steps", *self._steps())
        if whole:
            totals = self.totals._replace(
                states=store.states.count,
                counts=archive.counts(),
                depth=store.frontier.depth,
                layer_end=store.layer_end,
                tally=self.machine.tally(),
                seconds=self.totals.seconds + self.watch.seconds(),
            )
            writer.write("end", totals.to_bytes())
            self.saved_at = self.watch.seconds()
        self.intact = True

    def _reason(self) -> Stop:
        stop = super()._reason()
        return stop if self.writer or stop is Stop.COMPLETE else Stop.UNFINISHED

"""What a run has agreed on with its checkpoint, and its way to the files."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from attrs import evolve

from groovepy.explore.checkpoints.differences import differences
from groovepy.explore.checkpoints.folder import (
    copy_checkpoint,
    locked,
    require_checkpoint,
    write_head,
)
from groovepy.explore.detection import is_staged
from groovepy.explore.machine import Machine
from groovepy.explore.options import Options
from groovepy.explore.watch import Stop
from groovepy.formats.checkpoints.head import Head, read_head
from groovepy.formats.checkpoints.plain_data import dump, parse
from groovepy.formats.checkpoints.saves import Reader
from groovepy.formats.loading import is_checkpoint
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.search import Strategy

INTERVAL = 30.0  # seconds between saves
MOST_DIFFERENCES = 5
PROBES = 32  # closed states that are expanded again, to see that the codes still mean the same

_INHERITED = ("strategy", "goal", "stop_at", "max_nodes", "max_edges", "isomorphism")


class Totals(NamedTuple):
    """The last record of a save."""

    states: int = 0
    counts: list[int] = []  # noqa: RUF012 - by action, the transitions of the closed states
    depth: int = 0  # of the layer that is being expanded
    layer_end: int = 1  # the open states from this number on belong to the next one
    tally: list[int] = []  # noqa: RUF012 - as `Machine.tally`
    seconds: float = 0.0
    has_transitions: bool = True  # of all closed states, in this save and the ones before

    def to_bytes(self) -> bytes:
        return dump(self._asdict())

    @staticmethod
    def from_bytes(data: bytes) -> "Totals":
        return Totals(**parse(data))


class Checkpoint:
    """`options` and `machine` are those to run with. `target` is None if nothing is saved."""

    def __init__(self, grammar: Grammar, options: Options, head: Head | None) -> None:
        self.target = options.checkpoint or options.resume
        self.folder = options.resume or options.saved or options.checkpoint
        self.options = _agreed(grammar, options, head, self.folder) if head else options
        self.interval = INTERVAL if options.checkpoint_every is None else options.checkpoint_every
        applied = self.options.applied_to(grammar)
        _require_savable(applied, self.options)
        self.machine = Machine(applied, constants=head.constants if head else ())
        self.head = head or self._describe(grammar, os.urandom(8).hex())
        if head and self._describe(grammar, head.token)[3:] != head[3:]:
            raise self.misfit()

    def reader(self) -> Reader:
        assert self.folder
        return Reader(self.folder, self.head.token)

    def misfit(self) -> InputError:
        message = "this groovepy does not write states as the one that made the checkpoint did"
        hint = "use that release, or explore again"
        return InputError(Problem(message, Place(str(self.folder)), hint))

    def _describe(self, grammar: Grammar, token: str) -> Head:
        options, plan = self.options, self.machine.plan
        chosen = {name: getattr(options, name) for name in _INHERITED}
        chosen["strategy"] = plan.grammar.settings.search.strategy
        if isinstance(options.heuristic, str) and ":" not in options.heuristic:
            chosen["heuristic"] = options.heuristic  # a checkpoint never names code to import
        limits: dict[str, Any] = dict.fromkeys(options._given("max_depth", "max_results"))
        settings = evolve(grammar.settings, search=evolve(grammar.settings.search, **limits))
        grammar = evolve(grammar, settings=settings, graphs=(), warnings=())
        names = tuple(plan.alphabet.marks), tuple(plan.alphabet.labels), tuple(plan.actions)
        start = self.machine.inspector().encode(self.machine.start)[0].hex()
        return Head(grammar, chosen, tuple(plan.values.entries(0)), names, start, token)


@contextmanager
def opened(
    grammar: Grammar, options: Options, prepare: Callable[[Machine, Options], None] | None = None
) -> Iterator[Checkpoint]:
    """With `checkpoint` and `resume` the same folder, it need not exist yet.

    `prepare` may refuse the run before anything is written.
    """
    source, target = options.resume or options.saved, options.checkpoint or options.resume
    in_place = bool(source and target and os.path.realpath(source) == os.path.realpath(target))
    if source and in_place and options.checkpoint and not is_checkpoint(source):
        source, in_place = None, False
    if source:
        require_checkpoint(source)
    checkpoint = Checkpoint(grammar, options, read_head(source) if source else None)
    if prepare:
        prepare(checkpoint.machine, checkpoint.options)
    with ExitStack() as stack:
        if target:
            stack.enter_context(locked(target, resumes=in_place))
            stack.enter_context(_stopped_by_signals())
            if not source:
                write_head(target, checkpoint.head)
            elif not in_place:
                copy_checkpoint(source, target)
            checkpoint.folder = target
        yield checkpoint


def empty_handed(stop: Stop) -> BaseException:
    """What to raise if a run was stopped while its state space was not whole."""
    if stop is Stop.MAX_SECONDS:
        return InputError("--max-seconds ran out while the state space was being restored")
    return MemoryError() if stop is Stop.MAX_MEMORY else KeyboardInterrupt()


def _agreed(grammar: Grammar, options: Options, head: Head, folder: Path | None) -> Options:
    """Options that are not given are those of the checkpoint. All else must be equal."""
    saved = dict(head.options)
    if saved["strategy"] is Strategy.BEST:  # the order of the search changes no state
        saved.setdefault("heuristic", None if options.resume else "0")
    inherited = {name: value for name, value in saved.items() if getattr(options, name) is None}
    if options.strategy not in (None, Strategy.BEST):
        inherited.pop("heuristic", None)
    if options.heuristic is not None:
        inherited.pop("strategy", None)
    options = evolve(options, **inherited)
    given = options.applied_to(grammar)
    before = Options(**saved | {"heuristic": "0"} if "heuristic" in saved else saved)
    found = [*differences(before.applied_to(head.grammar), given)]
    if found:
        hint = f"to use the checkpoint's own grammar and options, give only --resume {folder}"
        problems = [Problem(text, Place(str(folder))) for text in found[:MOST_DIFFERENCES]]
        raise InputError(*problems[:-1], evolve(problems[-1], hint=hint))
    return options


def _require_savable(grammar: Grammar, options: Options) -> None:
    search, refused = grammar.settings.search, None
    if search.strategy in (Strategy.LINEAR, Strategy.RANDOM):
        refused = f"the strategy '{search.strategy}'", "use --strategy bfs, dfs or best"
    elif search.strategy is not Strategy.BFS and search.max_depth is not None:
        refused = f"--max-depth with the strategy '{search.strategy}'", "bfs finds the same states"
    elif is_staged(options):
        refused = "--certificate, --filter or --checker", "the default finds the same states"
    if refused:
        raise InputError(
            Problem(f"a checkpoint cannot hold a run with {refused[0]}", hint=refused[1])
        )


@contextmanager
def _stopped_by_signals() -> Iterator[None]:
    """SIGTERM and SIGHUP act like Ctrl-C, unless the program has its own use for them."""
    in_main = threading.current_thread() is threading.main_thread()
    candidates = (signal.SIGTERM, signal.SIGHUP) if in_main else ()
    free = [number for number in candidates if signal.getsignal(number) is signal.SIG_DFL]
    for number in free:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in free:
            signal.signal(number, signal.SIG_DFL)

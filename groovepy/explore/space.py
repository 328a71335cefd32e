"""The outcome of an exploration."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, overload

from attrs import field, frozen

from groovepy.explore.coverage import never_fired
from groovepy.explore.detection import Decisions
from groovepy.explore.machine import Machine
from groovepy.explore.replay import Replay
from groovepy.explore.traces import Trace, hops_to, replayed
from groovepy.explore.watch import Stop
from groovepy.formats.files import user_path
from groovepy.kernel.batch import Status
from groovepy.kernel.store import Store
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError

if TYPE_CHECKING:
    import networkx

    from groovepy.explore.listing import Share
    from groovepy.formats.spaces import Listing


class StateSpace:
    """The states that a run found, numbered from 0 in the order of their discovery."""

    _is_derivation = False
    _checkpoint: Path | None = None  # the folder in which it is saved

    def __init__(self, machine: Machine, store: Store, stop: Stop, seconds: float) -> None:
        self._machine, self._store = machine, store
        counts = zip(machine.plan.actions, store.counts.tolist(), strict=True)
        self._describe(machine.grammar, store.states.count, counts, stop, seconds)

    def _describe(
        self,
        grammar: Grammar,
        state_count: int,
        counts: Iterable[tuple[str, int]],
        stop: Stop,
        seconds: float,
    ) -> None:
        self._grammar = grammar
        self.stop_reason, self.seconds = stop, seconds
        self._decisions: Decisions | None = None  # of the stages, if any were named
        self.transitions_by_action = {action: count for action, count in sorted(counts) if count}
        self.state_count: int = state_count
        self.transition_count: int = sum(self.transitions_by_action.values())

    @property
    def complete(self) -> bool:
        """Whether all reachable states and all their transitions were found."""
        return self.stop_reason is Stop.COMPLETE

    @property
    def states(self) -> Sequence[State]:
        """All states. The first is the start state."""
        return _States(self, range(self.state_count))

    @cached_property
    def final_states(self) -> Sequence[State]:
        """Those where the control program may end; without one, where no rule applies."""
        return _States(self, self._numbers(Status.FINAL))

    @cached_property
    def error_states(self) -> Sequence[State]:
        """Those that violate an invariant, a forbidden pattern or the type graph."""
        return _States(self, self._numbers(Status.VIOLATION))

    @cached_property
    def open_states(self) -> Sequence[State]:
        """Those that were found but not expanded."""
        return _States(self, self._numbers(Status.CLOSED, False))

    @cached_property
    def results(self) -> Sequence[State]:
        """Those where the goal of the search holds; by default the final states."""
        return _States(self, self._numbers(Status.RESULT))

    @cached_property
    def never_fired(self) -> list[str]:
        """The rules and recipes that were never applied, but for constraints."""
        judges_recipes = self.complete and self._grammar.control.procedures
        applied = self._machine.applied_rules(self.state_count) if judges_recipes else None
        return never_fired(self._grammar, self.transitions_by_action, applied)

    def trace_to(self, state: State | int) -> Trace:
        """The steps from the start graph to a state; after a breadth-first run, the fewest."""
        if isinstance(state, State) and state._space is not self:
            raise InputError(f"{state} belongs to another state space")
        number = state.number if isinstance(state, State) else self.states[state].number
        return replayed(self._replay, self._store, hops_to(self._store, number))[0]

    def save(self, path: str | PathLike[str]) -> None:
        """Writes all states and transitions as `.aut`, `.dot`, `.gxl`, `.graphml` or `.json`."""
        from groovepy.formats.spaces import write_space

        write_space(self._listing(), user_path(path))

    def to_networkx(self) -> networkx.MultiDiGraph[int]:
        """A node for each state's number, and an edge for each transition.

        Nodes have the bools `start`, `final`, `open`, `result` and `error`. Edges have an `action`,
        and a `label` that shows the arguments too.
        """
        from groovepy.formats.spaces import to_networkx

        return to_networkx(self._listing())

    def summary(self) -> dict[str, object]:
        """The figures that `groovepy explore --json` prints."""
        return {
            "states": self.state_count,
            "transitions": self.transition_count,
            "final_states": self._total(Status.FINAL),
            "error_states": self._total(Status.VIOLATION),
            "result_states": self._total(Status.RESULT),
            "open_states": self.state_count - self._total(Status.CLOSED),
            "complete": self.complete,
            "stop_reason": str(self.stop_reason),
            "transitions_by_action": self.transitions_by_action,
            "never_fired": self.never_fired,
            "seconds": round(self.seconds, 6),
            "stored_bytes": self._stored_bytes(),
            **({"stages": self._decisions.summary()} if self._decisions else {}),
        }

    # A `Derivation` has no store, and answers these in its own way.

    def _numbers(self, status: int, present: bool = True) -> Sequence[int]:
        return self._store.states_with(status, present)

    def _total(self, status: int) -> int:
        return self._store.total(status)

    def _status(self, state: int) -> int:
        return self._store.status(state)

    def _stored_bytes(self) -> int:
        return self._store.memory()

    def _graph(self, state: int) -> Graph:
        return self._replay.graph(self._replay.numbered(self._store.states.get(state)))

    def _named_graph(self, state: int) -> Graph:
        return self.trace_to(state).graph

    def _leaving(self, state: int) -> list[tuple[str, int]]:
        if not self._status(state) & Status.CLOSED:
            return []
        replay, code = self._replay, self._store.states.get(state)
        exits = replay.watched(lambda: replay.inspector.exits(code))
        return [
            (self._machine.plan.actions[way.action], self._store.find(way.code)) for way in exits
        ]

    def _listing(self, progress: Share | None = None) -> Listing:
        from groovepy.explore.listing import listing

        return listing(self._machine, self._store, progress)

    @cached_property
    def _replay(self) -> Replay:
        return Replay(self._machine)

    def __repr__(self) -> str:
        counts = f"{self.state_count} states, {self.transition_count} transitions"
        return f"<StateSpace of {self._grammar.name}: {counts}, {self.stop_reason}>"


class Transition(NamedTuple):
    """One event of a rule, or one run of a recipe, between two states."""

    source: State
    action: str
    target: State


@frozen
class State:
    """A graph with its place in the control program, known by its `number` in a state space."""

    _space: StateSpace = field(repr=False)
    number: int

    @property
    def graph(self) -> Graph:
        """Its nodes are called n0, n1 and so on; a trace to the state has the user's names."""
        return self._space._graph(self.number)

    @property
    def transitions(self) -> list[Transition]:
        """Those that leave it. An open state has only those that a derivation took."""
        leaving = self._space._leaving(self.number)
        return [Transition(self, action, State(self._space, target)) for action, target in leaving]

    @property
    def is_final(self) -> bool:
        """Whether it is among the `final_states`."""
        return self._has(Status.FINAL)

    @property
    def is_error(self) -> bool:
        """Whether it is among the `error_states`."""
        return self._has(Status.VIOLATION)

    @property
    def is_open(self) -> bool:
        """Whether it is among the `open_states`."""
        return not self._has(Status.CLOSED)

    def _has(self, status: int) -> bool:
        return bool(self._space._status(self.number) & status)


@frozen(repr=False, eq=False)
class _States(Sequence[State]):
    """Makes a `State` only when one is asked for."""

    _space: StateSpace
    _numbers: Sequence[int]

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> State: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[State]: ...
    def __getitem__(self, index: int | slice) -> State | Sequence[State]:
        if isinstance(index, slice):
            return _States(self._space, self._numbers[index])
        return State(self._space, self._numbers[index])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and len(self) == len(other) and [*self] == [*other]

    def __repr__(self) -> str:
        return repr(list(self)) if len(self) <= 10 else f"<{len(self)} states>"

"""The outcome of a linear or random run: a state space that is a single path."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from groovepy.explore.linear import Linear
from groovepy.explore.machine import Machine
from groovepy.explore.space import State, StateSpace
from groovepy.explore.tape import Names, Tape
from groovepy.explore.traces import Trace
from groovepy.explore.watch import Stop
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Brake
from groovepy.kernel.frontier import BreadthFirst
from groovepy.kernel.graph import Graph as KernelGraph
from groovepy.kernel.store import Store
from groovepy.kernel.transitions import Transitions
from groovepy.model.graph import Graph
from groovepy.model.values import Value
from groovepy.plan.values import NOTHING

if TYPE_CHECKING:
    from groovepy.explore.listing import Share
    from groovepy.formats.spaces import Listing


class Derivation(StateSpace):
    """State n is the one after n transitions. All but the last stay open, with one way on."""

    _is_derivation = True

    def __init__(self, linear: Linear) -> None:
        stop, deriver = linear.run(), linear.deriver
        self._linear, self._names = linear, Names(linear.plan)
        count = deriver.states - (linear.loop_start is not None)
        counts = zip(linear.plan.actions, deriver.counts.tolist(), strict=True)
        self._describe(linear.grammar, count, counts, stop, linear.watch.seconds())
        self._statuses = bytearray(deriver.states)
        for status, states in (Status.RESULT, deriver.results), (Status.VIOLATION, deriver.errors):
            for state in states.tolist():
                self._statuses[state] |= status
        self._statuses[deriver.states - 1 :] = [deriver.status] * (deriver.states > 0)
        del self._statuses[count:]

    def trace_to(self, state: State | int) -> Trace:
        """The steps from the start graph to a state. Their graphs are made only on demand."""
        number = self.states[state].number if isinstance(state, int) else state.number
        return Trace(self._tape.graph(0), map(self._tape.step, range(number)))

    def _numbers(self, status: int, present: bool = True) -> Sequence[int]:
        mask, wanted = int(status), int(status) * present
        return [number for number, own in enumerate(self._statuses) if own & mask == wanted]

    def _total(self, status: int) -> int:
        return sum(self._statuses.count(own) for own in set(self._statuses) if own & status)

    def _status(self, state: int) -> int:
        return self._statuses[state]

    def _stored_bytes(self) -> int:
        return int(self._linear.deriver.memory()) + len(self._statuses)

    def _graph(self, state: int) -> Graph:
        """If memory ran out, the last graph may have been left half edited."""
        deriver = self._linear.deriver
        if state == deriver.states - 1 and self.stop_reason is not Stop.MAX_MEMORY:
            return self._names.graph_in(deriver)
        return self._tape.graph(self._tape.states[state].position)

    _named_graph = _graph

    def _leaving(self, state: int) -> list[tuple[str, int]]:
        return [(action, target) for action, _, target in self._ways(state)]

    def _ways(self, state: int) -> Iterator[tuple[str, str, int]]:
        """For each transition its action, its label and its target."""
        tape, actions = self._tape, self._linear.plan.actions
        if self._has_step(state) or self._statuses[state] & Status.CLOSED:
            for action, count in tape.states[state].loops:
                yield from [(actions[action], actions[action], state)] * count
        if self._has_step(state):
            step, back = tape.step(state), self._linear.loop_start
            target = back if back is not None and state + 1 == self.state_count else state + 1
            yield step.action, str(step), target

    def _has_step(self, state: int) -> bool:
        return state + 1 < int(self._linear.deriver.states)

    def _listing(self, progress: Share | None = None) -> Listing:
        from groovepy.explore.listing import marks
        from groovepy.formats.spaces import Listing, TransitionLabel

        def transitions(state: int) -> list[tuple[int, TransitionLabel, int]]:
            ways = self._ways(state)
            return [(state, TransitionLabel(action, text), to) for action, text, to in ways]

        states = (marks(status, number == 0) for number, status in enumerate(self._statuses))
        counts, numbers = (self.state_count, self.transition_count), range(self.state_count)
        return Listing(self._grammar.name, *counts, states, map(transitions, numbers))

    @cached_property
    def _tape(self) -> Tape:
        """A last state that is closed needs a turn of its own, for its loops."""
        deriver = self._linear.deriver
        depth = deriver.depth + bool(deriver.status & Status.CLOSED)
        return Tape(self._names, self._linear.again(depth, records=True))

    @cached_property
    def _machine(self) -> Machine:  # type: ignore[override]
        machine = Machine(self._grammar)
        machine.plan.automaton = self._linear.plan.automaton  # it numbers frames as they turn up
        return machine

    @cached_property
    def _store(self) -> Store:  # type: ignore[override]
        """Every state in full, for checking and viewing. This costs the graph's size per state."""
        machine, actions = self._machine, len(self._machine.plan.actions)
        store = Store(actions, BreadthFirst(0), None, Transitions(actions))
        graph, parent = KernelGraph(machine.plan.alphabet), -1
        for state, status in enumerate(self._statuses):
            own, (frame, variables) = self._graph(state), self._tape.control(state)
            words = [self._word(own, variable) for variable in variables]
            flat = machine.plan.alphabet.flatten(own, machine.plan.values)
            graph.fill(flat, frame, words)
            code, _ = self._replay.inspector.encode(graph)
            store.adopt(code, parent, status & ~Status.CLOSED)
            parent = store.find(code)
        if self._statuses and self._statuses[-1] & Status.CLOSED:
            store.close(self.state_count - 1, machine.expander(Brake()))
        return store

    def _word(self, graph: Graph, variable: str | Value | None) -> int:
        if isinstance(variable, Value):
            return self._machine.plan.values.word(variable)
        return NOTHING if variable is None else graph.nodes.index(variable)

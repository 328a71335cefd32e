"""Follows one derivation and counts its states, which are never merged and never stored."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import cython

from groovepy.plan.guided import Task

if not cython.compiled:
    from groovepy.kernel.batch import Status
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.goals import Goals
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.linear.chooser import Chooser
    from groovepy.kernel.linear.editor import Editor
    from groovepy.kernel.linear.lists import Lists
    from groovepy.kernel.linear.mover import Applied, Mover
    from groovepy.kernel.linear.scout import Scout
    from groovepy.kernel.program import REMOVE
    from groovepy.kernel.stepper import Stepper
    from groovepy.kernel.table import Table, hash_bytes
    from groovepy.kernel.words import Word, bit, mix

    Ending: Any = ...  # in the .pxd file


class Deriver:
    """The same arguments give the same derivation. With a seed it is a random one.

    If it `records`, the `tape` gets an entry for each stable state: its loops, and the steps that
    lead on from it, each with whether its source counts as a state.
    """

    stops_at_error: bool
    patience: int
    is_error: bool
    depth: int
    status: int
    repeats: int
    tape: list[tuple[list[tuple[int, int]], list[tuple[bool, Applied]]]]

    def __init__(
        self,
        stepper: Stepper,
        start: Graph,
        tasks: Sequence[Task],
        looked_up: Collection[int],
        seed: int | None,
        records: bool,
    ) -> None:
        self.stepper = stepper
        self.goals, host = Goals(self.stepper.events), self.stepper.host
        host.graph.copy(start)
        host.index()
        host.graph.frame, type_verdict = start.frame, self.stepper.constraints.of_types()
        self.lists = Lists(host, start, looked_up, self.goals.max_nodes >= 0)
        self.scout = Scout(self.lists, self.stepper.events, tasks, seed)
        self.goals.census, self.stepper.matcher.guide = self.lists, self.scout
        self.editor = Editor(self.lists, self.stepper.change)
        self.mover = Mover(self.editor, Chooser(stepper, self.scout), self.goals)
        self.mover.type_verdict, self.loops = type_verdict, self.mover.chooser.loops
        self.counts = Words([0] * len(self.stepper.matcher.program.plan.actions))
        self.results, self.errors, self.seen, self.tape = Ints(), Ints(), Table(), []
        self.max_depth = self.max_states = self.max_results = 0x7FFFFFFF
        self.fingerprint_mask, self.states, self.earlier = ~cython.cast(Word, 0), 0, -1
        if records:
            self.stepper.events.keeps_matches, self.mover.trail = True, []

    def run(self) -> int:
        """Goes on until an `Ending`. After REPEATS it can go on again."""
        with cython.nogil:
            ending = self._run()
        return ending

    def abandon(self) -> None:
        """Takes back the steps since the last state, after the brake was pulled."""
        self.editor.rewind(-1)

    def control(self) -> tuple[int, list[int]]:
        return self.stepper.host.graph.frame, self.stepper.host.graph.variables.tolist()

    def memory(self) -> int:
        """The bytes that are kept about earlier states."""
        return self.seen.memory() + 4 * (self.results.size + self.errors.size)

    def _run(self) -> int:
        if self.states == 0:
            if self.mover.type_verdict == REMOVE or not self.mover.is_kept():
                return Ending.NO_STEP
            self._commit(1)
            self._is_repeat()
        ending = self._advance()
        while ending == Ending.GOING_ON:
            ending = self._advance()
        self.loops.clear()
        if not self.status & Status.CLOSED and self.results.size < self.max_results:
            self.status |= Status.RESULT * self.goals.is_result(0, self.loops, 0)
        return ending

    def _advance(self) -> int:
        self.loops.clear()
        if self.results.size == self.max_results:
            return Ending.AT_RESULTS
        if self.is_error and self.stops_at_error:
            return Ending.AT_ERROR
        if self.depth >= self.max_depth:
            return Ending.AT_DEPTH
        if self.goals.bounded and self.depth and self.goals.is_beyond(self.loops):
            return Ending.AT_BOUND
        if self.results.size + 1 == self.max_results and self.goals.is_result(0, self.loops, 0):
            return Ending.AT_RESULTS
        if self.mover.type_verdict or not self.mover.move(self.is_error):
            return self._close()
        path, counts, states = self.mover.path, self.counts.at, 0
        for index in range(self.mover.length):
            states += self.mover.is_visible(index)
        if states > self.max_states - self.states:
            self.mover.return_to(path)
            return Ending.AT_STATES

        state = self.states - 1
        if self.is_error:
            self.errors.push(state)
        for index in range(self.mover.length):
            if self.mover.is_visible(index):
                step = path[index].step
                counts[step.action if step.recipe < 0 else step.recipe] += 1
                if path[index].is_result and self.results.size < self.max_results:
                    self.results.push(state)
                state += 1
        self._count_loops()
        if self.mover.trail is not None:
            self._record(self.mover.length)
        self._commit(states)
        return Ending.REPEATS if self._is_repeat() else Ending.GOING_ON

    def _close(self) -> int:
        """Nothing but loops leaves the last state."""
        status, transformed = self.status | Status.CLOSED | Status.STUCK, 0
        if not self.is_error and self.stepper.frames.get(self.mover.path.frame).final:
            status |= Status.FINAL
        for loop in self.loops.successors[: self.loops.count]:
            if not loop.is_property:
                status &= ~Status.STUCK
                transformed |= bit(loop.step.call.transformer or loop.step.recipe >= 0)
        with cython.gil:
            strict = bit(self.stepper.matcher.program.plan.grammar.settings.deadlock_is_error)
        if strict and not transformed and not status & Status.FINAL:
            status |= Status.VIOLATION
        status &= ~Status.RESULT
        self.status = status | Status.RESULT * self.goals.is_result(status, self.loops, 0)
        self._count_loops()
        if self.mover.trail is not None:
            self._record(0)
        return Ending.NO_STEP

    def _commit(self, states: int) -> int:
        self.editor.commit()
        self.is_error = self.mover.type_verdict + self.mover.rule_verdict > 0
        self.status = Status.VIOLATION if self.is_error else 0
        self.depth, self.states = self.depth + (self.states > 0), self.states + states
        return 0

    def _count_loops(self) -> int:
        counts = self.counts.at
        for loop in self.loops.successors[: self.loops.count]:
            counts[loop.action] += loop.weight
        return 0

    def _is_repeat(self) -> int:
        if not self.patience:
            return 0
        key, variables = self.lists.fingerprint, self.stepper.host.graph.variables.at
        for word in variables[: self.stepper.host.graph.variables.size]:
            key = mix(key) + word
        key = mix(mix(key) + self.stepper.host.graph.frame) & self.fingerprint_mask
        hashed = hash_bytes(cython.address(key), 8)
        self.earlier = self.seen.find(cython.address(key), 8, hashed)
        if self.earlier < 0:
            self.seen.add(cython.address(key), 8, hashed)
        else:
            self.seen.append(cython.address(key), 8)
        self.repeats = self.repeats + 1 if self.earlier >= 0 else 0
        return self.repeats >= self.patience

    def _record(self, length: int) -> int:
        loops = [(loop.action, loop.weight) for loop in self.loops.successors[: self.loops.count]]
        steps = [(self.mover.is_visible(n) != 0, self.mover.trail[n]) for n in range(length)]
        self.tape.append((loops, steps))
        return 0

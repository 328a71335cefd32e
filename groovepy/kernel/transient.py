"""Runs recipes and atomic blocks to their ends.

A state inside one is *transient*. Its *absence* is the lowest transience that it can reach, and
it is part of the state space only if that is 0. Each worker explores such states on its own and
keeps what it learnt, so the store never sees the inner states of a recipe.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Successor
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.frames import Frame
    from groovepy.kernel.program import REMOVE
    from groovepy.kernel.stepper import Stepper
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import bit, pack

    Inner: Any = ...  # in the .pxd file
    Arc: Any = ...  # in the .pxd file

MOST_KEPT = cython.declare(cython.long, 1 << 24)  # bytes of codes, or arcs


class Transients:
    arc_count: int
    walk: int

    def __init__(self, stepper: Stepper) -> None:
        self.stepper, self.batch = stepper, Batch()
        self.codes, self.outputs, self.ends = Table(), Table(), Table()
        self.state_room, self.arc_room, self.words = Bytes(), Bytes(), Words()
        self.pending, self.waiting, self.stack = Ints(), Ints(), Ints()
        self.tally = Words([0] * (1 + len(self.stepper.matcher.program.plan.calls)))

    def tidy(self) -> int:
        """Forgets everything if it has become much, or if a run was cut short."""
        unfinished = self.pending.size + self.waiting.size
        if unfinished or self.codes.arena.size + 16 * self.arc_count > MOST_KEPT:
            self.arc_count = self.pending.size = self.waiting.size = 0
            self.codes.clear()
            self.outputs.clear()
        return 0

    def enter(self, batch: Batch, successor: Successor) -> int:
        """The number of a successor's target. Its absence is known after `complete`."""
        code, state = batch.codes.at + successor.code, self.codes.count
        tally = self.tally.at
        tally[1 + (successor.step.call - self.stepper.matcher.program.calls)] = 1
        known = self.codes.find(code, successor.size, successor.hash)
        if known >= 0:
            return known
        room = self.state_room.fit((state + 1) * cython.sizeof(Inner))
        self.states = cython.cast(cython.pointer[Inner], room)
        frame = successor.step.target
        entry = self.stepper.frames.get(frame)
        self.states[state] = Inner(frame, entry.transience, -1, -1, -1, 0, entry.internal, 0)
        if entry.transience:
            self.pending.push(state)
        return self.codes.add(code, successor.size, successor.hash)

    def outputs_of(self, batch: Batch, successor: Successor) -> int:
        if not successor.step.ends_recipe:
            return -1
        outputs = batch.arguments.at + successor.arguments + successor.step.recipe_inputs.size
        return self.outputs.intern(outputs, 8 * successor.step.recipe_outputs.size)

    def complete(self) -> int:
        while self.pending.size or self.waiting.size:
            if not self.pending.size:
                self._decide_deepest()
            self.stepper.matcher.brake.check()
            self._advance(self.pending.pop())
        return 0

    def find_ends(self, state: int, outputs: int) -> int:
        """Fills `ends` with the states in which a recipe is left from here on."""
        self.ends.clear()
        self.walk, self.stack.size = self.walk + 1, 0
        self._reach(state, outputs)
        while self.stack.size:
            arc = self.states[self.stack.pop()].first_out
            while arc >= 0:
                self._reach(self.arcs[arc].target, self.arcs[arc].outputs)
                arc = self.arcs[arc].next_out
        return self.ends.count

    def frame_of(self, state: int) -> Frame:
        return self.stepper.frames.get(self.states[state].frame)

    def _reach(self, state: int, outputs: int) -> int:
        inner = self.states + state
        if inner.absence == 0 and not inner.hidden:
            end = pack(state, outputs if outputs >= 0 else inner.outputs)
            self.ends.intern(cython.address(end), 8)
        elif inner.absence == 0 and inner.walked != self.walk:
            inner.walked = self.walk
            self.stack.push(state)
        return 0

    def _advance(self, state: int) -> int:
        """Follows a state's verdicts until it is no longer transient, ends, or has to wait."""
        self.stepper.load(self.codes.key(state))
        if self.stepper.constraints.of_types():
            return 0
        while True:
            frame = self.frame_of(state)
            if frame.ends_recipe:
                self.words.size = 0
                for source in frame.recipe_outputs.at[: frame.recipe_outputs.size]:
                    self.words.push(self.stepper.read(cython.NULL, source))
                self.states[state].outputs = self.outputs.intern(self.words.at, 8 * self.words.size)
            removable = bit(frame.transience == 0 and self.stepper.constraints.removes)
            if removable and self.stepper.constraints.of_rules() == REMOVE:
                return 0
            self.states[state].hidden = frame.internal
            self._lower(state, frame.transience)
            if frame.transience == 0 or frame.no < 0:
                return 0
            deeper = self._attempt(state, frame)
            if deeper and frame.yes != frame.no:
                return self.waiting.push(state)
            succeeded = self._succeeded(state, frame.transience)
            self.states[state].frame = frame.yes if succeeded else frame.no

    def _attempt(self, state: int, frame: Frame) -> int:
        """Adds the arcs of a frame's steps, and tells whether their success is still unknown."""
        self.batch.clear()
        for index in range(frame.step_count):
            self.stepper.fire(frame.steps + index, self.batch, True)
        self.states[state].attempt = self.arc_count
        for index in range(self.batch.count):
            successor = self.batch.successors + index
            target, outputs = (
                self.enter(self.batch, successor),
                self.outputs_of(self.batch, successor),
            )
            room = self.arc_room.fit((self.arc_count + 1) * cython.sizeof(Arc))
            self.arcs = cython.cast(cython.pointer[Arc], room)
            source, inner = self.states + state, self.states + target
            self.arcs[self.arc_count] = Arc(
                state, target, outputs, source.first_out, inner.first_in
            )
            source.first_out = inner.first_in = self.arc_count
            self.arc_count += 1
            self._lower(state, inner.absence)
        return self.batch.count > 0 and not self._succeeded(state, frame.transience)

    def _succeeded(self, state: int, transience: int) -> int:
        arc = self.states[state].first_out
        while arc >= self.states[state].attempt:
            if self.states[self.arcs[arc].target].absence <= transience:
                return 1
            arc = self.arcs[arc].next_out
        return 0

    def _decide_deepest(self) -> int:
        """All else is explored, so the verdicts of the deepest waiting states cannot change."""
        deepest, kept = 0, 0
        for state in self.waiting.at[: self.waiting.size]:
            deepest = max(deepest, self.frame_of(state).transience)
        for state in self.waiting.at[: self.waiting.size]:
            frame = self.frame_of(state)
            if frame.transience == deepest:
                self.states[state].frame = (
                    frame.yes if self._succeeded(state, deepest) else frame.no
                )
                self.pending.push(state)
            else:
                self.waiting.at[kept] = state
                kept += 1
        self.waiting.size = kept
        return 0

    def _lower(self, state: int, absence: int) -> int:
        """Whatever leads to a state can get as low as it can."""
        self.stack.size = 0
        self.stack.push(state)
        while self.stack.size:
            inner = self.states + self.stack.pop()
            arc = inner.first_in if absence < inner.absence else -1
            inner.absence = min(absence, inner.absence)
            while arc >= 0:
                self.stack.push(self.arcs[arc].source)
                arc = self.arcs[arc].next_in
        return 0

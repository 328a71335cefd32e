"""Follows a state's verdicts to an event that has not been tried: the first, or a random one."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.frames import Frame, Step
    from groovepy.kernel.linear.scout import Scout
    from groovepy.kernel.stepper import Stepper
    from groovepy.kernel.table import Table, hash_bytes
    from groovepy.kernel.words import Pointer, Word, bit, pack

    Choice: Any = ...  # in the .pxd file

SAMPLE = cython.declare(cython.int, 16)  # the events of one rule that a random choice considers


class Chooser:
    def __init__(self, stepper: Stepper, scout: Scout) -> None:
        self.stepper, self.scout = stepper, scout
        self.frames, self.events = self.stepper.frames, self.stepper.events
        self.random = self.scout.shuffles
        self.stack, self.matched, self.key = Words(), Words(), Words()
        self.loops, self.failures = Batch(), Table()

    def choose(self, choice: Choice) -> int:
        """Sets the step and puts its event on the stack, or tells that there is none.

        A transient state gets none once its verdicts make it stable.
        """
        while True:
            frame = self.frames.get(choice.frame)
            if choice.passes:
                if frame.transience == 0:
                    return 0
            elif not choice.stable and self._leaves(choice, frame):
                choice.stable = True
                return 0
            choice.absence = min(choice.absence, frame.transience)
            if self._pick(choice, frame):
                if not (self.random and self._may_skip(choice, frame) and self.scout.throw(2)):
                    return 1
                choice.succeeded = choice.skipped = True
            if frame.no >= 0 and not (choice.is_error and frame.property_count):
                self.go_to(choice, frame.yes if choice.succeeded else frame.no)
            elif choice.skipped:
                self.start_over(choice)
            else:
                return 0

    def go_to(self, choice: Choice, frame: int) -> None:
        choice.frame = frame
        choice.place = choice.counted = choice.succeeded = 0

    def start_over(self, choice: Choice) -> None:
        choice.last, choice.skipped, choice.thorough = choice.frame, False, True
        self.loops.count = 0 if choice.stable else self.loops.count
        self.go_to(choice, choice.entry)

    def reject(self, choice: Choice, absence: int) -> int:
        """Its event led to no stable state, and to no transience below `absence`."""
        event = self.stack.at + choice.event
        size = self._spell(choice, choice.step, event, choice.end - choice.event)
        choice.has_failed, choice.absence = True, min(choice.absence, absence)
        choice.succeeded |= absence <= self.frames.get(choice.frame).transience
        return self.failures.intern(self.key.at, size)

    def last_certain(self, frame: int) -> Frame:
        """How far a transient frame's verdicts lead whatever they are."""
        reached = self.frames.get(frame)
        while reached.transience and reached.no >= 0 and reached.yes == reached.no:
            reached = self.frames.get(reached.no)
        return reached

    def _leaves(self, choice: Choice, frame: Frame) -> bool:
        """Whether the verdicts from here on, whatever they are, lead to a stable frame."""
        while frame.transience:
            choice.in_recipe = frame.internal
            if frame.no < 0 or frame.yes != frame.no:
                return False
            frame = self.frames.get(frame.no)
        return True

    def _pick(self, choice: Choice, frame: Frame) -> int:
        seen, count = 0, frame.property_count
        if not (choice.is_error and count):
            count += frame.step_count
        for place in range(choice.place, count):
            step = frame.properties + place
            if not self._is_loop(choice, step):
                seen = self._sample(choice, step, seen)
            elif place >= choice.counted:
                choice.counted = place + 1
                self._count_loops(choice, step, place < frame.property_count)
            if seen and not self.random:
                choice.place = place
                break
        return seen

    def _count_loops(self, choice: Choice, step: Step, is_property: bool) -> int:
        count = self.stepper.match(step, 0x7FFFFFFF if choice.stable else 1)
        choice.succeeded |= count > 0 and not is_property
        if count and choice.stable:
            loop = self.loops.begin(step, 0, count)
            loop.is_property, loop.action = (
                is_property,
                step.action if step.recipe < 0 else step.recipe,
            )
            self.loops.finish(loop)
        return 0

    def _sample(self, choice: Choice, step: Step, seen: int) -> int:
        """Lets the step's events compete with those `seen` so far, and gives the new total."""
        before, most = seen, SAMPLE if self.random else 1
        while True:
            count, winner = self.stepper.match(step, most), -1
            entries, starts = self.events.entries.at, self.events.starts.at
            for event in range(count):
                if choice.has_failed:
                    length = starts[event + 1] - starts[event]
                    size = self._spell(choice, step, entries + starts[event], length)
                    if self.failures.find(self.key.at, size, hash_bytes(self.key.at, size)) >= 0:
                        continue
                seen += 1
                if seen == 1 or (self.random and self.scout.throw(seen) == 0):
                    winner = event
            if seen > before or count < most:
                break
            most = 2 * min(count, 0x3FFFFFFF)
        if winner >= 0:
            self.stack.size, self.matched.size = choice.event, 0
            self.stack.extend(entries + starts[winner], starts[winner + 1] - starts[winner])
            choice.step, choice.end = step, self.stack.size
            size = step.call.nodes.size if self.events.keeps_matches else 0
            self.matched.extend(self.events.matches.at + winner * size, size)
        return seen

    def _may_skip(self, choice: Choice, frame: Frame) -> int:
        """Whether further steps follow the verdict, and that is known without trying an event."""
        if choice.thorough or frame.no < 0 or self.frames.get(frame.yes).no < 0:
            return 0
        risky = bit(self.stepper.constraints.removes or choice.step.place < frame.property_count)
        risky |= bit(self.frames.get(choice.step.target).transience > 0)
        return frame.yes == frame.no or not risky

    def _is_loop(self, choice: Choice, step: Step) -> bool:
        """Whether every event of the step leaves the state as it is."""
        count, kept = choice.event - choice.variables, 0
        for index in range(step.variables.size):
            kept += bit(step.variables.at[index] == cython.cast(Word, 2 * index))
        if step.call.changes or step.target != choice.entry:
            return False
        return kept == count and step.variables.size == count

    def _spell(self, choice: Choice, step: Step, event: Pointer[int], size: int) -> int:
        """Fills `key`, and gives its size in bytes."""
        self.key.size = 0
        self.key.push(choice.serial)
        self.key.push(pack(step.frame, step.place))
        self.key.extend(self.events.alternatives.sorted_key(event, size), size)
        return 8 * self.key.size

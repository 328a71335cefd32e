"""Finds all transitions of a state, as the control program, priorities and constraints allow."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Status, Successor
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Ints
    from groovepy.kernel.change import Identities
    from groovepy.kernel.frames import Frame
    from groovepy.kernel.goals import Goals
    from groovepy.kernel.program import REMOVE, SOUND, Program
    from groovepy.kernel.stepper import Stepper
    from groovepy.kernel.transient import Transients
    from groovepy.kernel.words import NOTHING, Pointer, bit, high, load_word, low


class Expander:
    """Each thread has its own."""

    transients: Transients  # or None
    opens_recipes: bool

    def __init__(
        self, program: Program, canonical: bool, identities: Identities | None, brake: Brake
    ) -> None:
        self.stepper = Stepper(program, canonical, identities, brake)
        self.goals, self.attempt, self.targets = Goals(self.stepper.events), Batch(), Ints()
        self.trial = Batch()
        self.deadlock_is_error = program.plan.grammar.settings.deadlock_is_error
        if program.plan.automaton.transient:
            self.transients = Transients(Stepper(program, canonical, identities, brake))

    def expand(self, batch: Batch) -> int:
        with cython.nogil:
            self.expand_all(batch)
        return 0

    def expand_all(self, batch: Batch) -> int:
        while batch.expanded < batch.source_count:
            source = batch.sources + batch.expanded
            code = batch.source_codes.at + source.code
            source.status = self._expand(code, self.goals.bounded and source.state > 0, batch)
            source.end = batch.count
            batch.expanded += 1
            if self.transients is not None:
                tally = self.transients.tally.at
                tally[0] += 1
        return 0

    def classify(self, code: Pointer[int], batch: Batch) -> int:
        """The status of a state, as far as it shows without expanding it."""
        self.stepper.load(code)
        if self.stepper.frames.get(self.stepper.host.graph.frame).transience:
            # Constraints hold only outside atomic blocks, and it takes steps to know if it is.
            self.trial.clear()
            return self._expand(code, False, self.trial) & (Status.VIOLATION | Status.RESULT)
        verdict = self.stepper.constraints.of_types() or self.stepper.constraints.of_rules()
        status = Status.RESULT if self.goals.is_result(0, batch, batch.count) else 0
        if verdict == SOUND:
            return status
        return status | Status.VIOLATION | (Status.REMOVED if verdict == REMOVE else 0)

    def _expand(self, code: Pointer[int], bounded: bool, batch: Batch) -> int:
        self.stepper.matcher.brake.check()
        self.stepper.load(code)
        if bounded and self.goals.is_beyond(batch):
            return Status.RESULT if self.goals.is_result(0, batch, batch.count) else 0
        first, status = batch.count, cython.cast(cython.int, Status.CLOSED | Status.STUCK)
        if self.stepper.constraints.type_violation and self.stepper.constraints.of_types():
            status |= Status.VIOLATION
            entry = self.stepper.frames.get(self.stepper.host.graph.frame)
            if entry.final and not entry.property_count:
                status |= Status.FINAL  # control had ended before the types were checked
        else:
            status |= self._follow_verdicts(batch)
        transformed = 0
        for index in range(first, batch.count):
            successor = batch.successors + index
            if not successor.is_property:
                status &= ~Status.STUCK
                transformed |= bit(successor.step.call.transformer or successor.step.recipe >= 0)
        if self.deadlock_is_error and not transformed and not status & Status.FINAL:
            status |= Status.VIOLATION
        return status | Status.RESULT if self.goals.is_result(status, batch, first) else status

    def _follow_verdicts(self, batch: Batch) -> int:
        frame = self.stepper.frames.get(self.stepper.host.graph.frame)
        while True:
            first = batch.count
            verdict = self._test_properties(frame, batch) if frame.property_count else 0
            if verdict == REMOVE:  # so it is here only as a state within an atomic block
                batch.count = first
                return 0
            if verdict != SOUND:
                return Status.VIOLATION
            if frame.no < 0:
                return Status.FINAL if frame.final else 0
            succeeded = 0
            if self.transients is None:
                for index in range(frame.step_count):
                    step = frame.steps + index
                    if not step.call.needs & ~self.stepper.host.present:
                        succeeded |= bit(self.stepper.fire(step, batch, False) > 0)
            else:
                succeeded = self._try_transient(frame, batch)
            frame = self.stepper.frames.get(frame.yes if succeeded else frame.no)

    def _test_properties(self, frame: Frame, batch: Batch) -> int:
        first = batch.count
        for index in range(frame.property_count):
            self.stepper.fire(frame.properties + index, batch, False)
        for number in range(first, batch.count):
            batch.successors[number].is_property = True
        return self.stepper.constraints.of_rules() if self.stepper.constraints.rules.size else 0

    def _try_transient(self, frame: Frame, batch: Batch) -> int:
        self.transients.tidy()
        self.attempt.clear()
        self.targets.size, succeeded = 0, 0
        for index in range(frame.step_count):
            self.stepper.fire(frame.steps + index, self.attempt, True)
        for number in range(self.attempt.count):
            self.targets.push(self.transients.enter(self.attempt, self.attempt.successors + number))
        self.transients.complete()
        for number in range(self.attempt.count):
            first, target = self.attempt.successors + number, self.targets.at[number]
            absence = self.transients.states[target].absence
            succeeded |= bit(absence <= frame.transience)
            if first.step.recipe >= 0 and not self.opens_recipes:
                outputs = self.transients.outputs_of(self.attempt, first)
                for index in range(self.transients.find_ends(target, outputs)):
                    end = load_word(self.transients.ends.key(index))
                    self._emit(first, high(end), low(end), batch)
            elif absence == 0:
                self._emit(first, target, -1, batch)
        return succeeded

    def _emit(self, first: Successor, state: int, outputs: int, batch: Batch) -> int:
        """A transition that begins with the step `first` and ends in a state of `transients`."""
        successor, count = batch.begin(first.step, first.event, first.weight), first.argument_count
        batch.codes.extend(self.transients.codes.key(state), self.transients.codes.key_size(state))
        if first.step.recipe >= 0 and not self.opens_recipes:
            successor.action, count = first.step.recipe, first.step.recipe_inputs.size
        batch.arguments.extend(self.attempt.arguments.at + first.arguments, count)
        for index in range(self.transients.outputs.key_size(outputs) // 8 if outputs >= 0 else 0):
            word = load_word(self.transients.outputs.key(outputs) + 8 * index)
            if index >= count:
                batch.arguments.push(word)
            elif word != NOTHING:
                batch.arguments.at[successor.arguments + index] = word
        successor.at_once = self.transients.frame_of(state).transience > 0
        batch.finish(successor)
        return 0

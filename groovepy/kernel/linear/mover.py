"""Gets from one stable state to the next. Mostly that is one step.

Recipes, atomic blocks and constraints that remove states make it a depth-first search, which takes
back the steps that lead nowhere. The verdicts are those of `kernel.transient`.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Bytes, Words
    from groovepy.kernel.frames import Step
    from groovepy.kernel.goals import Goals
    from groovepy.kernel.linear.chooser import Choice, Chooser
    from groovepy.kernel.linear.editor import Editor
    from groovepy.kernel.linear.limits import Limits
    from groovepy.kernel.program import REMOVE, SOUND, Span
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, memset

    Visit: Any = ...  # in the .pxd file

NOWHERE = cython.declare(cython.int, 0x7FFFFFFF)  # the absence of a removed state
FORGOTTEN = cython.declare(cython.int, -2)  # the point of a visit whose outcome is void


class Applied(NamedTuple):
    """The record of one step. Nodes go by their names."""

    frame: int
    place: int
    matched: list[int]  # the images of the root's nodes
    arguments: list[int]
    recipe_inputs: list[int]
    recipe_outputs: list[int]
    variables: list[int]  # afterwards
    facts: list[tuple[int, int, int]]  # those that it toggled


class Mover:
    length: int
    serial: int
    type_verdict: int
    rule_verdict: int
    trail: list[Applied]  # or None

    def __init__(self, editor: Editor, chooser: Chooser, goals: Goals) -> None:
        self.editor, self.chooser, self.goals = editor, chooser, goals
        self.stepper, self.frames = self.chooser.stepper, self.chooser.frames
        self.graph = self.editor.graph
        self.limits = Limits(editor, self.stepper.constraints)
        self.room, self.visit_room, self.visited, self.words = Bytes(), Bytes(), Table(), Words()

    def move(self, is_error: bool) -> int:
        """Tells whether there is a next state. If so, `path` has the choices that lead to it."""
        self.length = self.chooser.stack.size = 0
        self.chooser.loops.clear()
        if self.visited.count or self.chooser.failures.count:
            self.visited.clear()
            self.chooser.failures.clear()
        self._push(-1)
        self.path.stable, self.path.is_error = True, is_error
        while True:
            self.stepper.matcher.brake.check()
            choice = self.path + self.length - 1
            if self.chooser.choose(choice):
                if self._try(choice) and not self._ask_further():
                    return 1
            elif self.length == 1:
                return 0
            elif choice.stable and self.is_kept():
                self.length -= 1
                self.visits[choice.visit].point = FORGOTTEN
                if not self._ask_further():
                    return 1
            elif choice.stable:
                choice.stable, choice.passes = False, True
                self.chooser.start_over(choice)
            else:
                self._give_up(choice)

    def is_visible(self, index: int) -> int:
        """Whether the state of a choice on the path counts: those within recipes do not."""
        choice = self.path + index
        if choice.passes:
            return not choice.in_recipe
        last = choice.last if choice.thorough else self.frames.get(choice.frame).yes
        return index == 0 or not self.chooser.last_certain(last).internal

    def _push(self, visit: int) -> int:
        room = self.room.fit((self.length + 1) * cython.sizeof(Choice))
        self.path = cython.cast(cython.pointer[Choice], room)
        choice = self.path + self.length
        memset(choice, 0, cython.sizeof(Choice))
        self.length, self.serial = self.length + 1, self.serial + 1
        choice.serial, choice.visit, choice.point = self.serial, visit, self.editor.point
        choice.above = self.length
        choice.entry = choice.frame = self.graph.frame
        choice.absence = self.frames.get(choice.frame).transience
        choice.variables = self.chooser.stack.size
        self.chooser.stack.extend(self.graph.variables.at, self.graph.variables.size)
        choice.event = choice.end = self.chooser.stack.size
        return 0

    def _try(self, choice: Choice) -> int:
        """Applies the chosen event, and tells whether that has given a stable state."""
        if self.is_visible(self.length - 1):
            first = self.chooser.loops.count
            way_on = self.chooser.loops.begin(choice.step, 0, 1)
            way_on.action = choice.step.action if choice.step.recipe < 0 else choice.step.recipe
            self.chooser.loops.finish(way_on)
            choice.is_result = self.goals.is_result(
                0, self.chooser.loops, first * (self.length > 1)
            )
            self.chooser.loops.count = first
        self._apply(choice)
        transience = self.frames.get(self.graph.frame).transience
        if self.type_verdict == REMOVE:
            return self._retreat(choice, NOWHERE)
        if transience == 0:
            return self.is_kept() or self._retreat(choice, NOWHERE)
        return self._retreat(choice, transience) if self.type_verdict else self._enter(choice)

    def _apply(self, choice: Choice) -> int:
        step, first = choice.step, self.editor.journal.size
        self.stepper.change.gather(self.chooser.stack.at + choice.event, choice.end - choice.event)
        self.editor.apply()
        self.words.size = 0
        for source in step.variables.at[: step.variables.size]:
            self.words.push(self.editor.image(self.stepper.read(step, source)))
        if self.trail is not None:
            self._record(step, first)
        self.graph.frame, self.graph.variables.size = step.target, 0
        self.graph.variables.extend(self.words.at, self.words.size)
        self.type_verdict = self.limits.verdict(first)
        return self.chooser.scout.catch_up()

    def _enter(self, choice: Choice) -> int:
        """Goes on from a transient state, unless the search has been there."""
        self.words.push(self.graph.frame)
        self.words.push(self.editor.lists.fingerprint)
        known = self.visited.count
        number = self.visited.intern(self.words.at, 8 * self.words.size)
        room = self.visit_room.fit(self.visited.count * cython.sizeof(Visit))
        self.visits = cython.cast(cython.pointer[Visit], room)
        visit = self.visits + number
        if number == known or visit.point == FORGOTTEN or not self.editor.is_as_at(visit.point):
            visit[0] = Visit(self.editor.point, NOWHERE, self.length, -1)
            return self._push(number)
        absence = visit.absence
        while visit.index < 0 and visit.above >= 0:
            visit = self.visits + visit.above
            absence = min(absence, visit.absence)
        if visit.index >= 0 and visit.point != FORGOTTEN:  # so it leads on to this very choice
            choice.above = min(choice.above, visit.index)
            absence = min(absence, self.path[visit.index].absence, choice.absence)
        return self._retreat(choice, absence)

    def _give_up(self, choice: Choice) -> int:
        """A state that leads back up the path gets as low as the state there will."""
        self.length -= 1
        above = self.path[choice.above].visit if choice.above < self.length else -1
        self.visits[choice.visit] = Visit(choice.point, choice.absence, -1, above)
        parent = choice - 1
        parent.above = min(parent.above, choice.above)
        return self._retreat(parent, choice.absence)

    def _retreat(self, choice: Choice, absence: int) -> int:
        self.return_to(choice)
        self.chooser.reject(choice, absence)
        return 0

    def return_to(self, choice: Choice) -> int:
        self.editor.rewind(choice.point)
        self.graph.frame, self.graph.variables.size, self.type_verdict = choice.entry, 0, SOUND
        variables = self.chooser.stack.at + choice.variables
        self.graph.variables.extend(variables, choice.event - choice.variables)
        return self.chooser.scout.catch_up()

    def is_kept(self) -> int:
        self.rule_verdict = SOUND if self.type_verdict else self.stepper.constraints.of_rules()
        return self.rule_verdict != REMOVE

    def _ask_further(self) -> int:
        """Goes back to a state whose verdicts, now that its step has succeeded, may end a block."""
        for index in range(1, self.length):
            choice = self.path + index
            frame = self.frames.get(choice.frame)
            if not choice.thorough and self._may_leave(frame.yes, frame.internal):
                for later in range(index + 1, self.length):
                    self.visits[self.path[later].visit].point = FORGOTTEN
                self.return_to(choice)
                self.length, choice.skipped = index + 1, True
                self.chooser.go_to(choice, frame.yes)
                return 1
        return 0

    def _may_leave(self, number: int, internal: bool) -> int:
        frame = self.frames.get(number)
        if frame.transience == 0 or frame.internal != internal:
            return 1
        if frame.no < 0:
            return 0
        if frame.yes != frame.no and self._may_leave(frame.no, internal):
            return 1
        return self._may_leave(frame.yes, internal)

    def _record(self, step: Step, first: int) -> int:
        facts, gone = [], {}
        for fact in self.editor.journal.at[first : self.editor.journal.size]:
            if fact.label == ~self.graph.mark_count:
                gone[fact.source] = fact.target
        for fact in self.editor.journal.at[first : self.editor.journal.size]:
            target = self._name(fact.target, gone) if fact.label >= 0 else 0
            facts.append((self._name(fact.source, gone), fact.label, target))
        parameters, registers = step.call.parameters, self.stepper.matcher.registers.at
        lists = [
            self.chooser.matched.tolist(),
            [self.editor.placed(registers[parameters.at[n]]) for n in range(parameters.size)],
            self._read(step, step.recipe_inputs, False),
            self._read(step, step.recipe_outputs, True),
            self.words.tolist(),
        ]
        named = [[self._name(word, gone) for word in words] for words in lists]
        del self.trail[self.length - 1 :]
        self.trail.append(Applied._make([step.frame, step.place, *named, facts]))
        return 0

    def _read(self, step: Step, sources: Span, afterwards: bool) -> list[int]:
        words = [self.stepper.read(step, sources.at[index]) for index in range(sources.size)]
        return [self.editor.image(w) if afterwards else self.editor.placed(w) for w in words]

    def _name(self, word: int, gone: dict[int, int]) -> int:
        return word if word >= FIRST_VALUE else gone.get(word, self.editor.lists.names.at[word])

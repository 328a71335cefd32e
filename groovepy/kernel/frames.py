"""Control frames as C structs, fetched from the plan when a thread first meets them."""

from __future__ import annotations

from typing import Any

import cython

from groovepy.plan.control import frames as control

if not cython.compiled:
    from groovepy.kernel.buffers import Scratch, Words
    from groovepy.kernel.program import Program, make_span

    Step: Any = ...  # in the .pxd file
    Frame: Any = ...  # in the .pxd file


class Frames:
    def __init__(self, program: Program) -> None:
        self.program, self.memory, self.loaded = program, Scratch(), Words()

    def load(self, number: int) -> Frame:
        source = self.program.plan.frame(number)
        steps = source.properties + source.steps
        frame = cython.cast(cython.pointer[Frame], self.memory.take(cython.sizeof(Frame)))
        frame.properties = cython.cast(
            cython.pointer[Step], self.memory.take(len(steps) * cython.sizeof(Step))
        )
        frame.property_count, frame.step_count = len(source.properties), len(source.steps)
        frame.steps = frame.properties + frame.property_count
        for place in range(len(steps)):
            frame.properties[place].frame, frame.properties[place].place = number, place
            self._fill(frame.properties + place, steps[place])
        frame.yes, frame.no = (-1, -1) if source.no is None else (source.yes, source.no)
        frame.final, frame.internal = source.final, source.internal
        frame.transience = source.transience
        frame.ends_recipe = source.recipe_outputs is not None
        outputs = self.program.plan.sources(source.recipe_outputs)
        frame.recipe_outputs = make_span(self.memory, outputs)
        while self.loaded.size <= number:
            self.loaded.push(0)
        self.loaded.at[number] = cython.cast(cython.size_t, frame)
        return frame

    def _fill(self, step: Step, source: control.Step) -> int:
        plan = self.program.plan
        step.call = self.program.calls + cython.cast(cython.int, plan.call_of(source))
        step.action, step.target = plan.action_numbers[source.rule], source.target
        step.recipe = -1 if source.recipe is None else plan.action_numbers[source.recipe]
        step.starts_recipe = source.starts_recipe
        step.ends_recipe = source.recipe_outputs is not None
        step.inputs = make_span(self.memory, plan.sources(source.inputs))
        step.variables = make_span(self.memory, plan.sources(source.variables))
        step.recipe_inputs = make_span(self.memory, plan.sources(source.recipe_inputs))
        step.recipe_outputs = make_span(self.memory, plan.sources(source.recipe_outputs))
        return 0

    if not cython.compiled:

        def get(self, number: int) -> Frame: ...

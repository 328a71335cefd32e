"""A plan as C structs. It never changes, so all threads share one."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

import cython

from groovepy.model.rule import Policy, Quantifier, Role
from groovepy.plan.plan import Plan
from groovepy.plan.rules import LevelPlan, RulePlan

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Scratch
    from groovepy.kernel.host import label_bit, mark_bit

    Instruction: Any = ...  # in the .pxd file
    Span: Any = ...  # in the .pxd file
    Level: Any = ...  # in the .pxd file
    Call: Any = ...  # in the .pxd file

    SOUND, ERROR, REMOVE = range(3)


def make_span(memory: Scratch, items: Collection[int]) -> Span:
    span = Span(len(items), memory.words(len(items)))
    for index, item in enumerate(items):
        span.at[index] = item
    return span


class Program:
    level_count: int

    def __init__(self, plan: Plan) -> None:
        self.plan, self.memory = plan, Scratch()
        self.tables, self.type_depths = Ints(plan.code.tables), Ints(plan.type_depths)

        fields = self.memory.ints(8 * len(plan.code.instructions))
        for number, (op, *operands) in enumerate(plan.code.instructions):
            for index, value in enumerate([op.value, *operands]):
                fields[8 * number + index] = value
        self.code = cython.cast(cython.pointer[Instruction], fields)

        levels = sum([len(list(call.rule.root.walk())) for call in plan.calls])
        self.levels = cython.cast(
            cython.pointer[Level], self.memory.take(levels * cython.sizeof(Level))
        )
        self.calls = cython.cast(
            cython.pointer[Call], self.memory.take(len(plan.calls) * cython.sizeof(Call))
        )
        for place in range(len(plan.calls)):
            self._add_call(self.calls + place, plan.calls[place])

    def _add_call(self, call: Call, plan: RulePlan) -> int:
        rule = plan.rule
        call.root = self._add_level(plan.root)
        call.needs = 0
        for mark in plan.marks:
            call.needs |= mark_bit(mark)
        for label in plan.labels:
            call.needs |= label_bit(label)
        call.parameters = make_span(self.memory, plan.parameters)
        call.nodes = make_span(self.memory, plan.nodes.values())
        call.distinct = plan.distinct
        call.changes = any([level.changes for level in rule.root.walk()])  # noqa: C419
        call.transformer = rule.role is Role.TRANSFORMER
        call.invariant = rule.role is Role.INVARIANT
        call.violation = REMOVE if rule.policy is Policy.REMOVE else ERROR
        return 0

    def _add_level(self, plan: LevelPlan) -> Level:
        level = self.levels + self.level_count
        level.number = self.level_count
        self.level_count += 1
        level.search, level.effects, level.acts = plan.search, plan.effects, plan.acts
        level.anchor = make_span(self.memory, plan.anchor)
        level.universal = plan.level.quantifier.universal
        level.optional = plan.level.quantifier is Quantifier.EXISTS_OPTIONAL
        level.any_child = plan.level.any_child and bool(plan.children)
        children = [self._add_level(child).number for child in plan.children]
        level.children = make_span(self.memory, children)
        level.silent = not plan.acts
        for number in children:
            level.silent &= self.levels[number].silent
        return level

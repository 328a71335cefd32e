"""The control automaton as the kernel runs it.

A state is a graph, the number of the frame it was entered in, and a vector with the variables of
all levels of the call stack, outermost first. The start state's vector is empty. To expand a state,
begin at its entry frame and repeat: test the frame's properties, take all its steps, and follow a
verdict. Verdicts change neither the state nor its vector, so a `Slot` always counts in the vector
of the entry frame. They never form a cycle.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

from attrs import frozen

from groovepy.model.control import Read
from groovepy.model.grammar import Grammar
from groovepy.model.rule import Policy, Role
from groovepy.model.values import Value
from groovepy.plan.control.liveness import add_live_variables
from groovepy.plan.control.locations import Chain, Location, Unfolding
from groovepy.plan.control.merging import merge
from groovepy.plan.control.positions import Position, Result, Scope, Slot, Source, Sources, Stack
from groovepy.plan.control.program import Program
from groovepy.plan.control.terms import Status

__all__ = ["Automaton", "Frame", "Result", "Slot", "Source", "Step"]

Inputs = tuple[Slot | Value | None, ...]


@frozen
class Step:
    """A call of a rule. Each of its events is a transition, even if two steps are equal.

    Nothing matches if an input is a slot that holds null. A node that the rule deletes becomes
    null in `variables`, and one that it merges becomes the node that it is now part of.
    """

    rule: str
    inputs: Inputs  # one per rule parameter; None leaves it free
    target: int  # the frame in which the target state is entered
    variables: Sources = ()  # the whole vector of the target state
    recipe: str | None = None  # the outermost recipe that this step is part of
    starts_recipe: bool = False  # whether it is the first rule step of that recipe
    recipe_inputs: Sources = ()  # if it starts the recipe: one per formal, None for out formals
    recipe_outputs: Sources | None = None  # if it ends the recipe: likewise, None for in formals


@frozen
class Frame:
    """A place in the control program, with the calls that led there.

    A frame without verdicts is the last of its state, and is either final or dead. In rare
    cases a frame has verdicts but no steps, as where a function only halts. Then `no` applies.

    `properties` is filled in at most one frame of any run of verdicts: the first with transience
    0, which may be the last. These steps have no say in the verdict. They lead to the state that
    is entered in this very place, which is another state if a verdict led here.
    """

    steps: tuple[Step, ...] = ()
    properties: tuple[Step, ...] = ()  # in the order of `Automaton.properties`
    yes: int | None = None  # the next frame if a step succeeded
    no: int | None = None  # the next frame otherwise
    final: bool = False
    transience: int = 0  # above 0 within atomic blocks and recipes
    internal: bool = False  # whether a recipe is unfinished
    recipe_outputs: Sources | None = None  # as for a step, if the verdict here ended the recipe


class _Outline(NamedTuple):
    """All that decides what a frame is."""

    position: Position
    entry: int | None = None  # the entry frame whose verdicts lead here; None if it is one
    tested: bool = False  # whether the properties have had their turn
    recipe_outputs: Sources | None = None


class Automaton:
    """The frames of a valid grammar. Two entry frames have one number where GROOVE's are equal.

    Attributes:
        start: The frame in which the start state is entered.
        calls: Each rule that a step can call, with the parameters that get an input.
        properties: The conditions and constraints that are tested in every state.
        transient: False if no frame has transience above 0 and no step is part of a recipe.
        built: The frames in the order in which they were built, which decides their numbers.
        registry: Given a frame and the length of `built`, the frames to build next to get it.
            Automata that follow one registry agree on all numbers.
    """

    def __init__(self, grammar: Grammar) -> None:
        program = Program(grammar)
        self._procedures = program.procedures
        self._free_inputs = {
            rule.name: (None,) * len(rule.parameters)
            for rule in sorted(grammar.rules, key=lambda rule: rule.name)
            if rule.role is not Role.TRANSFORMER and rule.enabled and rule.policy is not Policy.OFF
        }
        self.properties = tuple(self._free_inputs)

        unfolding = Unfolding(program)
        add_live_variables(unfolding.locations)
        merged = merge(unfolding.locations, distinct_testers=bool(self.properties))
        self.calls = self._calls(unfolding.locations)
        self.transient = any(self._is_transient(location) for location in unfolding.locations)

        self._outlines: list[_Outline] = []
        self._numbers: dict[_Outline, int] = {}
        self._frames: dict[int, Frame] = {}
        self.built: list[int] = []
        self.registry: Callable[[int, int], Sequence[int]] = lambda number, known: [number]
        self.start = self._enter(Scope(Stack(), (), {}).at(merged[unfolding.start]))

    def frame(self, number: int) -> Frame:
        """Builds frames on demand, since recursion can give infinitely many.

        Numbers count up from 0, in the order in which frames are first referred to.
        """
        if number not in self._frames:
            for due in self.registry(number, len(self.built)):
                self._frames[due] = self._build(due)
                self.built.append(due)
        return self._frames[number]

    def _calls(self, locations: list[Location]) -> frozenset[tuple[str, tuple[bool, ...]]]:
        calls = {chain[-1].call for location in locations for chain in location.chains}
        return frozenset(
            (name, tuple(isinstance(argument, Read | Value) for argument in arguments))
            for name, arguments in (*calls, *self._free_inputs.items())
        )

    def _is_transient(self, location: Location) -> bool:
        calls = (arc for chain in location.chains for arc in chain[:-1])
        return location.depth > 0 or any(
            arc.rise or self._procedures[arc.call.name].recipe for arc in calls
        )

    def _number(self, outline: _Outline) -> int:
        number = self._numbers.setdefault(outline, len(self._outlines))
        if number == len(self._outlines):
            self._outlines.append(outline)
        return number

    def _enter(self, position: Position) -> int:
        """The entry frame at a position. A transient state skips a location that only tests."""
        if position.location.only_tests and position.transience:
            position = position._replace(location=position.location.verdicts[0])
        return self._number(_Outline(position.entered()))

    def _build(self, number: int) -> Frame:
        position, entry, tested, recipe_outputs = self._outlines[number]
        location, scope = position.location, position.scope()
        tests = location.tester and not position.transience and not tested
        properties = self._property_steps(position) if tests else ()
        if location.only_tests:
            location = location.verdicts[0]
        steps = tuple(step for chain in location.chains if (step := self._step(scope, chain)))
        entry = number if entry is None else entry
        verdicts = [
            self._number(_Outline(after, entry, tested or tests, outputs))
            for after, outputs in (scope.at(target).unwind() for target in location.verdicts)
        ]
        yes, no = verdicts or (None, None)
        final, internal = location.status is Status.FINAL, position.stack.recipe is not None
        return Frame(
            steps, properties, yes, no, final, position.transience, internal, recipe_outputs
        )

    def _property_steps(self, position: Position) -> tuple[Step, ...]:
        return tuple(
            Step(name, inputs, self._enter(position), position.stored)
            for name, inputs in self._free_inputs.items()
        )

    def _step(self, scope: Scope, chain: Chain) -> Step | None:
        """There is no step if the rule reads a variable that was never assigned."""
        *calls, last = chain
        recipe_inputs = None
        for arc in calls:
            callee = self._procedures[arc.call.name]
            if callee.recipe and scope.stack.recipe is None:
                recipe_inputs = scope.arguments(arc.call)
            scope = scope.enter(arc, callee)
        if not scope.can_supply(last.call):
            return None
        results = tuple(map(Result, range(len(last.call.arguments))))
        target, recipe_outputs = scope.finish(last, results).unwind()
        return Step(
            rule=last.call.name,
            inputs=cast(Inputs, scope.arguments(last.call)),
            target=self._enter(target),
            variables=target.stored,
            recipe=scope.stack.recipe,
            starts_recipe=recipe_inputs is not None,
            recipe_inputs=recipe_inputs or (),
            recipe_outputs=recipe_outputs,
        )

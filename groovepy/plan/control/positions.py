"""Calling and returning, worked out on the origins of values instead of on the values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from attrs import field, frozen

from groovepy.model.control import Procedure, Read, Write
from groovepy.model.values import Value
from groovepy.plan.control.locations import Arc, Location
from groovepy.plan.control.program import variable
from groovepy.plan.control.terms import Invocation, Status


@frozen
class Slot:
    """A variable of the source state, by its position in the vector."""

    index: int


@frozen
class Result:
    """A parameter of the rule just applied, by its position."""

    index: int


# Where a value comes from. None is null, or a parameter that is left free.
Source = Slot | Result | Value | None
Sources = tuple[Source, ...]


@frozen(eq=False, repr=False)
class Stack:
    """The unfinished procedure calls. Equal stacks that grew from one root are the same object."""

    top: tuple[Arc, Stack] | None = None  # the innermost call, and the stack below it
    transience: int = 0
    recipe: str | None = None  # the outermost one
    _pushed: dict[Arc, Stack] = field(factory=dict, init=False)

    def push(self, arc: Arc, callee: Procedure) -> Stack:
        if arc not in self._pushed:
            recipe = self.recipe or (callee.name if callee.recipe else None)
            transience = self.transience + arc.rise + callee.recipe
            self._pushed[arc] = Stack((arc, self), transience, recipe)
        return self._pushed[arc]


class Scope(NamedTuple):
    """A stack with the values that wait on it, and the variables of the innermost level."""

    stack: Stack
    waiting: Sources
    variables: Mapping[str, Source]

    def arguments(self, call: Invocation) -> Sources:
        """What a call passes in: None for an argument that is free or receives a value."""
        inputs = (None if isinstance(arg, Write) else arg for arg in call.arguments)
        return tuple(self.variables.get(a.variable) if isinstance(a, Read) else a for a in inputs)

    def can_supply(self, call: Invocation) -> bool:
        """Whether all the variables that a call reads have been assigned."""
        return None not in self._select(call.reads)

    def enter(self, arc: Arc, callee: Procedure) -> Scope:
        """The scope at the start of a procedure."""
        formals = (variable(formal.name, formal.sort) for formal in callee.formals)
        variables = dict(zip(formals, self.arguments(arc.call), strict=True))
        waiting = self.waiting + self._select(_outliving(arc))
        return Scope(self.stack.push(arc, callee), waiting, variables)

    def finish(self, arc: Arc, outputs: Sources) -> Position:
        """The position after a call whose parameters have these values."""
        pairs = zip(arc.call.arguments, outputs, strict=True)
        assigned = {arg.variable: output for arg, output in pairs if isinstance(arg, Write)}
        return self._replace(variables={**self.variables, **assigned}).at(arc.target)

    def at(self, location: Location) -> Position:
        return Position(location, self.stack, self.waiting + self._select(location.variables))

    def _select(self, names: Iterable[str]) -> Sources:
        return tuple(self.variables.get(name) for name in names)


class Position(NamedTuple):
    """A location, the calls that led to it, and the variables of all levels, outermost first."""

    location: Location
    stack: Stack
    vector: Sources

    @property
    def transience(self) -> int:
        return self.stack.transience + self.location.depth

    @property
    def stored(self) -> Sources:
        """The vector as a state holds it: a variable takes no slot until it is assigned."""
        return tuple(source for source in self.vector if source is not None)

    def entered(self) -> Position:
        """This position, as seen from a state that was entered here."""
        slots = map(Slot, count())
        return self._replace(vector=tuple(source and next(slots) for source in self.vector))

    def scope(self) -> Scope:
        return _scope(self.stack, self.vector, self.location.variables)

    def unwind(self) -> tuple[Position, Sources | None]:
        """Returns from all finished procedures. Also gives the outermost recipe's out values."""
        position, recipe_outputs = self, None
        while position.location.status is Status.FINAL and position.stack.top:
            callee, scope = position.location.owner, position.scope()
            assert callee is not None
            outputs = tuple(
                scope.variables[variable(formal.name, formal.sort)] if formal.out else None
                for formal in callee.formals
            )
            arc, below = position.stack.top
            if callee.recipe and below.recipe is None:
                recipe_outputs = outputs
            position = _scope(below, scope.waiting, _outliving(arc)).finish(arc, outputs)
        return position, recipe_outputs


def _outliving(arc: Arc) -> list[str]:
    """The caller's variables that wait on the stack during a call."""
    assigned = arc.call.writes
    return [name for name in arc.target.variables if name not in assigned]


def _scope(stack: Stack, vector: Sources, names: Sequence[str]) -> Scope:
    """The scope whose innermost variables are the last entries of a vector."""
    split = len(vector) - len(names)
    return Scope(stack, vector[:split], dict(zip(names, vector[split:], strict=True)))

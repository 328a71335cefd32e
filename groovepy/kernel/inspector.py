"""One state or one event at a time, for Python: traces, exports and stepping by hand."""

from __future__ import annotations

from typing import NamedTuple

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch
    from groovepy.kernel.codec import decode
    from groovepy.kernel.expander import Expander
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.words import NOTHING, Pointer, high


class Exit(NamedTuple):
    """One transition of a state."""

    action: int
    arguments: list[int]  # words
    code: bytes  # of the target
    is_property: bool
    frame: int  # its first step, by the frame that has it and its place there
    place: int
    event: int  # of that step


class Inspector:
    """Sees every event, also where a symmetry would stand in for it."""

    def __init__(self, expander: Expander) -> None:
        self.expander, self.batch = expander, Batch()
        self.stepper = self.expander.stepper
        self.stepper.uses_symmetry, self.stepper.events.keeps_matches = False, True

    def status(self, code: bytes) -> int:
        held = self._hold(code)
        with cython.nogil:
            status = self.expander.classify(held, self.batch)
        return status

    def broken(self, code: bytes) -> list[int]:
        """The calls of the constraints that a state violates, and -1 for the type graph."""
        self.count = 0
        self.stepper.load(self._hold(code))
        constraints, events = self.stepper.constraints, self.stepper.events
        calls = [-1] if constraints.of_types() else []
        for number in constraints.rules.tolist():
            call = constraints.program.calls + cython.cast(cython.int, number)
            if (events.collect(call, 1) > 0) != call.invariant:
                calls.append(number)
        return calls

    def exits(self, code: bytes, open_recipes: bool = False) -> list[Exit]:
        """The transitions of a state; with `open_recipes`, single rule steps."""
        self._hold(code)
        self.expander.opens_recipes, self.count = open_recipes, 0
        self.expander.expand(self.batch)
        exits = []
        for index in range(self.batch.count):
            successor = self.batch.successors + index
            words = self.batch.arguments.at + successor.arguments
            arguments = [words[place] for place in range(successor.argument_count)]
            target = bytes((self.batch.codes.at + successor.code)[: successor.size]) or code
            origin = successor.step.frame, successor.step.place, successor.event
            exits.append(Exit(successor.action, arguments, target, successor.is_property, *origin))
        return exits

    def expanded_status(self) -> int:
        """The whole status of the state whose exits were listed by the last call."""
        return self.batch.sources[0].status if self.batch.expanded else 0

    def decoded(self, code: bytes) -> Graph:
        """The graph of a state. It holds until the next call."""
        self.count = 0
        decode(self._hold(code), self.stepper.host.graph)
        return self.stepper.host.graph

    def match(self, frame: int, place: int) -> int:
        """Counts the events of a step in `source`, which the caller has filled."""
        self.stepper.host.index()
        self.step = self.stepper.frames.get(frame).properties + cython.cast(cython.int, place)
        with cython.nogil:
            self.count = self.stepper.match(self.step, 0x7FFFFFFF)
        return self.count

    def apply(self, event: int) -> Graph:
        """The target of one of those events. It holds until the next call."""
        if not 0 <= event < self.count:
            raise IndexError(event)
        self.stepper.gather(event)
        self.stepper.rewrite(self.step)
        return self.stepper.rewriter.target

    def matched(self, event: int) -> list[int]:
        """The images of the root's nodes in one match of an event."""
        size = self.step.call.nodes.size
        return [self.stepper.events.matches.at[event * size + index] for index in range(size)]

    def arguments(self) -> list[int]:
        """Those of the event that was applied last; new nodes follow those of the source."""
        parameters, registers = self.step.call.parameters, self.stepper.matcher.registers.at
        return [registers[parameters.at[index]] for index in range(parameters.size)]

    def images(self) -> list[int | None]:
        """For each node of the source, and each new one, what it is in that event's target."""
        count = self.stepper.host.graph.order + self.stepper.change.new_nodes.size
        images = [self.stepper.rewriter.image(node) for node in range(count)]
        return [None if image == NOTHING else image for image in images]

    def absorbed(self) -> set[int]:
        """The nodes that this event has merged into others."""
        merges, absorbed = self.stepper.change.merges, set()
        for index in range(merges.size):
            node = high(merges.at[index])
            if self.stepper.rewriter.leaders.at[node] != node:
                absorbed.add(node)
        return absorbed

    @property
    def source(self) -> Graph:
        return self.stepper.host.graph

    def encode(self, graph: Graph) -> tuple[bytes, list[int]]:
        return self.stepper.form.of(graph)

    def _hold(self, code: bytes) -> Pointer[int]:
        self.batch.clear()
        self.batch.add_source(0, cython.cast(cython.p_uchar, code), len(code))
        return self.batch.source_codes.at

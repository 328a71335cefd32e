"""Runs frames over the toy rules, to find the state space that they stand for."""

from typing import NamedTuple

from groovepy.plan.control.frames import Automaton, Result, Slot, Step
from tests.control.toys import EVENTS


class State(NamedTuple):
    words: frozenset
    frame: int
    vector: tuple


class Firing(NamedTuple):
    step: Step
    parameters: tuple
    target: State


def evaluate(sources, state, parameters=()):
    def value(source):
        match source:
            case Slot(index):
                return state.vector[index]
            case Result(index):
                return parameters[index]
        return source and source.data

    return tuple(map(value, sources))


class Space:
    """`states` are the visible states, and `transitions` (source, label, target) join them."""

    def __init__(self, grammar):
        self.automaton = Automaton(grammar)
        self.start = State(frozenset(), self.automaton.start, ())
        self._frames, self._firings = {}, {}
        pending = [self.start]
        for state in pending:
            self._expand(state)
            pending += {firing.target for firing in self._firings[state]} - set(pending)
        self.states = [s for s in pending if not self._last(s).internal and not self._absence(s)]
        self.finals = [state for state in self.states if self._last(state).final]
        self.transitions = [
            (state, label, target)
            for state in self.states
            for firing in self._firings[state]
            for label, target in self._outcomes(state, firing)
            if target in self.states
        ]
        self.size = f"{len(self.states)}/{len(self.transitions)}"
        self.labels = sorted(label for _, label, _ in self.transitions)

    def _last(self, state):
        return self._frames[state][-1]

    def _expand(self, state):
        if state in self._frames:
            return
        frames = self._frames[state] = []
        firings = self._firings[state] = []
        number = state.frame
        while number is not None:
            frame = self.automaton.frame(number)
            frames.append(frame)
            fired = self._fire(state, frame.steps)
            firings += self._fire(state, frame.properties) + fired
            succeeded = any(self._absence(firing.target) <= frame.transience for firing in fired)
            number = frame.yes if succeeded else frame.no

    def _fire(self, state, steps):
        return [
            Firing(step, values, State(words, step.target, evaluate(step.variables, state, values)))
            for step in steps
            for words, *values in EVENTS[step.rule](state.words, *evaluate(step.inputs, state))
        ]

    def _absence(self, state):
        """The lowest transience within reach."""
        lowest, reached = self.automaton.frame(state.frame).transience, [state]
        for current in reached:
            if self.automaton.frame(current.frame).transience == 0:
                return 0
            self._expand(current)
            lowest = min(lowest, self._last(current).transience)
            reached += {firing.target for firing in self._firings[current]} - set(reached)
        return lowest

    def _outcomes(self, state, firing):
        """The transitions that begin with this firing: itself, or the runs of its recipe."""
        step = firing.step
        if step.recipe is None:
            return [(_label(step.rule, firing.parameters), firing.target)]
        inputs = evaluate(step.recipe_inputs, state)
        return [
            (_label(step.recipe, [i if o is None else o for i, o in pairs]), target)
            for outputs, target in self._exits(state, firing)
            for pairs in [zip(inputs, outputs, strict=True)]
        ]

    def _exits(self, launch_state, launch):
        """The out values and states with which a recipe can end."""
        exits, seen, pending = set(), set(), [(launch_state, launch)]
        for source, (step, parameters, target) in pending:
            if step.recipe_outputs is not None:
                exits.add((evaluate(step.recipe_outputs, source, parameters), target))
            elif self._last(target).internal:
                pending += [(target, f) for f in self._firings[target] if target not in seen]
                seen.add(target)
            else:
                frames = self._frames[target]
                outputs = next(f.recipe_outputs for f in frames if f.recipe_outputs is not None)
                exits.add((evaluate(outputs, target), target))
        return exits


def _label(name, values):
    return f"{name}({','.join(map(str, values))})" if values else name

"""The control automaton as the kernel runs it.

A state is a graph, the number of the frame it was entered in, and a vector with the variables of
all levels of the call stack, outermost first. To expand a state, begin at its entry frame and
repeat: test the frame's properties, take all its steps, and follow a verdict. Verdicts change
neither the state nor its vector, so a `Slot` always counts in the vector of the entry frame.
"""

from attrs import frozen

from groovepy.model.grammar import Grammar
from groovepy.model.rule import Policy, Role
from groovepy.model.values import Value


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


@frozen
class Step:
    """A call of a rule. Each of its events is a transition."""

    rule: str
    inputs: tuple[Slot | Value | None, ...]  # one per rule parameter; None leaves it free
    target: int  # the frame in which the target state is entered
    variables: tuple[Source, ...] = ()  # the whole vector of the target state
    recipe: str | None = None  # the outermost recipe that this step is part of
    starts_recipe: bool = False  # whether it is the first rule step of that recipe
    recipe_inputs: tuple[Source, ...] = ()  # if it starts the recipe: one per formal
    recipe_outputs: tuple[Source, ...] | None = None  # if it ends the recipe: one per formal


@frozen
class Frame:
    """A place in the control program, with the calls that led there."""

    steps: tuple[Step, ...] = ()  # none in final and dead frames
    properties: tuple[Step, ...] = ()  # one per property, if they are tested here
    yes: int | None = None  # the next frame if a step succeeded; None in final and dead frames
    no: int | None = None  # the next frame otherwise
    final: bool = False
    transience: int = 0  # how many atomic blocks and recipes are unfinished
    internal: bool = False  # whether a recipe is unfinished
    recipe_outputs: tuple[Source, ...] | None = None  # if the verdict here ended the recipe


class Automaton:
    """The frames of default control."""

    def __init__(self, grammar: Grammar) -> None:
        if grammar.control.main is not None or grammar.control.procedures:
            raise NotImplementedError("control programs")
        rules = [r for r in grammar.rules if r.enabled and r.policy is not Policy.OFF]
        tests: list[Step] = []
        levels: dict[int, list[Step]] = {}
        for rule in sorted(rules, key=lambda rule: (-rule.priority, rule.name)):
            acts = rule.role is Role.TRANSFORMER
            steps = levels.setdefault(rule.priority, []) if acts else tests
            steps.append(Step(rule.name, (None,) * len(rule.parameters), 0))
        self.start = 0
        self.calls = frozenset((r.name, (False,) * len(r.parameters)) for r in rules)
        self.properties = tuple(step.rule for step in tests)
        self.transient = False
        self._frames = [
            Frame(tuple(steps), () if number else tuple(tests), len(levels) + 1, number + 1)
            for number, steps in enumerate(levels.values())
        ]
        self._frames += [Frame(properties=() if levels else tuple(tests), final=True), Frame()]

    def frame(self, number: int) -> Frame:
        return self._frames[number]

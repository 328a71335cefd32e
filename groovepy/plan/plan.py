"""A whole grammar, compiled."""

from collections.abc import Iterable, Iterator, Sequence
from threading import Lock
from typing import NamedTuple

from groovepy.model.algebra import in_family
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem, did_you_mean
from groovepy.model.rule import Policy, Role
from groovepy.model.search import Goal
from groovepy.model.values import Value
from groovepy.plan.alphabet import Alphabet, FlatGraph
from groovepy.plan.code import Code
from groovepy.plan.control.frames import Automaton, Frame, Result, Slot, Source, Step
from groovepy.plan.ordering import Statistics
from groovepy.plan.patterns import Context
from groovepy.plan.rules import RulePlan, plan_rule
from groovepy.plan.type_limits import type_depths, type_limits
from groovepy.plan.values import NOTHING, Values

GOAL_OPERATORS = ("final", "any", "none", "matches", "fires", "not", "and", "or")


class EdgeBound(NamedTuple):
    marks: int  # tables of all that goes by one name
    labels: int
    most: int


class Plan:
    """Everything that the kernel needs to run a grammar.

    An *action* is a rule or a recipe. A *call* is a rule planned for the inputs that it gets.
    """

    def __init__(
        self,
        grammar: Grammar,
        code: Code | None = None,
        constants: Iterable[tuple[int, Value]] = (),
    ) -> None:
        """`constants` are the words that an earlier plan gave the values in the grammar."""
        self.grammar = grammar
        self.automaton = Automaton(grammar)
        self.values = Values(grammar.settings.algebra)
        for word, value in constants:
            self.values.adopt(word, value)
        self.alphabet = Alphabet([grammar.start], grammar.rules, grammar.types)
        self.start: FlatGraph = self.alphabet.flatten(grammar.start, self.values)
        self.code = code or Code()
        self._rules = {rule.name: rule for rule in grammar.rules}
        recipes = [procedure.name for procedure in grammar.control.procedures if procedure.recipe]
        self.actions = [*self._rules, *recipes]
        self.action_numbers = {name: number for number, name in enumerate(self.actions)}

        self._context = Context(self.code, self.alphabet, self.values, Statistics([self.start]))
        self._lock = Lock()
        self.calls: list[RulePlan] = []
        self._call_numbers: dict[tuple[str, tuple[bool, ...]], int] = {}
        for name, given in sorted(self.automaton.calls):
            self._call(name, given)
        self.constraints = [
            self._call(rule.name)
            for rule in map(self._rules.__getitem__, self.automaton.properties)
            if rule.role is not Role.CONDITION and rule.policy is not Policy.SILENT
        ]
        self.multiplicities, self.containments = type_limits(self.alphabet, self.code)
        self.type_depths = type_depths(self.alphabet)

        search = grammar.settings.search
        self.goal = self.code.table(self._goal(search.goal))
        self.stop_at = self.code.table(self._goal(search.stop_at or Goal("none")))
        self.edge_bounds = [self._edge_bound(name, most) for name, most in search.max_edges]

    def frame(self, number: int) -> Frame:
        with self._lock:
            return self.automaton.frame(number)

    def call_of(self, step: Step) -> int:
        return self._call_numbers[step.rule, tuple(given is not None for given in step.inputs)]

    def calls_without_inputs(self) -> dict[str, int]:
        return {name: call for (name, given), call in self._call_numbers.items() if not any(given)}

    def named(self, name: str) -> tuple[list[int], list[int]]:
        """The marks and the labels that go by a name."""
        marks = [number for number, mark in enumerate(self.alphabet.marks) if mark.name == name]
        labels = [number for number, label in enumerate(self.alphabet.labels) if label[0] == name]
        if not marks and not labels:
            known = [*self.alphabet.names, *(mark.name for mark in self.alphabet.marks)]
            raise InputError(Problem(f"there is no label '{name}'", hint=did_you_mean(name, known)))
        return marks, labels

    def sources(self, sources: Sequence[Source] | None) -> list[int]:
        """Each as a word: a value, "nothing", 2n for variable n, or 2n + 1 for parameter n."""
        return [self._source(source) for source in sources or ()]

    def _source(self, source: Source) -> int:
        match source:
            case Slot(index):
                return 2 * index
            case Result(index):
                return 2 * index + 1
            case Value():
                return self.values.word(in_family(source, self.values.family))
        return NOTHING

    def _call(self, name: str, given: tuple[bool, ...] | None = None) -> int:
        rule = self._rules[name]
        key = name, given or (False,) * len(rule.parameters)
        if key not in self._call_numbers:
            self._call_numbers[key] = len(self.calls)
            self.calls.append(plan_rule(self._context, rule, key[1]))
        return self._call_numbers[key]

    def _goal(self, goal: Goal) -> Iterator[int]:
        """In prefix order: an operator, and then its call, action or number of operands."""
        yield GOAL_OPERATORS.index(goal.operator)
        known = self._rules if goal.operator == "matches" else self.action_numbers
        if goal.operator not in ("matches", "fires"):
            yield len(goal.operands)
            for operand in goal.operands:
                yield from self._goal(operand)
        elif goal.rule not in known:
            hint = did_you_mean(goal.rule, known)
            raise InputError(Problem(f"there is no rule '{goal.rule}'", hint=hint))
        else:
            yield self._call(goal.rule) if known is self._rules else self.action_numbers[goal.rule]

    def _edge_bound(self, name: str, most: int) -> EdgeBound:
        marks, labels = self.named(name)
        return EdgeBound(self.code.table(marks), self.code.table(labels), most)

"""What best-first search ranks states by: an expression, or a Python function of a graph."""

import math
import operator
from collections.abc import Callable
from numbers import Real
from typing import Any

from lark import Token, Tree, UnexpectedInput

from groovepy.explore.machine import Machine
from groovepy.explore.options import Heuristic
from groovepy.explore.replay import Replay
from groovepy.formats.parser_cache import cached_parser
from groovepy.iso.finding import blamed, entry_point_names, find_plugin
from groovepy.kernel.brake import Brake
from groovepy.kernel.goals import Gauge
from groovepy.model.problems import InputError, Place, Problem, did_you_mean
from groovepy.model.values import Sort

Score = Callable[[bytes, int], float]  # of a state's code and its depth; the lowest goes first

_SYNTAX = r"""
?start: product | start "+" product -> add | start "-" product -> sub
?product: atom | product "*" atom -> mul | product "/" atom -> div
?atom: "(" start ")" | "-" atom -> neg | NUMBER -> number
     | "nodes" -> nodes | "edges" -> edges | "depth" -> depth
     | "count" "(" NAME ")" -> count | "sum" "(" NAME ")" -> sum
     | "matches" "(" NAME ")" -> matches | "abs" "(" start ")" -> abs
     | "min" "(" start ("," start)+ ")" -> min | "max" "(" start ("," start)+ ")" -> max
NAME: /[^()\s]+/
%import common.NUMBER
%ignore /\s+/
"""
_TERMS = ("nodes", "edges", "depth")
_HINT = (
    "combine nodes, edges, depth, count(LABEL), sum(ATTRIBUTE) and matches(RULE) "
    "with + - * / abs min max, or name a Python function as MODULE:FUNCTION"
)
_OPERATORS: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": lambda one, other: one / other if other else math.inf,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
}


def scoring(heuristic: Heuristic, machine: Machine, brake: Brake) -> Score:
    score = _score(heuristic, machine, brake)

    def ordered(code: bytes, depth: int) -> float:
        value = score(code, depth)
        return math.inf if math.isnan(value) else value

    return ordered


def _score(heuristic: Heuristic, machine: Machine, brake: Brake) -> Score:
    if not isinstance(heuristic, str):
        return _of_function(heuristic, machine, brake)
    text = heuristic.strip()
    try:
        return _Expression(text, machine, brake)
    except (UnexpectedInput, RecursionError) as error:
        column = max(1, getattr(error, "column", 1))
    if "(" not in text and (function := find_plugin(text, ["heuristic"])):
        return _of_function(function, machine, brake)
    hint = did_you_mean(text, [*entry_point_names(["heuristic"]), *_TERMS]) or _HINT
    place = Place("heuristic", text=text, column=column)
    raise InputError(Problem("this is neither an expression nor a known function", place, hint))


def _of_function(function: Any, machine: Machine, brake: Brake) -> Score:
    replay, name = Replay(machine), getattr(function, "__name__", repr(function))
    gauge = Gauge(machine.stepper(brake))

    def score(code: bytes, depth: int) -> float:
        gauge.load(code)  # it heeds the brake
        graph = replay.graph(replay.numbered(code))
        with blamed(f"the heuristic '{name}' failed"):
            value = function(graph)
        if not isinstance(value, Real):
            raise InputError(f"the heuristic '{name}' gave {value!r}, which is not a number")
        return float(value)

    return score


class _Expression:
    def __init__(self, text: str, machine: Machine, brake: Brake) -> None:
        self.plan, self.gauge, self.depth = machine.plan, Gauge(machine.stepper(brake)), 0
        self.value = self._term(cached_parser(_SYNTAX).parse(text))

    def __call__(self, code: bytes, depth: int) -> float:
        self.gauge.load(code)
        self.depth = depth
        return self.value()

    def _term(self, tree: Tree[Token]) -> Callable[[], float]:
        word = "".join(child for child in tree.children if isinstance(child, Token))
        operands = [self._term(child) for child in tree.children if isinstance(child, Tree)]
        gauge, plan = self.gauge, self.plan
        match tree.data:
            case "number":
                return lambda: float(word)
            case "depth":
                return lambda: self.depth
            case "nodes":
                return gauge.nodes
            case "edges":
                return gauge.edges
            case "count":
                marks, labels = plan.named(word)
                return lambda: sum(map(gauge.marked, marks)) + sum(map(gauge.labelled, labels))
            case "sum":
                numeric = self._numeric(word)
                return lambda: sum(map(gauge.total, numeric))
            case "matches":
                call = self._call(word)
                return lambda: gauge.events(call)
        return lambda: _OPERATORS[tree.data](*[operand() for operand in operands])

    def _numeric(self, name: str) -> list[int]:
        alphabet, sorts = self.plan.alphabet, (Sort.INT, Sort.REAL)
        labels = [label for label in self.plan.named(name)[1] if alphabet.labels[label][1] in sorts]
        if not labels:
            hint = f"count({name}) tells how often it occurs"
            raise InputError(Problem(f"'{name}' is not an int or real attribute", hint=hint))
        return labels

    def _call(self, name: str) -> int:
        calls = self.plan.calls_without_inputs()
        if name not in calls:
            message = f"the grammar uses no rule '{name}' without inputs"
            raise InputError(Problem(message, hint=did_you_mean(name, calls)))
        return calls[name]

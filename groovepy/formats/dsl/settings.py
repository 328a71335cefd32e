"""Translates the `settings` block."""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum
from typing import Any, TypeVar

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants
from groovepy.formats.dsl.report import Report, error
from groovepy.model.grammar import Settings
from groovepy.model.problems import did_you_mean
from groovepy.model.rule import Policy
from groovepy.model.search import Goal, Search, Strategy
from groovepy.model.values import Family, Sort

SWITCHES = ("isomorphism", "deadlock_is_error", "store_out_parameters")
BOUNDS = ("max_depth", "max_nodes", "max_results")
GOALS = ("stop_at", "goal")
_NAMES = (*SWITCHES, *BOUNDS, *GOALS, "algebra", "type_policy", "strategy", "max_edges", "start")

_Choice = TypeVar("_Choice", bound=StrEnum)


class SettingsReader:
    def __init__(self, settings: Iterable[syntax.Setting], report: Report) -> None:
        self._report = report
        self._values: dict[str, syntax.Expression] = {}
        self._edge_bounds: dict[str, syntax.Expression] = {}
        for setting in settings:
            with report.carry_on():
                self._add(setting)

    def _add(self, setting: syntax.Setting) -> None:
        (_, name, place), label, value = setting
        if name not in _NAMES:
            hint = did_you_mean(name, _NAMES) or f"the settings are: {', '.join(sorted(_NAMES))}"
            raise error(f"there is no setting '{name}'", place, hint)
        if (name == "max_edges") != (label is not None):
            raise error("max_edges, and only that, takes a [label]", place, "max_edges[next] = 5")
        table, key = (self._edge_bounds, label.text) if label else (self._values, name)
        if key in table:
            raise error(f"'{key}' is set twice", place)
        table[key] = value

    def algebra(self) -> Family:
        return self._choice("algebra", list(Family), Family.DEFAULT)

    def start(self, graphs: Collection[str]) -> list[str]:
        return [_word(self._values["start"], graphs, "graph")] if "start" in self._values else []

    def settings(self, constants: Constants, actions: Collection[str]) -> Settings:
        switches: dict[str, Any] = {}
        search: dict[str, Any] = {}
        for name, value in self._values.items():
            with self._report.carry_on():
                if name in SWITCHES:
                    switches[name] = constants.data(value, Sort.BOOL)
                elif name in BOUNDS:
                    search[name] = _bound(value, constants)
                elif name in GOALS:
                    search[name] = _goal(value, actions)
        with self._report.carry_on():
            bounds = self._edge_bounds.items()
            search["max_edges"] = tuple((label, _bound(most, constants)) for label, most in bounds)
        policies = [Policy.ERROR, Policy.REMOVE, Policy.OFF]
        return Settings(
            algebra=self.algebra(),
            type_policy=self._choice("type_policy", policies, Policy.ERROR),
            search=Search(self._choice("strategy", list(Strategy), Strategy.BFS), **search),
            **switches,
        )

    def _choice(self, name: str, options: Sequence[_Choice], default: _Choice) -> _Choice:
        if name in self._values:
            with self._report.carry_on():
                return type(default)(_word(self._values[name], options, name.replace("_", " ")))
        return default


def _word(value: syntax.Expression, options: Collection[str], noun: str) -> str:
    word = value.name if isinstance(value, syntax.Reference) and not value.indices else None
    if word is not None and word in options:
        return word
    hint = did_you_mean(word or "", options) or f"choose from: {', '.join(options)}"
    message = f"expected the name of the {noun}" if word is None else f"there is no {noun} '{word}'"
    raise error(message, value.place, hint)


def _bound(value: syntax.Expression, constants: Constants) -> int:
    bound: int = constants.data(value, Sort.INT)
    if bound < 0:
        raise error("a bound cannot be negative", value.place)
    return bound


def _goal(value: syntax.Expression, actions: Collection[str]) -> Goal:
    match value:
        case syntax.Reference("final" | "any" | "none" as operator, ()):
            return Goal(operator)
        case syntax.Operation("matches" | "fires" as operator, (rule,)):
            return Goal(operator, _word(rule, actions, "rule"))
        case syntax.Operation("not" | "and" | "or" as operator, operands):
            return Goal(operator, operands=tuple(_goal(operand, actions) for operand in operands))
    hint = "use final, any, none, matches(RULE) and fires(RULE), joined by not, and, or"
    raise error("this is not a condition on a state", value.place, hint)

"""Writes the settings that differ from the defaults."""

from collections.abc import Iterator

from groovepy.formats.dsl.settings import BOUNDS, GOALS, SWITCHES
from groovepy.formats.dsl.writer.text import block, word
from groovepy.model.grammar import Settings
from groovepy.model.search import Goal

_KEYWORDS = ("if", "not", "true", "false")


def settings_lines(settings: Settings, start: str | None = None) -> list[str]:
    lines = [f"start = {word(start, _KEYWORDS)}"] if start is not None else []
    lines += _changed(settings, Settings(), ("algebra", "type_policy", *SWITCHES))
    lines += _changed(settings.search, Settings().search, ("strategy", *BOUNDS, *GOALS))
    lines += [f"max_edges[{word(label)}] = {most}" for label, most in settings.search.max_edges]
    return block("settings", lines) if lines else []


def _changed(values: object, defaults: object, names: tuple[str, ...]) -> Iterator[str]:
    for name in names:
        if (value := getattr(values, name)) != getattr(defaults, name):
            yield f"{name} = {_goal(value) if isinstance(value, Goal) else str(value).lower()}"


def _goal(goal: Goal) -> str:
    if goal.rule:
        return f"{goal.operator}({word(goal.rule, _KEYWORDS)})"
    operands = [f"({_goal(g)})" if g.operands[1:] else _goal(g) for g in goal.operands]
    if goal.operator == "not":
        return f"not {operands[0]}"
    return f" {goal.operator} ".join(operands) or goal.operator

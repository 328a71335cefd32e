"""What all commands have in common: help without ranges, and completion of paths."""

from glob import escape, iglob
from typing import Any

import click
from click.shell_completion import CompletionItem

from groovepy.formats.loading import bundled

_PATHS = {"GRAMMAR", "FILE", "DIR", "A", "B", "PATTERN", "HOST"}  # as the help calls them


def well_mannered(command: click.Command) -> click.Command:
    for parameter in command.params:
        word = parameter.metavar or parameter.human_readable_name
        if isinstance(parameter.type, click.IntRange | click.FloatRange):
            parameter.type = _Number(parameter.type)
        elif word in _PATHS and not isinstance(parameter.type, _Path):
            parameter.type = _Path(parameter.type, word == "GRAMMAR")
    return command


class _Number(click.ParamType[Any]):
    """Says what its range is only to those who leave it."""

    def __init__(self, within: click.IntRange | click.FloatRange) -> None:
        self.within = within
        self.name = "whole number" if isinstance(within, click.IntRange) else "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self.within.convert(value, param, ctx)
        except click.BadParameter:
            least, most = self.within.min, self.within.max
            span = f"from {least} up" if most is None else f"from {least} to {most}"
            self.fail(f"{value} is not a {self.name} {span}", param, ctx)


class _Path(click.ParamType[Any]):
    name = "path"

    def __init__(self, inner: click.ParamType[Any], is_grammar: bool) -> None:
        self.inner, self.is_grammar = inner, is_grammar

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return self.inner.convert(value, param, ctx)

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> list[CompletionItem]:
        """A shell lists either files or our words, so bundled grammars come if no file fits."""
        offers = self.is_grammar and not any(iglob(f"{escape(incomplete)}*"))
        names = [name for name in bundled() if name.startswith(incomplete)] if offers else []
        return [*map(CompletionItem, names)] or [CompletionItem(incomplete, type="file")]

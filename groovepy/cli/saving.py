"""The option `-o FILE` of the commands that explore."""

from collections.abc import Callable
from pathlib import Path

import click

from groovepy.cli.arguments import Command
from groovepy.cli.output import status_line
from groovepy.explore.space import StateSpace

_HELP = "Write the state space as .aut, .dot, .gxl, .graphml or .json."


def output_option(*other_suffixes: str, help: str = _HELP) -> Callable[[Command], Command]:
    """Passes `output`, a path that looks fit to write, or None."""

    def checked(context: click.Context, option: click.Parameter, name: str | None) -> Path | None:
        if name is None:
            return None
        from groovepy.formats.spaces import require_writable

        require_writable(Path(name), other_suffixes)
        return Path(name)

    return click.option("-o", "--output", metavar="FILE", callback=checked, help=help)


def save(space: StateSpace, path: Path) -> None:
    from groovepy.formats.spaces import write_space

    with status_line() as show:
        write_space(space._listing(lambda done: show(f"Writing: {done:.0%}")), path)

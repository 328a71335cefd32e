"""The `groovepy` command. It imports only the module of the subcommand that is run."""

import sys
from importlib import import_module
from typing import Any

import click

from groovepy import __version__
from groovepy.cli.manners import well_mannered
from groovepy.cli.output import Exit, prepare_streams, print_message
from groovepy.model.problems import InputError

# Each has a module of its name in this package, which defines `command`.
COMMANDS = [
    "explore",
    "check",
    "apply",
    "experiment",
    "validate",
    "iso",
    "convert",
    "match",
    "mcs",
    "draw",
    "view",
    "new",
]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        return well_mannered(import_module(f"groovepy.cli.{cmd_name}").command)

    def invoke(self, ctx: click.Context) -> Any:
        prepare_streams()
        try:
            return super().invoke(ctx)
        except InputError as error:
            print_message(str(error))
            sys.exit(Exit.BAD_INPUT)
        except (KeyboardInterrupt, MemoryError) as error:
            print_message("out of memory" if isinstance(error, MemoryError) else "interrupted")
            sys.exit(Exit.NO_VERDICT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="groovepy")
def main() -> None:
    """Graph transformation and state-space exploration.

    GRAMMAR is a .gg file, a folder of them, a GROOVE .gps folder or a zip of that, or the name of
    a bundled grammar: adhoc, append, gossip, philosophers or tictactoe.
    """

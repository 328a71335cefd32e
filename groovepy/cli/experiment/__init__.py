"""`groovepy experiment`. It imports only the module of the experiment that is run."""

from importlib import import_module
from pkgutil import iter_modules

import click

from groovepy.cli.manners import well_mannered


class _Experiments(click.Group):
    """Each module of this package but `shared` is an experiment, and defines `command`."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in iter_modules(__path__) if module.name != "shared")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return well_mannered(import_module(f"{__name__}.{cmd_name}").command)


@click.group("experiment", cls=_Experiments)
def command() -> None:
    """Repeat an experiment of the papers."""

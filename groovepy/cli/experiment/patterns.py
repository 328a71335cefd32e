"""`groovepy experiment patterns`."""

import click

from groovepy.cli.experiment.shared import reporting
from groovepy.experiments.patterns import compare_modes
from groovepy.experiments.report import ExperimentReport, Tick


@click.command("patterns")
@click.option(
    "--max-seconds",
    type=click.FloatRange(0),
    default=10.0,
    show_default=True,
    metavar="S",
    help="Give up a search after this much processor time.",
)
@reporting
def command(max_seconds: float, tick: Tick) -> ExperimentReport:
    """Time pattern search with and without symmetry breaking."""
    return compare_modes(max_seconds, tick)

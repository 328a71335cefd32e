"""`groovepy experiment mcs`."""

import click

from groovepy.cli.experiment.shared import reporting
from groovepy.experiments.mcs import compare_methods
from groovepy.experiments.report import ExperimentReport, Tick


@click.command("mcs")
@click.option(
    "--size", default=21, show_default=True, metavar="N", help="The nodes of the largest graphs."
)
@click.option("--seed", default=0, show_default=True, metavar="N", help="For the random graphs.")
@reporting
def command(size: int, seed: int, tick: Tick) -> ExperimentReport:
    """Compare the exact common subgraph with its approximations."""
    return compare_methods(size, seed, tick)

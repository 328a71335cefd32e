"""`groovepy experiment checkers`."""

from typing import Any

import click

from groovepy.cli.experiment.shared import reporting, stages_option
from groovepy.experiments.checkers import Plan, measure
from groovepy.experiments.report import ExperimentReport, Tick
from groovepy.iso.families import FAMILIES


@click.command("checkers", context_settings={"show_default": True})
@click.option(
    "--family",
    "families",
    metavar="NAME",
    multiple=True,
    help=f"{', '.join(FAMILIES)}.  [default: all]",
)
@click.option(
    "--size",
    "sizes",
    type=int,
    metavar="N",
    multiple=True,
    help="About this many nodes.  [default: the papers' sizes]",
)
@stages_option("checker", "One to measure.  [default: all]")
@click.option("--pairs", default=1, metavar="N", help="Of each kind, for each size.")
@click.option("--max-seconds", default=1.0, metavar="S", help="The limit for one pair.")
@click.option("--seed", default=0, metavar="N", help="For the generators.")
@reporting
def command(tick: Tick, **plan: Any) -> ExperimentReport:
    """Time the checkers on families of generated graphs."""
    return measure(Plan(**plan), tick)

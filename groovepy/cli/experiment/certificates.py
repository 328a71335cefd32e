"""`groovepy experiment certificates`."""

from typing import Any

import click

from groovepy.cli.arguments import CHECKERS, GrammarSource, grammar_argument
from groovepy.cli.experiment.shared import max_states_option, reporting, stages_option
from groovepy.experiments.certificates import measure
from groovepy.experiments.report import ExperimentReport, Tick
from groovepy.experiments.running import MAX_STATES
from groovepy.explore.options import Options


@click.command("certificates")
@grammar_argument
@stages_option("certificate", "One to measure.  [default: all]")
@stages_option("filter", "A filter for every run.")
@click.option("--checker", metavar="NAME", help=f"For every run: {CHECKERS}.  [default: groove]")
@max_states_option(MAX_STATES)
@reporting
def command(
    source: GrammarSource, certificates: list[str], tick: Tick, **options: Any
) -> ExperimentReport:
    """Explore a grammar with each certificate."""
    return measure(source.load(), certificates, Options(**options), tick)

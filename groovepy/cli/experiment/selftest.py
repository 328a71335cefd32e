"""`groovepy experiment selftest`."""

from typing import Any

import click

from groovepy.cli.arguments import GrammarSource, grammar_argument
from groovepy.cli.experiment.shared import max_states_option, reporting, stages_option
from groovepy.experiments.report import ExperimentReport, Tick
from groovepy.experiments.self_test import STATES, measure
from groovepy.explore.options import Options


@click.command("selftest")
@grammar_argument
@click.option("--certificate", metavar="NAME", help="A certificate to test.")
@stages_option("filter", "A filter to test.")
@click.option("--checker", metavar="NAME", help="A checker to test.")
@max_states_option(STATES)
@reporting
def command(source: GrammarSource, tick: Tick, **options: Any) -> ExperimentReport:
    """Test that your own stages ignore the order of nodes."""
    return measure(source.load(), Options(**options), tick)

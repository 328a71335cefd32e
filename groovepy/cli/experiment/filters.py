"""`groovepy experiment filters`."""

import click

from groovepy.cli.arguments import GrammarSource, grammar_argument
from groovepy.cli.experiment.shared import max_states_option, reporting, stages_option
from groovepy.experiments.filters import measure
from groovepy.experiments.report import ExperimentReport, Tick
from groovepy.experiments.running import MAX_STATES


@click.command("filters")
@grammar_argument
@stages_option("filter", "Also measure this one: MODULE:FUNCTION, or a chain like edges,power2.")
@max_states_option(MAX_STATES)
@reporting
def command(
    source: GrammarSource, filters: list[str], max_states: int, tick: Tick
) -> ExperimentReport:
    """How well each filter tells a grammar's graphs apart."""
    return measure(source.load(), filters, max_states, tick)

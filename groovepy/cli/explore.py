"""`groovepy explore`."""

import sys
from pathlib import Path

import click
from attrs import evolve

from groovepy.cli.arguments import GrammarSource, exploration_options, grammar_argument, json_option
from groovepy.cli.output import Exit, print_json, print_result, progress_line
from groovepy.cli.result_graphs import results_option, save_results
from groovepy.cli.saving import output_option, save
from groovepy.cli.summary import describe
from groovepy.explore.options import Options
from groovepy.explore.run import run


@click.command("explore")
@grammar_argument
@exploration_options
@output_option()
@results_option
@json_option
def command(
    source: GrammarSource,
    options: Options,
    output: Path | None,
    results_file: Path | None,
    as_json: bool,
) -> None:
    """Find every reachable state of a grammar."""
    grammar = source.load()
    with progress_line() as progress:
        space = run(grammar, evolve(options, progress=progress))
    if as_json:
        print_json(space.summary())
    else:
        print_result(describe(grammar.name, space))
    if output:
        save(space, output)
    if results_file:
        save_results(space, results_file)
    sys.exit(Exit.NO_VERDICT if space.stop_reason.cut_short else Exit.DONE)

"""`groovepy convert`."""

from pathlib import Path

import click

from groovepy.cli.arguments import GrammarSource, grammar_argument, json_option
from groovepy.cli.output import print_json, print_message, print_result
from groovepy.formats.converting import check_target, save_grammar
from groovepy.model.wording import counted


@click.command("convert")
@grammar_argument
@click.argument("to", type=click.Path(path_type=Path))
@json_option
def command(source: GrammarSource, to: Path, as_json: bool) -> None:
    """Write a grammar as text, or as a folder for GROOVE.

    TO is NAME.gg or NAME.gps, and must not exist yet. All the graphs of the grammar are kept,
    unless --start names some.
    """
    check_target(to)
    grammar = source.load(all_graphs=not source.start)
    for warning in save_grammar(grammar, to):
        print_message(warning.render("warning"))
    if as_json:
        print_json({"file": str(to)})
    else:
        print_result(f"{to}: {counted(len(grammar.rules), 'rule')}")

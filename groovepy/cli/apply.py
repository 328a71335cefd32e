"""`groovepy apply`."""

import re
from pathlib import Path

import click

from groovepy.cli.arguments import GrammarSource, grammar_argument, json_option
from groovepy.cli.output import print_json, print_message, print_result
from groovepy.cli.result_graphs import save_all
from groovepy.explore.stepping import successors
from groovepy.explore.steps import Step
from groovepy.explore.story import graph_as_json, spell_match, step_as_json
from groovepy.formats.loading import is_groove, locate
from groovepy.formats.saving import as_gg
from groovepy.model.wording import counted


@click.command("apply")
@grammar_argument
@click.argument("rule")
@click.option("-o", "--output", metavar="DIR", help="Save the graphs there, as RULE-1 and so on.")
@click.option(
    "--format",
    "ending",
    type=click.Choice(["gg", "gst", "graphml"]),
    help="Of the saved graphs.  [default: that of the grammar]",
)
@click.option("--limit", type=click.IntRange(1), metavar="N", help="Stop after this many graphs.")
@json_option
def command(
    source: GrammarSource,
    rule: str,
    output: str | None,
    ending: str | None,
    limit: int | None,
    as_json: bool,
) -> None:
    """Apply one rule to the start graph, in every possible way.

    Control, priorities and constraints play no part.
    """
    if ending and output is None:
        raise click.UsageError("--format is for the files that -o DIR saves")
    grammar = source.load()
    steps = successors(grammar, grammar.start, rule, limit and limit + 1)
    complete, steps, paths = limit is None or len(steps) <= limit, steps[:limit], []
    if output is not None and steps:
        ending = ending or ("gst" if is_groove(locate(source.path)) else "gg")
        stem = re.sub(r"[^\w.-]", "_", rule)
        paths = [Path(output, f"{stem}-{number + 1}.{ending}") for number in range(len(steps))]
        save_all(paths, lambda index: steps[index].graph)
    if as_json:
        results = [{**graph_as_json(step.graph), "step": step_as_json(step)} for step in steps]
        print_json({"results": results, "files": list(map(str, paths)), "complete": complete})
    elif output is None and steps:
        print_result("\n".join(_text(step, n) for n, step in enumerate(steps, 1)).rstrip())
    outcome = f"has {counted(len(steps), 'result')}" if steps else "does not match the start graph"
    print_message(f"{rule} {outcome}{'' if complete else ' within --limit, and more beyond it'}.")


def _text(step: Step, number: int) -> str:
    match = spell_match(step.applications[0].match)
    remark = f"{step}{' with ' * bool(match)}{match}".replace("\n", "\\n")
    return f"# {remark}\n{as_gg(step.graph, f'result{number}')}"

"""`groovepy draw`."""

import sys
from itertools import count
from pathlib import Path

import click
from attrs import evolve

from groovepy.cli.arguments import GrammarSource, grammar_argument, json_option
from groovepy.cli.output import print_json, print_message, print_result, progress_line
from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.explore.space import StateSpace
from groovepy.explore.watch import raise_for
from groovepy.formats.writing import write_atomically
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem
from groovepy.model.wording import counted
from groovepy.view.pictures import picture
from groovepy.view.pictures.spaces import MOST_STATES

_NUMBER = click.IntRange(0)


@click.command("draw")
@grammar_argument
@click.option("--rule", "rule_names", metavar="NAME", multiple=True, help="Draw this rule.")
@click.option("--rules", is_flag=True, help="Draw all rules.")
@click.option("--types", is_flag=True, help="Draw the type graph.")
@click.option("--state", type=_NUMBER, metavar="N", help="Draw the graph of this state.")
@click.option("--trace", type=_NUMBER, metavar="N", help="Draw the steps to this state.")
@click.option("--space", is_flag=True, help="Draw the state space.")
@click.option("--max-depth", type=_NUMBER, metavar="N", help="Draw --space to this depth.")
@click.option("--max-states", type=click.IntRange(1), metavar="N", help="Stop --space there.")
@click.option("--around", metavar="NODE", multiple=True, help="Draw only what is near this node.")
@click.option("-o", "--output", type=Path, metavar="FILE", help="A .svg, .png or .dot file.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(picture.FORMATS),
    help="The format, where no file name tells it.  [default: svg]",
)
@json_option
def command(
    source: GrammarSource,
    rule_names: tuple[str, ...],
    rules: bool,
    types: bool,
    state: int | None,
    trace: int | None,
    space: bool,
    max_depth: int | None,
    max_states: int | None,
    around: tuple[str, ...],
    output: Path | None,
    format_name: str | None,
    as_json: bool,
) -> None:
    """Draw a graph, rules, types, a trace or the state space.

    By default it draws the start graph. Without -o the picture goes to standard output or, from a
    terminal, to a new file.
    """
    others = [bool(rule_names), rules, types, trace is not None, space]
    if sum(others) + (state is not None) > 1:
        raise click.UsageError(
            "choose one of --rule, --rules, --types, --state, --trace and --space"
        )
    if around and any(others):
        raise click.UsageError("--around goes with the start graph or with --state")
    if not space and (max_depth, max_states) != (None, None):
        raise click.UsageError("--max-depth and --max-states go with --space")
    format_name = format_name or (picture.format_of(output) if output else "svg")
    grammar = source.load(all_graphs=bool(rule_names) or rules or types)

    if rule_names or rules:
        chosen = [picture.find_rule(grammar, name) for name in rule_names]
        drawn = picture.of_rules(chosen or grammar.rules)
    elif types:
        drawn = picture.of_types(grammar)
    elif space:
        most = min(max_states or MOST_STATES + 1, MOST_STATES + 1)
        drawn = picture.of_space(_explored(grammar, Options(max_depth=max_depth, max_states=most)))
    elif trace:
        drawn = picture.of_trace(_reaching(grammar, trace).trace_to(trace))
    elif state:
        graph = _reaching(grammar, state).trace_to(state)[-1].graph
        drawn = picture.of_graph(graph, f"state {state}", around)
    else:
        drawn = picture.of_graph(grammar.start, around=around)

    data = drawn._encoded(format_name)
    for remark in drawn._remarks() if format_name != "dot" else ():
        print_message(
            f"The picture shows {remark}. Choose a part with --around, or write a .dot file."
        )
    if output is None and not as_json and not sys.stdout.isatty():
        print_result(data)
        return
    output = output or _unused(Path(grammar.name).name or "picture", format_name)
    write_atomically(output, data)
    if as_json:
        print_json({"file": str(output)})
    else:
        print_result(f"Wrote {output}")


def _explored(grammar: Grammar, options: Options) -> StateSpace:
    with progress_line() as progress:
        space = run(grammar, evolve(options, progress=progress))
    raise_for(space.stop_reason)
    return space


def _reaching(grammar: Grammar, state: int) -> StateSpace:
    space = _explored(grammar, Options(max_states=state + 1))
    if state >= space.state_count:
        hint = f"the grammar has {counted(space.state_count, 'state')}, numbered from 0"
        raise InputError(Problem(f"there is no state {state}", hint=hint))
    return space


def _unused(stem: str, ending: str) -> Path:
    names = (Path(f"{stem}{f'-{number}' * (number > 1)}.{ending}") for number in count(1))
    return next(name for name in names if not name.exists())

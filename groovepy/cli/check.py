"""`groovepy check`."""

import sys
from pathlib import Path

import click
from attrs import evolve

from groovepy.cli.arguments import GrammarSource, exploration_options, grammar_argument, json_option
from groovepy.cli.output import Exit, print_json, print_result, progress_line
from groovepy.cli.saving import output_option, save
from groovepy.cli.summary import describe
from groovepy.explore.options import Options
from groovepy.explore.watch import Stop
from groovepy.verify.checking import check_grammar
from groovepy.verify.questions import Request
from groovepy.verify.results import Report

_EXITS = {True: Exit.DONE, False: Exit.VIOLATED, None: Exit.NO_VERDICT}
_OUTPUT = "Write a report as .html, or the state space as .aut, .dot, .gxl, .graphml or .json."


@click.command("check")
@grammar_argument
@click.option("--deadlock", is_flag=True, help="Look for a state in which no rule applies.")
@click.option("--ctl", metavar="FORMULA", multiple=True, help="Such as 'AG EF take_left'.")
@click.option("--ltl", metavar="FORMULA", multiple=True, help="Such as 'G(ask -> F answer)'.")
@click.option("--fair", is_flag=True, help="For LTL: a rule that stays enabled fires in the end.")
@click.option("--fair-nodes", is_flag=True, help="Also for each choice of nodes. Needs --no-iso.")
@click.option(
    "--property", "names", metavar="NAME", multiple=True, help="A named property of the grammar."
)
@exploration_options
@output_option(".html", help=_OUTPUT)
@json_option
def command(
    source: GrammarSource,
    options: Options,
    deadlock: bool,
    ctl: tuple[str, ...],
    ltl: tuple[str, ...],
    fair: bool,
    fair_nodes: bool,
    names: tuple[str, ...],
    output: Path | None,
    as_json: bool,
) -> None:
    """Decide properties, and show how they fail.

    Invariants and forbidden patterns are always checked. If nothing else is asked, so are all
    named properties of the grammar.
    """
    grammar, request = source.load(), Request(ctl, ltl, deadlock, names, fair, fair_nodes)
    with progress_line() as progress:
        report = check_grammar(grammar, request, evolve(options, progress=progress))
    if as_json:
        print_json(report.summary())
    else:
        print_result(_in_words(grammar.name, report))
    if output and output.suffix.lower() == ".html":
        from groovepy.view.report import write_report

        write_report(report, output)
    elif output:
        save(report.space, output)
    sys.exit(_EXITS[report.holds])


def _in_words(name: str, report: Report) -> str:
    nothing = "The grammar states no properties. Ask with --deadlock, --ctl or --ltl."
    lines = [str(report) or nothing, "", describe(name, report.space, by_action=False)]
    if report.never_true:
        so_far = "" if report.space.complete else " so far"
        lines.append(f"Never true{so_far}: {', '.join(report.never_true)}")
    if any(result.holds is None for result in report):
        lines.append(_why_unknown(report))
    return "\n".join(lines)


def _why_unknown(report: Report) -> str:
    if not report.space.state_count:
        return "There are no states to judge, since a policy removes the start state."
    if report.space.stop_reason in (Stop.END, Stop.CYCLE):
        return "A single derivation settles little. Leave out --strategy for a verdict."
    if report.space.complete:
        return "What is unknown could not be decided within the limits on time and memory."
    return "What is unknown depends on the states that were not explored."

"""`groovepy validate`."""

import sys

import click

from groovepy.cli.arguments import GrammarSource, grammar_argument, json_option
from groovepy.cli.output import Exit, print_json, print_message, print_result
from groovepy.model.problems import InputError, Problem
from groovepy.model.wording import counted
from groovepy.plan.plan import Plan


@click.command("validate")
@grammar_argument
@json_option
def command(source: GrammarSource, as_json: bool) -> None:
    """Report all errors and warnings in a grammar."""
    errors: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    try:
        grammar = source.read()
        warnings = grammar.warnings
        Plan(grammar)
    except InputError as error:
        errors = error.problems
    found = {"error": errors, "warning": warnings}
    if as_json:
        print_json({f"{kind}s": [*map(_as_json, problems)] for kind, problems in found.items()})
    else:
        for kind, problems in found.items():
            for problem in problems:
                print_message(problem.render(kind))
        counts = ", ".join(counted(len(problems), kind) for kind, problems in found.items())
        print_result(f"{source.path}: {counts}")
    sys.exit(Exit.BAD_INPUT if errors else Exit.DONE)


def _as_json(problem: Problem) -> dict[str, object]:
    place = {key: getattr(problem.place, key, None) for key in ("file", "line", "column", "text")}
    return {"message": problem.message, **place, "hint": problem.hint}

"""`groovepy iso`."""

import sys

import click

from groovepy.cli.arguments import CHECKERS, json_option
from groovepy.cli.graph_files import FORMATS, reading_options
from groovepy.cli.output import Exit, print_json, print_result, status_line
from groovepy.explore.benchwork import isomorphism_between
from groovepy.formats.plain.reader import read_pair
from groovepy.model.plain import Reading


@click.command("iso", epilog=FORMATS)
@click.argument("a")
@click.argument("b")
@click.option(
    "--checker", metavar="NAME", default="canonical", show_default=True, help=f"{CHECKERS}."
)
@click.option("--max-seconds", type=click.FloatRange(0), metavar="S", help="Then give no verdict.")
@reading_options
@json_option
def command(
    a: str, b: str, checker: str, max_seconds: float | None, reading: Reading, as_json: bool
) -> None:
    """Tell whether two graphs are isomorphic, and how."""
    graphs = read_pair(a, b, reading)
    try:
        with status_line() as show:
            show(f"searching with the checker {checker}")
            found = isomorphism_between(*graphs, checker, max_seconds)
    except TimeoutError:
        _finish(None, None, "no verdict: stopped at --max-seconds", as_json)
        sys.exit(Exit.NO_VERDICT)
    if found is None:
        _finish(False, None, "not isomorphic", as_json)
        sys.exit(Exit.VIOLATED)
    mapping = {str(node): str(image) for node, image in found.items()}
    lines = (f"  {node} -> {image}" for node, image in mapping.items())
    _finish(True, mapping, "\n".join(["isomorphic", *lines]), as_json)


def _finish(verdict: bool | None, mapping: dict[str, str] | None, text: str, as_json: bool) -> None:
    if as_json:
        print_json({"isomorphic": verdict, "mapping": mapping})
    else:
        print_result(text)

"""The arguments and options that commands share."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any

import click
from attrs import fields_dict

from groovepy.cli.output import print_message
from groovepy.explore.options import Options
from groovepy.formats.files import user_path
from groovepy.formats.loading import load_grammar
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem
from groovepy.model.search import Strategy

Command = Callable[..., Any]

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
CHECKERS = "canonical, groove, vf2, aepig, aepig2, ivl, mittal, wl, brute-force or MODULE:FUNCTION"


class GrammarSource:
    """GRAMMAR, with the options that say how to read it."""

    def __init__(
        self, path: str, start: Sequence[str], params: dict[str, str], overrides: dict[str, str]
    ) -> None:
        self.path, self.start, self.params, self.overrides = path, start, params, overrides

    def read(self, all_graphs: bool = False) -> Grammar:
        return load_grammar(
            self.path,
            start=self.start,
            params=self.params,
            overrides=self.overrides,
            all_graphs=all_graphs,
        )

    def load(self, all_graphs: bool = False) -> Grammar:
        """Like `read`, and prints the warnings."""
        grammar = self.read(all_graphs)
        for warning in grammar.warnings:
            print_message(warning.render("warning"))
        return grammar


def _assignments(_: click.Context, option: click.Parameter, texts: Sequence[str]) -> dict[str, str]:
    for text in texts:
        if "=" not in text[1:]:
            raise click.BadParameter(f"'{text}' is not of the form {option.metavar}")
    return {name.strip(): value for name, _, value in (text.partition("=") for text in texts)}


class _GrammarArgument(click.Argument):
    """With --resume it may be left out, since a checkpoint holds its grammar."""

    def handle_parse_result(
        self, ctx: click.Context, opts: Mapping[str, Any], args: list[str]
    ) -> tuple[Any, list[str]]:
        if isinstance(opts.get("resume"), str) and not isinstance(opts.get("grammar"), str):
            from groovepy.explore.checkpoints.folder import require_checkpoint

            require_checkpoint(user_path(opts["resume"]))
            opts = {**opts, "grammar": opts["resume"]}
        return super().handle_parse_result(ctx, opts, args)


_GRAMMAR = [
    click.argument("grammar", cls=_GrammarArgument),
    click.option(
        "--start", metavar="NAME", multiple=True, help="The start graph, by name or by file."
    ),
    click.option(
        "-p",
        "--param",
        "params",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_assignments,
        help="Set a param of the grammar.",
    ),
    click.option(
        "-D",
        "overrides",
        metavar="KEY=VALUE",
        multiple=True,
        callback=_assignments,
        help="Set one of GROOVE's grammar properties.",
    ),
]


def _count(name: str, least: int, text: str) -> Callable[[Command], Command]:
    return click.option(name, type=click.IntRange(least), metavar="N", help=text)


_EXPLORATION = [
    click.option(
        "--strategy",
        type=click.Choice([str(strategy) for strategy in Strategy]),
        help="The order of the search.  [default: bfs]",
    ),
    click.option(
        "--heuristic",
        metavar="EXPRESSION",
        help="Expand the state with the lowest value first. Also MODULE:FUNCTION.",
    ),
    _count("--seed", 0, "For the random strategy.  [default: 0]"),
    click.option("--goal", metavar="CONDITION", help="The result states.  [default: final]"),
    _count("--max-results", 0, "Stop at this many result states."),
    click.option("--stop-at", metavar="CONDITION", help="Do not expand the states where it holds."),
    _count("--max-nodes", 0, "Do not expand the states with more nodes."),
    click.option(
        "--max-edges",
        metavar="LABEL=N",
        multiple=True,
        callback=_assignments,
        help="Do not expand the states that exceed all of these bounds.",
    ),
    _count("--max-depth", 0, "Do not expand the states at this depth."),
    _count("--max-states", 1, "Stop at this many states."),
    click.option(
        "--max-seconds", type=click.FloatRange(0), metavar="S", help="Stop after this time."
    ),
    click.option(
        "--max-memory",
        metavar="SIZE",
        help="Stop at this much memory, such as 4G.  [default: 80% of what is free]",
    ),
    _count("--workers", 1, "The number of threads.  [default: all cores]"),
    click.option(
        "--no-iso",
        "isomorphism",
        is_flag=True,
        callback=lambda context, option, given: False if given else None,
        help="Keep isomorphic graphs apart.",
    ),
    click.option(
        "--certificate",
        metavar="NAME",
        help="What picks a state's bucket: groove, ivl1 to ivl4 (each also with +sb), any filter, "
        "none or MODULE:FUNCTION.  [default: canonical]",
    ),
    click.option(
        "--filter",
        "filters",
        metavar="NAME",
        multiple=True,
        help="A test before the checker: nodes, edges, labels, degree1-4, power1-4, sequence1-4, "
        "comp1-7, any certificate or MODULE:FUNCTION.",
    ),
    click.option("--checker", metavar="NAME", help=f"What decides in the end: {CHECKERS}."),
    click.option("--checkpoint", metavar="DIR", help="Save the run in this folder as it goes."),
    click.option(
        "--checkpoint-every",
        type=click.FloatRange(0),
        metavar="S",
        help="The seconds between saves.  [default: 30]",
    ),
    click.option(
        "--resume", metavar="DIR", help="Go on from a checkpoint. GRAMMAR may then be left out."
    ),
    click.option(
        "--cluster",
        metavar="ADDRESS",
        help="Spread the states over a Ray cluster: HOST:PORT, auto, or local to start one.",
    ),
]


def grammar_argument(command: Command) -> Command:
    """Passes `source`, a `GrammarSource`."""

    @wraps(command)
    def gathered(grammar: str, start: Any, params: Any, overrides: Any, **rest: Any) -> Any:
        return command(source=GrammarSource(grammar, start, params, overrides), **rest)

    return _decorated(gathered, _GRAMMAR)


def exploration_options(command: Command) -> Command:
    """Passes `options`, an `Options` from every option that has the name of one of its fields."""

    @wraps(command)
    def gathered(**given: Any) -> Any:
        chosen = {name: given.pop(name) for name in fields_dict(Options) if name in given}
        output = given.get("output")
        if chosen.get("cluster") and output and output.suffix.lower() != ".html":
            hint = "use --checkpoint DIR, and then on one machine: groovepy explore DIR -o FILE"
            raise InputError(Problem("a cluster cannot write the state space with -o", hint=hint))
        path = given["source"].path if "source" in given else None
        return command(options=Options(**chosen).opening(path), **given)

    return _decorated(gathered, _EXPLORATION)


def _decorated(command: Command, decorators: Sequence[Callable[[Command], Command]]) -> Command:
    for decorator in reversed(decorators):
        command = decorator(command)
    return command

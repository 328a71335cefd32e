"""`groovepy mcs`."""

import sys
from typing import Any

import click

from groovepy.cli.arguments import json_option
from groovepy.cli.graph_files import FORMATS, reading_options, warn_of_labels
from groovepy.cli.output import Exit, print_json, print_message, print_result, status_line
from groovepy.formats.plain.reader import read_pair
from groovepy.iso.common.solving import METHODS, CommonSubgraph, solve
from groovepy.model.plain import Reading
from groovepy.model.wording import counted


@click.command("mcs", epilog=FORMATS)
@click.argument("a")
@click.argument("b")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="exact",
    show_default=True,
    help="The exact search, or an approximation.",
)
@click.option(
    "--criterion",
    metavar="[V|E|V+E|V*E]",
    default="V",
    show_default=True,
    help="What to maximise: nodes, edges, their sum or their product.",
)
@click.option(
    "--connected/--disconnected",
    default=True,
    show_default=True,
    help="Whether the subgraph must be in one piece.",
)
@click.option(
    "--max-seconds", type=click.FloatRange(0), metavar="S", help="Then give the best so far."
)
@click.option(
    "--effort",
    type=click.IntRange(1),
    metavar="N",
    help="Scales the work of an approximation.  [default: 100 for greedy, 10 for bounded]",
)
@click.option("--seed", type=int, default=0, metavar="N", help="For the random choices.")
@click.option(
    "--workers", type=click.IntRange(1), metavar="N", help="Threads.  [default: all cores]"
)
@reading_options
@json_option
def command(a: str, b: str, reading: Reading, as_json: bool, **options: Any) -> None:
    """Find a maximum common induced subgraph of two graphs."""
    graphs = read_pair(a, b, reading)
    warn_of_labels(*graphs)
    warn_of_labels(*graphs[::-1])
    with status_line() as show:
        found = solve(
            *graphs, progress=lambda v, e: show(f"best so far: {v} nodes, {e} edges"), **options
        )
    if not found.nodes and all(graph.order for graph in graphs):
        print_message("note: no two nodes have the same labels; --node-label says which ones count")
    if as_json:
        print_json(
            {
                "nodes": found.nodes,
                "edges": found.edges,
                "score": found.score,
                "mapping": {str(node): str(image) for node, image in found.mapping.items()},
                "optimal": found.optimal,
                "stop_reason": found.stop_reason,
            }
        )
    else:
        print_result(_describe(found))
    sys.exit(Exit.DONE if found.stop_reason == "complete" else Exit.NO_VERDICT)


def _describe(found: CommonSubgraph) -> str:
    cause = {"max_seconds": ": time ran out", "interrupted": ": interrupted"}.get(found.stop_reason)
    verdict = "optimal" if found.optimal else f"not proven optimal{cause or ''}"
    head = f"{counted(found.nodes, 'node')} and {counted(found.edges, 'edge')} in common, {verdict}"
    return "\n".join([head, *(f"  {node} -> {image}" for node, image in found.mapping.items())])

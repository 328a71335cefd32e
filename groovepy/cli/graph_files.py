"""The options that say how plain graph files are read."""

from functools import wraps
from typing import Any

import click

from groovepy.cli.arguments import Command
from groovepy.cli.output import print_message
from groovepy.model.plain import PlainGraph, Reading, one_sided_labels

FORMATS = "Graph files are .g6, .s6, .graphml, .gml, .edgelist, DIMACS, .gxl, .gst or .gg."


def warn_of_labels(graph: PlainGraph, other: PlainGraph) -> None:
    if warning := one_sided_labels(graph, other):
        print_message(f"warning: {warning}\n  hint: --node-label or --no-labels says what counts")


def reading_options(command: Command) -> Command:
    """Passes `reading`, a `Reading`."""

    @click.option(
        "--directed/--undirected",
        default=None,
        help="Read edge lists as directed, or drop the directions of all graphs.",
    )
    @click.option(
        "--node-label",
        metavar="KEY",
        multiple=True,
        help="A data item of nodes that counts; repeatable.  [default: all]",
    )
    @click.option(
        "--edge-label", metavar="KEY", help="The data item of edges that counts.  [default: label]"
    )
    @click.option("--no-labels", is_flag=True, help="Only the items named above count.")
    @wraps(command)
    def gathered(
        directed: bool | None,
        node_label: tuple[str, ...],
        edge_label: str | None,
        no_labels: bool,
        **rest: Any,
    ) -> Any:
        nodes = node_label if node_label or no_labels else None
        edges = edge_label if edge_label or no_labels else "label"
        return command(reading=Reading(nodes, edges, directed), **rest)

    return gathered

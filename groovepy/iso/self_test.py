"""Tries stages on renumbered copies of graphs, which no sound stage can tell from the originals."""

from collections.abc import Callable, Sequence
from random import Random

from groovepy.iso.digraph import Bench
from groovepy.iso.plugins import CONSEQUENCE, renumbered
from groovepy.iso.stages import Checker, Invariant
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Problem

COPIES = 5  # of each graph


def try_stage(
    stage: Invariant | Checker,
    bench: Bench,
    graphs: Sequence[Graph],
    progress: Callable[[int], None],
) -> None:
    random = Random(0)
    for number, graph in enumerate(graphs):
        progress(number)
        original = bench.digraph(graph)
        for _ in range(COPIES):
            bench.check_brake()
            copy = bench.digraph(renumbered(graph, random))
            if isinstance(stage, Checker):
                sound = stage.mapping(original, copy) is not None
            else:
                sound = stage.signatures([original]) == stage.signatures([copy])
            if not sound:
                message = f"'{stage.name}' is not invariant: it tells state {number} from a copy"
                raise InputError(Problem(message, hint=CONSEQUENCE))

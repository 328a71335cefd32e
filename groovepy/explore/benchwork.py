"""Runs stages outside an exploration, under the same watch for time, memory and Ctrl-C."""

from collections.abc import Callable, Hashable
from time import perf_counter
from typing import NamedTuple

from groovepy.explore.options import Options
from groovepy.explore.watch import Watch, raise_for
from groovepy.iso import registry
from groovepy.iso.benches import bench_for
from groovepy.iso.digraph import Bench, Digraph
from groovepy.iso.stages import Checker
from groovepy.kernel.brake import Brake
from groovepy.model.plain import PlainGraph


class Verdict(NamedTuple):
    images: list[int] | None  # None if the graphs are not isomorphic
    seconds: float


def watched(bench: Bench, work: Callable[[], object], max_seconds: float | None = None) -> None:
    """Raises `TimeoutError`, `MemoryError` or `KeyboardInterrupt` if the work is cut short."""
    watch = Watch(Options(max_seconds=max_seconds))
    bench.obey(watch.brake)
    try:
        stop = watch.run(work)
    finally:
        bench.obey(Brake())
    raise_for(stop)


def decide(
    checker: Checker, a: Digraph, b: Digraph, max_seconds: float | None, repeat_for: float = 0
) -> Verdict:
    """A quick check is repeated for `repeat_for` seconds, and its shortest time counts."""
    verdicts: list[Verdict] = []

    def work() -> None:
        while not verdicts or sum(verdict.seconds for verdict in verdicts) < repeat_for:
            began = perf_counter()
            images = checker.mapping(a, b)
            verdicts.append(Verdict(images, perf_counter() - began))
            if len(verdicts) == 20:
                return

    watched(a.bench, work, max_seconds)
    return min(verdicts, key=lambda verdict: verdict.seconds)


def isomorphism_between(
    a: PlainGraph, b: PlainGraph, checker: registry.Stage, max_seconds: float | None
) -> dict[Hashable, Hashable] | None:
    search, graphs = registry.checker(checker), (a.to_graph(), b.to_graph())
    bench = bench_for(graphs)
    images = decide(search, bench.digraph(graphs[0]), bench.digraph(graphs[1]), max_seconds).images
    if images is None:
        return None
    names = b.names
    return {name: names[image] for name, image in zip(a.names, images, strict=True)}

"""Chapter 6 of Wojciechowski (2018): the quality and the time of the approximations."""

from collections.abc import Iterable, Sequence
from random import Random
from statistics import fmean
from time import perf_counter
from typing import Any, NamedTuple

import networkx

from groovepy.experiments.report import Column, ExperimentReport, Lines, Table, Tick
from groovepy.iso.common.search import MAX_TASKS
from groovepy.iso.common.solving import METHODS, CommonSubgraph, solve
from groovepy.model.plain import PlainGraph
from groovepy.model.problems import InputError

_SETTINGS = {"V": True, "V+E": True, "E": False}  # whether the subgraph is connected
_DENSITIES = range(5, 100, 10)  # in percent
_APPROXIMATIONS = METHODS[1:]
_SMALLEST = 4


class _Run(NamedTuple):
    criterion: str
    size: int
    density: int
    method: str
    score: int
    quality: float  # in percent of the exact score
    seconds: float


def compare_methods(size: int, seed: int, tick: Tick) -> ExperimentReport:
    """Runs each method on a pair of random graphs for each density and each order up to `size`."""
    if size < _SMALLEST:
        raise InputError(f"the size must be at least {_SMALLEST}, not {size}")
    chance, sizes = Random(seed), range(_SMALLEST, size + 1)
    cases = [(order, density) for order in sizes for density in _DENSITIES]
    runs: list[_Run] = []
    duels = []
    for done, (order, density) in enumerate(cases):
        tick(f"{order} nodes, density {density}%", done, len(cases) + len(_DENSITIES))
        runs += _runs(_pair(order, order, density, chance), density, seed)
    larger = 2 * size - 2, (3 * size - 3) // 2  # 40 and 30 beside 21, as in the paper
    for done, density in enumerate(_DENSITIES, len(cases)):
        tick(f"equal time, density {density}%", done, len(cases) + len(_DENSITIES))
        duels.append((density, *_duel(_pair(*larger, density, chance), seed)))

    duel_title = (
        f"Both approximations in equal time, on graphs of {larger[0]} and {larger[1]} nodes"
    )
    duel_columns = [Column("density %"), *(Column(f"{m} nodes") for m in _APPROXIMATIONS)]
    duel_series = {m: [(d[0], d[at]) for d in duels] for at, m in enumerate(_APPROXIMATIONS, 1)}
    raw = [Column(name) for name in _Run._fields]
    return ExperimentReport(
        "mcs",
        "Maximum common induced subgraphs of random graphs",
        "Quality is an approximation's score in percent of the exact one. Each figure is a mean "
        "over one pair of graphs for each density from 5% to 95%, with the default efforts.",
        [
            *(_table(runs, criterion, sizes) for criterion in _SETTINGS),
            Table("mcs-equal-time", duel_title, [*duel_columns, Column("seconds", ".3f")], duels),
            Table("mcs-runs", "All runs", raw, runs, on_terminal=False),
        ],
        [
            *(plot for criterion in _SETTINGS for plot in _plots(runs, criterion, size)),
            Lines(duel_title, "density, %", "nodes in common", {"exact": [], **duel_series}),
        ],
        {
            "criteria": {
                criterion: {
                    method: {
                        figure: _mean(runs, figure, criterion=criterion, method=method)
                        for figure in ("quality", "seconds")
                    }
                    for method in METHODS
                }
                for criterion in _SETTINGS
            },
            "runs": [run._asdict() for run in runs],
        },
    )


def _pair(first: int, second: int, density: int, chance: Random) -> list[PlainGraph]:
    graphs = (networkx.gnp_random_graph(n, density / 100, seed=chance) for n in (first, second))
    return [PlainGraph.of(graph) for graph in graphs]


def _timed(graphs: Sequence[PlainGraph], **options: Any) -> tuple[CommonSubgraph, float]:
    start = perf_counter()
    found = solve(graphs[0], graphs[1], **options)
    if found.stop_reason == "interrupted":
        raise KeyboardInterrupt
    return found, perf_counter() - start


def _runs(graphs: Sequence[PlainGraph], density: int, seed: int) -> Iterable[_Run]:
    for criterion, connected in _SETTINGS.items():
        results = {
            method: _timed(
                graphs, method=method, criterion=criterion, connected=connected, seed=seed
            )
            for method in METHODS
        }
        best = results["exact"][0].score
        for method, (found, seconds) in results.items():
            quality = 100 * found.score / best if best else 100.0
            yield _Run(criterion, graphs[0].order, density, method, found.score, quality, seconds)


def _duel(graphs: Sequence[PlainGraph], seed: int) -> tuple[int, int, float]:
    """The greedy search gets as long as the bounded one takes with the paper's effort of 3."""
    bounded, seconds = _timed(graphs, method="bounded", effort=3)
    greedy, _ = _timed(graphs, method="greedy", effort=MAX_TASKS, max_seconds=seconds, seed=seed)
    return greedy.nodes, bounded.nodes, seconds


def _mean(runs: Iterable[_Run], figure: str, **wanted: object) -> float:
    chosen = (run for run in runs if wanted.items() <= run._asdict().items())
    return fmean(getattr(run, figure) for run in chosen)


def _title(criterion: str) -> str:
    return f"Criterion {criterion}, {'connected' if _SETTINGS[criterion] else 'connected or not'}"


def _table(runs: Sequence[_Run], criterion: str, sizes: Iterable[int]) -> Table:
    columns = [Column("nodes"), *(Column(f"{method} %", ".1f") for method in _APPROXIMATIONS)]
    columns += [Column(f"{method} ms", ".1f") for method in METHODS]
    rows = []
    for size in sizes:
        own = [run for run in runs if (run.criterion, run.size) == (criterion, size)]
        qualities = (_mean(own, "quality", method=method) for method in _APPROXIMATIONS)
        rows.append([size, *qualities, *(1000 * _mean(own, "seconds", method=m) for m in METHODS)])
    return Table(f"mcs-{criterion.lower().replace('+', '')}", _title(criterion), columns, rows)


def _plots(runs: Sequence[_Run], criterion: str, size: int) -> list[Lines]:
    own = [run for run in runs if run.criterion == criterion]
    largest = [run for run in own if run.size > size - 4]

    def series(runs: Sequence[_Run], x: str, y: str) -> dict[str, list[tuple[float, float]]]:
        places = sorted({getattr(run, x) for run in runs})
        return {m: [(at, _mean(runs, y, method=m, **{x: at})) for at in places] for m in METHODS}

    title, orders = _title(criterion), f"{largest[0].size} to {size} nodes"
    return [
        Lines(f"{title}: quality", "nodes", "% of the optimum", series(own, "size", "quality")),
        Lines(f"{title}: time", "nodes", "seconds", series(own, "size", "seconds"), log_y=True),
        Lines(
            f"{title}: quality at {orders}",
            "density, %",
            "% of the optimum",
            series(largest, "density", "quality"),
        ),
    ]

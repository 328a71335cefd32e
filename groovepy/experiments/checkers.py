"""The time of each checker on families of graphs (Baroni 2012, chapter 6; Kaneko 2017, 5)."""

from collections.abc import Iterator, Sequence
from statistics import mean, median
from typing import NamedTuple

from attrs import frozen

from groovepy.experiments.report import Cell, Column, ExperimentReport, Lines, Table, Tick
from groovepy.explore.benchwork import decide
from groovepy.iso import registry
from groovepy.iso.digraph import Digraph
from groovepy.iso.families import FAMILIES, SMALLEST, Trial, plain_bench, trial
from groovepy.iso.registry import CHECKERS, Stage
from groovepy.iso.stages import Checker
from groovepy.model.problems import InputError, no_such

LARGEST = 2000  # nodes
_KINDS = {True: "isomorphic", False: "different"}
_REPEAT_FOR = 0.01  # seconds


@frozen(kw_only=True)
class Plan:
    """Where a list is empty, it stands for all."""

    families: Sequence[str] = ()
    sizes: Sequence[int] = ()
    checkers: Sequence[Stage] = ()
    pairs: int = 1
    max_seconds: float = 1
    seed: int = 0

    def __attrs_post_init__(self) -> None:
        for family in self.families:
            if family not in FAMILIES:
                raise no_such("family", family, FAMILIES)
        for size in self.sizes:
            if not (isinstance(size, int) and SMALLEST <= size <= LARGEST):
                raise InputError(f"a size must be from {SMALLEST} to {LARGEST}, not {size!r}")
        if self.pairs < 1 or not self.max_seconds > 0:
            raise InputError("the number of pairs and the time limit must be above 0")


class Result(NamedTuple):
    family: str
    nodes: int
    isomorphic: bool
    checker: str
    outcome: str  # "solved", "timeout", or "skipped" after a timeout at a smaller size
    seconds: float | None = None  # the median of the pairs
    rounds: float | None = None  # their mean, for a checker that relabels


def measure(plan: Plan, tick: Tick) -> ExperimentReport:
    checkers = [registry.checker(stage) for stage in dict.fromkeys(plan.checkers or CHECKERS)]
    for place, checker in enumerate(checkers):
        checker.name += f" ({place + 1})" * (checker.name in (c.name for c in checkers[:place]))
    steps = [
        (family, size)
        for family in dict.fromkeys(plan.families or FAMILIES)
        for size in sorted(set(plan.sizes or FAMILIES[family].sizes))
    ]
    bench, results = plain_bench(), list[Result]()
    for done, (family, size) in enumerate(steps):
        tick(f"{family}, {size} nodes", done, len(steps))
        trials = [trial(bench, family, size, (plan.seed, n), _differ) for n in range(plan.pairs)]
        known = [result for result in results if result.family == family]
        if known and known[-1].nodes == trials[0].graph.order:
            continue  # the family has no graph between two sizes that were asked for
        for isomorphic, pairs in _pairs(trials):
            late = {r.checker for r in known if r.isomorphic == isomorphic and r.seconds is None}
            for checker in checkers:
                tick(f"{family}, {size} nodes: {checker.name}", done, len(steps))
                result = Result(family, pairs[0][0].order, isomorphic, checker.name, "skipped")
                skip = checker.name in late
                results.append(result if skip else _timed(result, checker, pairs, plan))
    return _report(plan, [checker.name for checker in checkers], results)


def _differ(a: Digraph, b: Digraph) -> bool:
    return decide(registry.checker("canonical"), a, b, None).images is None


def _pairs(trials: Sequence[Trial]) -> Iterator[tuple[bool, list[tuple[Digraph, Digraph]]]]:
    yield True, [(each.graph, each.copy) for each in trials]
    if different := [(each.graph, each.rival) for each in trials if each.rival is not None]:
        yield False, different


def _timed(
    result: Result, checker: Checker, pairs: Sequence[tuple[Digraph, Digraph]], plan: Plan
) -> Result:
    times, rounds = [], []
    for a, b in pairs:
        try:
            images, seconds = decide(checker, a, b, plan.max_seconds, _REPEAT_FOR)
        except TimeoutError:
            return result._replace(outcome="timeout")
        if (images is not None) != result.isomorphic:
            where = f"{result.family} with {result.nodes} nodes"
            raise InputError(f"the checker '{checker.name}' is wrong about a pair of {where}")
        if seconds > plan.max_seconds:
            return result._replace(outcome="timeout")
        times.append(seconds)
        rounds.append(checker.rounds)
    return result._replace(outcome="solved", seconds=median(times), rounds=mean(rounds) or None)


def _report(plan: Plan, names: Sequence[str], results: Sequence[Result]) -> ExperimentReport:
    rows: dict[tuple[str, bool, int], list[Cell]] = {}
    series: dict[tuple[str, bool], dict[str, list[tuple[float, float]]]] = {}
    for family, nodes, isomorphic, name, outcome, seconds, _ in results:
        row = rows.setdefault((family, isomorphic, nodes), [family, _KINDS[isomorphic], nodes])
        lines = series.setdefault((family, isomorphic), {name: [] for name in names})
        row.append(None if outcome == "skipped" else outcome if seconds is None else 1000 * seconds)
        lines[name] += [] if seconds is None else [(nodes, 1000 * seconds)]
    places = list(series)
    ordered = [rows[key] for key in sorted(rows, key=lambda key: places.index(key[:2]))]
    columns = [Column("family"), Column("pair"), Column("nodes")]
    columns += [Column(name, ".3f") for name in names]
    note = f"The limit is {plan.max_seconds:g} s. A checker that passes it sits out larger sizes."
    raw = [Column(name) for name in Result._fields]
    tables = [
        Table("checkers", "Milliseconds per pair", columns, ordered, note),
        Table("checkers-raw", "All results", raw, results, on_terminal=False),
    ]
    plots = [
        Lines(f"{family}, {_KINDS[isomorphic]} pairs", "nodes", "ms", lines, log_x=True, log_y=True)
        for (family, isomorphic), lines in series.items()
    ]
    introduction = (
        f"Times are medians; pairs of each kind and size: {plan.pairs}, seed: {plan.seed}. "
        "Graphs that are different have the same degrees. Times leave out building adjacency "
        "lists, and include verifying the mapping."
    )
    summary = {"seed": plan.seed, "results": [result._asdict() for result in results]}
    return ExperimentReport("checkers", "Checkers", introduction, tables, plots, summary)

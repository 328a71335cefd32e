"""The tables of Fürst, Čibej and Mihelič: what symmetry breaking saves in a pattern search."""

from collections.abc import Sequence
from contextlib import suppress
from time import process_time
from typing import NamedTuple

import networkx

from groovepy.experiments.report import Bars, Cell, Column, ExperimentReport, Lines, Table, Tick
from groovepy.iso.patterns.search import PatternSearch
from groovepy.model.plain import PlainGraph

_MODES = ("naive", "exploratory", "full")
_FAMILIES = {"L": networkx.path_graph, "C": networkx.cycle_graph, "K": networkx.complete_graph}
_PLANS = {"N1": list(range(11)), "N2": [*range(1, 11), 0]}  # both with the class {0, 1}
_LES_MISERABLES = "Les Misérables"


class _Case(NamedTuple):
    host: str
    pattern: str
    plan: str | None = None


_TABLES = {
    "table1": (
        "Table 1: a grid and a complete graph",
        [
            _Case(host, f"{kind}{k}")
            for host in ("M100", "K15")
            for k in (4, 6, 9)
            for kind in "LCK"
        ],
    ),
    "table2": ("Table 2: ever longer paths", [_Case("M100", f"L{k}") for k in range(2, 15)]),
    "table3": ("Table 3: a good and a bad search plan", [_Case("K11", "C11", p) for p in _PLANS]),
    "table4": ("From Table 4: a real graph", [_Case(_LES_MISERABLES, f"{k}4") for k in "LCK"]),
}


class _Row(NamedTuple):
    case: _Case
    automorphisms: int
    score: int  # of the exploratory partition
    occurrences: int | None
    seconds: dict[str, float | None]  # by mode

    def gain(self, mode: str) -> float | None:
        naive, own = self.seconds["naive"], self.seconds[mode]
        return naive / own if naive and own else None

    def cells(self) -> list[Cell]:
        host, pattern, plan = self.case
        times = [seconds and 1000 * seconds for seconds in self.seconds.values()]
        figures = self.automorphisms, self.score, self.occurrences
        name = f"{pattern}, plan {plan}" if plan else pattern
        return [host, name, *figures, *times, *map(self.gain, _MODES[1:])]


def compare_modes(max_seconds: float, tick: Tick) -> ExperimentReport:
    """Counts with each mode on one thread, and gives up a search after `max_seconds`."""
    cases = list(dict.fromkeys(case for _, cases in _TABLES.values() for case in cases))
    hosts = {name: _graph(name) for name in {case.host for case in cases}}
    rows: dict[_Case, _Row] = {}
    for case in cases:
        tick(f"{case.pattern} in {case.host}", len(rows), len(cases))
        shorter = rows.get(case._replace(pattern=f"L{int(case.pattern[1:]) - 1}"))
        hopeless = case.pattern[0] == "L" and shorter and shorter.occurrences is None
        rows[case] = _measure(case, hosts[case.host], 0 if hopeless else max_seconds)

    columns = [
        *map(Column, ["host", "pattern", "|Aut|", "F*", "occurrences"]),
        *(Column(f"{mode} ms", ".1f") for mode in _MODES),
        *(Column(f"{mode} gain", ".2f") for mode in _MODES[1:]),
    ]
    by_table = {name: [rows[case] for case in cases] for name, (_, cases) in _TABLES.items()}
    return ExperimentReport(
        "patterns",
        "Pattern search with and without symmetric repeats",
        "Lk is a path of k nodes, Ck a cycle, Kk a complete graph, and M100 a grid of 101 by 101. "
        "The naive search finds each occurrence |Aut| times, exploratory equivalence |Aut| / F* "
        "times, and full symmetry breaking once. A gain is the naive time over the mode's own. "
        f"A dash is a search that takes over {max_seconds:g} s of processor time.",
        [
            Table(f"patterns-{name}", title, columns, [row.cells() for row in by_table[name]])
            for name, (title, _) in _TABLES.items()
        ],
        _plots(by_table["table1"], by_table["table2"]),
        {name: [_summary(row) for row in table] for name, table in by_table.items()},
    )


def _graph(name: str) -> PlainGraph:
    if name == _LES_MISERABLES:
        return PlainGraph.of(networkx.les_miserables_graph())
    size = int(name[1:])
    grid = name[0] == "M"
    return PlainGraph.of(
        networkx.grid_2d_graph(size + 1, size + 1) if grid else _FAMILIES[name[0]](size)
    )


def _measure(case: _Case, host: PlainGraph, max_seconds: float) -> _Row:
    order, partition = (_PLANS[case.plan], [[0, 1]]) if case.plan else (None, None)
    seconds: dict[str, float | None] = dict.fromkeys(_MODES)
    counts, repeats = set(), {}
    for mode in _MODES:
        search = PatternSearch(_graph(case.pattern), host, False, mode, False, order, partition)
        repeats[mode] = search.repeats
        if max_seconds:
            with suppress(TimeoutError):
                count, seconds[mode] = _timed(search, max_seconds)
                counts.add(count)
    assert len(counts) <= 1, f"the modes disagree on {case}"
    score = repeats["naive"] // repeats["exploratory"]
    return _Row(case, repeats["naive"], score, min(counts, default=None), seconds)


def _timed(search: PatternSearch, max_seconds: float) -> tuple[int, float]:
    """By processor time, which other work on the machine disturbs least."""
    start = process_time()

    def watch(found: int, share: float) -> None:
        if process_time() - start > max_seconds:
            raise TimeoutError

    return search.count(workers=1, progress=watch), process_time() - start


def _summary(row: _Row) -> dict[str, object]:
    figures = {name: value for name, value in row._asdict().items() if name != "case"}
    return row.case._asdict() | figures


def _plots(first: Sequence[_Row], paths: Sequence[_Row]) -> list[Bars | Lines]:
    gains = {
        f"{row.case.pattern}, {mode}": gain
        for row in first
        for mode in _MODES[1:]
        if row.case.host == "K15" and (gain := row.gain(mode))
    }
    times = {
        mode: [(int(row.case.pattern[1:]), time) for row in paths if (time := row.seconds[mode])]
        for mode in _MODES
    }
    return [
        Bars("Gain over the naive search in K15", "times faster", gains, log=True),
        Lines("Counting paths in M100", "nodes of the path", "seconds", times, log_y=True),
    ]

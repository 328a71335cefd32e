"""How well each filter tells a grammar's graphs apart (Anyzewski 2016, Tables 9 to 15)."""

from collections.abc import Sequence

from groovepy.experiments.report import Bars, Cell, Column, ExperimentReport, Table, Tick
from groovepy.experiments.running import explored, limit_note
from groovepy.explore.benchwork import watched
from groovepy.explore.options import Options
from groovepy.iso import registry
from groovepy.iso.digraph import Bench
from groovepy.iso.efficacy import Share, Survey
from groovepy.iso.registry import CERTIFICATES, COMPOSITES, FILTERS, Stage
from groovepy.model.grammar import Grammar

_COLUMNS = [Column("efficacy %", ".2f"), Column("missed pairs", ","), Column("ms", ".3f")]
Shares = dict[str, list[Share]]  # by the name of a filter


def measure(
    grammar: Grammar, own: Sequence[Stage], max_states: int, tick: Tick
) -> ExperimentReport:
    """`own` adds the user's filters and chains to ours."""
    stages = [*FILTERS, *CERTIFICATES, *COMPOSITES, *own]
    singles = registry.filters(stages)
    names = dict(zip(registry.singles(stages), (single.name for single in singles), strict=True))
    space = explored(grammar, Options(isomorphism=False, max_states=max_states), tick)
    bench = Bench(space._machine.plan.alphabet, space._machine.plan.values)
    survey = Survey(bench, space._store.states, singles)
    watched(bench, lambda: survey.measure(lambda done: tick("signatures", done, survey.graphs)))

    shares: Shares = {}
    for done, stage in enumerate(stages):
        tick("pairs", done, len(stages))
        name = stage if isinstance(stage, str) else names[stage]
        shares[name] = survey.shares([names[part] for part in registry.singles([stage])])
    return _report(grammar.name, survey, shares, limit_note(space), space.complete)


def _report(
    name: str, survey: Survey, shares: Shares, note: str, complete: bool
) -> ExperimentReport:
    separated = {name: sum(s.separated for s in parts) for name, parts in shares.items()}
    seconds = {name: sum(s.seconds for s in parts) for name, parts in shares.items()}
    missed = {name: survey.different_pairs - count for name, count in separated.items()}
    efficacy = {name: survey.percent(count) for name, count in separated.items()}
    chains = {name: parts for name, parts in shares.items() if len(parts) > 1}

    def table(file: str, title: str, names: Sequence[str], note: str = "") -> Table:
        rows: list[list[Cell]] = [[n, efficacy[n], missed[n], 1000 * seconds[n]] for n in names]
        return Table(file, title, [Column("filter"), *_COLUMNS], rows, note)

    ratio = 100 * seconds["comp5"] / seconds["groove+sb"] if seconds["groove+sb"] else 0
    tables = [
        _graphs_table(survey),
        table("filters", "Filters", [n for n in shares if n not in {*chains, *CERTIFICATES}]),
        table("composites", "Composite filters", list(chains)),
        _parts_table(survey, chains),
        table(
            "certificates-as-filters",
            "Certificates as filters",
            list(CERTIFICATES),
            f"comp5 takes {ratio:.1f}% of the time of groove+sb.",
        ),
    ]
    plots = [
        Bars("Pairs that each filter misses", "pairs", missed, log=True, format=",.0f"),
        Bars("Time to sign all graphs", "ms", {n: 1000 * s for n, s in seconds.items()}, log=True),
    ]
    filters: dict[str, dict[str, object]] = {
        n: {"efficacy": efficacy[n], "seconds": seconds[n], "missed_pairs": missed[n]}
        for n in shares
    }
    for chain, parts in chains.items():
        filters[chain]["parts"] = {
            part.name: {"share": _share(survey, part), "seconds": part.seconds} for part in parts
        }
    summary = {
        "graphs": survey.graphs,
        "classes": survey.classes,
        "average_nodes": survey.nodes / max(1, survey.graphs),
        "average_edges": survey.edges / max(1, survey.graphs),
        "different_pairs": survey.different_pairs,
        "complete": complete,
        "filters": filters,
        "comp5_percent_of_groove_sb": ratio,
    }
    introduction = (
        "The graphs are the states with isomorphism checking off. Efficacy is the share of their "
        "non-isomorphic pairs that a filter separates. Times are those of signing each graph once. "
    )
    return ExperimentReport(
        "filters", f"Filters on {name}", introduction + note, tables, plots, summary
    )


def _graphs_table(survey: Survey) -> Table:
    columns = [Column("graphs"), Column("classes"), Column("non-isomorphic pairs", ",")]
    columns += [Column("average nodes", ".1f"), Column("average edges", ".1f")]
    averages = [total / max(1, survey.graphs) for total in (survey.nodes, survey.edges)]
    row = [survey.graphs, survey.classes, survey.different_pairs, *averages]
    return Table("graphs", "Graphs", columns, [row])


def _parts_table(survey: Survey, chains: Shares) -> Table:
    columns = [Column("filter"), Column("part"), Column("share %", ".2f"), Column("ms", ".3f")]
    rows: list[list[Cell]] = [
        [name, part.name, _share(survey, part), 1000 * part.seconds]
        for name, parts in chains.items()
        for part in parts
    ]
    note = "A part is credited with the pairs that those before it have passed."
    return Table("composite-parts", "The parts of each composite", columns, rows, note)


def _share(survey: Survey, part: Share) -> float:
    return survey.percent(part.separated) if part.separated else 0.0

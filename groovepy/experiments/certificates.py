"""One exploration with each certificate (Anyzewski 2016, Table 3)."""

from collections.abc import Sequence

from attrs import evolve

from groovepy.experiments.report import Bars, Cell, Column, ExperimentReport, Table, Tick
from groovepy.experiments.running import explored, limit_note
from groovepy.explore.options import Options
from groovepy.explore.space import StateSpace
from groovepy.iso import registry
from groovepy.iso.registry import CERTIFICATES, Stage
from groovepy.model.grammar import Grammar

_COLUMNS = {
    "states": Column("states"),
    "iso_checks": Column("checks"),
    "direct_searches": Column("searches"),
    "false_positives": Column("false C(G)"),
    "false_positive_share": Column("C(G) %", ".1f"),
    "node_false_positives": Column("false cV(G)"),
    "node_false_positive_share": Column("cV(G) %", ".1f"),
    "seconds": Column("seconds", ".3f"),
    "iso_share": Column("iso %", ".1f"),
}
_LEGEND = (
    "A check is a new graph against a stored one with its certificate. Searches are the "
    "isomorphisms that the node values did not settle. False C(G) counts the checks of graphs that "
    "are not isomorphic, and false cV(G) those of them that share their node values too; each is "
    "followed by its share of the checks. Iso % is the time spent in looking graphs up."
)


def measure(
    grammar: Grammar, chosen: Sequence[Stage], options: Options, tick: Tick
) -> ExperimentReport:
    """`options` has the filters, the checker and the limit of all runs."""
    stages = list(dict.fromkeys(chosen or CERTIFICATES))
    for stage in stages:
        registry.certificate(stage)  # a wrong name should not wait for the runs before it
    options, steps = evolve(options, isomorphism=True, workers=1), len(stages) + 1
    results: dict[str, dict[str, float | None]] = {}
    for done, stage in enumerate(stages):
        name = registry.name_of(stage)
        name += f" ({done + 1})" * (name in results)
        checker = options.checker or ("canonical" if stage == "canonical" else "groove")
        staged = evolve(options, certificate=stage, checker=checker)
        results[name] = _figures(explored(grammar, staged, tick, name, (done, steps)))
    plain = evolve(options, filters=(), checker=None)
    usual = explored(grammar, plain, tick, "without stages", (steps - 1, steps))

    rows: list[list[Cell]] = [[name, *map(row.get, _COLUMNS)] for name, row in results.items()]
    columns = [Column("certificate"), *_COLUMNS.values()]
    table = Table("certificates", "Certificates", columns, rows, _LEGEND)

    def column(key: str) -> dict[str, float]:
        return {name: row[key] or 0 for name, row in results.items()}

    plots = [
        Bars("False positives", "checks", column("false_positives"), log=True, format=",.0f"),
        Bars("Time of the exploration", "seconds", column("seconds")),
    ]
    introduction = (
        f"Each row is one exploration on one thread. Without stages, the store finds the "
        f"{usual.state_count} states in {usual.seconds:.3f} s. {limit_note(usual)}"
    )
    summary = {"certificates": results, "complete": usual.complete, "usual_seconds": usual.seconds}
    title = f"Certificates on {grammar.name}"
    return ExperimentReport("certificates", title, introduction, [table], plots, summary)


def _figures(space: StateSpace) -> dict[str, float | None]:
    decided = space._decisions
    assert decided is not None
    checks = max(1, decided.iso_checks)
    return {
        "states": space.state_count,
        "transitions": space.transition_count,
        "iso_checks": decided.iso_checks,
        "direct_searches": 0 if decided.checker == "canonical" else decided.direct_searches,
        "false_positives": decided.false_positives,
        "false_positive_share": 100 * decided.false_positives / checks,
        "node_false_positives": decided.node_false_positives,
        "node_false_positive_share": 100 * decided.node_false_positives / checks,
        "seconds": space.seconds,
        "iso_share": 100 * decided.seconds / space.seconds,
    }

"""The self-test of stages, on the first states of a grammar."""

from functools import partial

from groovepy.experiments.report import Cell, Column, ExperimentReport, Table, Tick
from groovepy.experiments.running import explored
from groovepy.explore.benchwork import watched
from groovepy.explore.options import Options
from groovepy.iso import registry
from groovepy.iso.benches import bench_for
from groovepy.iso.self_test import COPIES, try_stage
from groovepy.iso.stages import Checker, Invariant
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError

STATES = 300  # by default


def measure(grammar: Grammar, options: Options, tick: Tick) -> ExperimentReport:
    """Raises `InputError` for the first stage in `options` that fails."""
    stages: list[tuple[str, Invariant | Checker]] = []
    if options.certificate is not None:
        stages.append(("certificate", registry.certificate(options.certificate)))
    stages += [("filter", part) for part in registry.filters(options.filters)]
    if options.checker is not None:
        stages.append(("checker", registry.checker(options.checker)))
    if not stages:
        raise InputError("name a certificate, a filter or a checker to test")

    space = explored(grammar, Options(max_states=options.max_states or STATES), tick)
    graphs = [state.graph for state in space.states]
    bench = bench_for(graphs)

    def progress(name: str, done: int) -> None:
        tick(name, done, len(graphs))

    for _, stage in stages:
        watched(bench, partial(try_stage, stage, bench, graphs, partial(progress, stage.name)))
    rows: list[list[Cell]] = [[stage.name, kind, "passed"] for kind, stage in stages]
    table = Table("selftest", "Stages", [Column("stage"), Column("kind"), Column("test")], rows)
    introduction = f"Each stage met {COPIES} renumbered copies of each of {len(graphs)} states."
    summary = {"graphs": len(graphs), "passed": [stage.name for _, stage in stages]}
    return ExperimentReport(
        "selftest", f"Self-test on {grammar.name}", introduction, [table], [], summary
    )

"""Sees that a run can be spread over a cluster, before Ray is so much as imported."""

from contextlib import ExitStack

from groovepy.explore.checkpoints.checkpoint import opened
from groovepy.explore.cluster.connection import connect
from groovepy.explore.detection import is_staged
from groovepy.explore.machine import Machine
from groovepy.explore.options import Options
from groovepy.explore.space import StateSpace
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem
from groovepy.model.search import Strategy


def run_on_cluster(grammar: Grammar, options: Options) -> StateSpace:
    assert options.cluster is not None
    address, checkpoint = options.cluster, None

    def prepare(machine: Machine, options: Options) -> None:
        _require_spreadable(machine, options)
        connect(address, options.worker_count())

    with ExitStack() as stack:
        if options.checkpoint or options.resume or options.saved:
            checkpoint = stack.enter_context(opened(grammar, options, prepare))
            machine, options = checkpoint.machine, checkpoint.options
        else:
            machine = Machine(options.applied_to(grammar))
            prepare(machine, options)
        from groovepy.explore.cluster.run import ClusterRun

        return ClusterRun(machine, options, checkpoint).finish()


def _require_spreadable(machine: Machine, options: Options) -> None:
    strategy, refused = machine.grammar.settings.search.strategy, None
    if strategy is not Strategy.BFS:
        refused = f"the strategy '{strategy}'", "use --strategy bfs"
    elif is_staged(options):
        refused = "--certificate, --filter or --checker", "the default finds the same states"
    elif not machine.parallel:
        refused = "--no-iso with rules that create nodes", "one thread must name the new nodes"
    if refused:
        raise InputError(Problem(f"a cluster cannot run {refused[0]}", hint=refused[1]))

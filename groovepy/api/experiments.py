"""The experiments of the papers. The keywords mirror the command line."""

from collections.abc import Iterable
from os import PathLike

from groovepy.api.grammar import Grammar, as_grammar
from groovepy.api.texts import as_texts
from groovepy.experiments import certificates as certificate_runs
from groovepy.experiments import checkers as checker_runs
from groovepy.experiments import filters as filter_runs
from groovepy.experiments import self_test as self_tests
from groovepy.experiments.mcs import compare_methods
from groovepy.experiments.patterns import compare_modes
from groovepy.experiments.report import ExperimentReport
from groovepy.experiments.running import MAX_STATES
from groovepy.explore.detection import Stage, as_stages
from groovepy.explore.options import Options

Stages = Stage | Iterable[Stage]
AnyGrammar = Grammar | str | PathLike[str]


def experiment_filters(
    grammar: AnyGrammar, *, filters: Stages = (), max_states: int = MAX_STATES
) -> ExperimentReport:
    """The efficacy and time of every filter, and of your own `filters`, on a grammar's graphs."""
    return filter_runs.measure(as_grammar(grammar)._model, as_stages(filters), max_states, _quiet)


def experiment_certificates(
    grammar: AnyGrammar,
    *,
    certificates: Stages = (),
    filters: Stages = (),
    checker: Stage | None = None,
    max_states: int = MAX_STATES,
) -> ExperimentReport:
    """Explores a grammar with each of the certificates; by default with all of ours."""
    options = Options(filters=filters, checker=checker, max_states=max_states)
    model = as_grammar(grammar)._model
    return certificate_runs.measure(model, as_stages(certificates), options, _quiet)


def experiment_checkers(
    *,
    families: str | Iterable[str] = (),
    sizes: int | Iterable[int] = (),
    checkers: Stages = (),
    pairs: int = 1,
    max_seconds: float = 1,
    seed: int = 0,
) -> ExperimentReport:
    """Times checkers on generated pairs of graphs. An empty list stands for all."""
    plan = checker_runs.Plan(
        families=as_texts(families),
        sizes=[sizes] if isinstance(sizes, int) else list(sizes),
        checkers=as_stages(checkers),
        pairs=pairs,
        max_seconds=max_seconds,
        seed=seed,
    )
    return checker_runs.measure(plan, _quiet)


def experiment_selftest(
    grammar: AnyGrammar,
    *,
    certificate: Stage | None = None,
    filters: Stages = (),
    checker: Stage | None = None,
    max_states: int = self_tests.STATES,
) -> ExperimentReport:
    """Tries stages on renumbered copies of a grammar's first states.

    Raises:
        InputError: A stage tells a state from its copy, so it would give wrong counts.
    """
    options = Options(
        certificate=certificate, filters=filters, checker=checker, max_states=max_states
    )
    return self_tests.measure(as_grammar(grammar)._model, options, _quiet)


def experiment_patterns(*, max_seconds: float = 10.0) -> ExperimentReport:
    """Times the three modes on the paper's patterns and hosts, each for at most `max_seconds`."""
    return compare_modes(max_seconds, _quiet)


def experiment_mcs(*, size: int = 21, seed: int = 0) -> ExperimentReport:
    """The quality and time of the three methods on random graphs of up to `size` nodes."""
    return compare_methods(size, seed, _quiet)


def _quiet(doing: str, done: int, total: int) -> None:
    pass

"""A graph transformation engine and state-space explorer.

Only the names in `__all__` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from groovepy.api.drawing import draw, teach_notebooks
from groovepy.api.exploring import explore
from groovepy.api.grammar import Grammar, load
from groovepy.explore.space import State, StateSpace, Transition
from groovepy.explore.steps import Step
from groovepy.explore.traces import Trace
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError

if TYPE_CHECKING:
    from groovepy.api.checking import check
    from groovepy.api.experiments import (
        experiment_certificates,
        experiment_checkers,
        experiment_filters,
        experiment_mcs,
        experiment_patterns,
        experiment_selftest,
    )
    from groovepy.api.isomorphism import isomorphism
    from groovepy.api.patterns import count_occurrences, match
    from groovepy.api.saving import save_graph
    from groovepy.api.subgraphs import difference, mcs
    from groovepy.experiments.report import ExperimentReport
    from groovepy.iso.common.difference import Difference
    from groovepy.iso.common.solving import CommonSubgraph
    from groovepy.verify.results import Report, Result
    from groovepy.view.pictures.picture import Picture

__version__ = "0.1.0"

__all__ = [
    "CommonSubgraph",
    "Difference",
    "ExperimentReport",
    "Grammar",
    "Graph",
    "InputError",
    "Picture",
    "Report",
    "Result",
    "State",
    "StateSpace",
    "Step",
    "Trace",
    "Transition",
    "check",
    "count_occurrences",
    "difference",
    "draw",
    "experiment_certificates",
    "experiment_checkers",
    "experiment_filters",
    "experiment_mcs",
    "experiment_patterns",
    "experiment_selftest",
    "explore",
    "isomorphism",
    "load",
    "match",
    "mcs",
    "save_graph",
]

# Names whose modules are imported on first use, to keep the start of every command quick.
_LAZY = {
    "CommonSubgraph": "groovepy.iso.common.solving",
    "Difference": "groovepy.iso.common.difference",
    "ExperimentReport": "groovepy.experiments.report",
    "Picture": "groovepy.view.pictures.picture",
    "Report": "groovepy.verify.results",
    "Result": "groovepy.verify.results",
    "check": "groovepy.api.checking",
    "count_occurrences": "groovepy.api.patterns",
    "difference": "groovepy.api.subgraphs",
    "experiment_certificates": "groovepy.api.experiments",
    "experiment_checkers": "groovepy.api.experiments",
    "experiment_filters": "groovepy.api.experiments",
    "experiment_mcs": "groovepy.api.experiments",
    "experiment_patterns": "groovepy.api.experiments",
    "experiment_selftest": "groovepy.api.experiments",
    "isomorphism": "groovepy.api.isomorphism",
    "match": "groovepy.api.patterns",
    "mcs": "groovepy.api.subgraphs",
    "save_graph": "groovepy.api.saving",
}

teach_notebooks()


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module 'groovepy' has no attribute '{name}'")
    return getattr(import_module(_LAZY[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

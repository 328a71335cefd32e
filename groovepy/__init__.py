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
    from groovepy.api.common import CommonSubgraph, Difference, difference, experiment_mcs, mcs
    from groovepy.api.isomorphism import isomorphism
    from groovepy.api.laboratory import (
        ExperimentReport,
        experiment_certificates,
        experiment_checkers,
        experiment_filters,
        self_test,
    )
    from groovepy.api.patterns import count_occurrences, experiment_patterns, match
    from groovepy.api.saving import save_graph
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
    "explore",
    "isomorphism",
    "load",
    "match",
    "mcs",
    "save_graph",
    "self_test",
]

# Names whose modules are imported on first use, to keep the start of every command quick.
_LAZY: dict[str, str] = {
    "experiment_patterns": "groovepy.api.patterns",
    "experiment_mcs": "groovepy.api.common",
    "count_occurrences": "groovepy.api.patterns",
    "match": "groovepy.api.patterns",
    "Report": "groovepy.verify.results",
    "Result": "groovepy.verify.results",
    "check": "groovepy.api.checking",
    "CommonSubgraph": "groovepy.api.common",
    "Difference": "groovepy.api.common",
    "difference": "groovepy.api.common",
    "mcs": "groovepy.api.common",
    "save_graph": "groovepy.api.saving",
    "Picture": "groovepy.view.pictures.picture",
    "isomorphism": "groovepy.api.isomorphism",
    "ExperimentReport": "groovepy.api.laboratory",
    "experiment_certificates": "groovepy.api.laboratory",
    "experiment_checkers": "groovepy.api.laboratory",
    "experiment_filters": "groovepy.api.laboratory",
    "self_test": "groovepy.api.laboratory",
}

teach_notebooks()


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module 'groovepy' has no attribute '{name}'")
    return getattr(import_module(_LAZY[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

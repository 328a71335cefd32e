"""A graph transformation engine and state-space explorer.

Only the names in `__all__` are public.
"""

from groovepy.api.exploring import explore
from groovepy.api.grammar import Grammar, load
from groovepy.explore.space import State, StateSpace, Transition
from groovepy.explore.steps import Step
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError

__version__ = "0.1.0"

__all__ = [
    "Grammar",
    "Graph",
    "InputError",
    "State",
    "StateSpace",
    "Step",
    "Transition",
    "explore",
    "load",
]

"""A whole grammar."""

from attrs import frozen

from groovepy.model.control import Control
from groovepy.model.graph import Graph
from groovepy.model.problems import Place, Problem, place_field
from groovepy.model.rule import Policy, Rule
from groovepy.model.search import Search
from groovepy.model.types import TypeGraph
from groovepy.model.values import Family


@frozen
class Settings:
    isomorphism: bool = True  # whether isomorphic graphs are one state
    algebra: Family = Family.DEFAULT
    type_policy: Policy = Policy.ERROR  # for multiplicities, containment and error values
    deadlock_is_error: bool = False
    store_out_parameters: bool = False  # group calls keep their parameters as hidden variables
    search: Search = Search()


@frozen
class Property:
    """A named claim about the state space."""

    name: str
    logic: str  # ctl, ltl or deadlock_free
    formula: str = ""
    place: Place | None = place_field()  # where the formula begins


@frozen
class Grammar:
    name: str
    rules: tuple[Rule, ...] = ()
    start: Graph = Graph()
    types: TypeGraph | None = None
    control: Control = Control()
    settings: Settings = Settings()
    properties: tuple[Property, ...] = ()
    graphs: tuple[tuple[str, Graph], ...] = ()  # all named graphs, if the reader was asked for them
    remark: str = ""
    warnings: tuple[Problem, ...] = ()

"""The syntax tree. Labels, paths and types need no constants, so they are model values already."""

from __future__ import annotations

from decimal import Decimal
from typing import Any, NamedTuple

from lark import Tree

from groovepy.formats.dsl.parsing.tokens import Token
from groovepy.model.grammar import Property
from groovepy.model.labels import Atom, Route
from groovepy.model.problems import Place
from groovepy.model.rule import Direction, Quantifier, Role
from groovepy.model.types import EdgeType, NodeType
from groovepy.model.values import Sort, Value


class Literal(NamedTuple):
    data: int | Decimal | bool | str | Value  # a Value where a constant was filled in
    place: Place


class Reference(NamedTuple):
    """A node, a variable or a constant: `p` or `p[i, j]`."""

    name: str
    indices: tuple[Expression, ...]
    place: Place


class Field(NamedTuple):
    """`p.meals`"""

    owner: Reference
    name: str
    place: Place


class Operation(NamedTuple):
    """An operator or a function, as it was written."""

    name: str
    arguments: tuple[Expression, ...]
    place: Place
    depth: int


class Ascription(NamedTuple):
    """`p.meals:int`"""

    expression: Expression
    sort: Sort
    place: Place
    depth: int


Expression = Literal | Reference | Field | Operation | Ascription


class Mark(NamedTuple):
    """A type, flag or loop on a node."""

    atom: Atom
    place: Place


class ComputedLoop(NamedTuple):
    """`@(i + 1)`"""

    label: Expression
    place: Place


class Attribute(NamedTuple):
    """`meals = 0`"""

    name: str
    value: Expression
    place: Place


class NodeTerm(NamedTuple):
    """One mention of a node."""

    reference: Reference | None
    place: Place
    marks: tuple[Mark | ComputedLoop | Attribute, ...] = ()
    sort: Sort | None = None
    overlaps: bool = False
    tagged: bool = False  # has a type outside its braces


class Link(NamedTuple):
    route: Route
    forwards: bool
    backwards: bool
    place: Place


class Walk(NamedTuple):
    """`a -x-> b <-y- c`, or a single node."""

    ends: tuple[NodeTerm | Expression, ...]
    links: tuple[Link, ...] = ()


class Dotted(NamedTuple):
    """`p.hungry` in a pattern: a flag, unless the grammar knows it only as an attribute."""

    node: NodeTerm
    name: str
    place: Place


Item = Walk | Dotted


class Let(NamedTuple):
    name: Token
    value: Expression


class Gathering(NamedTuple):
    name: Token
    function: Token
    argument: Expression | None = None


class Clause(NamedTuple):
    """A keyword and its list. The keyword decides what the parts are."""

    keyword: str
    parts: tuple[Any, ...]
    place: Place


class Forbid(NamedTuple):
    body: tuple[Statement, ...]
    place: Place
    is_list: bool = False  # written without braces, and with commas


class Quantified(NamedTuple):
    quantifier: Quantifier
    body: tuple[Statement, ...]
    place: Place


class Alternatives(NamedTuple):
    """Quantifiers joined by `or`."""

    levels: tuple[Quantified, ...]


class For(NamedTuple):
    variable: Token
    first: Expression  # a list if there is no `stop`
    stop: Expression | None
    body: tuple[Statement, ...]


class Branch(NamedTuple):
    condition: Expression
    then: tuple[Statement, ...]
    otherwise: tuple[Statement, ...]


Statement = Clause | Forbid | Quantified | Alternatives | Let | For | Branch


class Param(NamedTuple):
    name: Token
    default: Expression
    condition: Expression | None


class TypeDeclaration(NamedTuple):
    node: NodeType
    edges: tuple[EdgeType, ...]


class GraphDeclaration(NamedTuple):
    name: Token
    body: tuple[Statement, ...]


class ParameterDeclaration(NamedTuple):
    direction: Direction
    reference: Reference
    sort: Sort | None


class Modifier(NamedTuple):
    keyword: Token
    argument: Any = None


class RuleDeclaration(NamedTuple):
    role: Role
    name: Token
    parameters: tuple[ParameterDeclaration, ...]
    modifiers: tuple[Modifier, ...]
    body: tuple[Statement, ...]
    remark: str = ""


class Setting(NamedTuple):
    name: Token
    label: Token | None
    value: Expression


class SettingsDeclaration(NamedTuple):
    settings: tuple[Setting, ...]


# Control programs and procedures stay as the parser made them.
Declaration = (
    Param
    | Let
    | TypeDeclaration
    | GraphDeclaration
    | RuleDeclaration
    | SettingsDeclaration
    | Property
    | Tree[Any]
)

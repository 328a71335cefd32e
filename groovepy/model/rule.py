"""Rules: a tree of levels, each with a pattern to find and changes to make.

Nodes are known by name, and a name is declared once in a rule. A pattern may use the nodes of
the patterns and levels around it. Attributes are edges to value nodes, so `p.meals < 3` is a
value node `m`, an edge `p -meals-> m` and the test `lt(m, 3)`.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum

from attrs import frozen

from groovepy.model.labels import Atom, Route
from groovepy.model.problems import Place, place_field
from groovepy.model.values import Expression, Sort


@frozen
class Node:
    name: str
    sort: Sort | None = None  # given for a value node
    overlaps: bool = False  # may share its image with other nodes even in an injective rule
    place: Place | None = place_field()


@frozen
class Edge:
    """One edge of the host. For a type or flag, `source` and `target` are the same."""

    source: str
    label: Atom
    target: str
    place: Place | None = place_field()


@frozen
class Path:
    """Some path joins the two nodes. Several such paths are one match."""

    source: str
    route: Route
    target: str
    place: Place | None = place_field()


@frozen
class Binding:
    """A value node is exactly the value of an expression: computed if unknown, else compared."""

    node: str
    expression: Expression
    place: Place | None = place_field()


@frozen
class Pattern:
    nodes: tuple[Node, ...] = ()
    edges: tuple[Edge, ...] = ()
    paths: tuple[Path, ...] = ()
    bindings: tuple[Binding, ...] = ()
    tests: tuple[Expression, ...] = ()  # each must be true
    same: tuple[tuple[str, str], ...] = ()
    different: tuple[tuple[str, str], ...] = ()
    forbidden: tuple[Pattern, ...] = ()  # none of them may be found; they can nest

    def walk(self) -> Iterator[Pattern]:
        """This pattern and the forbidden ones within it, at any depth."""
        yield self
        for pattern in self.forbidden:
            yield from pattern.walk()


class Quantifier(StrEnum):
    EXISTS = "exists"  # one candidate; fails without
    EXISTS_OPTIONAL = "existsx"  # one candidate if there is any
    FORALL = "forall"  # all candidates, perhaps none
    FORALL_NONEMPTY = "forallx"  # all candidates; without one, the parent's match is no candidate

    @property
    def universal(self) -> bool:
        return self in (Quantifier.FORALL, Quantifier.FORALL_NONEMPTY)


@frozen
class Fold:
    """Gathers one value per candidate of a universal level into a value node of a level above.

    Like a binding, it computes the node if that is unknown and compares it otherwise.
    """

    node: str
    operator: str  # count, sum, prod, bigmin, bigmax, bigand or bigor
    argument: Expression | None = None  # None for count
    place: Place | None = place_field()


@frozen
class Level:
    """A quantifier. All is matched in the source graph, and the changes of all levels are pooled.

    Edges are deleted first, then nodes and edges are created, then nodes are merged, and last
    nodes are deleted with all their edges.
    """

    quantifier: Quantifier = Quantifier.EXISTS
    pattern: Pattern = Pattern()
    delete_nodes: tuple[str, ...] = ()
    delete_edges: tuple[Edge, ...] = ()  # each equals an edge of this pattern or of one above
    create_nodes: tuple[Node, ...] = ()  # their types and flags are among `create_edges`
    create_edges: tuple[Edge, ...] = ()  # a label, or a wildcard whose variable is bound
    merges: tuple[tuple[str, str], ...] = ()  # (node, the node that it becomes part of)
    folds: tuple[Fold, ...] = ()
    children: tuple[Level, ...] = ()
    any_child: bool = False  # each candidate takes one of the children instead of all
    place: Place | None = place_field()

    def walk(self) -> Iterator[Level]:
        """This level and all below it, parents first."""
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def changes(self) -> bool:
        """Whether this level itself deletes, creates or merges."""
        deletes = self.delete_nodes or self.delete_edges
        return bool(deletes or self.create_nodes or self.create_edges or self.merges)


class Direction(StrEnum):
    IN = "in"
    OUT = "out"
    EITHER = "either"


@frozen
class Parameter:
    node: str  # matched or created at the root level
    direction: Direction = Direction.EITHER


class Role(StrEnum):
    """All but transformers are tested in every state, where each event is a self-loop."""

    TRANSFORMER = "transformer"
    CONDITION = "condition"
    INVARIANT = "invariant"  # a state in which it does not match is a violation
    FORBIDDEN = "forbidden"  # a state in which it matches is a violation


class Policy(StrEnum):
    """What becomes of a state that violates a constraint."""

    ERROR = "error"  # it is counted, but no transformer leaves it
    REMOVE = "remove"  # it is not counted, nor are the transitions into it
    SILENT = "silent"  # it is an ordinary state
    OFF = "off"  # the constraint is not tested; any rule can be switched off this way


@frozen
class Rule:
    """A rule. Matches that agree on what is changed and on the parameters are one event."""

    name: str
    root: Level = Level()
    parameters: tuple[Parameter, ...] = ()
    anchors: tuple[str, ...] = ()  # more nodes that tell events apart
    role: Role = Role.TRANSFORMER
    policy: Policy = Policy.ERROR
    priority: int = 0
    injective: bool = False  # a node differs from the nodes of its pattern and of those around it
    check_dangling: bool = False  # the root pattern must match every edge of a node it deletes
    enabled: bool = True  # a disabled rule runs only where a recipe calls it
    transition_label: str = ""  # a Java format string over the parameters, shown for the name
    remark: str = ""
    place: Place | None = place_field()

    def nodes(self) -> dict[str, Node]:
        """Every node of the rule, by name."""
        return {
            node.name: node
            for level in self.root.walk()
            for nodes in (*(pattern.nodes for pattern in level.pattern.walk()), level.create_nodes)
            for node in nodes
        }

"""Type graphs."""

from functools import cached_property

from attrs import frozen

from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place, place_field
from groovepy.model.values import Sort


@frozen
class NodeType:
    name: str
    supertypes: tuple[str, ...] = ()
    abstract: bool = False
    place: Place | None = place_field()


@frozen
class Multiplicity:
    least: int = 0
    most: int | None = None


@frozen
class EdgeType:
    """An edge, a flag (a loop) or an attribute (which ends in a sort). Subtypes inherit it."""

    source: str
    label: Label
    target: str | Sort  # a Sort is also a str: tell them apart with isinstance(target, Sort)
    abstract: bool = False
    outgoing: Multiplicity = Multiplicity()  # edges per source node
    incoming: Multiplicity = Multiplicity()  # edges per target node
    containment: bool = False  # such edges, taken together, form no cycle
    place: Place | None = place_field()

    @property
    def constrained(self) -> bool:
        """Whether a well-typed graph can still violate it."""
        limited = (self.outgoing, self.incoming) != (Multiplicity(), Multiplicity())
        return self.label.kind is Kind.EDGE and (limited or self.containment)


@frozen(slots=False)
class TypeGraph:
    """With a type graph, each node has exactly one type and each edge must be declared."""

    nodes: tuple[NodeType, ...] = ()
    edges: tuple[EdgeType, ...] = ()

    @cached_property
    def subtypes(self) -> dict[str, frozenset[str]]:
        """For each type, itself and all the types below it."""
        parents = {node.name: node.supertypes for node in self.nodes}
        below: dict[str, set[str]] = {name: set() for name in parents}
        for name in parents:
            pending = [name]
            while pending:
                above = pending.pop()
                if above in below and name not in below[above]:
                    below[above].add(name)
                    pending += parents[above]
        return {name: frozenset(types) for name, types in below.items()}

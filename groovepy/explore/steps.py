"""What happened in a transition, under the user's own node names."""

import re
from collections.abc import Mapping, Sequence

from attrs import field, frozen

from groovepy.model.graph import Graph
from groovepy.model.values import Value

Argument = str | Value | None  # a node's name, a value, or nothing where the node is gone

_PLACEHOLDER = re.compile(r"%(?:(\d{1,4})\$)?([sdn%])")


@frozen
class Application:
    """One event of one rule."""

    rule: str
    arguments: tuple[Argument, ...]
    match: Mapping[str, Argument]  # for each node of the rule outside its quantifiers
    source: Graph = field(repr=False)
    graph: Graph = field(repr=False)
    label: str = ""  # the rule's own, if it has one, with the arguments filled in


@frozen
class Step:
    """One transition: the application of a rule, or those that make up a recipe."""

    action: str
    arguments: tuple[Argument, ...]
    applications: tuple[Application, ...]
    is_property: bool = False  # a condition, invariant or forbidden rule that merely matched

    @property
    def source(self) -> Graph:
        """The graph before the step."""
        return self.applications[0].source

    @property
    def graph(self) -> Graph:
        """The graph after the step."""
        return self.applications[-1].graph

    @property
    def match(self) -> Mapping[str, Argument]:
        """What each node of the rule matched; in a recipe, of its first rule."""
        return self.applications[0].match

    @property
    def removed(self) -> list[str]:
        """The nodes and edges that the step took away, spelt as in the grammar language."""
        from groovepy.explore.story import changes

        return changes(self.source, self.graph)[0]

    @property
    def added(self) -> list[str]:
        """Likewise those that it made."""
        from groovepy.explore.story import changes

        return changes(self.source, self.graph)[1]

    def __str__(self) -> str:
        if self.applications[0].label and self.applications[0].rule == self.action:
            return self.applications[0].label
        listed = ", ".join("_" if given is None else str(given) for given in self.arguments)
        return f"{self.action}({listed})" if self.arguments else self.action


class Steps(list[Step]):
    """Steps that follow one another. Unlike a plain list, it draws itself in a notebook."""


def formatted(template: str, arguments: Sequence[Argument]) -> str:
    """Fills in the plain placeholders of a Java format string."""
    positions = iter(range(len(template)))

    def filled(found: re.Match[str]) -> str:
        if found[2] in "%n":
            return "%" if found[2] == "%" else "\n"
        index = int(found[1]) - 1 if found[1] else next(positions)
        if not 0 <= index < len(arguments):
            return found[0]
        given = arguments[index]
        if isinstance(given, Value) and isinstance(given.data, str):
            return given.data
        return "_" if given is None else str(given)

    return _PLACEHOLDER.sub(filled, template)

"""Loading a grammar, and stepping through it by hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from attrs import evolve

from groovepy.explore.stepping import successors
from groovepy.explore.steps import Step
from groovepy.formats.loading import load_grammar
from groovepy.model import grammar as model
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Problem
from groovepy.model.validation import check_graph

if TYPE_CHECKING:
    import networkx

    AnyGraph: TypeAlias = Graph | networkx.Graph[Any]
    Start: TypeAlias = str | PathLike[str] | Sequence[str | PathLike[str]] | AnyGraph


class Grammar:
    """Rules and a start graph. `load` gives one, and it never changes."""

    def __init__(self, grammar: model.Grammar) -> None:
        self._model = grammar

    @property
    def name(self) -> str:
        """That of its file or folder."""
        return self._model.name

    @property
    def start(self) -> Graph:
        """The start graph."""
        return self._model.start

    @property
    def rule_names(self) -> list[str]:
        """Those of the enabled rules, with conditions and constraints."""
        return [rule.name for rule in self._model.rules if rule.enabled]

    @property
    def warnings(self) -> list[str]:
        """What `groovepy validate` finds doubtful."""
        return [warning.render("warning") for warning in self._model.warnings]

    def with_start(self, graph: AnyGraph) -> Grammar:
        """The same rules with another start graph, which may come from `networkx`."""
        start = as_graph(graph)
        if problems := check_graph(start, self._model.types, constraints=False):
            raise InputError(*problems)
        return Grammar(evolve(self._model, start=start))

    def successors(self, graph: AnyGraph | None = None, *, rule: str | None = None) -> list[Step]:
        """The steps that can be taken first from a graph, by default from the start graph.

        With `rule`, all events of that rule, whatever control, priorities and constraints say.
        """
        grammar = self if graph is None else self.with_start(graph)
        return successors(self._model, grammar.start, rule)

    def __repr__(self) -> str:
        sizes = f"{len(self.rule_names)} rules, start graph of {len(self.start.nodes)} nodes"
        return f"<Grammar {self.name}: {sizes}>"


def load(
    path: str | PathLike[str],
    *,
    start: Start | None = None,
    params: Mapping[str, int | float | bool | str] | None = None,
    overrides: Mapping[str, int | bool | str] | None = None,
) -> Grammar:
    """Reads a `.gg` file, a folder of them, a `.gps` folder, a zip of one or a bundled grammar.

    Args:
        start: The name or file of the start graph, several of them to combine, or a graph.
        params: Values for the grammar's `param` declarations.
        overrides: GROOVE's grammar properties, as `-D` sets them.

    Raises:
        InputError: It lists everything that is wrong with the grammar.
    """
    texts = {key: _as_property(value) for key, value in (overrides or {}).items()}
    if isinstance(start, str | PathLike):
        start = [start]
    if start is None or isinstance(start, Sequence):
        names = [str(name) for name in start or ()]
        return Grammar(load_grammar(path, start=names, params=params, overrides=texts))
    grammar = load_grammar(path, params=params, overrides=texts, all_graphs=True)
    return Grammar(grammar).with_start(start)


def _as_property(value: int | bool | str) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def as_graph(graph: AnyGraph) -> Graph:
    return graph if isinstance(graph, Graph) else Graph.from_networkx(graph)


def as_grammar(grammar: Grammar | str | PathLike[str], start: Start | None = None) -> Grammar:
    if not isinstance(grammar, Grammar):
        return load(grammar, start=start)
    if isinstance(start, str | PathLike | Sequence):
        message = "a grammar that is already loaded can only be given a graph to start from"
        raise InputError(Problem(message, hint="name the start graph in load(..., start=...)"))
    return grammar if start is None else grammar.with_start(start)

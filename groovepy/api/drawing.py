"""Drawing things, on request or when a notebook displays them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any

from groovepy.api.grammar import Grammar, as_grammar
from groovepy.api.texts import as_texts
from groovepy.explore.space import State, StateSpace
from groovepy.explore.steps import Step, Steps
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError

if TYPE_CHECKING:
    from groovepy.api.grammar import AnyGraph
    from groovepy.view.pictures.picture import Picture


def draw(
    subject: Grammar | str | PathLike[str] | AnyGraph | State | Step | Sequence[Step] | StateSpace,
    *,
    rule: str | Iterable[str] = (),
    types: bool = False,
    around: str | Iterable[str] = (),
) -> Picture:
    """A picture of a graph, a state, a step, a trace, a small state space or a grammar's rules.

    Args:
        rule: Draws only this rule, or these rules, of a grammar.
        types: Draws the type graph of a grammar.
        around: Draws only the neighbourhood of this node, or these nodes, of a graph or state.
    """
    from groovepy.view.pictures import picture

    names, centres = as_texts(rule), as_texts(around)
    if isinstance(subject, Grammar | str | PathLike) and not centres:
        grammar = as_grammar(subject)._model
        if types:
            return picture.of_types(grammar)
        chosen = [picture.find_rule(grammar, name) for name in names]
        return picture.of_rules(chosen or grammar.rules)
    if names or types:
        raise TypeError("'rule' and 'types' need a grammar, and 'around' needs a graph")
    if isinstance(subject, State):
        subject = subject.graph
    if isinstance(subject, Graph) or hasattr(subject, "is_directed"):
        graph = subject if isinstance(subject, Graph) else Graph.from_networkx(subject)
        return picture.of_graph(graph, around=centres)
    if centres:
        raise TypeError("'around' needs a graph or a state")
    if isinstance(subject, StateSpace):
        return picture.of_space(subject)
    if isinstance(subject, Step):
        return picture.of_step(subject)
    if isinstance(subject, list | tuple) and all(isinstance(step, Step) for step in subject):
        return picture.of_trace(subject)
    raise TypeError(f"cannot draw this {type(subject).__name__}")


def _repr_svg_(subject: Any) -> str | None:
    """What is too large to draw shows as text."""
    try:
        return draw(subject).svg
    except InputError:
        return None


def teach_notebooks() -> None:
    """Jupyter looks for a method, on classes that lie below the layer that can draw them."""
    for drawable in (Grammar, Graph, State, StateSpace, Step, Steps):
        setattr(drawable, _repr_svg_.__name__, _repr_svg_)

"""The diagram of a small state space."""

from collections import Counter
from collections.abc import Iterable

from groovepy.explore.space import StateSpace
from groovepy.kernel.batch import Status
from groovepy.model.problems import InputError, Problem
from groovepy.view.diagram import Arrow, Box, Diagram, Shape, Style

MOST_STATES, MOST_ARROWS = 150, 400


def space_diagram(space: StateSpace) -> Diagram:
    if space.state_count > MOST_STATES:
        raise _too_large(f"more than {MOST_STATES} states")
    diagram = Diagram()
    for state in space.states:
        diagram.add(state_box(state.number, space._store.status(state.number)))
        leaving = ((way.action, way.target.number) for way in state.transitions)
        diagram.arrows += transition_arrows(state.number, leaving)
    if len(diagram.arrows) > MOST_ARROWS:
        raise _too_large(f"more than {MOST_ARROWS} arrows")
    if diagram.boxes:
        diagram.boxes["0"].family = "start"
    return diagram


def state_box(number: int, status: int) -> Box:
    style = Style.PLAIN if status & Status.CLOSED else Style.ABSTRACT
    if status & (Status.VIOLATION | Status.FINAL):
        style = Style.ERROR if status & Status.VIOLATION else Style.FINAL
    return Box(str(number), str(number), style=style, shape=Shape.PILL)


def transition_arrows(source: int, leaving: Iterable[tuple[str, int]]) -> list[Arrow]:
    """One arrow for each target, labelled with the actions that lead there."""
    labels: dict[int, list[str]] = {}
    for (action, target), count in Counter(leaving).items():
        labels.setdefault(target, []).append(action + f" \u00d7{count}" * (count > 1))
    return [Arrow(str(source), ", ".join(texts), str(target)) for target, texts in labels.items()]


def _too_large(what: str) -> InputError:
    hint = "bound it with --max-depth or --max-states, or walk through it with `groovepy view`"
    return InputError(Problem(f"a picture of this state space would have {what}", hint=hint))

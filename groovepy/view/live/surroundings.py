"""The map: the part of the state space that is near the current state."""

from collections import Counter
from collections.abc import Iterator

from groovepy.view.diagram import Arrow, Box, Diagram, Shape, Style
from groovepy.view.live.atlas import Atlas
from groovepy.view.live.walk import Walk
from groovepy.view.pictures.spaces import state_box, transition_arrows

WHOLE = 24  # states; so few are all shown
MOST_STATES, MOST_SUCCESSORS, STEPS_BACK = 20, 8, 2


def map_diagram(walk: Walk) -> Diagram:
    atlas, here, diagram = walk.atlas, walk.here.number, Diagram()
    near = set(range(atlas.count)) if _is_small(atlas) else _near(walk)
    trail = [visit.number for visit in walk.visits[: walk.cursor + 1] if visit.number in near]
    shown = dict.fromkeys([*trail[-WHOLE:], *sorted(near)])  # the layers follow this order
    taken = set(map(link_key, trail, trail[1:]))
    for number in shown:
        diagram.add(state_box(number, atlas.status(number)))
    for number in shown:
        leaving = [way for way in atlas.successors(number) if way[1] in near]
        for arrow in transition_arrows(number, leaving):
            key = link_key(number, int(arrow.target))
            weight = 8 if key in taken else 1
            diagram.arrows.append(
                arrow._replace(label="", tooltip=arrow.label, key=key, weight=weight)
            )
    if hidden := {target for _, target in atlas.successors(here)}.difference(shown):
        diagram.add(Box("more", f"+{len(hidden)}", style=Style.NOTE, shape=Shape.PILL))
        diagram.arrows.append(Arrow(str(here), "", "more", Style.ABSTRACT))
    return diagram


def link_key(source: int, target: int) -> str:
    return f"{source}>{target}"


def _is_small(atlas: Atlas) -> bool:
    if atlas.count > WHOLE:
        return False
    layers = Counter(len(atlas.ancestry(number)) for number in range(atlas.count))
    return max(layers.values()) <= MOST_SUCCESSORS


def _near(walk: Walk) -> set[int]:
    """The last steps, the successors, and then one more from each of those in turn."""

    def successors(number: int) -> Iterator[int]:
        return iter(dict.fromkeys(target for _, target in walk.atlas.successors(number)))

    trail = [v.number for v in walk.visits[max(0, walk.cursor - STEPS_BACK) : walk.cursor + 2]]
    first = [*successors(walk.here.number)][:MOST_SUCCESSORS]
    near = {*trail, *first}
    sources = [
        successors(number) for number in (*first, *reversed(trail)) if number != walk.here.number
    ]
    for _ in range(3):
        for source in sources:
            target = next((target for target in source if target not in near), None)
            if target is not None and len(near) < MOST_STATES:
                near.add(target)
    return near

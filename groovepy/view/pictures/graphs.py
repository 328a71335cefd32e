"""The diagram of a host graph, or of what changed between two of them."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, TypeVar

from attrs import evolve

from groovepy.model.graph import Graph
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError, Problem, did_you_mean
from groovepy.model.values import Value
from groovepy.model.wording import counted
from groovepy.view.diagram import Arrow, Box, Diagram, Line, Style, edge_key, signed
from groovepy.view.layout.geometry import Scene
from groovepy.view.layout.placing import place
from groovepy.view.layout.routing import route

MOST_NODES, MOST_ARROWS = 150, 400  # of a graph that is drawn whole
NEIGHBOURHOOD_NODES, NEIGHBOURHOOD_ARROWS, NEIGHBOURHOOD_HOPS = 40, 120, 4
MOST_LINES = 14  # in one box

_Item = TypeVar("_Item")


class Fact(NamedTuple):
    """An edge, a flag, a type or an attribute, under the names of its nodes."""

    source: str
    label: Label
    target: str | Value

    @property
    def key(self) -> str:
        target = self.source if isinstance(self.target, Value) else self.target
        return edge_key(self.source, self.label.name, target)


def facts(graph: Graph) -> dict[Fact, None]:
    names = graph.nodes
    return dict.fromkeys(
        Fact(names[source], label, target if isinstance(target, Value) else names[target])
        for source, label, target in graph.edges
    )


def graph_diagram(graph: Graph, before: Graph | None = None) -> Diagram:
    """With `before`, what is new is marked as created, and what is gone as deleted."""
    now = facts(graph)
    earlier = now if before is None else facts(before)
    diagram = Diagram()
    for name, style in _styles((before or graph).nodes, graph.nodes).items():
        diagram.add(Box(name, "" if name.startswith("#") else name, style=style))
    loops = Counter(f.label for f in now if f.source == f.target and f.label.kind is Kind.EDGE)
    shared = defaultdict(list)
    for fact, style in sorted(_styles(earlier, now).items(), key=_reading_order):
        box, (kind, name) = diagram.boxes[fact.source], fact.label
        inner = Style.PLAIN if style is box.style else style
        if isinstance(fact.target, Value):
            box.lines.append(Line(signed(f"{name} = {fact.target}", inner), style, fact.key))
        elif fact.source != fact.target:
            diagram.arrows.append(Arrow(fact.source, name, fact.target, style, key=fact.key))
        elif kind is Kind.TYPE and not box.kind and inner is Style.PLAIN:
            box.kind = box.family = name
        else:
            box.lines.append(Line(signed(mark_text(kind, name), inner), style, fact.key))
            if loops[fact.label] > 1 and style is not Style.DELETED:
                shared[box.key].append((-loops[fact.label], name))
    for box in diagram.boxes.values():
        box.family = box.family or min(shared[box.key], default=(0, ""))[1]
    diagram.join_opposites()
    return diagram


def _reading_order(entry: tuple[Fact, Style]) -> tuple[object, ...]:
    """Types, flags, loops and attributes; a new value comes right after the old one."""
    fact, style = entry
    kind, attribute = (
        [Kind.TYPE, Kind.FLAG, Kind.EDGE].index(fact.label.kind),
        isinstance(fact.target, Value),
    )
    when = {Style.DELETED: 1, Style.CREATED: 2}.get(style, 0)
    return kind, attribute, when * (not attribute), fact.label.name, when, str(fact.target)


def mark_text(kind: Kind, name: str) -> str:
    """As the grammar language spells a type, a loop or a flag."""
    return {Kind.TYPE: ":", Kind.EDGE: "@", Kind.FLAG: ""}[kind] + name


def _styles(before: Iterable[_Item], after: Iterable[_Item]) -> dict[_Item, Style]:
    styles = dict.fromkeys(before, Style.DELETED)
    for item in after:
        styles[item] = Style.PLAIN if item in styles else Style.CREATED
    return styles


def changed_nodes(diagram: Diagram) -> list[str]:
    changed = [
        box.key
        for box in diagram.boxes.values()
        if {box.style, *(line.style for line in box.lines)} != {Style.PLAIN}
    ]
    ends = (
        end for a in diagram.arrows if a.style is not Style.PLAIN for end in (a.source, a.target)
    )
    return list(dict.fromkeys([*changed, *ends]))


def drawable(diagram: Diagram, around: Collection[str] = ()) -> Diagram:
    """The part near some nodes; without them all of it, or if it is large what has changed."""
    for name in around:
        if name not in diagram.boxes:
            hint = did_you_mean(name, list(diagram.boxes)[:2000])
            raise InputError(Problem(f"the graph has no node '{name}'", hint=hint))
    if around or len(diagram.boxes) > MOST_NODES or len(diagram.arrows) > MOST_ARROWS:
        diagram = _neighbourhood(
            diagram, [*around] or changed_nodes(diagram) or [*diagram.boxes][:1]
        )
    return evolve(diagram, boxes={key: _shortened(box) for key, box in diagram.boxes.items()})


def _shortened(box: Box) -> Box:
    if len(box.lines) <= MOST_LINES:
        return box
    lines = sorted(box.lines, key=lambda line: line.style is Style.PLAIN)[: MOST_LINES - 1]
    more = Line(f"{len(box.lines) - len(lines)} more", Style.NOTE)
    return evolve(box, lines=[*lines, more])


def _neighbourhood(diagram: Diagram, centres: list[str]) -> Diagram:
    neighbours: dict[str, Counter[str]] = defaultdict(Counter)
    for arrow in diagram.arrows:
        neighbours[arrow.source][arrow.target] += 1
        neighbours[arrow.target][arrow.source] += 1
    chosen: dict[str, None] = {}
    queue, hops, arrows = list(centres), dict.fromkeys(centres, 0), 0
    for node in queue:
        arrows += sum(neighbours[node][other] for other in chosen)
        if len(chosen) == NEIGHBOURHOOD_NODES or arrows > NEIGHBOURHOOD_ARROWS:
            break
        chosen[node] = None
        if hops[node] < NEIGHBOURHOOD_HOPS:
            queue += (found := [other for other in neighbours[node] if other not in hops])
            hops |= dict.fromkeys(found, hops[node] + 1)
    part = Diagram(arrows=[a for a in diagram.arrows if a.source in chosen and a.target in chosen])
    for node in chosen:
        box = diagram.boxes[node]
        if hidden := sum(n for other, n in neighbours[node].items() if other not in chosen):
            more = Line(counted(hidden, "more edge"), Style.NOTE)
            box = evolve(box, lines=[*box.lines, more])
        part.add(box)
    if len(chosen) < len(diagram.boxes):
        part.remark = f"{len(chosen)} of {len(diagram.boxes):,} nodes, around {centres[0]}"
    return part


class Arrangement(NamedTuple):
    """What one picture hands on to the next, so that nothing jumps."""

    places: Mapping[str, complex] = {}
    arrows: tuple[str, ...] = ()  # their keys, oldest first


def arrange(diagram: Diagram, earlier: Arrangement | None = None) -> tuple[Scene, Arrangement]:
    earlier = earlier or Arrangement()
    known = earlier.places
    if len(diagram.boxes.keys() - known.keys()) > max(8, len(diagram.boxes) / 2):
        known = {}  # this is mostly another graph, or another part of a large one
    age = {key: index for index, key in enumerate(earlier.arrows)}
    arrows = sorted(diagram.arrows, key=lambda arrow: age.get(arrow.key, len(age)))
    places = place(diagram, known)
    scene = route(evolve(diagram, arrows=arrows), places)
    return scene, Arrangement({**known, **places}, tuple(arrow.key for arrow in arrows))

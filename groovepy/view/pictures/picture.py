"""A picture of anything that can be drawn, in any of the formats."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from groovepy.explore.space import StateSpace
from groovepy.explore.steps import Step
from groovepy.explore.traces import Trace
from groovepy.formats.files import user_path
from groovepy.formats.writing import write_atomically
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Place, Problem, did_you_mean
from groovepy.model.rule import Rule
from groovepy.view.diagram import Box, Diagram, Line, Style
from groovepy.view.layout.geometry import Scene, hull
from groovepy.view.layout.layered import best_fitting
from groovepy.view.pictures.dot import dot_text
from groovepy.view.pictures.graphs import arrange, drawable, graph_diagram
from groovepy.view.pictures.rules import rule_diagram, rule_heading
from groovepy.view.pictures.spaces import space_diagram
from groovepy.view.pictures.svg import Panel, sheet_svg
from groovepy.view.pictures.types import type_diagram

FORMATS = ("svg", "png", "dot")
MOST_STEPS = 40  # of a trace; a longer one loses its middle
MOST_PIXELS = 40e6

Diagrams = list[tuple[str, Diagram]]  # each with its title


class Picture:
    """What `draw` gives. It shows itself in a notebook."""

    def __init__(self, diagrams: Diagrams, lay_out: Callable[[list[Diagram]], list[Scene]]) -> None:
        self._diagrams, self._lay_out = diagrams, lay_out

    @cached_property
    def svg(self) -> str:
        """The text of an SVG file."""
        return sheet_svg(self._panels)

    @cached_property
    def png(self) -> bytes:
        """The contents of a PNG file."""
        from resvg_py import svg_to_bytes

        width, height = map(float, self.svg.split('"', 4)[3].split()[2:])
        zoom = min(2, (MOST_PIXELS / (width * height)) ** 0.5)
        return bytes(svg_to_bytes(self.svg, zoom=zoom, font_dirs=_spare_fonts()))

    @cached_property
    def dot(self) -> str:
        """For Graphviz and its kin. It has the whole of a graph, however large."""
        return dot_text(self._diagrams)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes a `.svg`, `.png` or `.dot` file."""
        write_atomically(user_path(path), self._encoded(format_of(Path(path))))

    def _encoded(self, format_name: str) -> bytes:
        data = getattr(self, format_name)
        return data.encode() if isinstance(data, str) else bytes(data)

    @cached_property
    def _panels(self) -> list[Panel]:
        scenes = self._lay_out([diagram for _, diagram in self._diagrams])
        return [
            Panel(title, scene) for (title, _), scene in zip(self._diagrams, scenes, strict=True)
        ]

    def _remarks(self) -> list[str]:
        """What is left out, in the first panel that leaves something out."""
        return [remark for panel in self._panels if (remark := panel.scene.diagram.remark)][:1]

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Picture: {', '.join(title or 'graph' for title, _ in self._diagrams[:5])}>"


def format_of(path: Path) -> str:
    ending = path.suffix.lower().removeprefix(".")
    if ending not in (*FORMATS, "gv"):
        hint = "end its name in .svg, .png or .dot"
        raise InputError(
            Problem("the name does not say which kind of picture to write", Place(str(path)), hint)
        )
    return "dot" if ending == "gv" else ending


def of_graph(graph: Graph, title: str = "", around: Collection[str] = ()) -> Picture:
    diagram = graph_diagram(graph)
    return Picture([(title, drawable(diagram, around) if around else diagram)], in_sequence)


def of_step(step: Step) -> Picture:
    return Picture([(str(step), graph_diagram(step.graph, step.source))], in_sequence)


def of_trace(steps: Sequence[Step]) -> Picture:
    """The graph after each step, with its changes marked."""
    start = steps.start if isinstance(steps, Trace) else steps[0].source if steps else Graph()
    loop = steps.loop_start if isinstance(steps, Trace) else None
    diagrams, last = [("start", graph_diagram(start))], -1
    for index in kept_steps(len(steps), MOST_STEPS):
        if index > last + 1:
            diagrams.append(("", _notice(f"{index - last - 1:,} steps are left out")))
        title = f"{index + 1}. {steps[index]}" + " (loop)" * (loop is not None and index >= loop)
        diagrams.append((title, graph_diagram(steps[index].graph, steps[index].source)))
        last = index
    return Picture(diagrams, in_sequence)


def kept_steps(length: int, most: int) -> list[int]:
    """The beginning and the end of a trace."""
    return [index for index in range(length) if not most // 2 <= index < length - most // 2]


def of_rules(rules: Sequence[Rule]) -> Picture:
    diagrams = [(rule_heading(rule), rule_diagram(rule)) for rule in rules]
    return Picture(diagrams or [("", _notice("no rules"))], _in_layers(700 + 420j))


def of_types(grammar: Grammar) -> Picture:
    if grammar.types is None:
        raise InputError(f"the grammar '{grammar.name}' has no types")
    return Picture([("", type_diagram(grammar.types))], _in_layers(900 + 700j))


def of_space(space: StateSpace) -> Picture:
    return Picture([("", space_diagram(space))], _in_layers(900 + 900j))


def find_rule(grammar: Grammar, name: str) -> Rule:
    rules = {rule.name: rule for rule in grammar.rules}
    if name not in rules:
        hint = did_you_mean(name, rules) or f"its rules are: {', '.join(rules) or 'none'}"
        raise InputError(Problem(f"there is no rule '{name}'", hint=hint))
    return rules[name]


def in_sequence(diagrams: list[Diagram]) -> list[Scene]:
    """Host graphs in which each node keeps its place. Small ones also share their bounds."""
    scenes, arrangement = [], None
    for diagram in diagrams:
        part = drawable(diagram) if diagram.boxes else _notice("the empty graph")
        scene, arrangement = arrange(part, arrangement)
        scenes.append(scene)
    whole = hull(scene.bounds() for scene in scenes)
    return [scene if scene.diagram.remark else scene._replace(room=whole) for scene in scenes]


def _in_layers(room: complex) -> Callable[[list[Diagram]], list[Scene]]:
    return lambda diagrams: [best_fitting(diagram, room) for diagram in diagrams]


def _notice(text: str) -> Diagram:
    return Diagram({"#notice": Box("#notice", lines=[Line(text)], style=Style.NOTE)})


def _spare_fonts() -> list[str]:
    """Those that come with matplotlib serve on a system that has none."""
    spec = find_spec("matplotlib")
    return [str(Path(spec.origin).parent / "mpl-data/fonts/ttf")] if spec and spec.origin else []

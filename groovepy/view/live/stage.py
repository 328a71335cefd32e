"""The pictures on the page, and what keeps them steady from one step to the next."""

from collections.abc import Callable, Iterable

from groovepy.iso.common.difference import difference
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError
from groovepy.model.rule import Rule
from groovepy.view.diagram import Diagram, Style
from groovepy.view.layout.geometry import Scene
from groovepy.view.layout.layered import best_fitting, layered
from groovepy.view.live.moves import Json, sizes
from groovepy.view.pictures.graphs import Arrangement, arrange, drawable, graph_diagram
from groovepy.view.pictures.palette import Tints
from groovepy.view.pictures.rules import rule_diagram, rule_heading
from groovepy.view.pictures.svg import page_key, scene_svg

PANEL = 380 + 250j  # the room for a rule


class Stage:
    def __init__(self) -> None:
        self.arrangement, self.tints = Arrangement(), Tints()
        self.focus: str | None = None  # the node around which a large graph is shown

    def keep_only(self, nodes: Iterable[str]) -> None:
        """Forgets the places of other nodes, whose names new ones may take."""
        places = self.arrangement.places
        kept = {node: places[node] for node in nodes if node in places}
        self.arrangement = self.arrangement._replace(places=kept)

    def graph(self, graph: Graph, before: Graph | None, title: str) -> Json:
        whole = graph_diagram(graph, before)
        focus = [key for key in whole.boxes if self.focus in (key, page_key(key))]
        diagram = drawable(whole, focus[:1])
        styles = [box.style for box in whole.boxes.values()] + [a.style for a in whole.arrows]
        styles += [line.style for box in whole.boxes.values() for line in box.lines]
        facts = {"sizes": sizes(graph), "part": diagram.remark}
        facts["changed"] = "yes" * (Style.CREATED in styles or Style.DELETED in styles)
        try:
            scene, self.arrangement = arrange(diagram, self.arrangement)
        except InputError as error:
            return {**facts, "message": error.problems[0].message}
        if not diagram.boxes:
            return {**facts, "message": "the graph is empty"}
        return {**facts, "svg": scene_svg(scene, self.tints, title)}

    def comparison(self, graph: Graph, other: Graph, title: str) -> Json:
        """What only `graph` has looks created, and what only `other` has looks deleted."""
        names = {theirs: ours for ours, theirs in difference(graph, other).mapping.items()}
        taken = set(graph.nodes)
        for node in other.nodes:
            if node not in names:
                names[node] = node
                while names[node] in taken:
                    names[node] += "'"
                taken.add(names[node])
        return self.graph(
            graph, Graph(tuple(map(names.__getitem__, other.nodes)), other.edges), title
        )

    def rule(self, rule: Rule) -> Json:
        heading, place = rule_heading(rule), rule.place
        where = f"{place.file}:{place.line}" if place and place.line else str(place or "")
        words = {"heading": heading, "remark": rule.remark, "place": where}
        return {**words, **self._drawn(lambda: best_fitting(rule_diagram(rule), PANEL), heading)}

    def map(self, diagram: Diagram) -> Json:
        return self._drawn(lambda: layered(diagram), "the states near this one")

    def _drawn(self, lay_out: Callable[[], Scene], title: str) -> Json:
        try:
            return {"svg": scene_svg(lay_out(), self.tints, title)}
        except InputError as error:
            return {"message": error.problems[0].message}

"""Finds a match in the picture of a graph."""

from collections.abc import Iterable, Iterator

from groovepy.explore.obstacles import Match, Part
from groovepy.model.labels import Label
from groovepy.model.rule import Edge, Node
from groovepy.model.values import Value
from groovepy.view.diagram import edge_key
from groovepy.view.pictures.svg import page_key

MOST_KEYS = 600


def images(parts: Iterable[Part], match: Match) -> Iterator[str]:
    """The keys, in the picture of the graph, of the nodes and edges that parts of a rule match."""
    for part in parts:
        if isinstance(part, Node) and isinstance(image := match.get(part.name), str):
            yield image
        elif isinstance(part, Edge) and isinstance(part.label, Label):
            source, target = match.get(part.source), match.get(part.target)
            if isinstance(source, str) and target is not None:
                yield edge_key(
                    source, part.label.name, source if isinstance(target, Value) else target
                )


def keys(raw: Iterable[str]) -> list[str]:
    return [page_key(key) for key in list(dict.fromkeys(raw))[:MOST_KEYS]]

"""GraphML. Nested graphs are flattened, and data that is itself XML (a drawing) is left out."""

from groovepy.formats.plain.markup import Element, MarkupReader
from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading


def read(source: Source, reading: Reading) -> PlainGraph:
    return _Reader(source, reading).read()


class _Reader(MarkupReader):
    def __init__(self, source: Source, reading: Reading) -> None:
        super().__init__(source, reading)
        self.keys: dict[str, tuple[str, str]] = {}  # name and type, by id
        self.defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}

    def close(self, element: Element, text: str) -> None:
        parent, attributes = self.open[-1], element.attributes
        match element.tag:
            case "key":
                self.declare(element)
            case "default" if not element.has_children:
                name, kind = self.declare(parent)
                for owner, defaults in self.defaults.items():
                    if parent.attributes.get("for", "all") in (owner, "all") and text.strip():
                        defaults[name] = self.value(kind, text, element)
            case "data" if not element.has_children and text.strip():
                key = self.required(element, "key")
                name, kind = self.keys.get(key, (key, "string"))
                parent.data[name] = self.value(kind, text, element)
            case "node" if parent.tag == "graph":
                element.data = self.defaults["node"] | element.data
                self.add_node(element)
            case "edge" if parent.tag == "graph":
                element.data = self.defaults["edge"] | element.data
                own = attributes.get("directed")
                directed = own in ("true", "1") if own else _is_directed(parent)
                self.add_edge(element, ("source", "target"), directed)
            case "graph" if parent.tag != "node" and not self.graph.sources:
                self.orient(_is_directed(element), element)

    def declare(self, key: Element) -> tuple[str, str]:
        id_ = self.required(key, "id")
        self.keys[id_] = key.attributes.get("attr.name", id_), key.attributes.get("attr.type", "")
        return self.keys[id_]


def _is_directed(graph: Element) -> bool:
    return graph.attributes.get("edgedefault") == "directed"

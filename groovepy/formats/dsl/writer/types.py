"""Writes the type graph."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from groovepy.formats.dsl.writer.text import block, packed, word
from groovepy.model.labels import Kind
from groovepy.model.types import EdgeType, Multiplicity, TypeGraph
from groovepy.model.values import Sort


def type_lines(types: TypeGraph) -> Iterator[str]:
    members: dict[str, list[EdgeType]] = defaultdict(list)
    for edge in types.edges:
        members[edge.source].append(edge)
    depths = Counter(name for below in types.subtypes.values() for name in below)
    for node in sorted(types.nodes, key=lambda node: depths[node.name]):
        head = f"{'abstract ' * node.abstract}type {word(node.name)}"
        if node.supertypes:
            head += f" extends {', '.join(map(word, node.supertypes))}"
        body = list(_members(members[node.name]))
        yield from block(head, body) if body else [head]


def _members(edges: list[EdgeType]) -> Iterator[str]:
    flags = [edge for edge in edges if edge.label.kind is Kind.FLAG]
    for abstract in (False, True):
        names = (word(flag.label.name) for flag in flags if flag.abstract == abstract)
        yield from packed(names, "abstract " * abstract + "flag ")
    others = [edge for edge in edges if edge.label.kind is not Kind.FLAG]
    yield from packed(_member(edge) for edge in others if not isinstance(edge.target, Sort))
    yield from packed(_member(edge) for edge in others if isinstance(edge.target, Sort))


def _member(edge: EdgeType) -> str:
    text = "abstract " * edge.abstract + "part " * edge.containment + word(edge.label.name)
    text += f": {edge.target}" if isinstance(edge.target, Sort) else f" -> {word(edge.target)}"
    for keyword, limits in (("", edge.outgoing), (" from", edge.incoming)):
        if limits != Multiplicity():
            least = "" if limits.least == limits.most else f"{limits.least}.."
            text += f"{keyword} [{least}{'*' if limits.most is None else limits.most}]"
    return text

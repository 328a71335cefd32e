"""Strings the edges of one clause into chains, with the marks of each node at its first mention."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from groovepy.formats.dsl.writer.labels import spell_label, spell_mark, spell_node, spell_path
from groovepy.formats.dsl.writer.speller import Speller
from groovepy.model.labels import Atom, Kind, Label, kind_of
from groovepy.model.rule import Edge, Path

_ROOM = 8  # in a chain, where an edge takes 2 and a mark takes 1

_Link = tuple[str, str, str]  # a source, the text on the arrow, and a target


class Items:
    """The items of a `match`, `forbid`, `delete` or `create`, which introduces the `new` nodes."""

    def __init__(
        self, speller: Speller, keyword: str, new: Iterable[str], parts: Iterable[Edge | Path]
    ) -> None:
        self.speller = speller
        self.keyword = keyword
        self.new = dict.fromkeys(new)
        self.marks: dict[str, list[Atom]] = defaultdict(list)
        self.attributes: dict[str, list[tuple[Label, str]]] = defaultdict(list)
        self.additions: list[tuple[str, Label, str]] = []
        self.links: dict[_Link, None] = {}
        self.touching: dict[str, list[_Link]] = defaultdict(list)
        for part in parts:
            self._add(part)

    def _add(self, part: Edge | Path) -> None:
        source, target = part.source, part.target
        if isinstance(part, Edge):
            is_value = self.speller.nodes[target].sort and target not in self.new
            if is_value and isinstance(part.label, Label):
                if self.keyword == "create" and part in self.speller.additions:
                    return self.additions.append((source, part.label, target))
                return self.attributes[source].append((part.label, target))
            if source == target:
                return self.marks[source].append(part.label)
        text = spell_label(part.label) if isinstance(part, Edge) else spell_path(part.route)
        link = source, text, target
        self.links[link] = None
        self.touching[source].append(link)
        self.touching[target].append(link)

    def spell(self) -> Iterator[str]:
        """New nodes come in chains if they can. Other nodes keep their marks out of the chains."""
        chains = [self._chain(link) for link in list(self.links) if link in self.links]
        for node in list(self.new):
            yield self._term(node)
        yield from chains
        for node in dict.fromkeys([*self.marks, *self.attributes]):
            yield from self._marks_of(node)
        for addition in self.additions:
            yield self.speller.addition(*addition)

    def _chain(self, link: _Link) -> str:
        end = link[0]
        room, text = _ROOM - self._weight(end), self._term(end)
        following: _Link | None = link
        while following:
            source, label, target = following
            del self.links[following]
            both_ways = (target, label, source) in self.links
            self.links.pop((target, label, source), None)
            left, right = both_ways or source != end, both_ways or source == end
            end = target if source == end else source
            room -= 2 + self._weight(end)
            text += f" {'<' * left}-{label}-{'>' * right} {self._term(end)}"
            options = [link for link in self.touching[end] if link in self.links and room >= 2]
            following = min(options, key=lambda link: link[0] != end, default=None)
        return text

    def _weight(self, node: str) -> int:
        return len(self.marks[node]) + 2 * len(self.attributes[node]) if node in self.new else 0

    def _term(self, node: str) -> str:
        speller = self.speller
        if node not in self.new:
            return speller.name(node)
        del self.new[node]
        attributes = [speller.attribute(*pair) for pair in self.attributes.pop(node, ())]
        name = speller.introduce(node, self.keyword == "forbid")
        return spell_node(name, self.marks.pop(node, ()), attributes)

    def _marks_of(self, node: str) -> Iterator[str]:
        speller = self.speller
        for atom in self.marks[node]:
            name, mark, kind = speller.name(node), spell_mark(atom), kind_of(atom)
            if kind is Kind.FLAG and (not isinstance(atom, Label) or self._only_a_flag(atom)):
                yield f"{name}.{mark}"
            elif kind is Kind.FLAG or (kind is Kind.TYPE and self.keyword == "delete"):
                yield f"{name} {{ {mark} }}"
            else:
                yield name + mark
        for label, value in self.attributes[node]:
            yield f"{speller.name(node)}.{speller.attribute(label, value)}"

    def _only_a_flag(self, flag: Label) -> bool:
        return self.speller.lexicon.only(flag.name, None)

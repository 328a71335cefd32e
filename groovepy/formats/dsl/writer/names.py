"""Chooses names for nodes: the author's own, or else one that says what the node is."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from groovepy.formats.dsl.parsing.mistakes import CLAUSES
from groovepy.formats.dsl.writer.text import is_word, word
from groovepy.model.labels import Atom, Kind, Wildcard, kind_of

# The words that have a meaning where a node or a value can stand.
_KEYWORDS = CLAUSES | {
    *("_", "any", "for", "in", "out", "into", "if", "then", "else"),
    *("and", "or", "not", "is", "true", "false"),
}
_NUMBERED = re.compile(r"(old_)?n[0-9]+(_[0-9]+|_count)?")  # as GROOVE's editor numbers its nodes
_INDEXED = re.compile(r"(\w+)\[(0|[1-9][0-9]{0,8})(, (0|[1-9][0-9]{0,8}))*\]")


def is_made_up(name: str) -> bool:
    """Whether no person chose this name."""
    return "#" in name or bool(_NUMBERED.fullmatch(name))


def spell_name(name: str) -> str:
    indexed = _INDEXED.fullmatch(name)
    plain = indexed and word(indexed[1], _KEYWORDS) == indexed[1]
    return name if plain else word(name, _KEYWORDS)


def suggest(marks: Sequence[Atom], incoming: Sequence[Atom], otherwise: str = "n") -> str:
    """A name after the node's type, loop or flag, or after an edge that leads to it."""
    kinds = Kind.TYPE, Kind.EDGE, Kind.FLAG
    for atom in (*(m for kind in kinds for m in marks if kind_of(m) is kind), *incoming):
        if not isinstance(atom, Wildcard):
            words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", atom.name))
            if is_word(name := "_".join(words).lower()):
                return name
    return otherwise


def choose_names(own: Iterable[str], suggestions: Mapping[str, str]) -> dict[str, str]:
    """The spelling of each node. Those that share a suggestion are numbered."""
    names = {name: spell_name(name) for name in own}
    taken = {*names, *_KEYWORDS}
    demand = Counter(suggestions.values())
    numbers = {stem: count(1) for stem in demand}
    for node, stem in suggestions.items():
        name = stem if demand[stem] == 1 else None
        while name is None or name in taken:
            name = f"{stem}{'_' * stem[-1].isdigit()}{next(numbers[stem])}"
        taken.add(name)
        names[node] = name
    return names

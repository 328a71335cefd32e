"""Collecting and wording problems."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from attrs import define, field

from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place, Problem
from groovepy.model.values import Sort

T = TypeVar("T")


@define
class Report:
    """The problems of one rule, graph or program. Each is listed once."""

    subject: str  # such as "rule 'eat'"
    place: Place | None = None  # for elements that have none of their own
    _found: dict[Problem, None] = field(factory=dict, init=False)

    def add(self, message: str, place: Place | None = None, hint: str | None = None) -> None:
        self._found[Problem(f"{self.subject}: {message}", place or self.place, hint)] = None

    @property
    def problems(self) -> list[Problem]:
        return list(self._found)


def repeats(items: Iterable[T], key: Callable[[T], object]) -> Iterator[T]:
    """The items whose key an earlier one has too."""
    seen = set()
    for item in items:
        if key(item) in seen:
            yield item
        seen.add(key(item))


def describe(label: Label, attribute: bool = False) -> str:
    """Such as "flag 'hungry'"."""
    return f"{'attribute' if attribute and label.kind is Kind.EDGE else label.kind} '{label.name}'"


def describe_sort(sort: Sort | None) -> str:
    """Such as "an int"."""
    return "an int" if sort is Sort.INT else f"a {sort or 'node'}"


def listing(names: Iterable[str], word: str = "or") -> str:
    """Such as "A, B or C", cut short if there are many."""
    ordered = sorted(names)
    if len(ordered) > 5:
        ordered[4:] = [f"{len(ordered) - 4} others"]
    return f" {word} ".join(filter(None, [", ".join(ordered[:-1]), *ordered[-1:]]))

"""Groups of things that belong together."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

_T = TypeVar("_T", bound=Hashable)


class Partition(Generic[_T]):
    """Keeps the order in which elements come, so that the same input gives the same blocks."""

    def __init__(self, elements: Iterable[_T] = ()) -> None:
        self._block_of = {element: [element] for element in elements}

    def block(self, element: _T) -> list[_T]:
        return self._block_of.setdefault(element, [element])

    def join(self, first: _T, *others: _T) -> None:
        self.block(first)
        for other in others:
            small, large = sorted((self.block(first), self.block(other)), key=len)
            if small is not large:
                large += small
                self._block_of.update(dict.fromkeys(small, large))

    def blocks(self) -> list[list[_T]]:
        return list({id(block): block for block in self._block_of.values()}.values())

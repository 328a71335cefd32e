"""Growable arrays. Every allocation of the kernel is made, checked and freed here.

The arrays share their inline methods, which the .pxd file holds. `fit(count)` makes room and
gives the address, which holds until the array next grows; `filled` also sets every byte. `size`
counts the items that were pushed, and is free for other use where `fit` alone is used.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cython

if not cython.compiled:
    from cython.cimports.libc.stdlib import free, malloc, realloc

    from groovepy.kernel.words import Edge, Pointer, Word


def regrown(block: Any, capacity: Pointer[int], wanted: int, item: int) -> Any:
    larger = max(wanted + 16, capacity[0] + capacity[0] // 2)
    moved = realloc(block, larger * item)
    if moved == cython.NULL:
        raise MemoryError
    capacity[0] = larger
    return moved


class Ints:
    at: Pointer[int]
    size: int
    capacity: int

    def __init__(self, items: Iterable[int] = ()) -> None:
        self.fit(0)
        for item in items:
            self.push(item)

    def __dealloc__(self) -> None:
        free(self.at)

    def grow(self, count: int) -> Any:
        return regrown(self.at, cython.address(self.capacity), count, 4)

    def tolist(self) -> list[int]:
        return [self.at[index] for index in range(self.size)]

    if not cython.compiled:

        def fit(self, count: int) -> Pointer[int]: ...
        def filled(self, count: int, byte: int) -> Pointer[int]: ...
        def push(self, item: int) -> int: ...
        def pop(self) -> int: ...


class Words:
    at: Pointer[int]
    size: int
    capacity: int

    def __init__(self, items: Iterable[int] = ()) -> None:
        self.fit(0)
        for item in items:
            self.push(item)

    def __dealloc__(self) -> None:
        free(self.at)

    def grow(self, count: int) -> Any:
        return regrown(self.at, cython.address(self.capacity), count, 8)

    def tolist(self) -> list[int]:
        return [self.at[index] for index in range(self.size)]

    if not cython.compiled:

        def fit(self, count: int) -> Pointer[int]: ...
        def filled(self, count: int, byte: int) -> Pointer[int]: ...
        def push(self, item: int) -> int: ...
        def extend(self, items: Pointer[int], count: int) -> int: ...


class Edges:
    at: Pointer[Edge]
    size: int
    capacity: int

    def __init__(self) -> None:
        self.fit(0)

    def __dealloc__(self) -> None:
        free(self.at)

    def grow(self, count: int) -> Any:
        return regrown(self.at, cython.address(self.capacity), count, cython.sizeof(Edge))

    def tolist(self) -> list[tuple[int, int, int]]:
        return [(edge.source, edge.label, edge.target) for edge in self.at[: self.size]]

    if not cython.compiled:

        def fit(self, count: int) -> Pointer[Edge]: ...
        def push(self, source: int, label: int, target: int) -> int: ...


class Bytes:
    """A whole word can always be read or written at the last byte."""

    at: Pointer[int]
    size: int
    capacity: int

    def __init__(self) -> None:
        self.fit(0)

    def __dealloc__(self) -> None:
        free(self.at)

    def grow(self, count: int) -> Any:
        return regrown(self.at, cython.address(self.capacity), count, 1)

    def tobytes(self) -> bytes:
        return bytes(self.at[: self.size])

    if not cython.compiled:

        def fit(self, count: int) -> Pointer[int]: ...
        def extend(self, items: Any, count: int) -> int: ...


class Scratch:
    """A stack of memory that never moves. Restoring an earlier `top` frees all taken since."""

    blocks: Pointer[Any]
    top: int

    def __dealloc__(self) -> None:
        for block in range(40):
            free(self.blocks[block])

    def take(self, size: int) -> Any:
        size = (size + 7) // 8 * 8
        block, taken = self.top >> 56, self.top << 8 >> 8
        while taken + size > cython.cast(Word, 4096) << block:
            block, taken = block + 1, 0
        if self.blocks[block] == cython.NULL:
            memory = malloc(cython.cast(Word, 4096) << block)
            if memory == cython.NULL:
                raise MemoryError
            self.blocks[block] = cython.cast(cython.p_uchar, memory)
        self.top = block << 56 | taken + size
        return self.blocks[block] + taken

    if not cython.compiled:

        def ints(self, count: int) -> Pointer[int]: ...
        def words(self, count: int) -> Pointer[int]: ...

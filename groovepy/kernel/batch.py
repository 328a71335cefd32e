"""Some states and their successors. A worker needs nothing else, so it never reads the store."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Bytes, Words
    from groovepy.kernel.frames import Step
    from groovepy.kernel.table import hash_bytes
    from groovepy.kernel.words import Pointer

    Source: Any = ...  # in the .pxd file
    Successor: Any = ...  # in the .pxd file
    Status: Any = ...  # in the .pxd file


class Batch:
    source_count: int
    expanded: int
    count: int

    def __init__(self) -> None:
        self.source_room, self.source_codes, self.successor_room = Bytes(), Bytes(), Bytes()
        self.codes, self.arguments = Bytes(), Words()

    def clear(self) -> None:
        self.source_count = self.expanded = self.count = 0
        self.source_codes.size = self.codes.size = self.arguments.size = 0

    def add_source(self, state: int, code: Pointer[int], size: int) -> int:
        room = self.source_room.fit((self.source_count + 1) * cython.sizeof(Source))
        self.sources = cython.cast(cython.pointer[Source], room)
        self.sources[self.source_count] = Source(state, 0, self.source_codes.size, 0)
        self.source_count += 1
        return self.source_codes.extend(code, size)

    def begin(self, step: Step, event: int, weight: int) -> Successor:
        """Append its code and its arguments next, and then `finish` it."""
        room = self.successor_room.fit((self.count + 1) * cython.sizeof(Successor))
        self.successors = cython.cast(cython.pointer[Successor], room)
        successor = self.successors + self.count
        successor.code, successor.arguments = self.codes.size, self.arguments.size
        successor.step, successor.action = step, step.action
        successor.event, successor.weight = event, weight
        successor.is_property = successor.at_once = False
        return successor

    def finish(self, successor: Successor) -> None:
        successor.size = self.codes.size - successor.code
        successor.argument_count = self.arguments.size - successor.arguments
        successor.hash = hash_bytes(self.codes.at + successor.code, successor.size)
        self.count += 1

"""A set of byte strings, numbered in order of arrival. The state store is one.

Keys lie in an arena under an open-addressing table. Equal means equal bytes: the hash only says
where to look. A key costs 4.5 bytes of offsets and 5 to 11 bytes of slots.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.words import (
        GOLDEN,
        ONE,
        Byte,
        Half,
        Pointer,
        Word,
        load_word,
        memcmp,
        mix,
        prefetch,
    )


def hash_bytes(data: Any, size: int) -> int:
    """Reads whole words, so the bytes up to the next multiple of 8 must be readable."""
    at = cython.cast(cython.pointer[Byte], data)
    hashed = cython.cast(Word, size)
    while size >= 8:
        hashed = (hashed ^ load_word(at)) * GOLDEN
        hashed ^= hashed >> 29
        at, size = at + 8, size - 8
    if size:
        hashed ^= load_word(at) & (ONE << 8 * size) - 1
    return mix(hashed)


class Table:
    count: int
    mask: int

    def __init__(self) -> None:
        self.arena, self.bases, self.offsets, self.slots = Bytes(), Words(), Ints(), Ints()
        self.clear()

    def clear(self) -> int:
        self.count = self.arena.size = 0
        self.bases.at[0] = self.offsets.at[0] = 0
        self.mask = 63
        self.slots.filled(64, 0)
        return 0

    def find(self, key: Any, size: int, hashed: int) -> int:
        """The number of a key, or -1."""
        slots, mask = self.slots.at, self.mask
        tag = cython.cast(Half, hashed >> 32) & ~mask
        index = hashed & mask
        while slots[index]:
            slot = cython.cast(Half, slots[index])
            if slot & ~mask == tag:
                number = cython.cast(cython.int, slot & mask) - 1
                if self.key_size(number) == size and memcmp(self.key(number), key, size) == 0:
                    return number
            index = index + 1 & mask
        return -1

    def add(self, key: Any, size: int, hashed: int) -> int:
        """Adds a key that is known to be new."""
        if cython.cast(Half, self.count) >= self.mask - self.mask // 4:
            self._double()
        number = self.append(key, size)
        self._place(number, hashed)
        return number

    def append(self, key: Any, size: int) -> int:
        """Keeps a key that will only be looked up by number."""
        if self.count == 0x7FFFFFFE or size >= 1 << 28:
            raise MemoryError
        following = self.count + 1
        bases, offsets = self.bases.fit((following >> 4) + 1), self.offsets.fit(following + 1)
        self.arena.extend(key, size)
        if following & 15 == 0:
            bases[following >> 4] = self.arena.size
        offsets[following] = self.arena.size - bases[following >> 4]
        self.count = following
        return following - 1

    def intern(self, key: Any, size: int) -> int:
        """The number of a key, which is added if it is new."""
        hashed = hash_bytes(key, size)
        number = self.find(key, size, hashed)
        return number if number >= 0 else self.add(key, size, hashed)

    def _place(self, number: int, hashed: int) -> None:
        index = hashed & self.mask
        while self.slots.at[index]:
            index = index + 1 & self.mask
        self.slots.at[index] = cython.cast(Half, hashed >> 32) & ~self.mask | number + 1

    def _double(self) -> int:
        self.slots.filled(2 * (cython.cast(Word, self.mask) + 1), 0)
        self.mask = 2 * self.mask + 1
        ahead = cython.declare(Word[16])  # hashes whose slots are on their way to the cache
        for number in range(self.count + 16):
            if number >= 16:
                self._place(number - 16, ahead[number & 15])
            if number < self.count:
                ahead[number & 15] = hash_bytes(self.key(number), self.key_size(number))
                prefetch(self.slots.at + (ahead[number & 15] & self.mask))
        return 0

    def get(self, number: int) -> bytes:
        if not 0 <= number < self.count:
            raise IndexError(number)
        return bytes(self.key(number)[: self.key_size(number)])

    def index(self, key: bytes) -> int:
        padded = key + bytes(8)
        at = cython.cast(cython.p_char, padded)
        return self.find(at, len(key), hash_bytes(at, len(key)))

    def memory(self) -> int:
        """The bytes in use."""
        return self.arena.size + self.count * 9 // 2 + (cython.cast(Word, self.mask) + 1) * 4

    if not cython.compiled:

        def key(self, number: int) -> Pointer[int]: ...
        def key_size(self, number: int) -> int: ...
        def expect(self, hashed: int) -> None: ...

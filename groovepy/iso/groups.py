"""Groups of items with equal keys: the partitions, classes or colours of the papers.

Also the heap with which a search orders its steps, small groups first.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.words import GOLDEN, ONE, Pointer, bits_for


class Groups:
    def __init__(self) -> None:
        self.room = Ints()

    def form(self, keys: Pointer[int], total: int) -> int:
        """Groups the items of one list, and tells how many groups there are."""
        self.bits = bits_for(total + 2) + 1
        span = cython.cast(cython.Py_ssize_t, total)
        numbers = self.numbers = self.room.filled(4 * span + (ONE << self.bits), 255)
        sizes = self.sizes = numbers + span
        self.starts, self.members = numbers + 2 * span, numbers + 3 * span
        self.slots, self.count = numbers + 4 * span, 0
        for item in range(total):
            slot = self._slot(keys, keys[item])
            if slot[0] < 0:
                slot[0], numbers[item], sizes[self.count] = item, self.count, 0
                self.count += 1
            numbers[item] = numbers[slot[0]]
            sizes[numbers[item]] += 1
        return self.count

    def pair(self, first: Pointer[int], second: Pointer[int], total: int) -> int:
        """Whether two lists hold the same keys equally often. If so, `partners` joins them."""
        self.form(first, total)
        starts, sizes, end = self.starts, self.sizes, 0
        for group in range(self.count):
            end += sizes[group]
            starts[group] = end
        for item in range(total - 1, -1, -1):
            known = self._slot(first, second[item])[0]
            if known < 0:
                return 0
            group = self.numbers[known]
            if sizes[group] == 0:
                return 0
            sizes[group] -= 1
            starts[group] -= 1
            self.members[starts[group]] = item
        for item in range(total):
            sizes[self.numbers[item]] += 1
        return 1

    def _slot(self, keys: Pointer[int], key: int) -> Pointer[int]:
        place = key * GOLDEN >> 64 - self.bits
        while self.slots[place] >= 0 and keys[self.slots[place]] != key:
            place = place + 1 & (ONE << self.bits) - 1
        return self.slots + place

    if not cython.compiled:

        def size_of(self, item: int) -> int: ...
        def partners(self, item: int) -> Pointer[int]: ...


def heap_push(heap: Words, item: int) -> int:
    hole = heap.size
    heap.push(item)
    while hole and heap.at[(hole - 1) // 2] > item:
        heap.at[hole], hole = heap.at[(hole - 1) // 2], (hole - 1) // 2
    heap.at[hole] = item
    return 0


def heap_pop(heap: Words) -> int:
    """Removes the least item."""
    heap.size -= 1
    at, hole, child = heap.at, 0, 1
    least, item = at[0], at[heap.size]
    while child < heap.size:
        if child + 1 < heap.size and at[child + 1] < at[child]:
            child += 1
        if item <= at[child]:
            break
        at[hole], hole, child = at[child], child, 2 * child + 1
    at[hole] = item
    return least

"""Which candidates are worth trying again, after the idea of watched literals in SAT solvers.

A *pool* holds what one generator enumerates from one list of the graph, as *items*. An item that
has led to no match goes to sleep. While it is tried, it leaves a *note* at every *topic* that the
search reads, and a change to that topic wakes it. A pool is a topic too: an item whose search went
through a pool is woken with any item of that pool.

The items that are awake form a ring, and those that are woken join it at the back.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.table import Table, hash_bytes
    from groovepy.kernel.words import Word, pack

    Topic: Any = ...  # in the .pxd file
    Pool: Any = ...  # in the .pxd file
    Item: Any = ...  # in the .pxd file

    ALL_MARKED, ALL_LABELLED, OUT_OF, INTO, ONE_MARK, MARKS_OF, EDGES_OF, POOL = range(8)


class Agenda:
    def __init__(self) -> None:
        self.topic_keys, self.item_keys = Table(), Table()
        self.topic_room, self.pool_room, self.item_room = Bytes(), Bytes(), Bytes()
        self.notes, self.contexts, self.stack = Ints(), Words(), Ints()
        self.clear()

    def clear(self) -> int:
        self.pool_count = self.kinds = self.weight = self.notes.size = self.contexts.size = 0
        self.spare_note = -1
        self.topic_keys.clear()
        return self.item_keys.clear()

    def size(self) -> int:
        """All that is kept. `weight` is the part that is up to date."""
        return self.notes.size // 2 + self.topic_keys.count + self.item_keys.count

    def topic(self, kind: int, label: int, word: int) -> int:
        key = cython.declare(Word[2])
        key[0], key[1], count = pack(kind, label), word, self.topic_keys.count
        topic = self.topic_keys.intern(key, 16)
        if topic == count:
            room = self.topic_room.fit((count + 1) * cython.sizeof(Topic))
            self.topics = cython.cast(cython.pointer[Topic], room)
            self.topics[topic] = Topic(-1, -1)
            self.kinds |= 1 << kind
        return topic

    def note(self, topic: int, item: int) -> int:
        self.weigh(item, self.items[item].weight + 1)
        newest, note = self.topics[topic].notes, self.spare_note
        if newest >= 0 and self.notes.at[newest] == item:
            return 0
        if note >= 0:
            self.spare_note = self.notes.at[note + 1]
        elif self.notes.size > 0x7FFFFFF0:
            raise MemoryError
        else:
            note, self.notes.size = self.notes.size, self.notes.size + 2
            self.notes.fit(self.notes.size)
        self.notes.at[note], self.notes.at[note + 1] = item, newest
        self.topics[topic].notes = note
        return 0

    def changed(self, kind: int, label: int, word: int, arrival: int) -> int:
        """`arrival` is the element that has joined the topic's list, or -1."""
        if not self.kinds >> kind & 1:
            return 0
        key = cython.declare(Word[2])
        key[0], key[1] = pack(kind, label), word
        topic = self.topic_keys.find(key, 16, hash_bytes(key, 16))
        if topic < 0:
            return 0
        pool = self.topics[topic].pools
        while pool >= 0:
            if arrival >= 0:
                self.offer(pool, arrival)
            self._fire(self.pools[pool].topic)
            pool = self.pools[pool].older
        return self._fire(topic)

    def add_pool(self, topic: int, task: int, context_size: int) -> int:
        pool, self.pool_count = self.pool_count, self.pool_count + 1
        room = self.pool_room.fit(self.pool_count * cython.sizeof(Pool))
        self.pools = cython.cast(cython.pointer[Pool], room)
        own, awake, asleep = self.topic(POOL, 0, pool), self._item(pool, -1), self._item(pool, -2)
        self.pools[pool] = Pool(
            task, self.topics[topic].pools, own, awake, asleep, self.contexts.size
        )
        self.topics[topic].pools = pool
        for _ in range(context_size):
            self.contexts.push(0)
        return pool

    def offer(self, pool: int, element: int) -> int:
        item = self._item(pool, element)
        self.weigh(item, 1)
        self.move(item, self.pools[pool].awake)
        return 0

    def move(self, item: int, ring: int) -> None:
        """To the back of a ring. Moving an item to itself drops it."""
        items = self.items
        items[items[item].before].after = items[item].after
        items[items[item].after].before = items[item].before
        last = item if ring == item else items[ring].before
        items[item].before, items[item].after = last, ring
        items[last].after = items[ring].before = item

    def wake_all(self, pool: Pool) -> None:
        while self.items[pool.asleep].after != pool.asleep:
            self.move(self.items[pool.asleep].after, pool.awake)

    def weigh(self, item: int, weight: int) -> None:
        self.weight += weight - self.items[item].weight
        self.items[item].weight = weight

    def _item(self, pool: int, element: int) -> int:
        key, count = pack(pool, element), self.item_keys.count
        item = self.item_keys.intern(cython.address(key), 8)
        if item == count:
            room = self.item_room.fit((count + 1) * cython.sizeof(Item))
            self.items = cython.cast(cython.pointer[Item], room)
            self.items[item] = Item(pool, element, item, item, 0)
        return item

    def _fire(self, topic: int) -> int:
        """Even the note of an item that is awake concerns those who went through its pool."""
        notes, self.stack.size = self.notes.at, 0
        self.stack.push(topic)
        while self.stack.size:
            topic = self.stack.pop()
            note, self.topics[topic].notes = self.topics[topic].notes, -1
            while note >= 0:
                pool = self.pools + self.items[notes[note]].pool
                self.move(notes[note], pool.awake)
                if self.topics[pool.topic].notes >= 0:
                    self.stack.push(pool.topic)
                following = notes[note + 1]
                notes[note + 1], self.spare_note = self.spare_note, note
                note = following
        return 0

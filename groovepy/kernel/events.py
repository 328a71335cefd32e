"""The distinct events of one rule in one graph, and their orbits under its automorphisms."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.alternatives import Alternatives
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.canonical.symmetries import Symmetries, find_orbit, join_orbits
    from groovepy.kernel.matcher import Matcher
    from groovepy.kernel.program import Call
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, Pointer, bit, high, low

# Fewer automorphisms only mean smaller orbits. The last ones found move the most.
MOST_AUTOMORPHISMS = cython.declare(cython.int, 32)


class Events:
    keeps_matches: bool
    tally: int

    def __init__(self, matcher: Matcher) -> None:
        self.matcher, self.alternatives, self.keys = matcher, Alternatives(matcher), Table()
        self.entries, self.starts, self.matches, self.moved = Words(), Words([0]), Words(), Words()
        self.weights, self.images, self.leaders = Ints(), Ints(), Ints()

    def collect(self, call: Call, most: int) -> int:
        """Finds the events, each with weight 1, and stops looking once it has `most`."""
        self.count = self.entries.size = self.weights.size = self.matches.size = 0
        if call.needs & ~self.matcher.host.present:
            return 0
        self.starts.size, self.matcher.reached.size = 1, 0
        if self.keys.count:
            self.keys.clear()
        found = self.matcher.first(call.root.search)
        while found:
            self.alternatives.clear()
            count = self.alternatives.of_match(call.root)
            self.tally += count
            words, starts = self.alternatives.words.at, self.alternatives.starts.at
            for index in range(count):
                self._add(call, words + starts[index], starts[index + 1] - starts[index])
            found = self.matcher.next(found) if self.count < most else 0
        return self.count

    def merge_orbits(self, call: Call, symmetries: Symmetries) -> int:
        """Gives the first event of each orbit the weight of all: their targets are isomorphic."""
        starts, moves = self.starts.at, symmetries.moves.at
        for event in range(self.keys.count, self.count):
            self._intern(call, self.entries.at + starts[event], starts[event + 1] - starts[event])
        images, leaders = (
            self.images.fit(self.matcher.host.graph.order),
            self.leaders.fit(self.count),
        )
        for node in range(self.matcher.host.graph.order):
            images[node] = node
        for event in range(self.count):
            leaders[event] = event
        for symmetry in range(max(0, symmetries.count - MOST_AUTOMORPHISMS), symmetries.count):
            first, last = symmetries.starts.at[symmetry], symmetries.starts.at[symmetry + 1]
            for move in moves[first:last]:
                images[high(move)] = low(move)
            for event in range(self.count):
                join_orbits(leaders, event, self._image(call, event))
            for move in moves[first:last]:
                images[high(move)] = high(move)
            self.matcher.brake.check()
        weights = self.weights.at
        for event in range(self.count):
            weights[event] = 0
            weights[find_orbit(leaders, event)] += 1
        return 0

    def _add(self, call: Call, entries: Pointer[int], size: int) -> int:
        self.matcher.brake.check()
        if not call.distinct and self._intern(call, entries, size) < self.count:
            return 0
        if self.count == 0x7FFFFFFE:
            raise MemoryError
        self.entries.extend(entries, size)
        self.starts.push(self.entries.size)
        self.weights.push(1)
        self.count += 1
        for register in call.nodes.at[: call.nodes.size if self.keeps_matches else 0]:
            self.matches.push(self.matcher.registers.at[register])
        return 0

    def _intern(self, call: Call, entries: Pointer[int], size: int) -> int:
        if size > 1 + call.root.anchor.size:
            entries = self.alternatives.sorted_key(entries, size)
        return self.keys.intern(entries, 8 * size)

    def _image(self, call: Call, event: int) -> int:
        entries = self.entries.at + self.starts.at[event]
        size = self.starts.at[event + 1] - self.starts.at[event]
        moved, changed = self.moved.fit(size), 0
        for index in range(size):
            moved[index] = entries[index]
            if entries[index] < FIRST_VALUE:
                moved[index] = self.images.at[entries[index]]
                changed |= bit(moved[index] != entries[index])
        image = self._intern(call, moved, size) if changed else event
        return image if image < self.count else event

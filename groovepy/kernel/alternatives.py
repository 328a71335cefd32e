"""The ways to apply a rule with quantifiers, given a match of its root.

An *alternative* is a list of entries, parents first. An *entry* is a level's number and the
images of its anchor. Each method leaves its alternatives on a stack, and says how many they are.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Bytes, Words
    from groovepy.kernel.matcher import Matcher
    from groovepy.kernel.program import Level
    from groovepy.kernel.sorting import Record, sort_records
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import LABEL, Pointer, Word, low, memmove


class Alternatives:
    def __init__(self, matcher: Matcher) -> None:
        self.matcher = matcher
        self.levels = self.matcher.program.levels
        self.words, self.starts, self.key = Words(), Words(), Words()
        self.records, self.seen = Bytes(), Table()

    def clear(self) -> int:
        self.words.size = self.starts.size = 0
        return self.starts.push(0)

    def of_match(self, level: Level) -> int:
        """For the match of this level that is in the registers."""
        if level.acts:
            self.words.push(LABEL + level.number)
            for register in level.anchor.at[: level.anchor.size]:
                self.words.push(self.matcher.registers.at[register])
        self.starts.push(self.words.size)
        count = options = cython.cast(cython.Py_ssize_t, 1)
        if level.any_child:
            options = 0
            for child in level.children.at[: level.children.size]:
                options += self._of_level(self.levels + child)
            return self._combine(count, self._settle(options, 0, True))
        for child in level.children.at[: level.children.size]:
            if count:
                count = self._combine(count, self._of_level(self.levels + child))
        return count

    def sorted_key(self, entries: Pointer[int], size: int) -> Pointer[int]:
        """The entries in an order that all equal events share."""
        records = cython.cast(
            cython.pointer[Record], self.records.fit(size * cython.sizeof(Record))
        )
        count = index = 0
        while index < size:
            length = 1 + self.levels[low(entries[index])].anchor.size
            records[count] = Record(cython.cast(cython.pointer[Word], entries + index), length, 0)
            count, index = count + 1, index + length
        sort_records(records, count)
        key, index = self.key.fit(size), 0
        for record in records[:count]:
            for offset in range(record.size):
                key[index + offset] = record.at[offset]
            index += record.size
        return key

    def _of_level(self, level: Level) -> int:
        if level.universal:
            return self._of_all_matches(level)
        count, floor = cython.cast(cython.Py_ssize_t, 0), self.matcher.reached.size
        found = self.matcher.first(level.search)
        if not found and level.optional:
            self.starts.push(self.words.size)
            return 1
        while found:
            count += self.of_match(level)
            found = 0 if count and level.silent else self.matcher.next(found)
        self.matcher.reached.size = floor
        return self._settle(count, 0, True)

    def _of_all_matches(self, level: Level) -> int:
        self.starts.push(self.words.size)
        count, floor = cython.cast(cython.Py_ssize_t, 1), self.matcher.reached.size
        found = self.matcher.first(level.search) if level.acts or level.children.size else 0
        while found:
            count = self._combine(count, self.of_match(level))
            found = self.matcher.next(found) if count else 0
        self.matcher.reached.size = floor
        return count

    def _combine(self, lower: int, upper: int) -> int:
        """Replaces the two topmost groups by each of the lower followed by each of the upper."""
        if lower == 1 and upper == 1:
            self.starts.size -= 1
            self.starts.at[self.starts.size - 1] = self.words.size
            return 1
        if upper == 0:
            self._drop(lower)
            return 0
        first = self.starts.size - 1 - upper - lower
        for one in range(first, first + lower):
            for other in range(first + lower, first + lower + upper):
                self.matcher.brake.check()
                starts = self.starts.at
                size, other_size = starts[one + 1] - starts[one], starts[other + 1] - starts[other]
                words = self.words.fit(self.words.size + size + other_size)
                self.words.extend(words + starts[one], size)
                self.words.extend(words + starts[other], other_size)
                self.starts.push(self.words.size)
        return self._settle(lower * upper, lower + upper, lower > 1 and upper > 1)

    def _settle(self, count: int, below: int, repeats: bool) -> int:
        """Moves the topmost group down over `below` others. If it may have repeats, drops them."""
        if count <= 1 and not below:
            return count
        starts, words, first = self.starts.at, self.words.at, self.starts.size - 1 - count
        self.seen.clear()
        kept, end = first - below, starts[first]
        for index in range(first, first + count):
            self.matcher.brake.check()
            start, end = end, starts[index + 1]
            if repeats:
                known = self.seen.count
                if (
                    self.seen.intern(self.sorted_key(words + start, end - start), 8 * (end - start))
                    < known
                ):
                    continue
            memmove(words + starts[kept], words + start, 8 * (end - start))
            starts[kept + 1] = starts[kept] + end - start
            kept += 1
        self._drop(self.starts.size - 1 - kept)
        return kept - (first - below)

    def _drop(self, count: int) -> None:
        self.starts.size -= count
        self.words.size = self.starts.at[self.starts.size - 1]

"""The matcher's guide: it hands out the candidates that are awake, and notes what they read.

A failure may also depend on the registers that were bound before the candidate, its *context*.
Such candidates sleep in a ring that wakes when the context differs from last time; the others are
in no ring until a note wakes them. Short lists get no pool.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

from groovepy.plan import guided

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Scratch, Words
    from groovepy.kernel.events import Events
    from groovepy.kernel.linear.agenda import (
        ALL_LABELLED,
        ALL_MARKED,
        EDGES_OF,
        INTO,
        MARKS_OF,
        ONE_MARK,
        OUT_OF,
        Agenda,
    )
    from groovepy.kernel.linear.lists import Lists
    from groovepy.kernel.matcher import Guide
    from groovepy.kernel.paths import FORWARD, TEST
    from groovepy.kernel.program import make_span
    from groovepy.kernel.words import FIRST_VALUE, GOLDEN, NOTHING, Pointer, Word, low, mix
    from groovepy.plan.code import Op as Opcode

    Task: Any = ...  # in the .pxd file

SHORT = cython.declare(cython.int, 6)  # edges


class Scout(Guide):
    """With a seed, each pool begins in random order."""

    effort: int
    pools_entered: int

    def __init__(
        self, lists: Lists, events: Events, tasks: Sequence[guided.Task], seed: int | None
    ) -> None:
        self.lists, self.events = lists, events
        self.host, self.matcher = self.lists.host, self.events.matcher
        self.agenda, self.memory, self.current = Agenda(), Scratch(), -1
        self.shuffles, self.dice = seed is not None, mix((seed or 0) % (1 << 64))
        self.elements, self.reached = Ints(), Words()
        room = self.memory.take(len(tasks) * cython.sizeof(Task))
        self.tasks = cython.cast(cython.pointer[Task], room)
        for number in range(len(tasks)):
            task, (instruction, end, in_root, target, context) = self.tasks + number, tasks[number]
            task.op, task.x, task.matches, task.ties = instruction.op.value, instruction.x, 0, 0
            task.a, task.b, task.c = instruction.a, instruction.b, instruction.c
            task.end, task.in_root, task.target = end, in_root, target
            task.context = make_span(self.memory, context)

    def throw(self, sides: int) -> int:
        self.dice += GOLDEN
        return mix(self.dice) % sides

    def catch_up(self) -> int:
        """Wakes whom the news concerns. If most of the agenda is out of date, it starts afresh."""
        size = self.host.graph.order + self.host.graph.edges.size
        if self.agenda.size() > 4 * (self.agenda.weight + size) + 4096:
            self.agenda.clear()
        for index in range(self.lists.news.size):
            fact, arrival = self.lists.news.at[index], self.lists.arrivals.at[index]
            if fact.label < 0:
                self.agenda.changed(ALL_MARKED, ~fact.label, 0, arrival)
                self.agenda.changed(ONE_MARK, ~fact.label, fact.source, -1)
                self.agenda.changed(MARKS_OF, 0, fact.source, -1)
            else:
                self.agenda.changed(ALL_LABELLED, fact.label, 0, arrival)
                self.agenda.changed(OUT_OF, fact.label, fact.source, arrival)
                self.agenda.changed(INTO, fact.label, fact.target, arrival)
                self.agenda.changed(EDGES_OF, 0, fact.source, -1)
                self.agenda.changed(EDGES_OF, 0, fact.target, -1)
        self.lists.news.size = self.lists.arrivals.size = 0
        self.current = -1
        return self.lists.tidy()

    def run(self, task: int, fresh: bool) -> int:
        at, r = self.tasks + task, self.matcher.registers.at
        self.effort += 1
        if at.op not in (Opcode.MARKED, Opcode.EDGES, Opcode.OUT, Opcode.IN):
            self._note_test(at)
            return 1
        if fresh:
            self._begin(at)
        self.current = at.owner
        if at.pool >= 0:
            element = self._next_item(at, fresh)
        else:
            links = self._links(at.kind)
            element = at.at if fresh else links[at.at]
            while element >= 0 and self.host.graph.edges.at[element].label != at.label:
                element = links[element]
            at.at = element
        if element >= 0 and at.op == Opcode.MARKED:
            r[at.a] = element
        elif element >= 0:
            edge = self.host.graph.edges.at[element]
            r[at.a], r[at.b] = edge.source, edge.target
        return element >= 0

    def _note(self, kind: int, label: int, word: int) -> int:
        if self.current < 0:
            return 0
        return self.agenda.note(self.agenda.topic(kind, label, word), self.current)

    def _note_test(self, task: Task) -> int:
        r = self.matcher.registers.at
        if task.op == Opcode.FAIL:
            self.current = -1 if task.in_root else self.current
        elif task.op == Opcode.FOUND:
            task.matches += 1
        elif task.op == Opcode.SAME:
            task = self.tasks + task.x
            task.ties += 1
        elif task.op == Opcode.HAS or task.op == Opcode.LACKS:
            self._note(ONE_MARK, low(r[task.c]), r[task.a])
        elif task.op == Opcode.HAS_ANY or task.op == Opcode.LACKS_ALL:
            self._note(MARKS_OF, 0, r[task.a])
        elif task.op == Opcode.EDGE or task.op == Opcode.NO_EDGE:
            first = self.host.first_out.at[self.host.list_of(r[task.a], low(r[task.c]))]
            if r[task.b] >= FIRST_VALUE or _is_short(first, self.host.next_out.at):
                return self._note(OUT_OF, low(r[task.c]), r[task.a])
            self._note(INTO, low(r[task.c]), r[task.b])
        elif task.op == Opcode.COVERED:
            self._note(MARKS_OF, 0, r[task.a])
            self._note(EDGES_OF, 0, r[task.a])
        elif self.current >= 0:
            self._note_walk(task)
        return 0

    def _note_walk(self, task: Task) -> int:
        """Walks the route beforehand, to see where it leads."""
        route, r = self.matcher.program.tables.at + task.x + 1, self.matcher.registers.at
        goal, self.reached.size = NOTHING if task.op == Opcode.PATH else r[task.b], 0
        self.matcher.walker.walk(route, r, r[task.a], goal, self.reached)
        visited = self.matcher.walker.queue.at
        for index in range(0, self.matcher.walker.queue.size, 2):
            state = route + 2 + 3 * visited[index + 1]
            for offset in range(state[1], state[2], 5):
                move = route + offset
                kind = ONE_MARK if move[0] == TEST else OUT_OF if move[0] == FORWARD else INTO
                self._note(kind, move[1], visited[index])
        return 0

    def _begin(self, task: Task) -> int:
        r, first = self.matcher.registers.at, -1
        task.owner, task.label, task.word = self.current, low(r[task.c]), 0
        if task.op == Opcode.MARKED:
            task.kind = ALL_MARKED
        elif task.op == Opcode.OUT:
            task.kind, task.word = OUT_OF, r[task.a]
            first = self.host.first_out.at[self.host.list_of(task.word, task.label)]
        elif task.op == Opcode.IN or task.target >= 0:
            task.kind, task.word = INTO, r[task.b if task.op == Opcode.IN else task.target]
            first = self.lists.into(task.word, task.label)[0]
        else:
            task.kind, first = ALL_LABELLED, self.host.first_labelled.at[task.label]
        if task.kind == ALL_MARKED or not _is_short(first, self._links(task.kind)):
            return self._enter_pool(task, first)
        task.pool, task.at = -1, first
        return self._note(task.kind, task.label, task.word)

    def _enter_pool(self, task: Task, first: int) -> int:
        topic, number = self.agenda.topic(task.kind, task.label, task.word), task - self.tasks
        task.pool = self.agenda.topics[topic].pools
        while task.pool >= 0 and self.agenda.pools[task.pool].task != number:
            task.pool = self.agenda.pools[task.pool].older
        if task.pool < 0:
            task.pool = self.agenda.add_pool(topic, number, task.context.size)
            self._fill_pool(task, first)
        pool, self.pools_entered = self.agenda.pools + task.pool, self.pools_entered + 1
        context, r = self.agenda.contexts.at + pool.context, self.matcher.registers.at
        for index in range(task.context.size):
            if context[index] != r[task.context.at[index]]:
                context[index] = r[task.context.at[index]]
                self.agenda.wake_all(pool)
        task.at, task.last = pool.awake, self.agenda.items[pool.awake].before
        return self.agenda.note(pool.topic, self.current) if self.current >= 0 else 0

    def _fill_pool(self, task: Task, first: int) -> int:
        self.elements.size, links = 0, self._links(task.kind)
        for node in range(self.host.graph.order if task.kind == ALL_MARKED else 0):
            if self._belongs(task, node):
                self.elements.push(node)
        while first >= 0:
            if self._belongs(task, first):
                self.elements.push(first)
            first = links[first]
        elements, count = self.elements.at, self.elements.size
        for index in range(count):
            other = index + (self.throw(count - index) if self.shuffles else 0)
            self.agenda.offer(task.pool, elements[other])
            elements[other] = elements[index]
        return 0

    def _next_item(self, task: Task, fresh: bool) -> int:
        """Each goes to the back as it is tried, so the next search begins with another."""
        pool = self.agenda.pools + task.pool
        matches = self.events.tally if task.in_root else self.tasks[task.end].matches
        stamp = task.ties + self.tasks[task.end].matches + self.pools_entered
        if not fresh and matches == task.matches:
            self.agenda.move(task.at, task.at if stamp == task.stamp else pool.asleep)
        task.matches, task.stamp = matches, stamp
        while task.at != task.last:
            task.at = self.agenda.items[pool.awake].after
            element = self.agenda.items[task.at].element
            if self._belongs(task, element):
                self.agenda.move(task.at, pool.awake)
                self.agenda.weigh(task.at, 1)
                self.current = task.at
                return element
            self.agenda.move(task.at, task.at)
            self.agenda.weigh(task.at, 0)
        return -1

    def _belongs(self, task: Task, element: int) -> bool:
        """An item stays in its pool when its element goes, until its turn comes."""
        if task.kind == ALL_MARKED and task.label == self.host.graph.mark_count:
            return self.lists.has_node(element)
        if task.kind == ALL_MARKED:
            return self.host.graph.has_mark(element, task.label)
        edge = self.host.graph.edges.at[element]
        end = cython.cast(Word, edge.source) if task.kind == OUT_OF else edge.target
        return edge.label == task.label and (task.kind == ALL_LABELLED or end == task.word)

    def _links(self, kind: int) -> Pointer[int]:
        if kind == ALL_LABELLED:
            return self.host.next_labelled.at
        return self.host.next_out.at if kind == OUT_OF else self.host.next_in.at


def _is_short(edge: int, links: Pointer[int]) -> bool:
    for _ in range(SHORT):
        edge = links[edge] if edge >= 0 else -1
    return edge < 0

"""Whether a state is a result of the search, and whether it lies beyond the search's bounds."""

from __future__ import annotations

from itertools import chain

import cython

from groovepy.model.search import Search

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Status
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.events import Events
    from groovepy.kernel.sorting import sort_words
    from groovepy.kernel.words import FIRST_VALUE, bit

    FINAL, ANY, NONE, MATCHES, FIRES, NOT, AND, OR = range(8)


class Goals:
    """Judges the graph in the host of `events`."""

    def __init__(self, events: Events) -> None:
        self.events, self.values = events, Words()
        self.host, self.program = self.events.matcher.host, self.events.matcher.program
        plan = self.program.plan
        search: Search = plan.grammar.settings.search
        self.goal, self.stop_at = plan.goal, plan.stop_at
        self.max_nodes = -1 if search.max_nodes is None else search.max_nodes
        self.edge_bounds = Ints(chain(*plan.edge_bounds))
        self.bounded = self.max_nodes >= 0 or bool(search.max_edges or search.stop_at)

    def is_result(self, status: int, batch: Batch, first: int) -> int:
        """The state's successors are those from `first` on."""
        self.cursor = self.program.tables.at + self.goal + 1
        return self._holds(status, batch, first)

    def is_beyond(self, batch: Batch) -> int:
        if self.max_nodes >= 0 and self._count_nodes() > self.max_nodes:
            return 1
        self.cursor = self.program.tables.at + self.stop_at + 1
        return self._has_many_edges() or self._holds(0, batch, batch.count)

    def _holds(self, status: int, batch: Batch, first: int) -> int:
        operator, operand, count = self.cursor[0], self.cursor[1], 0
        self.cursor += 2
        if operator == FINAL:
            return status & Status.FINAL != 0
        if operator == MATCHES:
            return self.events.collect(self.program.calls + operand, 1) > 0
        if operator == FIRES:
            for index in range(first, batch.count):
                count += bit(batch.successors[index].action == operand)
            return count > 0
        for _ in range(operand):
            count += self._holds(status, batch, first)
        if operator in (ANY, AND):
            return count == operand
        return count == 0 if operator == NOT else count > 0

    def _count_nodes(self) -> int:
        """Each distinct value counts as a node."""
        self.values.size, count = 0, cython.cast(cython.long, self.host.graph.order)
        for edge in self.host.graph.edges.at[: self.host.graph.edges.size]:
            if edge.target >= FIRST_VALUE:
                self.values.push(edge.target)
        sort_words(self.values.at, self.values.size)
        for index in range(self.values.size):
            count += bit(index == 0 or self.values.at[index] != self.values.at[index - 1])
        return count

    def _has_many_edges(self) -> bool:
        for index in range(0, self.edge_bounds.size, 3):
            bound, count = self.edge_bounds.at + index, cython.cast(cython.Py_ssize_t, 0)
            marks, labels = self.program.tables.at + bound[0], self.program.tables.at + bound[1]
            for mark in marks[1 : 1 + marks[0]]:
                count += self.host.count_marked(mark)
            for label in labels[1 : 1 + labels[0]]:
                count += self.host.count_labelled(label)
            if count <= bound[2]:
                return False
        return self.edge_bounds.size > 0

"""What a search asks of a state: is it a result, is it beyond a bound, and what does it measure."""

from __future__ import annotations

from itertools import chain

import cython

from groovepy.model.search import Search

if not cython.compiled:
    from groovepy.kernel.batch import Batch, Status
    from groovepy.kernel.buffers import Bytes, Ints, Words
    from groovepy.kernel.events import Events
    from groovepy.kernel.host import Host
    from groovepy.kernel.sorting import sort_words
    from groovepy.kernel.stepper import Stepper
    from groovepy.kernel.words import FIRST_REAL, FIRST_VALUE, bit, is_boxed, to_int, to_real

    FINAL, ANY, NONE, MATCHES, FIRES, NOT, AND, OR = range(8)
    NO, UNKNOWN, YES = range(3)


class Census:
    """The sizes that bounds refer to, counted anew at each call."""

    def __init__(self, host: Host) -> None:
        self.host, self.values = host, Words()

    def nodes(self) -> int:
        """Each distinct value counts as a node."""
        self.values.size, count = 0, cython.cast(cython.long, self.host.graph.order)
        for edge in self.host.graph.edges.at[: self.host.graph.edges.size]:
            if edge.target >= FIRST_VALUE:
                self.values.push(edge.target)
        sort_words(self.values.at, self.values.size)
        for index in range(self.values.size):
            count += bit(index == 0 or self.values.at[index] != self.values.at[index - 1])
        return count

    def marked(self, mark: int) -> int:
        return self.host.count_marked(mark)

    def labelled(self, label: int) -> int:
        return self.host.count_labelled(label)


class Goals:
    """Judges the graph in the host of `events`."""

    def __init__(self, events: Events) -> None:
        self.events = events
        self.census, self.program = Census(self.events.matcher.host), self.events.matcher.program
        plan = self.program.plan
        search: Search = plan.grammar.settings.search
        self.goal, self.stop_at = plan.goal, plan.stop_at
        self.max_nodes = -1 if search.max_nodes is None else min(search.max_nodes, 1 << 62)
        self.edge_bounds = Ints(chain(*plan.edge_bounds))
        self.bounded = self.max_nodes >= 0 or bool(search.max_edges or search.stop_at)

    def is_result(self, status: int, batch: Batch, first: int) -> int:
        """The state's successors are those from `first` on.

        Unless it is CLOSED, it is a result only if no further transition could change that.
        """
        self.cursor = self.program.tables.at + self.goal + 1
        return self._truth(status, batch, first) == YES

    def is_beyond(self, batch: Batch) -> int:
        if self.max_nodes >= 0 and self.census.nodes() > self.max_nodes:
            return 1
        self.cursor = self.program.tables.at + self.stop_at + 1
        return self._has_many_edges() or self._truth(0, batch, batch.count) == YES

    def _truth(self, status: int, batch: Batch, first: int) -> int:
        operator, operand = self.cursor[0], self.cursor[1]
        self.cursor += 2
        if operator == MATCHES:
            return YES if self.events.collect(self.program.calls + operand, 1) else NO
        if operator == FINAL and status & Status.FINAL:
            return YES
        for index in range(first, batch.count if operator == FIRES else 0):
            if batch.successors[index].action == operand:
                return YES
        if operator in (FINAL, FIRES):
            return NO if status & Status.CLOSED else UNKNOWN
        least, most = cython.cast(cython.int, YES), cython.cast(cython.int, NO)
        for _ in range(operand):
            truth = self._truth(status, batch, first)
            least, most = min(least, truth), max(most, truth)
        if operator in (ANY, AND):
            return least
        return YES - most if operator == NOT else most

    def _has_many_edges(self) -> bool:
        for index in range(0, self.edge_bounds.size, 3):
            bound, count = self.edge_bounds.at + index, cython.cast(cython.Py_ssize_t, 0)
            marks, labels = self.program.tables.at + bound[0], self.program.tables.at + bound[1]
            for mark in marks[1 : 1 + marks[0]]:
                count += self.census.marked(mark)
            for label in labels[1 : 1 + labels[0]]:
                count += self.census.labelled(label)
            if count <= bound[2]:
                return False
        return self.edge_bounds.size > 0


class Gauge:
    """Measures the state that was loaded last, for a heuristic."""

    def __init__(self, stepper: Stepper) -> None:
        self.stepper, self.host, self.code = stepper, stepper.host, Bytes()

    def load(self, code: bytes) -> None:
        self.stepper.matcher.brake.check()
        self.code.size = 0
        self.code.extend(cython.cast(cython.p_char, code), len(code))
        self.stepper.load(self.code.at)

    def nodes(self) -> int:
        return self.host.graph.order

    def edges(self) -> int:
        """Those between nodes."""
        return sum([self.labelled(label) for label in range(self.host.graph.link_count)])

    def marked(self, mark: int) -> int:
        return self.host.count_marked(mark)

    def labelled(self, label: int) -> int:
        return self.host.count_labelled(label)

    def total(self, label: int) -> float:
        """The sum of an int or real attribute; error values and terms count as 0."""
        total, wanted = 0.0, cython.cast(cython.int, label)
        for edge in self.host.graph.edges.at[: self.host.graph.edges.size]:
            if edge.label == wanted and is_boxed(edge.target):
                data = self.stepper.matcher.program.plan.values.value(edge.target).data
                total += max(-1e300, min(1e300, data)) if isinstance(data, int) else 0
            elif edge.label == wanted:
                total += to_real(edge.target) if edge.target >= FIRST_REAL else to_int(edge.target)
        return total

    def events(self, call: int) -> int:
        planned = self.stepper.matcher.program.calls + cython.cast(cython.int, call)
        with cython.nogil:
            count = self.stepper.events.collect(planned, 0x7FFFFFFF)
        return count

"""Whether a graph violates the type graph, an invariant or a forbidden rule."""

from __future__ import annotations

from itertools import chain
from typing import Any

import cython

from groovepy.model.rule import Policy

if not cython.compiled:
    from groovepy.kernel.buffers import Edges, Ints
    from groovepy.kernel.events import Events
    from groovepy.kernel.program import ERROR, REMOVE, SOUND
    from groovepy.kernel.sorting import group_edges
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, Edge, Pointer, is_error, low

    Limit: Any = ...  # in the .pxd file


class Constraints:
    """Judges the graph in the host of `events`. Each verdict is SOUND, ERROR or REMOVE."""

    def __init__(self, events: Events) -> None:
        self.events = events
        self.host, self.program = self.events.matcher.host, self.events.matcher.program
        plan = self.program.plan
        self.rules = Ints(plan.constraints)
        self.limit_room = Ints(chain(*plan.multiplicities, *plan.containments))
        self.multiplicity_count = len(plan.multiplicities)
        self.containment_count = len(plan.containments)
        self.multiplicities = cython.cast(cython.pointer[Limit], self.limit_room.at)
        self.containments = self.multiplicities + self.multiplicity_count
        self.counts, self.starts, self.free = Ints(), Ints(), Ints()
        self.parts, self.grouped, self.values = Edges(), Edges(), Table()
        policy = plan.grammar.settings.type_policy
        self.type_violation = SOUND
        if plan.multiplicities or plan.containments or plan.code.operators:
            self.type_violation = {Policy.ERROR: ERROR, Policy.REMOVE: REMOVE}.get(policy, SOUND)
        self.removes = self.type_violation == REMOVE
        for call in self.rules.at[: self.rules.size]:
            self.removes |= self.program.calls[call].violation == REMOVE

    def of_types(self) -> int:
        """Error values, multiplicities and containment."""
        if self.type_violation == SOUND:
            return SOUND
        for edge in self.host.graph.edges.at[: self.host.graph.edges.size]:
            if is_error(edge.target):
                return self.type_violation
        for index in range(self.multiplicity_count):
            if self._miscounted(self.multiplicities + index):
                return self.type_violation
        return self.type_violation if self.containment_count and self._cyclic() else SOUND

    def of_rules(self) -> int:
        worst = SOUND
        for number in self.rules.at[: self.rules.size]:
            call = self.program.calls + number
            if call.violation > worst and (self.events.collect(call, 1) > 0) != call.invariant:
                worst = call.violation
        return worst

    def miscounts_values(self, limit: Limit) -> int:
        """An incoming limit on an attribute holds for each value of its sort in the graph."""
        self.values.clear()
        self.counts.size, labels = 0, self.program.tables.at + limit.kin
        for label in labels[1 : 1 + labels[0]]:
            number = self.host.first_labelled.at[label]
            while number >= 0:
                edge = self.host.graph.edges.at + number
                value = self.values.intern(cython.address(edge[0].target), 8)
                if value == self.counts.size:
                    self.counts.push(0)
                if label == limit.label and self._covers(limit, edge):
                    counts = self.counts.at
                    counts[value] += 1
                number = self.host.next_labelled.at[number]
        for count in self.counts.at[: self.counts.size]:
            if not limit.least <= count <= limit.most:
                return 1
        return 0

    def _miscounted(self, limit: Limit) -> int:
        if limit.kin >= 0:
            return self.miscounts_values(limit)
        counts = self.counts.filled(self.host.graph.order, 0)
        number = self.host.first_labelled.at[limit.label]
        while number >= 0:
            edge = self.host.graph.edges.at + number
            if self._covers(limit, edge):
                counts[low(edge[0].target) if limit.incoming else edge[0].source] += 1
            number = self.host.next_labelled.at[number]
        types = self.program.tables.at + (limit.targets if limit.incoming else limit.sources)
        for mark in types[1 : 1 + types[0]]:
            node = self.host.next_marked(mark, 0)
            while node >= 0:
                if not limit.least <= counts[node] <= limit.most:
                    return 1
                node = self.host.next_marked(mark, node + 1)
        return 0

    def _cyclic(self) -> int:
        """Takes away the nodes that nothing contains, until none or a cycle is left."""
        order, limits = self.host.graph.order, self.containments
        containers, self.parts.size, self.free.size = self.counts.filled(order, 0), 0, 0
        for index in range(self.containment_count):
            number = self.host.first_labelled.at[limits[index].label]
            while number >= 0:
                edge = self.host.graph.edges.at + number
                if self._covers(limits + index, edge):
                    self.parts.push(edge[0].source, 0, edge[0].target)
                    containers[edge[0].target] += 1
                number = self.host.next_labelled.at[number]
        parts, starts = self.grouped.fit(self.parts.size), self.starts.fit(order + 2)
        group_edges(self.parts.at, self.parts.size, order, parts, starts)
        for node in range(order):
            if containers[node] == 0:
                self.free.push(node)
        while self.free.size:
            node, order = self.free.pop(), order - 1
            for part in parts[starts[node] : starts[node + 1]]:
                containers[part.target] -= 1
                if containers[part.target] == 0:
                    self.free.push(part.target)
        return order > 0

    def _covers(self, limit: Limit, edge: Pointer[Edge]) -> bool:
        tables, target = self.program.tables.at, edge[0].target
        return self.host.has_any(edge[0].source, tables + limit.sources) and (
            target >= FIRST_VALUE or self.host.has_any(target, tables + limit.targets)
        )

"""Whether a change violates the type graph. The graph was sound, so only its surroundings count.

The rare limit on how many nodes share a value is tested on the whole graph.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Edges
    from groovepy.kernel.constraints import Constraints, Limit
    from groovepy.kernel.linear.editor import Editor
    from groovepy.kernel.program import SOUND
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, Edge, Word, load_word, low


class Limits:
    def __init__(self, editor: Editor, constraints: Constraints) -> None:
        self.editor, self.constraints = editor, constraints
        self.host = self.constraints.host
        self.incident, self.containers = Edges(), Table()

    def verdict(self, first: int) -> int:
        """As `Constraints.of_types`, after the entries of the journal from `first` on."""
        violation = cython.cast(cython.int, self.constraints.type_violation)
        if violation == SOUND or self.editor.lists.error_count:
            return violation
        if self.constraints.multiplicity_count or self.constraints.containment_count:
            limits = self.constraints.multiplicities
            for index in range(self.constraints.multiplicity_count):
                if limits[index].kin >= 0 and self.constraints.miscounts_values(limits + index):
                    return violation
            depths = self.constraints.program.type_depths.at
            for fact in self.editor.journal.at[first : self.editor.journal.size]:
                if fact.label >= 0:
                    if self._breaks_edge(fact):
                        return violation
                elif ~fact.label < self.host.graph.mark_count and depths[~fact.label]:  # noqa: SIM102
                    if self._breaks_node(fact.source):
                        return violation
        return SOUND

    def _breaks_node(self, node: int) -> int:
        """Its type has changed, and with that the limits on all its edges."""
        limits = self.constraints.multiplicities
        for index in range(self.constraints.multiplicity_count):
            if self._miscounted(limits + index, node):
                return 1
        self.editor.lists.incident(node, self.incident)
        for edge in self.incident.at[: self.incident.size]:
            if self._breaks_edge(edge):
                return 1
        return 0

    def _breaks_edge(self, edge: Edge) -> int:
        """It has come or gone."""
        limits = self.constraints.multiplicities
        for index in range(self.constraints.multiplicity_count):
            end = edge.target if limits[index].incoming else cython.cast(Word, edge.source)
            if limits[index].label == edge.label and end < FIRST_VALUE:  # noqa: SIM102
                if self._miscounted(limits + index, low(end)):
                    return 1
        limits = self.constraints.containments
        for index in range(self.constraints.containment_count):
            if (
                limits[index].label == edge.label
                and self.constraints._covers(limits + index, cython.address(edge))
                and self.host.find(edge.source, edge.label, edge.target) >= 0
            ):
                return self._closes_cycle(edge)
        return 0

    def _miscounted(self, limit: Limit, node: int) -> bool:
        types = limit.targets if limit.incoming else limit.sources
        if not self.host.has_any(node, self.constraints.program.tables.at + types):
            return False
        enough = limit.least if limit.most == 0x7FFFFFFF else limit.most + 1
        return not limit.least <= self._count(limit, node, limit.incoming, enough) <= limit.most

    def _count(self, limit: Limit, node: int, incoming: bool, most: int) -> int:
        lists = self.host.first_in.at if incoming else self.host.first_out.at
        links = self.host.next_in.at if incoming else self.host.next_out.at
        count, number = 0, lists[self.host.list_of(node, limit.label)]
        while number >= 0 and count < most:
            edge = self.host.graph.edges.at + number
            if edge[0].label == limit.label and self.constraints._covers(limit, edge):
                count += 1
            number = links[number]
        return count

    def _closes_cycle(self, edge: Edge) -> int:
        """Looks for the part among the containers of its container, unless it contains nothing."""
        limits = self.constraints.containments
        count, parts = self.constraints.containment_count, 0
        for index in range(count):
            parts += self._count(limits + index, low(edge.target), False, 1)
        if not parts:
            return 0
        node, done = cython.cast(Word, edge.source), 0
        self.containers.clear()
        self.containers.intern(cython.address(node), 8)
        while done < self.containers.count:
            part, done = load_word(self.containers.key(done)), done + 1
            if part == edge.target:
                return 1
            for index in range(count):
                number = self.host.first_in.at[self.host.list_of(part, limits[index].label)]
                while number >= 0:
                    above = self.host.graph.edges.at + number
                    node, number = above[0].source, self.host.next_in.at[number]
                    if above[0].label == limits[index].label:  # noqa: SIM102
                        if self.constraints._covers(limits + index, above):
                            self.containers.intern(cython.address(node), 8)
        return 0

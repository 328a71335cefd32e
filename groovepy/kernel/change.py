"""What an event does to a graph: the effects of all its levels, pooled."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Edges, Ints, Words
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.matcher import Matcher
    from groovepy.kernel.program import Instruction
    from groovepy.kernel.sorting import sort_unique_edges
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import FIRST_VALUE, Pointer, bit, low, pack
    from groovepy.plan.code import Op as Opcode


class Identities:
    """Names new nodes where isomorphic graphs stay apart. One serves a whole run, on one thread.

    As in GROOVE, a node belongs to the event that made it, in whatever order events happen. The
    event reuses the first of its nodes that the source graph does not have.
    """

    def __init__(self, start_order: int) -> None:
        self.first, self.makers, self.key = start_order, Table(), Words()

    def fresh(
        self, graph: Graph, taken: Ints, creator: int, anchor: Pointer[int], size: int
    ) -> int:
        key = self.key.fit(size + 1)
        key[size] = pack(creator, 0)
        for index in range(size):
            key[index] = anchor[index]
            if anchor[index] < FIRST_VALUE:
                key[index] = graph.identities.at[anchor[index]]
        while True:
            known = self.makers.count
            identity, in_use = self.first + self.makers.intern(key, 8 * size + 8), 0
            if self.makers.count == known:
                for other in graph.identities.at[: graph.order]:
                    in_use |= bit(other == identity)
                for other in taken.at[: taken.size]:
                    in_use |= bit(other == identity)
            if not in_use:
                return identity
            key[size] += 1


class Change:
    def __init__(self, matcher: Matcher, identities: Identities | None) -> None:
        self.matcher, self.identities = matcher, identities
        self.host = self.matcher.host
        self.deleted_edges, self.kept_edges, self.new_edges = Ints(), Ints(), Edges()
        self.cleared_marks, self.set_marks, self.merges = Words(), Words(), Words()
        self.deleted_nodes, self.new_nodes = Ints(), Ints()

    def gather(self, entries: Pointer[int], size: int) -> int:
        """Reads an event. Its anchors and new nodes are in the registers afterwards."""
        self.deleted_edges.size = self.kept_edges.size = self.new_edges.size = 0
        self.cleared_marks.size = self.set_marks.size = self.merges.size = 0
        self.deleted_nodes.size = self.new_nodes.size = 0
        self.effective = False
        registers, end = self.matcher.registers.at, entries + size
        while entries < end:
            level, anchor = self.matcher.program.levels + low(entries[0]), entries + 1
            for index in range(level.anchor.size):
                registers[level.anchor.at[index]] = anchor[index]
            effect = self.matcher.program.code + level.effects
            while effect.op != Opcode.FOUND:
                self._run(effect, anchor, level.anchor.size)
                effect += 1
            entries = anchor + level.anchor.size
        if self.new_edges.size > 1:
            self.new_edges.size = sort_unique_edges(self.new_edges.at, self.new_edges.size)
        return 0

    def _run(self, effect: Instruction, anchor: Pointer[int], size: int) -> int:
        r, order = self.matcher.registers.at, self.host.graph.order
        node, target, label = low(r[effect.a]), r[effect.b], low(r[effect.c])
        if effect.op == Opcode.CLEAR_MARK:
            self.cleared_marks.push(pack(node, label))
        elif effect.op == Opcode.DELETE_EDGE:
            self.deleted_edges.push(self.host.find(node, label, target))
        elif effect.op == Opcode.DELETE_NODE:
            self.deleted_nodes.push(node)
        elif effect.op == Opcode.CREATE_NODE:
            r[effect.a], identity = order + self.new_nodes.size, 0
            if self.identities is not None:
                identity = self.identities.fresh(
                    self.host.graph, self.new_nodes, effect.x, anchor, size
                )
            self.new_nodes.push(identity)
        elif effect.op == Opcode.SET_MARK:
            self.set_marks.push(pack(node, label))
            if node < order and self.host.graph.has_mark(node, label):
                return 0
        elif effect.op == Opcode.CREATE_EDGE:
            edge = self.host.find(node, label, target) if node < order else -1
            if edge >= 0:
                return self.kept_edges.push(edge)
            self.new_edges.push(node, label, target)
        elif effect.op == Opcode.MERGE:
            self.merges.push(pack(node, low(target)))
        self.effective = True
        return 0

"""The backtracking loop that runs search programs. `plan.code.Op` describes the instructions.

found = matcher.first(program)
while found:
    ...  # the match is in the registers
    found = matcher.next(found)
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.arithmetic import Arithmetic
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.edge_set import EdgeSet, has_edge
    from groovepy.kernel.host import Host
    from groovepy.kernel.paths import Walker
    from groovepy.kernel.program import Instruction, Program
    from groovepy.kernel.words import (
        FIRST_VALUE,
        LABEL,
        NOTHING,
        Pointer,
        bit,
        from_int,
        low,
        to_int,
    )
    from groovepy.plan.code import Op as Opcode


class Guide:
    def run(self, task: int, fresh: bool) -> int:
        """Tells whether a GUIDED or NOTE instruction holds."""
        raise NotImplementedError


class Matcher:
    guide: Guide
    edge_set: Pointer[EdgeSet]

    def __init__(self, program: Program, host: Host, brake: Brake) -> None:
        self.program, self.host, self.brake = program, host, brake
        self.arithmetic, self.walker = Arithmetic(program.plan), Walker(host)
        self.registers, self.cursors = Words(program.plan.code.registers), Ints()
        self.cursors.filled(len(program.plan.code.instructions), 0)
        self.reached = Words()

    def run(self, at: int, fresh: bool) -> int:
        """Runs on from an instruction, or resumes it. Gives the FOUND that it reaches, or 0."""
        code, tables, r = self.program.code, self.program.tables.at, self.registers.at
        cursors, edges = self.cursors.at, self.host.graph.edges.at
        while True:
            step = code + at
            op, holds = step.op, 1
            if op == Opcode.HAS or op == Opcode.LACKS:
                holds = bit(self.host.graph.has_mark(r[step.a], r[step.c]) == (op == Opcode.HAS))
            elif op == Opcode.EDGE or op == Opcode.NO_EDGE:
                edge = self.host.find(r[step.a], r[step.c], r[step.b])
                holds = bit((edge >= 0) == (op == Opcode.EDGE))
            elif op == Opcode.SAME or op == Opcode.DIFFERENT:
                holds = bit((r[step.a] == r[step.b]) == (op == Opcode.SAME))
            elif op == Opcode.OUT:
                label = low(r[step.c])
                lists, links = self.host.first_out.at, self.host.next_out.at
                edge = lists[self.host.list_of(r[step.a], label)] if fresh else links[cursors[at]]
                while edge >= 0 and edges[edge].label != label:
                    edge = links[edge]
                holds = bit(edge >= 0)
                if holds:
                    cursors[at], r[step.b] = edge, edges[edge].target
            elif op == Opcode.IN:
                label = low(r[step.c])
                lists, links = self.host.first_in.at, self.host.next_in.at
                edge = lists[self.host.list_of(r[step.b], label)] if fresh else links[cursors[at]]
                while edge >= 0 and edges[edge].label != label:
                    edge = links[edge]
                holds = bit(edge >= 0)
                if holds:
                    cursors[at], r[step.a] = edge, edges[edge].source
            elif op == Opcode.EDGES:
                lists, links = self.host.first_labelled.at, self.host.next_labelled.at
                edge = lists[low(r[step.c])] if fresh else links[cursors[at]]
                holds = bit(edge >= 0)
                if holds:
                    cursors[at], r[step.a], r[step.b] = edge, edges[edge].source, edges[edge].target
            elif op == Opcode.MARKED:
                node = self.host.next_marked(r[step.c], 0 if fresh else cursors[at] + 1)
                cursors[at], r[step.a], holds = node, node, bit(node >= 0)
            elif op == Opcode.FOUND or op == Opcode.FAIL:
                return at
            elif op == Opcode.SOME or op == Opcode.NONE:
                holds = bit(self.exists(step.x) == (op == Opcode.SOME))
            elif op == Opcode.COPY:
                r[step.a] = r[step.b]
            elif op == Opcode.APPLY:
                r[step.a] = self.arithmetic.apply(step.x, r[step.b], r[step.c], r[step.d])
            elif op == Opcode.HAS_ANY or op == Opcode.LACKS_ALL:
                holds = bit(self.host.has_any(r[step.a], tables + step.x) == (op == Opcode.HAS_ANY))
            elif op == Opcode.CHOOSE:
                cursors[at] = 1 if fresh else cursors[at] + 1
                holds = bit(cursors[at] <= tables[step.x])
                if holds:
                    r[step.a] = LABEL + tables[step.x + cursors[at]]
            elif op == Opcode.LOOK_UP:
                label = tables[step.x + 1 + low(r[step.b])]
                r[step.a], holds = LABEL + label, bit(label >= 0)
            elif op == Opcode.PATH:
                holds = self._path(step, cursors + at, fresh)
            elif op == Opcode.REACHES or op == Opcode.MISSES:
                holds = self.walker.walk(tables + step.x + 1, r, r[step.a], r[step.b], self.reached)
                holds ^= bit(op == Opcode.MISSES)
            elif op == Opcode.FOLD:
                holds = self._fold(step)
            elif op == Opcode.BELOW:
                holds = bit(r[step.a] < r[step.b])
            elif op == Opcode.NOT_BELOW:
                holds = bit(r[step.a] >= r[step.b])
            elif op == Opcode.LINKED or op == Opcode.UNLINKED:
                holds = bit(has_edge(self.edge_set, r[step.a], low(r[step.c]), r[step.b]))
                holds ^= bit(op == Opcode.UNLINKED)
            elif op == Opcode.GUIDED or op == Opcode.NOTE:
                holds = self.guide.run(step.x, fresh)
            elif op == Opcode.FRESH:
                for register in range(step.b, step.a):
                    holds &= bit(r[register] != r[step.a])
            elif op == Opcode.COVERED:
                holds = bit(self._covered(r[step.a], tables + step.x))
            if holds:
                at, fresh = at + 1, True
            else:
                at, fresh = step.back, False
                self.brake.check()

    def exists(self, program: int) -> int:
        floor = self.reached.size
        found = self.first(program)
        self.reached.size = floor
        return found != 0

    def _path(self, step: Instruction, cursor: Pointer[int], fresh: bool) -> int:
        """What lies above the cursor was left by generators that were cut off."""
        if fresh:
            self.reached.push(NOTHING)
            route, r = self.program.tables.at + step.x + 1, self.registers.at
            self.walker.walk(route, r, r[step.a], NOTHING, self.reached)
            cursor[0] = self.reached.size
        cursor[0] -= 1
        self.reached.size = cursor[0]
        self.registers.at[step.b] = self.reached.at[cursor[0]]
        return self.registers.at[step.b] != NOTHING

    def _fold(self, step: Instruction) -> int:
        r = self.registers.at
        total, found = r[step.c], self.first(step.d)
        while found:
            if step.x < 0:
                total = from_int(to_int(total) + 1)
            elif total == NOTHING:
                total = r[step.b]
            else:
                total = self.arithmetic.apply(step.x, total, r[step.b], total)
            found = self.next(found)
        r[step.a] = total
        return total != NOTHING

    def _covered(self, node: int, table: Pointer[int]) -> bool:
        """The table has a count of marks, their registers, and three registers for each edge."""
        mark = self.host.graph.next_mark(node, 0)
        while mark >= 0:
            listed = self.program.type_depths.at[mark]
            for register in table[2 : 2 + table[1]]:
                listed |= bit(low(self.registers.at[register]) == mark)
            if not listed:
                return False
            mark = self.host.graph.next_mark(node, mark + 1)
        for slot in range(self.host.list_of(node, 0), self.host.list_of(node + 1, 0)):
            edge = self.host.first_out.at[slot]
            while edge >= 0:
                if not self._lists(table, edge):
                    return False
                edge = self.host.next_out.at[edge]
            edge = self.host.first_in.at[slot]
            while edge >= 0:
                if not self._lists(table, edge):
                    return False
                edge = self.host.next_in.at[edge]
        return True

    def _lists(self, table: Pointer[int], edge: int) -> bool:
        found, r = self.host.graph.edges.at[edge], self.registers.at
        for index in range(2 + table[1], 1 + table[0], 3):
            source, label, target = r[table[index]], r[table[index + 1]], r[table[index + 2]]
            if low(source) == found.source and low(label) == found.label and target == found.target:
                return True
        return found.target >= FIRST_VALUE

    if not cython.compiled:

        def first(self, program: int) -> int: ...
        def next(self, found: int) -> int: ...

"""A graph as the papers see it: nodes, and labelled edges in adjacency lists.

Whatever a node holds is a loop on it: a type, a flag, an attribute together with its value, or a
control variable that points at it. So a stage that respects edges respects the whole state.
"""

from __future__ import annotations

import cython

from groovepy.model import graph as model
from groovepy.model.labels import Kind, Label
from groovepy.plan.alphabet import Alphabet, FlatGraph
from groovepy.plan.values import Values

if not cython.compiled:
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Edges, Ints, Words
    from groovepy.kernel.canonical.form import Form
    from groovepy.kernel.codec import decode
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import sort_words
    from groovepy.kernel.table import Table
    from groovepy.kernel.words import (
        FIRST_VALUE,
        Byte,
        Pointer,
        Word,
        bit,
        high,
        low,
        memcmp,
        pack,
    )

    OUT, IN = 0, 1  # in the .pxd file


class Bench:
    """What graphs must share to be compared: the numbers of their labels, and a brake."""

    def __init__(self, alphabet: Alphabet, values: Values) -> None:
        self.alphabet, self.values, self.loop_labels = alphabet, values, Table()
        self.type_count = sum([mark.kind is Kind.TYPE for mark in alphabet.marks])
        self.obey(Brake())

    def obey(self, brake: Brake) -> None:
        self.brake, self.form = brake, Form(True, brake)

    def check_brake(self) -> None:
        self.brake.check()

    def digraph(self, graph: model.Graph | FlatGraph) -> Digraph:
        digraph = Digraph(self)
        flat = graph if isinstance(graph, FlatGraph) else self.alphabet.flatten(graph, self.values)
        digraph.state.fill(flat)
        digraph.index()
        return digraph


class Digraph:
    order: int
    size: int
    directions: int
    plain: bool
    starts: Pointer[Pointer[int]]
    arcs: Pointer[Pointer[int]]
    certificate: int

    def __init__(self, bench: Bench) -> None:
        self.bench, self.state = bench, Graph(bench.alphabet)
        self.loose, self.start_room, self.arc_room = Edges(), Ints(), Words()
        self.node_values, self.edge_values = Words(), Words()

    def load(self, code: bytes) -> None:
        """Takes the graph of a stored state, without its control frame and node identities."""
        padded = code + bytes(16)
        decode(cython.cast(cython.pointer[Byte], cython.cast(cython.p_char, padded)), self.state)
        self.state.frame = self.state.identities.size = 0
        self.index()

    def index(self) -> int:
        """Builds the adjacency lists of `state`."""
        self._gather()
        order, size = self.order, self.size = self.state.order, self.loose.size
        self.certified_by = cython.NULL
        starts, arcs = self.start_room.filled(2 * order + 4, 0), self.arc_room.fit(2 * size)
        self.starts[OUT], self.starts[IN] = starts, starts + order + 2
        self.arcs[OUT], self.arcs[IN] = arcs, arcs + size
        self._arrange(OUT)
        self._arrange(IN)
        lopsided = memcmp(starts, starts + order + 2, 4 * order)
        self.directions = 2 if lopsided or memcmp(arcs, arcs + size, 8 * size) else 1
        labels = 0
        for arc in arcs[:size]:
            labels |= low(arc)
        self.plain = self.directions == 1 and labels == 0
        return 0

    def _gather(self) -> int:
        self.loose.size = 0
        for node in range(self.state.order):
            mark = self.state.next_mark(node, 0)
            while mark >= 0:
                self.loose.push(node, self.state.label_count + mark, node)
                mark = self.state.next_mark(node, mark + 1)
        for edge in self.state.edges.at[: self.state.edges.size]:
            if edge.target < FIRST_VALUE:
                self.loose.push(edge.source, edge.label, edge.target)
            else:
                self._add_loop(edge.source, edge.label, edge.target)
        for slot in range(self.state.variables.size):
            if self.state.variables.at[slot] < FIRST_VALUE:
                self._add_loop(low(self.state.variables.at[slot]), -1, slot)
        return 0

    def _add_loop(self, node: int, name: int, value: int) -> int:
        key = cython.declare(Word[2])
        key[0], key[1] = name, value
        number = self.bench.loop_labels.intern(key, 16)
        return self.loose.push(node, self.state.label_count + self.state.mark_count + number, node)

    def _arrange(self, direction: int) -> None:
        starts, arcs = self.starts[direction], self.arcs[direction]
        for edge in self.loose.at[: self.size]:
            starts[2 + (low(edge.target) if direction else edge.source)] += 1
        for node in range(self.order):
            starts[node + 2] += starts[node + 1]
        for edge in self.loose.at[: self.size]:
            slot = starts + 1 + (low(edge.target) if direction else edge.source)
            arcs[slot[0]] = pack(edge.source if direction else low(edge.target), edge.label)
            slot[0] += 1
        for node in range(self.order):
            sort_words(arcs + starts[node], starts[node + 1] - starts[node])

    def seek(self, direction: int, node: int, arc: int) -> int:
        """The place of the node's first arc to the same end that is not below `arc`, or -1."""
        arcs, first = self.arcs[direction], self.starts[direction][node]
        last = end = self.starts[direction][node + 1]
        while first < last:
            middle = first + (last - first) // 2
            if arcs[middle] < arc:
                first = middle + 1
            else:
                last = middle
        return first if first < end and high(arcs[first]) == high(arc) else -1

    def edges(self) -> list[tuple[int, int, int]]:
        """Each as its source, label and target."""
        return self.loose.tolist()

    def type_loops(self) -> int:
        """How many of its edges are the types of nodes, whose labels are numbered last."""
        end = self.state.label_count + self.state.mark_count
        first, count = cython.cast(cython.int, end - self.bench.type_count), 0
        for edge in self.loose.at[: self.size]:
            count += bit(first <= edge.label < end)
        return count

    def canonical_code(self) -> bytes:
        return self.bench.form.of(self.state)[0]

    def as_model(self) -> model.Graph:
        """A control variable that points at a node is a flag on it: $0, $1 and so on."""
        graph = self.bench.alphabet.unflatten(self.state.flat(), self.bench.values)
        flags = [
            model.HostEdge(node, Label(Kind.FLAG, f"${slot}"), node)
            for slot, node in enumerate(self.state.variables.tolist())
            if node < self.order
        ]
        return model.Graph(graph.nodes, (*graph.edges, *flags))

    if not cython.compiled:

        def degree(self, direction: int, node: int) -> int: ...
        def arcs_of(self, direction: int, node: int) -> Pointer[int]: ...

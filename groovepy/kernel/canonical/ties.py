"""Settles the order of the nodes that hashed colours left tied.

Each gets an exact signature: its rank, marks, values, loops and edges to nodes that are not tied.
The signatures colour a graph of the tied nodes alone, which is mostly tiny.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Edges
    from groovepy.kernel.canonical.partition import Partition, Problem, new_partition, place
    from groovepy.kernel.canonical.search import Search
    from groovepy.kernel.canonical.symmetries import Symmetries
    from groovepy.kernel.graph import Graph
    from groovepy.kernel.sorting import Record, compare_records, group_edges, sort_records
    from groovepy.kernel.words import FIRST_VALUE, Edge, Pointer, bit, low, memset, pack


class Ties:
    count: int

    def __init__(self, symmetries: Symmetries, brake: Brake) -> None:
        self.search = Search(symmetries, brake)
        self.scratch, self.pins, self.arcs = self.search.scratch, Edges(), Edges()

    def settle(self, graph: Graph, ranks: Pointer[int]) -> int:
        """Turns ranks into canonical positions."""
        self.scratch.top = 0
        self._collect(graph.order, ranks)
        self._sort_edges(graph, ranks)
        signatures, count = self._signatures(graph, ranks), self.count
        sort_records(signatures, count)

        problem, partition = cython.declare(Problem), cython.declare(Partition)
        problem.order, problem.names = count, self.scratch.ints(count)
        new_partition(cython.address(partition), count, self.scratch)
        numbers = self.scratch.ints(count)
        for number in range(count):
            numbers[signatures[number].owner] = number
            problem.names[number] = self.nodes[signatures[number].owner]
            signature = signatures + number
            differs = compare_records(signature - 1, signature) if number else 1
            place(cython.address(partition), number, differs != 0)
        if partition.cells < count:
            self._connect(cython.address(problem), numbers)
            self.search.run(cython.address(problem), cython.address(partition), graph.order)
        for number in range(count):
            ranks[problem.names[number]] = self.vacancies[partition.position[number]]
        return 0

    def _collect(self, order: int, ranks: Pointer[int]) -> int:
        sharing, first = self.scratch.ints(order), self.scratch.ints(order)
        self.nodes, self.index = self.scratch.ints(order), self.scratch.ints(order)
        self.vacancies = self.scratch.ints(order + 1)
        memset(sharing, 0, 4 * cython.cast(cython.size_t, order))
        for node in range(order):
            sharing[ranks[node]] += 1
        count = 0
        for position in range(order):
            first[position], self.vacancies[count] = count, position
            count += bit(sharing[position] != 1)
        for node in range(order):
            self.index[node] = -1
            if sharing[ranks[node]] > 1:
                self.index[node], self.nodes[first[ranks[node]]] = first[ranks[node]], node
                first[ranks[node]] += 1
        self.count = count
        return 0

    def _sort_edges(self, graph: Graph, ranks: Pointer[int]) -> int:
        """Sorts the edges at tied nodes into pins and arcs."""
        self.pins.size = self.arcs.size = 0
        index = self.index
        for edge in graph.edges.at[: graph.edges.size]:
            source, code = index[edge.source], 2 * edge.label
            if edge.target >= FIRST_VALUE:
                if source >= 0:
                    self.pins.push(source, code, edge.target)
                continue
            target = index[edge.target]
            if source & target < 0:
                continue
            if source < 0:
                self.pins.push(target, code + 1, ranks[edge.source])
            elif target < 0 or target == source:
                self.pins.push(source, code, ranks[edge.target])
            else:
                self.arcs.push(source, code, target)
                self.arcs.push(target, code + 1, source)
        for slot in range(graph.variables.size):
            if graph.variables.at[slot] < FIRST_VALUE and index[graph.variables.at[slot]] >= 0:
                self.pins.push(index[graph.variables.at[slot]], 2 * graph.label_count, slot)
        return 0

    def _signatures(self, graph: Graph, ranks: Pointer[int]) -> Pointer[Record]:
        count, pin_count = self.count, self.pins.size
        pins = cython.cast(cython.pointer[Edge], self.scratch.words(2 * pin_count))
        starts = self.scratch.ints(count + 2)
        group_edges(self.pins.at, pin_count, count, pins, starts)
        signatures = cython.cast(cython.pointer[Record], self.scratch.words(2 * count))
        words = self.scratch.words(
            2 * pin_count + (cython.cast(cython.long, graph.width) + 1) * count
        )
        for tied in range(count):
            words[0], size = ranks[self.nodes[tied]], 1 + graph.width
            for word in range(graph.width):
                words[1 + word] = graph.marks_of(self.nodes[tied])[word]
            for pin in pins[starts[tied] : starts[tied + 1]]:
                words[size], words[size + 1] = pin.label, pin.target
                size += 2
            signatures[tied] = Record(words, size, tied)
            words += size
        return signatures

    def _connect(self, problem: Problem, numbers: Pointer[int]) -> int:
        arcs, count = self.arcs.at, self.arcs.size
        for index in range(count):
            arcs[index].source = numbers[arcs[index].source]
            arcs[index].target = numbers[arcs[index].target]
        grouped = cython.cast(cython.pointer[Edge], self.scratch.words(2 * count))
        problem.starts, problem.arcs = self.scratch.ints(self.count + 2), self.scratch.words(count)
        group_edges(arcs, count, self.count, grouped, problem.starts)
        for index in range(count):
            problem.arcs[index] = pack(grouped[index].label, low(grouped[index].target))
        return 0

"""Exact refinement of an ordered partition, in O(m log n) steps.

A cell is split when its nodes differ in how many arcs of one code reach them from another cell.
Only positions and counts steer the work, never node numbers, so the result and its *trace* (a
hash of the splits) are the same for isomorphic inputs. See McKay and Piperno, "Practical graph
isomorphism, II" (2014).
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Ints, Scratch, Words
    from groovepy.kernel.sorting import sort_words
    from groovepy.kernel.words import GOLDEN, Pointer, bit, high, low, memcpy, pack

    Problem: Any = ...  # in the .pxd file

    Partition: Any = ...  # in the .pxd file


def new_partition(partition: Partition, order: int, scratch: Scratch) -> int:
    partition.cells = 0
    partition.nodes = scratch.ints(4 * order)
    partition.position = partition.nodes + order
    partition.cell = partition.position + order
    partition.size = partition.cell + order
    return 0


def copy_partition(partition: Partition, source: Partition, order: int) -> None:
    partition.cells = source.cells
    memcpy(partition.nodes, source.nodes, 16 * cython.cast(cython.size_t, order))


def place(partition: Partition, node: int, new_cell: bool) -> None:
    """Builds a partition in the order of the node numbers, one node after the other."""
    cell = node if new_cell else partition.cell[node - 1]
    partition.nodes[node] = partition.position[node] = node
    partition.cell[node] = cell
    partition.size[cell] = node - cell + 1
    partition.cells += new_cell


def _move(partition: Partition, node: int, position: int) -> None:
    other, vacated = partition.nodes[position], partition.position[node]
    partition.nodes[vacated], partition.position[other] = other, vacated
    partition.nodes[position], partition.position[node] = node, position


class Refiner:
    trace: int

    def __init__(self) -> None:
        self.splitters, self.waiting, self.counts, self.hits = Ints(), Ints(), Ints(), Ints()
        self.reached, self.touched, self.ordered = Words(), Words(), Words()

    def prepare(self, order: int) -> int:
        """Makes room for problems of up to this many nodes."""
        self.waiting.filled(order, 0)
        self.counts.filled(order, 0)
        self.hits.filled(order, 0)
        self.splitters.fit(order)
        self.touched.fit(order)
        self.ordered.fit(order)
        self.splitters.size = 0
        return 0

    def refine_all(self, problem: Problem, partition: Partition) -> int:
        """Makes any partition equitable."""
        cell = 0
        while cell < problem.order:
            self._schedule(cell)
            cell += partition.size[cell]
        return self._refine(problem, partition)

    def individualise(self, problem: Problem, partition: Partition, node: int) -> int:
        """Gives a node of an equitable partition its own cell, refines, and gives the trace."""
        cell = partition.cell[node]
        partition.size[cell] -= 1
        single = cell + partition.size[cell]
        _move(partition, node, single)
        partition.cell[node], partition.size[single] = single, 1
        partition.cells += 1
        self._schedule(single)
        self._refine(problem, partition)
        return self.trace

    def _schedule(self, cell: int) -> None:
        if not self.waiting.at[cell]:
            self.waiting.at[cell] = 1
            self.splitters.at[self.splitters.size] = cell
            self.splitters.size += 1

    def _refine(self, problem: Problem, partition: Partition) -> int:
        self.trace = 0
        reached = self.reached.fit(problem.starts[problem.order])
        while self.splitters.size:
            splitter = self.splitters.pop()
            self.waiting.at[splitter] = 0
            if partition.cells == problem.order:
                continue
            count = 0
            for node in partition.nodes[splitter : splitter + partition.size[splitter]]:
                for arc in problem.arcs[problem.starts[node] : problem.starts[node + 1]]:
                    reached[count] = arc
                    count += bit(partition.size[partition.cell[low(arc)]] > 1)
            for index in range(1, count):
                if high(reached[index]) < high(reached[index - 1]):
                    sort_words(reached, count)
                    break
            start = 0
            for index in range(1, count + 1):
                if index == count or high(reached[index]) != high(reached[start]):
                    self._count(partition, reached + start, index - start)
                    start = index
        return 0

    def _count(self, partition: Partition, arcs: Pointer[int], count: int) -> int:
        """Counts arcs of one code, moves the nodes they reach to their cells' ends, and splits."""
        counts, hits, touched, touched_count = self.counts.at, self.hits.at, self.touched.at, 0
        for arc in arcs[:count]:
            node = low(arc)
            counts[node] += 1
            if counts[node] == 1:
                cell = partition.cell[node]
                touched[touched_count] = cell
                touched_count += bit(hits[cell] == 0)
                hits[cell] += 1
                _move(partition, node, cell + partition.size[cell] - hits[cell])
        if touched_count > 1:
            sort_words(touched, touched_count)
        for index in range(touched_count):
            self._split(partition, low(touched[index]))
        return 0

    def _split(self, partition: Partition, cell: int) -> int:
        end, hits, ordered = cell + partition.size[cell], self.hits.at[cell], self.ordered.at
        first = end - hits
        self.hits.at[cell] = 0
        differences = 0
        for index in range(hits):
            node = partition.nodes[first + index]
            ordered[index] = pack(self.counts.at[node], node)
            differences |= high(ordered[index] ^ ordered[0])
            self.counts.at[node] = 0
        if differences:
            sort_words(ordered, hits)
        elif first == cell:
            return 0

        part = cell
        partition.size[cell] = first - cell
        for position in range(first, end):
            arcs, node = high(ordered[position - first]), low(ordered[position - first])
            if position == first or arcs != high(ordered[position - first - 1]):
                partition.cells += position != cell
                part = position
                self.trace = (self.trace ^ self.trace >> 31 ^ pack(arcs, position)) * GOLDEN
            partition.nodes[position], partition.position[node] = node, position
            partition.cell[node], partition.size[part] = part, position - part + 1

        # The counts from one part follow from the others', so the largest need not be a splitter.
        largest = part = cell
        while part < end and not self.waiting.at[cell]:
            if partition.size[part] > partition.size[largest]:
                largest = part
            part += partition.size[part]
        part = cell
        while part < end:
            if part != largest:
                self._schedule(part)
            part += partition.size[part]
        return 0

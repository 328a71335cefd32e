"""Orders the nodes of a coloured graph canonically: individualise and refine, by components.

Components are ordered one by one and then sorted, so identical ones cost no search. Within a
component, each node of one cell is tried as the next to be told apart, and the smallest outcome
wins. A node is skipped if an automorphism maps it to one that was tried.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Ints, Scratch
    from groovepy.kernel.canonical.components import Components, extract, find_components, thin
    from groovepy.kernel.canonical.partition import (
        Partition,
        Problem,
        Refiner,
        copy_partition,
        new_partition,
    )
    from groovepy.kernel.canonical.symmetries import Symmetries, find_orbit, join_orbits
    from groovepy.kernel.sorting import Record, compare_records, sort_records, sort_words
    from groovepy.kernel.words import Pointer, Word, high, low, memcpy, pack

    Leaf: Any = ...  # in the .pxd file


class Search:
    def __init__(self, symmetries: Symmetries, brake: Brake) -> None:
        self.symmetries, self.brake = symmetries, brake
        self.scratch, self.refiner, self.local = Scratch(), Refiner(), Ints()

    def run(self, problem: Problem, partition: Partition, whole_order: int) -> int:
        """Puts `partition.nodes` and `partition.position` in canonical order, cell by cell."""
        self.local.fit(whole_order)
        self.refiner.prepare(problem.order)
        self.refiner.refine_all(problem, partition)
        return self._solve(problem, partition)

    def _solve(self, problem: Problem, partition: Partition) -> int:
        """As `run`, for an equitable partition."""
        if partition.cells == problem.order:
            return 0
        top = self.scratch.top
        sparse, found = cython.declare(Problem), cython.declare(Components)
        thin(cython.address(sparse), problem, partition, self.scratch)
        problem, cell = cython.address(sparse), 0
        while cell < problem.order:
            node, size = partition.nodes[cell], partition.size[cell]
            if size > 1 and problem.starts[node] == problem.starts[node + 1]:  # twins
                self.symmetries.add_interchangeable(problem.names, partition.nodes + cell, size, 1)
            cell += size
        if problem.starts[problem.order]:
            find_components(cython.address(found), problem, partition, self.scratch)
            certificates = cython.cast(cython.pointer[Record], self.scratch.words(2 * found.count))
            for component in range(found.count):
                self._solve_component(
                    problem, partition, cython.address(found), component, certificates + component
                )
            self._interleave(problem, partition, cython.address(found), certificates)
        self.scratch.top = top
        return 0

    def _solve_component(
        self,
        problem: Problem,
        partition: Partition,
        found: Components,
        component: int,
        certificate: Pointer[Record],
    ) -> int:
        """Orders its members. The certificate names their cells, and then their arcs."""
        part, cells = cython.declare(Problem), cython.declare(Partition)
        inner, order = cython.address(part), cython.address(cells)
        extract(problem, partition, found, component, inner, order, self.scratch)
        members = found.members + found.starts[component]
        if cells.size[0] == partition.size[partition.cell[members[0]]]:  # it fills its cells
            self._branch(inner, order)
        else:
            self._solve(inner, order)
        words = self.scratch.words(1 + 2 * part.order + part.starts[part.order])
        words[0] = part.order
        for position in range(part.order):
            words[1 + position] = partition.cell[members[position]]
        arcs = Record(words + 1 + part.order, 0, 0)
        if found.count > 1:
            _certify(inner, order, cython.address(arcs))
        certificate[0] = Record(words, 1 + part.order + arcs.size, component)
        for position in range(part.order):
            cells.cell[position] = members[cells.nodes[position]]
        memcpy(members, cells.cell, 4 * part.order)
        return 0

    def _interleave(
        self,
        problem: Problem,
        partition: Partition,
        found: Components,
        certificates: Pointer[Record],
    ) -> int:
        """Fills each cell with its nodes from the sorted components."""
        sort_records(certificates, found.count)
        lined_up, filled = self.scratch.ints(problem.order), self.scratch.ints(problem.order)
        count = first_equal = 0
        for index in range(found.count):
            start = found.starts[certificates[index].owner]
            size = found.starts[certificates[index].owner + 1] - start
            memcpy(lined_up + count, found.members + start, 4 * size)
            count += size
            following = certificates + index + 1
            if index + 1 == found.count or compare_records(certificates + index, following):
                blocks = index + 1 - first_equal
                equals = lined_up + count - blocks * size
                self.symmetries.add_interchangeable(problem.names, equals, blocks, size)
                first_equal = index + 1
        for node in lined_up[:count]:
            filled[partition.cell[node]] = 0
        for node in lined_up[:count]:
            position = partition.cell[node] + filled[partition.cell[node]]
            filled[partition.cell[node]] += 1
            partition.nodes[position], partition.position[node] = node, position
        return 0

    def _branch(self, problem: Problem, partition: Partition) -> int:
        """As `_solve`, for a problem that does not fall apart."""
        top, order = self.scratch.top, problem.order
        leaves = cython.declare(Leaf[5])
        for index in range(5):
            self._new_leaf(leaves + index, problem)
        best, trial, best_dive, trial_dive = leaves + 0, leaves + 1, leaves + 2, leaves + 3
        best_start = cython.address(leaves[4].order)
        orbits = self.scratch.ints(order)
        for node in range(order):
            orbits[node] = node
        cell, joined = _smallest_cell(partition, order), self.symmetries.moves.size
        best_trace, solved, dived = cython.cast(Word, 0), 0, 0
        for node in range(order):
            if partition.cell[node] != cell:
                continue
            if joined < self.symmetries.moves.size:
                self._join(problem, orbits, joined)
                joined = self.symmetries.moves.size
            if find_orbit(orbits, node) != node:
                continue
            self.brake.check()
            start = cython.address(trial.order)
            copy_partition(start, partition, order)
            trace = self.refiner.individualise(problem, start, node)
            if solved and trace > best_trace:
                continue
            if not solved or trace < best_trace:
                copy_partition(best_start, start, order)
                best_trace, solved, dived = trace, 0, 0
            elif start.cells < order:
                # One dive from each mostly finds the automorphism, if any, without a search.
                if not dived:
                    self._dive(problem, best_start, best_dive)
                    dived = 1
                self._dive(problem, start, trial_dive)
                if self._compare(problem, trial_dive, best_dive) == 0:
                    continue
            self._solve(problem, start)
            _certify(problem, start, cython.address(trial.certificate))
            if not solved or self._compare(problem, trial, best) < 0:
                best, trial, solved = trial, best, 1
        copy_partition(partition, cython.address(best.order), order)
        self.scratch.top = top
        return 0

    def _new_leaf(self, leaf: Leaf, problem: Problem) -> int:
        leaf.certificate.at = self.scratch.words(problem.order + problem.starts[problem.order])
        return new_partition(cython.address(leaf.order), problem.order, self.scratch)

    def _dive(self, problem: Problem, start: Partition, leaf: Leaf) -> int:
        """Reaches some leaf, by always taking the first node that is still tied."""
        partition = cython.address(leaf.order)
        copy_partition(partition, start, problem.order)
        for cell in range(problem.order):
            while partition.size[cell] > 1:
                self.refiner.individualise(problem, partition, partition.nodes[cell])
        _certify(problem, partition, cython.address(leaf.certificate))
        return 0

    def _compare(self, problem: Problem, leaf: Leaf, other: Leaf) -> int:
        """-1, 0 or 1. Equal leaves give an automorphism."""
        sign = compare_records(cython.address(leaf.certificate), cython.address(other.certificate))
        if sign == 0:
            self.symmetries.add(problem.names, leaf.order.nodes, other.order.nodes, problem.order)
        return (sign > 0) - (sign < 0)

    def _join(self, problem: Problem, orbits: Pointer[int], first_move: int) -> None:
        local = self.local.at
        for node in range(problem.order):
            local[problem.names[node]] = node
        for move in self.symmetries.moves.at[first_move : self.symmetries.moves.size]:
            join_orbits(orbits, local[high(move)], local[low(move)])


def _smallest_cell(partition: Partition, order: int) -> int:
    """The first of the smallest cells. All have several nodes."""
    smallest = cell = 0
    while cell < order:
        if partition.size[cell] < partition.size[smallest]:
            smallest = cell
        cell += partition.size[cell]
    return smallest


def _certify(problem: Problem, order: Partition, certificate: Record) -> None:
    words, size = certificate.at, 0
    for node in order.nodes[: problem.order]:
        first = size = size + 1
        for arc in problem.arcs[problem.starts[node] : problem.starts[node + 1]]:
            if high(arc) & 1 == 0:
                words[size] = pack(high(arc), order.position[low(arc)])
                size += 1
        words[first - 1] = size - first
        if size - first > 1:
            sort_words(words + first, size - first)
    certificate.size = size

"""Splits a coloured graph into parts that can be ordered independently.

Between two cells of an equitable partition, the arcs of one code say as much as their absences
do. Keeping whichever are fewer makes twins and cliques fall apart into single nodes, and cuts off
every node that has a cell to itself. What is left splits into connected components.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.kernel.buffers import Scratch
    from groovepy.kernel.canonical.partition import Partition, Problem, new_partition, place
    from groovepy.kernel.words import Pointer, bit, high, low, memset, pack

    Components: Any = ...  # in the .pxd file


def thin(thinned: Problem, problem: Problem, partition: Partition, scratch: Scratch) -> int:
    """A problem with the same automorphisms under this partition, and as few arcs as possible."""
    order, arcs = problem.order, problem.arcs
    thinned.order, thinned.names = order, problem.names
    thinned.starts, thinned.arcs = scratch.ints(order + 1), scratch.words(problem.starts[order])
    tally = scratch.ints(2 * order)
    memset(tally, 0, 8 * cython.cast(cython.size_t, order))
    kept = 0
    for node in range(order):
        thinned.starts[node] = kept
        if partition.size[partition.cell[node]] == 1:
            continue
        start, end = problem.starts[node], problem.starts[node + 1]
        for index in range(start + 1, end + 1):
            if index == end or high(arcs[index]) != high(arcs[start]):
                out = thinned.arcs + kept
                kept += _thin_arcs(
                    partition, node, arcs + start, index - start, tally, tally + order, out
                )
                start = index
    thinned.starts[order] = kept
    return 0


def _thin_arcs(
    partition: Partition,
    node: int,
    arcs: Pointer[int],
    count: int,
    tally: Pointer[int],
    seen: Pointer[int],
    kept: Pointer[int],
) -> int:
    """Thins the arcs of one node and code. `tally` and `seen` are all zero before and after."""
    size = 0
    for arc in arcs[:count]:
        tally[partition.cell[low(arc)]] += 1
        seen[low(arc)] = 1
    for arc in arcs[:count]:
        cell = partition.cell[low(arc)]
        possible = partition.size[cell] - bit(cell == partition.cell[node])
        if 2 * tally[cell] > possible:
            tally[cell] = -1
            for other in partition.nodes[cell : cell + partition.size[cell]]:
                if not seen[other] and other != node:
                    kept[size] = pack(high(arc), other)
                    size += 1
        elif tally[cell] > 0:
            kept[size] = arc
            size += 1
    for arc in arcs[:count]:
        tally[partition.cell[low(arc)]] = seen[low(arc)] = 0
    return size


def find_components(
    found: Components, problem: Problem, partition: Partition, scratch: Scratch
) -> int:
    """The connected components, leaving out the nodes that have no arcs."""
    order = problem.order
    found.count, found.starts = 0, scratch.ints(order + 2)
    found.members, found.index = scratch.ints(order), scratch.ints(order)
    component_of, queue, reached = scratch.ints(order), found.members, 0
    memset(component_of, -1, 4 * cython.cast(cython.size_t, order))
    found.starts[0] = 0
    for root in range(order):
        if component_of[root] >= 0 or problem.starts[root] == problem.starts[root + 1]:
            continue
        found.starts[found.count + 1] = head = reached
        component_of[root], queue[reached] = found.count, root
        reached += 1
        while head < reached:
            for arc in problem.arcs[problem.starts[queue[head]] : problem.starts[queue[head] + 1]]:
                if component_of[low(arc)] < 0:
                    component_of[low(arc)], queue[reached] = found.count, low(arc)
                    reached += 1
            head += 1
        found.count += 1
    for node in partition.nodes[:order]:
        if component_of[node] >= 0:
            found.members[found.starts[component_of[node] + 1]] = node
            found.starts[component_of[node] + 1] += 1
    for component in range(found.count):
        for member in range(found.starts[component], found.starts[component + 1]):
            found.index[found.members[member]] = member - found.starts[component]
    return 0


def extract(
    problem: Problem,
    partition: Partition,
    found: Components,
    component: int,
    part: Problem,
    cells: Partition,
    scratch: Scratch,
) -> int:
    """Makes one component a problem of its own, with its share of the cells."""
    members = found.members + found.starts[component]
    order = part.order = found.starts[component + 1] - found.starts[component]
    count = 0
    for node in members[:order]:
        count += problem.starts[node + 1] - problem.starts[node]
    part.names, part.starts = scratch.ints(order), scratch.ints(order + 1)
    part.arcs = scratch.words(count)
    new_partition(cells, order, scratch)
    count, previous = 0, -1
    for index in range(order):
        node = members[index]
        place(cells, index, partition.cell[node] != previous)
        previous = partition.cell[node]
        part.names[index], part.starts[index] = problem.names[node], count
        for arc in problem.arcs[problem.starts[node] : problem.starts[node + 1]]:
            part.arcs[count] = pack(high(arc), found.index[low(arc)])
            count += 1
    part.starts[order] = count
    return 0

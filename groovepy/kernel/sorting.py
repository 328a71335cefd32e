"""Sorting. Most arrays here are tiny, so insertion sort comes first and `qsort` is the fallback."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from cython.cimports.libc.stdlib import qsort

    from groovepy.kernel.words import Edge, Pointer, Word, memset, pack

    Record: Any = ...  # in the .pxd file


SMALL = cython.declare(cython.int, 48)


def sort_words(words: Pointer[int], count: int) -> None:
    if count > SMALL:
        qsort(words, count, cython.sizeof(Word), _word_order)
        return
    for index in range(1, count):
        word, hole = words[index], index
        while hole and words[hole - 1] > word:
            words[hole] = words[hole - 1]
            hole -= 1
        words[hole] = word


def sort_edges(edges: Pointer[Edge], count: int) -> None:
    """By source, then label, then target."""
    if count > SMALL:
        qsort(edges, count, cython.sizeof(Edge), _edge_order)
        return
    for index in range(1, count):
        edge, hole = edges[index], index
        while hole and _precedes(cython.address(edge), edges + hole - 1):
            edges[hole] = edges[hole - 1]
            hole -= 1
        edges[hole] = edge


def sort_unique_edges(edges: Pointer[Edge], count: int) -> int:
    """Sorts, drops repeats, and gives the number of edges that are left."""
    sort_edges(edges, count)
    kept = min(count, 1)
    for index in range(1, count):
        if _precedes(edges + kept - 1, edges + index):
            edges[kept] = edges[index]
            kept += 1
    return kept


def sort_records(records: Pointer[Record], count: int) -> None:
    if count > 8:
        qsort(records, count, cython.sizeof(Record), _record_order)
        return
    for index in range(1, count):
        record, hole = records[index], index
        while hole and compare_records(cython.address(record), records + hole - 1) < 0:
            records[hole] = records[hole - 1]
            hole -= 1
        records[hole] = record


def compare_records(first: Pointer[Record], second: Pointer[Record]) -> int:
    for index in range(min(first[0].size, second[0].size)):
        if first[0].at[index] != second[0].at[index]:
            return -1 if first[0].at[index] < second[0].at[index] else 1
    return first[0].size - second[0].size


def group_edges(
    edges: Pointer[Edge], count: int, order: int, grouped: Pointer[Edge], starts: Pointer[int]
) -> None:
    """Sorts into `grouped`, where a node's edges begin at `starts[node]` (`order + 2` ints)."""
    memset(starts, 0, (order + 2) * 4)
    for index in range(count):
        starts[edges[index].source + 2] += 1
    for node in range(order):
        starts[node + 2] += starts[node + 1]
    for index in range(count):
        slot = starts + edges[index].source + 1
        grouped[slot[0]] = edges[index]
        slot[0] += 1
    index = 1
    while index < count:
        if _precedes(grouped + index, grouped + index - 1):
            node = grouped[index].source
            sort_edges(grouped + starts[node], starts[node + 1] - starts[node])
            index = starts[node + 1]
        index += 1


def _precedes(first: Pointer[Edge], second: Pointer[Edge]) -> bool:
    one, other = pack(first[0].source, first[0].label), pack(second[0].source, second[0].label)
    return (one < other) | ((one == other) & (first[0].target < second[0].target))


def _word_order(first: Any, second: Any) -> int:
    one = cython.cast(cython.pointer[Word], first)[0]
    other = cython.cast(cython.pointer[Word], second)[0]
    return (one > other) - (one < other)


def _edge_order(first: Any, second: Any) -> int:
    one, other = cython.cast(cython.pointer[Edge], first), cython.cast(cython.pointer[Edge], second)
    return _precedes(other, one) - _precedes(one, other)


def _record_order(first: Any, second: Any) -> int:
    return compare_records(
        cython.cast(cython.pointer[Record], first), cython.cast(cython.pointer[Record], second)
    )

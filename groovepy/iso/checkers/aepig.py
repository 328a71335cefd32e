"""AEPIG: nodes are grouped by eigenvector centrality (Santos 2010; Baroni 2012, Algorithm 2).

As in the paper, LAPACK computes the eigenvector. Labels weigh the edges, and direction is left to
the search. Two things keep rounding from ever parting nodes that correspond:

A disconnected graph can have several leading eigenvectors, of which LAPACK gives an arbitrary
basis. So the centrality is the projection of (1, ..., 1) on all of them, which is where the power
method would end. An eigenvector's part in that fades smoothly as its eigenvalue falls behind.

The centralities of both graphs are sorted together, and only a clear gap begins a new group.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy
from threadpoolctl import ThreadpoolController

if not cython.compiled:
    from groovepy.iso.checkers.phases import Phases, weight
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.kernel.buffers import Words
    from groovepy.kernel.words import Pointer, high

FADING = 1e4  # magnifies rounding errors, which are near 1e-15, by as much
CLEAR_GAP = 1e-8

_BLAS = ThreadpoolController()


class Aepig(Phases):
    def __init__(self) -> None:
        super().__init__()
        self.matrix, self.largest = Words(), 2000

    def rate_both(self, a: Digraph, b: Digraph, values: Pointer[int]) -> int:
        if a.size == 0:
            return 0
        with cython.gil:
            both = numpy.concatenate([self._centralities(a), self._centralities(b)])
            ranking = both.argsort()
            groups = numpy.cumsum(numpy.diff(both[ranking], prepend=0) > CLEAR_GAP).tolist()
            for node, group in zip(ranking.tolist(), groups, strict=True):
                values[node] = group
        return 0

    def _centralities(self, graph: Digraph) -> Any:
        graph.bench.brake.check()
        order = cython.cast(cython.Py_ssize_t, graph.order)
        cells = cython.cast(cython.p_double, self.matrix.filled(order * order, 0))
        for node in range(order):
            for arc in graph.arcs_of(OUT, node)[: graph.degree(OUT, node)]:
                amount = 1 + (weight(arc, OUT) >> 44) / 1048576.0  # from 1 to 2
                cells[node * order + high(arc)] += amount
                cells[high(arc) * order + node] += amount
        matrix = numpy.frombuffer(cython.cast(cython.p_char, cells)[: 8 * order * order])
        with _BLAS.limit(limits=1, user_api="blas"):  # like the checkers that it is compared with
            eigenvalues, eigenvectors = numpy.linalg.eigh(matrix.reshape(order, order))
            parts = numpy.exp(FADING * (eigenvalues / eigenvalues.max() - 1))
            return eigenvectors @ (parts * eigenvectors.sum(axis=0))

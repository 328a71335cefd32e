"""Iterative vertex labelling, adapted to GROOVE (Anyzewski 2016, section 3.5 and Table 2).

Nodes tell each other their values directly, through one dispersion table for each direction, and
combine them by XOR. So two equal neighbours cancel. Edges take in their ends but tell them
nothing. That is IVL1, and each other variant changes one thing:

IVL2 takes the XOR of all values for the graph's certificate, and not their sum.
IVL3 starts a node with the XOR of its edges' labels, and not with their sum.
IVL4 adds its source to an edge and subtracts its target, in place of XOR.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.certificates.refiner import Refiner
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.kernel.words import Half, Pointer, high, mix

    TABLE_SIZE = 1000  # in the .pxd file


class IvlRefiner(Refiner):
    to_source: Pointer[int]
    to_target: Pointer[int]

    def __init__(self, variant: int, breaks_symmetry: bool) -> None:
        super().__init__(breaks_symmetry)
        self.totals_by_xor, self.starts_by_xor = variant == 2, variant == 3
        self.edges_subtract = variant == 4
        for index in range(TABLE_SIZE):
            self.to_source[index], self.to_target[index] = mix(index + 1), mix(index + 1) >> 32

    def advance(self, graph: Digraph, arrivals: Pointer[int]) -> None:
        starts, arcs = graph.starts[OUT], graph.arcs[OUT]
        nodes, edges = graph.node_values.at, graph.edge_values.at
        for source in range(graph.order):
            for edge in range(starts[source], starts[source + 1]):
                target = high(arcs[edge])
                if target != source:
                    if self.edges_subtract:
                        edges[edge] = cython.cast(Half, edges[edge] + nodes[source] - nodes[target])
                    else:
                        edges[edge] ^= nodes[source] ^ nodes[target]
                    arrivals[source] ^= self.to_source[nodes[target] % TABLE_SIZE]
                    arrivals[target] ^= self.to_target[nodes[source] % TABLE_SIZE]

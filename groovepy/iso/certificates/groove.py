"""GROOVE's partition refiner (Rensink 2010, as given by Anyzewski 2016, Algorithm 4).

An edge adds the values of its ends to its own, with their bits shifted apart by its label. Its
source then gains twice the result, and its target loses it three times.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.certificates.refiner import Refiner, label_value, rotated
    from groovepy.iso.digraph import OUT, Digraph
    from groovepy.kernel.words import Half, Pointer, high


class PartitionRefiner(Refiner):
    def advance(self, graph: Digraph, arrivals: Pointer[int]) -> None:
        starts, arcs = graph.starts[OUT], graph.arcs[OUT]
        nodes, edges = graph.node_values.at, graph.edge_values.at
        for source in range(graph.order):
            for edge in range(starts[source], starts[source + 1]):
                target = high(arcs[edge])
                if target != source:
                    shift, far = (
                        (label_value(arcs[edge]) & 15) + 1,
                        cython.cast(Half, nodes[target]),
                    )
                    ends = rotated(nodes[source], 8) + (far << shift | far >> shift)
                    edges[edge] = cython.cast(Half, edges[edge] + ends)
                    arrivals[source] += 2 * edges[edge]
                    arrivals[target] -= 3 * edges[edge]

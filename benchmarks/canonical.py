"""Time for the canonical form of graphs with huge symmetry groups, and of huge graphs.

Each graph is canonised under two random numberings, which must give the same bytes, and once with
an edge added, which must not. The table shows the slower of the two numberings.
"""

import sys
import time
from collections.abc import Iterator
from random import Random

import networkx
from measuring import print_heading, print_row

from groovepy.kernel.brake import Brake
from groovepy.kernel.canonical.form import Form
from groovepy.kernel.graph import Graph as KernelGraph
from groovepy.kernel.threads import start_thread
from groovepy.model.graph import Graph
from groovepy.plan.alphabet import Alphabet, FlatGraph

ALPHABET = Alphabet([Graph.from_networkx(networkx.path_graph(2))])


def graphs(order: int) -> Iterator[tuple[str, networkx.Graph]]:
    side = round(order**0.5)
    yield "200 isolated nodes", networkx.empty_graph(200)
    yield "100 pentagons", networkx.disjoint_union_all([networkx.cycle_graph(5)] * 100)
    yield "K30", networkx.complete_graph(30)
    yield "path", networkx.path_graph(order)
    yield "cycle", networkx.cycle_graph(order)
    yield "star", networkx.star_graph(order - 1)
    yield "binary tree", networkx.full_rary_tree(2, order)
    yield "random tree", networkx.barabasi_albert_graph(order, 1, seed=0)
    yield "grid", networkx.grid_2d_graph(side, side)
    yield "random", networkx.gnm_random_graph(order, 2 * order, seed=0)


def canonised(network: networkx.Graph, seed: int, loop: bool = False) -> tuple[bytes, float]:
    """The bytes of the graph under a random numbering, and the seconds that they took."""
    numbers = dict(
        zip(network, Random(seed).sample(range(len(network)), len(network)), strict=True)
    )
    edges = [(numbers[node], 0, numbers[other]) for node in network for other in network[node]]
    graph, form = KernelGraph(ALPHABET), Form(True, Brake())
    graph.fill(FlatGraph(len(network), [], edges + [(0, 0, 0)] * loop))
    results = []

    def work() -> None:
        began = time.thread_time()
        results.append((form.of(graph)[0], time.thread_time() - began))

    start_thread(work).join()  # with the stack that an exploration has
    return results[0]


def main() -> None:
    print_heading("Graph", "Nodes", "Edges", "Milliseconds")
    for name, network in graphs(2000 if "--quick" in sys.argv else 100_000):
        (one, first), (other, second) = (canonised(network, seed) for seed in (1, 2))
        if one != other or one == canonised(network, 1, loop=True)[0]:
            sys.exit(f"{name}: the form is not canonical")
        print_row(name, len(network), network.size(), f"{1000 * max(first, second):.2f}")


if __name__ == "__main__":
    main()

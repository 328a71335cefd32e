"""Times the exact common subgraph of random graphs at density 0.45, and networkx's ISMAGS."""

import argparse
import statistics
import sys
import time
from functools import partial

import networkx
from measuring import print_heading, print_row, timed

import groovepy


def pair(order: int, seed: int) -> list[networkx.Graph]:
    return [networkx.gnp_random_graph(order, 0.45, seed=2 * seed + side) for side in (0, 1)]


def solved(graphs: list[networkx.Graph], **options: object) -> tuple[int, float]:
    """The nodes of the verified answer, and its time: on one thread, processor time."""
    clock = time.process_time if options["workers"] == 1 else time.perf_counter
    began = clock()
    found = groovepy.mcs(*graphs, **options)
    seconds = clock() - began
    image = networkx.relabel_nodes(graphs[0].subgraph(found.mapping), found.mapping)
    same = networkx.utils.graphs_equal(image, graphs[1].subgraph(found.mapping.values()))
    if not (found.optimal and same and len(image) == found.nodes):
        sys.exit(f"{found} is no proven common subgraph")
    return found.nodes, seconds


def connected(orders: list[int], pairs: int) -> None:
    print_heading("Nodes", "Threads", "In common", "Median", "Slowest")
    for order in orders:
        for workers in (1, None):
            runs = [solved(pair(order, seed), workers=workers) for seed in range(pairs)]
            sizes, times = zip(*runs, strict=True)
            seconds = (f"{summary(times):.3f} s" for summary in (statistics.median, max))
            print_row(order, workers or "all", f"{min(sizes)} to {max(sizes)}", *seconds)


def by_ismags(graphs: list[networkx.Graph]) -> dict[int, int]:
    return next(iter(networkx.isomorphism.ISMAGS(*graphs).largest_common_subgraph()))


def beside_ismags(orders: list[int]) -> None:
    """ISMAGS knows no connected variant, so neither side asks for one."""
    print_heading("Nodes", "In common", "groovepy", "ISMAGS", "Ratio")
    for order in orders:
        graphs = pair(order, 0)
        nodes, ours = min(solved(graphs, connected=False, workers=1) for _ in range(3))
        largest, theirs = timed(partial(by_ismags, graphs))
        if len(largest) != nodes:
            sys.exit(f"{order} nodes: {nodes} in common, but {len(largest)} by ISMAGS")
        print_row(order, nodes, f"{1000 * ours:.1f} ms", f"{theirs:.2f} s", f"{theirs / ours:.0f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small graphs only")
    quick = parser.parse_args().quick
    connected([12] if quick else [21, 24], 3 if quick else 10)
    print()
    beside_ismags([8] if quick else [10, 12, 14])

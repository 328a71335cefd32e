"""Counts patterns beside igraph's VF2, and measures the memory for a host of a million edges.

Both count on one thread. Our time includes taking the graphs from networkx; igraph's does not.
"""

import argparse
import json
import sys
import tempfile
from functools import partial
from pathlib import Path

import igraph
import networkx
from measuring import measure, print_heading, print_row, timed

import groovepy


def beside_vf2(quick: bool) -> None:
    cases = [
        (6, "K15", networkx.complete_graph(15), 300300),
        (6, "Les Misérables", networkx.les_miserables_graph(), None),
        (4, "M100", networkx.grid_2d_graph(101, 101), 10000),
    ]
    if quick:
        cases = [(4, "Les Misérables", networkx.les_miserables_graph(), 2672)]
    print_heading("Search", "Occurrences", "groovepy", "igraph", "Ratio")
    for size, name, host, expected in cases:
        pattern = networkx.cycle_graph(size)
        found, ours = timed(partial(groovepy.count_occurrences, pattern, host, workers=1), 5)
        large, small = igraph.Graph.from_networkx(host), igraph.Graph.from_networkx(pattern)
        matches, theirs = timed(partial(large.count_subisomorphisms_vf2, small), 1)
        if found * 2 * size != matches or expected not in (None, found):
            sys.exit(f"C{size} in {name}: {found} occurrences, and {matches} matches by igraph")
        times = f"{1000 * ours:.1f} ms", f"{1000 * theirs:.0f} ms", f"{theirs / ours:.0f}"
        print_row(f"C{size} in {name}", f"{found:,}", *times)


def large_hosts(folder: Path, edges: int) -> None:
    """A grid has a square for each cell, and a wheel one for each spoke."""
    side, spokes = round((edges / 2) ** 0.5) + 1, edges // 2
    cells = ((row * side + at, at * side + row) for row in range(side) for at in range(side - 1))
    grid = (edge for a, b in cells for edge in [(a, a + 1), (b, b + side)])
    wheel = ((node, other) for node in range(spokes) for other in (spokes, (node + 1) % spokes))
    (folder / "c4.edgelist").write_text("0 1\n1 2\n2 3\n3 0\n")
    print_heading("C4 in an edge list", "Edges", "Occurrences", "Whole command", "Peak memory")
    for name, pairs, expected in ("grid", grid, (side - 1) ** 2), ("wheel", wheel, spokes):
        with (folder / "host.edgelist").open("w") as file:  # a child inherits our peak memory
            size = sum(bool(file.write(f"{a} {b}\n")) for a, b in pairs)
        files = [str(folder / "c4.edgelist"), str(folder / "host.edgelist")]
        command = [sys.executable, "-m", "groovepy", "match", *files, "--count", "--json"]
        output, seconds, peak = measure(command)
        if (found := json.loads(output)["occurrences"]) != expected:
            sys.exit(f"{name}: {found} occurrences instead of {expected}")
        print_row(name, f"{size:,}", f"{found:,}", f"{seconds:.1f} s", f"{peak:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small graphs only")
    quick = parser.parse_args().quick
    beside_vf2(quick)
    print()
    with tempfile.TemporaryDirectory() as folder:
        large_hosts(Path(folder), 10**4 if quick else 10**6)

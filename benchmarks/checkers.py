"""Our checkers beside nauty and bliss, on Baroni's six families of 1000 nodes.

All get graphs that are already in their own format, and the best CPU time of a few runs counts.
`pynauty` would convert a Python dict on every call, so the nauty inside it is called directly.
A peer that is not installed is left out.
"""

import ctypes
import sys
from functools import partial
from importlib.util import find_spec

import numpy
from measuring import print_heading, print_row, timed

from groovepy.iso import registry
from groovepy.iso.families import plain_bench, trial

FAMILIES = ["r001", "r005", "r01", "d05", "reg3", "reg7"]

best = partial(timed, runs=7, budget=0.5)


def ours(name):
    checker = registry.checker(name)
    return lambda a, b: best(lambda: checker.mapping(a, b) is not None)


def undirected(graph):
    return [(source, target) for source, _, target in graph.edges() if source < target]


class NautyOptions(ctypes.Structure):
    """`optionblk`, as nauty 2.8 declares it."""

    _fields_ = (
        *((name, ctypes.c_int) for name in ("getcanon", "digraph", "writeautoms", "writemarkers")),
        *((name, ctypes.c_int) for name in ("defaultptn", "cartesian", "linelength")),
        ("file_and_callbacks", ctypes.c_void_p * 7),
        ("tc_level", ctypes.c_int),
        ("invariant_settings", ctypes.c_int * 3),
        ("dispatch", ctypes.c_void_p),
        ("rest", ctypes.c_void_p * 2),
    )


def nauty(a, b):
    """Dense nauty with its default options: two canonical forms, compared."""
    from pynauty import nautywrap

    library, order, words = ctypes.CDLL(nautywrap.__file__), a.order, (a.order + 63) // 64
    library.nauty_check(64, words, order, 28080)  # the word size and version that this file assumes
    dispatch = ctypes.addressof(ctypes.c_char.in_dll(library, "dispatch_graph"))
    options = NautyOptions(getcanon=1, defaultptn=1, tc_level=100, dispatch=dispatch)
    room = [(ctypes.c_int * order)() for _ in range(3)]
    room += [ctypes.byref(options), ctypes.create_string_buffer(1024), words, order]

    def rows(graph):
        matrix = numpy.zeros((order, 64 * words), bool)
        sources, _, targets = zip(*graph.edges(), strict=True)
        matrix[sources, targets] = True
        return numpy.packbits(matrix).view(">u8").astype(numpy.uint64)

    def form(graph):
        result = numpy.empty_like(graph)
        library.densenauty(graph.ctypes, *room, result.ctypes)
        return result

    first, second = rows(a), rows(b)
    return best(lambda: numpy.array_equal(form(first), form(second)))


def bliss(*graphs):
    import igraph

    a, b = (igraph.Graph(graph.order, undirected(graph)) for graph in graphs)
    return best(lambda: a.isomorphic_bliss(b))


def main():
    size = 60 if "--quick" in sys.argv else 1000
    runners = {name: ours(name) for name in ("ivl", "wl", "canonical")}
    runners |= {"nauty": nauty} if find_spec("pynauty") else {}
    runners |= {"bliss": bliss} if find_spec("igraph") else {}
    print(f"Milliseconds for a pair of graphs with {size} nodes\n")
    print_heading("Family", "Pair", *runners)
    for family in FAMILIES:
        graph, copy, rival = trial(plain_bench(), family, size, seed=0)
        for other, kind in ((copy, "isomorphic"), (rival, "different")):
            cells = []
            for name, runner in runners.items():
                isomorphic, seconds = runner(graph, other)
                if isomorphic != (other is copy):
                    sys.exit(f"{name} is wrong about the {kind} pair of {family}")
                cells.append(f"{1000 * seconds:.2f}")
            print_row(family, kind, *cells)


if __name__ == "__main__":
    main()

"""How many pairs of graphs a filter separates (Anyzewski 2016, section 4.4).

The thesis runs each filter on each pair. But a filter passes exactly the pairs with equal
signatures, so it is enough to sign each graph once and to count within the groups.
"""

from collections.abc import Callable, Sequence
from time import thread_time
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray

from groovepy.iso.digraph import Bench, Digraph
from groovepy.iso.stages import Chain, Invariant
from groovepy.kernel.table import Table
from groovepy.model.problems import InputError

BATCH = 256  # graphs that are held as adjacency lists at one time

Numbers = NDArray[Any]  # one for each graph


class Share(NamedTuple):
    """What one part of a chain does."""

    name: str
    separated: int  # pairs that the parts before it had passed
    seconds: float


class Survey:
    """The signatures of all graphs in a table of states."""

    def __init__(self, bench: Bench, codes: Table, invariants: Sequence[Invariant]) -> None:
        self._bench, self._codes, self._invariants = bench, codes, invariants
        self.graphs: int = codes.count
        self.nodes = self.edges = self.classes = self.different_pairs = 0
        self._groups: dict[str, Numbers] = {}
        self._seconds = {invariant.name: 0.0 for invariant in invariants}

    def measure(self, progress: Callable[[int], None]) -> None:
        pool = [Digraph(self._bench) for _ in range(min(BATCH, self.graphs))]
        signatures = {invariant.name: bytearray() for invariant in self._invariants}
        forms: dict[bytes, int] = {}
        classes = []
        for first in range(0, self.graphs, BATCH):
            progress(first)
            batch = pool[: self.graphs - first]
            for number, graph in enumerate(batch, first):
                self._bench.check_brake()
                graph.load(self._codes.get(number))
                self.nodes += graph.order
                self.edges += graph.size - graph.type_loops()  # as GROOVE counts them
                classes.append(forms.setdefault(graph.canonical_code(), len(forms)))
            Chain([]).signatures(batch)  # so that the first filter does not pay for a cold cache
            for invariant in self._invariants:
                began = thread_time()
                signed = invariant.signatures(batch)
                self._seconds[invariant.name] += thread_time() - began
                signatures[invariant.name] += signed
        exact = numpy.array(classes, numpy.int64)
        self.classes = len(forms)
        self.different_pairs = self.graphs * (self.graphs - 1) // 2 - _pairs(exact)
        for name, found in signatures.items():
            self._bench.check_brake()
            self._groups[name] = _numbered(numpy.frombuffer(found, numpy.uint64))
            if _pairs(_joined(exact, self._groups[name])) != _pairs(exact):
                raise InputError(f"'{name}' is not invariant: it separates isomorphic graphs")

    def shares(self, names: Sequence[str]) -> list[Share]:
        """A part is charged for the graphs that reach it: those with a partner left."""
        groups, shares = numpy.zeros(self.graphs, numpy.int64), list[Share]()
        for name in names:
            reaching = float(numpy.mean(numpy.bincount(groups)[groups] > 1)) if shares else 1
            before, groups = _pairs(groups), _joined(groups, self._groups[name])
            shares.append(Share(name, before - _pairs(groups), reaching * self._seconds[name]))
        return shares

    def percent(self, separated: int) -> float:
        """Of the pairs that are not isomorphic. If there are none, none can be missed."""
        return 100 * separated / self.different_pairs if self.different_pairs else 100.0


def _numbered(keys: Numbers) -> Numbers:
    return numpy.unique(keys, return_inverse=True)[1].astype(numpy.int64)


def _joined(first: Numbers, second: Numbers) -> Numbers:
    return _numbered(first * len(first) + second)


def _pairs(groups: Numbers) -> int:
    sizes = numpy.bincount(groups)
    return int((sizes * (sizes - 1) // 2).sum())

"""Orders the constraints of a pattern into a search plan, by estimated cost."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from groovepy.plan.alphabet import FlatGraph
from groovepy.plan.code import GENERATORS, Instruction


class Statistics:
    """How many nodes, and how many of each mark and label, a typical state has."""

    def __init__(self, samples: Sequence[FlatGraph]) -> None:
        self._samples = len(samples)
        self._marks = Counter(mark for graph in samples for _, mark in graph.marks)
        self._labels = Counter(label for graph in samples for _, label, _ in graph.edges)
        self.nodes = max(2.0, sum(graph.order for graph in samples) / len(samples))

    def marks(self, marks: Iterable[int]) -> float:
        return max(0.5, sum(self._marks[mark] for mark in marks)) / self._samples

    def labels(self, labels: Iterable[int]) -> float:
        return max(0.5, sum(self._labels[label] for label in labels)) / self._samples


class Way:
    """One way to meet a constraint, once the registers in `needs` are bound."""

    __slots__ = ("binds", "effort", "fanout", "generates", "instructions", "needs")

    def __init__(
        self,
        needs: Iterable[int],
        binds: Iterable[int],
        fanout: float,
        *instructions: Instruction,
        effort: int = 1,
    ) -> None:
        self.needs, self.binds = frozenset(needs), frozenset(binds)
        self.fanout = fanout  # the matches that are expected after it for each one before
        self.effort = effort  # cheaper tests come first
        self.instructions = instructions
        self.generates = any(instruction.op in GENERATORS for instruction in instructions)


class Constraint(NamedTuple):
    ways: Sequence[Way]
    optional: bool = False  # it only offers a way to bind a register


class Unbound(Exception):
    """Some constraints wait for values that nothing can give."""


def order(constraints: Iterable[Constraint], known: set[int], wanted: set[int]) -> list[Way]:
    """Greedily takes every test that is ready, and then the generator that leaves fewest matches.

    `known` registers are bound from the start. Binding the `wanted` ones early is preferred.
    """
    pending = dict(enumerate(constraints))
    watching: dict[int, list[int]] = {}
    for number, constraint in pending.items():
        for register in {register for way in constraint.ways for register in way.needs}:
            watching.setdefault(register, []).append(number)
    bound: set[int] = set()

    def usable(way: Way, extra: frozenset[int] = frozenset()) -> bool:
        return all(r in bound or r in known or r in extra for r in way.needs) and not any(
            r in bound or r in known or r in extra for r in way.binds
        )

    def survivors(number: int, way: Way) -> float:
        estimate = way.fanout * (1 if way.binds & wanted else 1.05)
        for other in {other for register in way.binds for other in watching.get(register, ())}:
            if other != number and other in pending:
                for test in pending[other].ways:
                    if not test.binds and usable(test, way.binds):
                        estimate *= test.fanout
        return estimate + way.fanout / 8

    plan: list[Way] = []
    while ready := [(n, way) for n, c in pending.items() for way in c.ways if usable(way)]:
        direct = [(n, way) for n, way in ready if not way.generates and not pending[n].optional]
        if direct:
            direct.sort(key=lambda option: (option[1].effort, option[1].fanout))
            taken = [option for option in direct if option[1].effort == direct[0][1].effort]
        else:
            taken = [min(ready, key=lambda option: survivors(*option))]
        for number, way in taken:
            if number in pending and usable(way):
                del pending[number]
                bound |= way.binds
                plan.append(way)
    if not all(constraint.optional for constraint in pending.values()):
        raise Unbound
    return plan

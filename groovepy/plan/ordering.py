"""Orders the constraints of a pattern into a search plan, by estimated cost."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, count
from math import exp, log
from operator import attrgetter
from typing import NamedTuple

from groovepy.plan.alphabet import FlatGraph
from groovepy.plan.code import GENERATORS, Instruction, Op

_DIFFERENT = 0.9  # the share of matches in which two nodes are expected to differ
_UNIT = 2**50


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


def order(
    constraints: Iterable[Constraint],
    apart: Iterable[tuple[int, int]],
    known: set[int],
    wanted: set[int],
) -> list[Way]:
    """Greedily takes every test that is ready, and then the generator that leaves fewest matches.

    The pairs of registers in `apart` must differ; n nodes can have n * n / 2 of them. `known`
    registers are bound from the start. Binding the `wanted` ones early is preferred.
    """
    agenda, plan = _Agenda(apart, wanted), list[Way]()
    for constraint in constraints:
        agenda.add(constraint)
    agenda.bind(known)
    while chosen := agenda.cheapest_direct() or agenda.best_offer():
        plan += [agenda.take(option) for option in chosen if agenda.is_open(option)]
    if agenda.pending:
        raise Unbound
    return plan


class _Option:
    """A way of one constraint, as the plan stands."""

    def __init__(self, way: Way, constraint: Constraint, owner: int, rank: int) -> None:
        self.way, self.constraint, self.owner, self.rank = way, constraint, owner, rank
        self.missing = way.needs
        self.weight = 0 if way.binds else _weight(way.fanout)


class _Offer(NamedTuple):
    """A generator that can be taken, with the parts of its cost."""

    option: _Option
    allows: list[frozenset[int]]  # the tests that miss just one of these sets of registers
    correction: int  # to the weight of those tests
    scale: float


class _Agenda:
    """What can be taken next. It is kept up to date as registers are bound, and never rebuilt."""

    def __init__(self, apart: Iterable[tuple[int, int]], wanted: set[int]) -> None:
        self.wanted, self.bound = wanted, set[int]()
        self.pending, self.met = set[int](), set[int]()  # constraints
        self.numbers = count()
        self.rivals: dict[int, set[int]] = defaultdict(set)
        for one, other in apart:
            self.rivals[one].add(other)
            self.rivals[other].add(one)
        self.alone = {register: frozenset([register]) for register in self.rivals}
        self.waiting: dict[int, list[_Option]] = defaultdict(list)  # by a missing register
        self.weights: dict[frozenset[int], int] = defaultdict(int)  # of tests, by what they miss
        self.direct: list[_Option] = []  # tests and computations
        self.offers: list[_Offer] = []

    def add(self, constraint: Constraint) -> None:
        owner = next(self.numbers)
        if not constraint.optional:
            self.pending.add(owner)
        for way in constraint.ways:
            option = _Option(way, constraint, owner, next(self.numbers))
            self.weights[way.needs] += option.weight
            for register in way.needs:
                self.waiting[register].append(option)
            if not way.needs:
                self._admit(option)

    def bind(self, registers: Iterable[int]) -> None:
        pairs, weights, weight = list[tuple[int, int]](), self.weights, _weight(_DIFFERENT)
        for register in registers:
            self.bound.add(register)
            for option in self.waiting.pop(register, ()):
                weights[option.missing] -= option.weight
                option.missing -= {register}
                weights[option.missing] += option.weight
                if not option.missing:
                    self._admit(option)
            for rival in self.rivals.get(register, ()):
                if rival not in self.bound:
                    weights[self.alone[rival]] += weight
                else:
                    pairs.append((register, rival) if register > rival else (rival, register))
        if pairs:
            tests = (Instruction(Op.DIFFERENT, *pair) for pair in sorted(pairs))
            self.add(Constraint([Way((), (), _DIFFERENT, *tests, effort=0)]))

    def take(self, option: _Option) -> Way:
        self.met.add(option.owner)
        self.pending.discard(option.owner)
        self.bind(option.way.binds)
        return option.way

    def is_open(self, option: _Option) -> bool:
        return option.owner not in self.met and option.way.binds.isdisjoint(self.bound)

    def cheapest_direct(self) -> list[_Option]:
        self.direct = [*filter(self.is_open, self.direct)]
        effort = min((option.way.effort for option in self.direct), default=0)
        cheapest = (option for option in self.direct if option.way.effort == effort)
        return sorted(cheapest, key=lambda option: (option.way.fanout, option.rank))

    def best_offer(self) -> list[_Option]:
        """The first of those after which, with the tests that they allow, fewest matches remain."""
        self.offers = [offer for offer in self.offers if self.is_open(offer.option)]
        weigh = self.weights.__getitem__
        costs = [
            scale * exp(sum(map(weigh, allows), correction) / _UNIT) + option.way.fanout / 8
            for option, allows, correction, scale in self.offers
        ]
        least = min(costs, default=0) * (1 + 1e-12)
        best = (
            offer.option for offer, cost in zip(self.offers, costs, strict=True) if cost <= least
        )
        return sorted(best, key=attrgetter("rank"))[:1]

    def _admit(self, option: _Option) -> None:
        way, binds = option.way, option.way.binds
        if not way.generates and not option.constraint.optional:
            self.direct.append(option)
            return
        allows = [frozenset(part) for n in range(len(binds)) for part in combinations(binds, n + 1)]
        own = (t for t in option.constraint.ways if not t.binds and t.needs <= way.needs | binds)
        pairs = sum(other in self.rivals.get(one, ()) for one, other in combinations(binds, 2))
        correction = pairs * _weight(_DIFFERENT) - sum(_weight(test.fanout) for test in own)
        scale = way.fanout * (1 if binds & self.wanted else 1.05)
        self.offers.append(_Offer(option, allows, correction, scale))


def _weight(share: float) -> int:
    """A logarithm as an integer, so that sums can be undone and do not depend on their order."""
    return round(log(share) * _UNIT)

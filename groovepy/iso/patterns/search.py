"""Counts and lists the occurrences of a pattern in a host.

An *occurrence* is a class of matches that differ only by an automorphism of the pattern.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from operator import length_hint

from groovepy.iso.patterns import exploratory
from groovepy.iso.patterns.pattern import Pattern
from groovepy.iso.patterns.planning import SearchPlan
from groovepy.iso.patterns.scanning import IndexedHost, Scanner
from groovepy.iso.patterns.target import Target
from groovepy.kernel.program import Program
from groovepy.kernel.team import Team
from groovepy.model.plain import PlainGraph
from groovepy.model.problems import InputError, Problem, no_such
from groovepy.plan.symmetry import Ordering

MODES = ("full", "exploratory", "naive")
Progress = Callable[[int, float], None]  # the occurrences so far, and the share of the host done

_LARGEST_BATCH = 4096
_RANGES_EACH = 256


class OutOfTime(TimeoutError):
    """The search was stopped by its time limit."""


class PatternSearch:
    """`mode` says how symmetric matches are kept out of the search; no result depends on it.

    With `early`, the first occurrences come soon, at some cost to the whole search. `order` and
    `partition` replace the planner's order of the nodes and its exploratory partition.
    """

    def __init__(
        self,
        pattern: PlainGraph,
        host: PlainGraph,
        induced: bool = False,
        mode: str = "full",
        early: bool = False,
        order: Sequence[int] | None = None,
        partition: exploratory.Partition | None = None,
    ) -> None:
        if mode not in MODES:
            raise no_such("mode", mode, MODES)
        if pattern.directed and not host.directed:
            hint = "--undirected drops the pattern's directions; --directed gives an edge list some"
            raise InputError(
                Problem("the pattern is directed, but the host is undirected", hint=hint)
            )
        self._early = early
        self._graphs, self._pattern = (pattern, host), Pattern(pattern, induced)
        target, symmetries = Target(host, self._pattern, early), self._pattern.symmetries
        candidates = [int(target.demands[demand].sum()) for demand in self._pattern.demands]
        order = order or self._pattern.search_order(candidates)
        self.repeats = 1  # how often the search comes upon each occurrence
        ordering: Ordering = []
        if mode == "full":
            ordering = symmetries.ordering(order)
        elif mode == "naive":
            self.repeats = self.automorphisms
        else:
            partition = partition or exploratory.optimal_partition(symmetries, order)
            self.repeats = self.automorphisms // exploratory.score(partition)
            partition = [sorted(nodes, key=order.index) for nodes in partition]
            ordering = [pair for nodes in partition for pair in pairwise(nodes)]
        # The constraints of a chain that starts with the partition imply those of the partition.
        self._base = [*(node for nodes in partition or () for node in nodes), *order]
        self._plan = SearchPlan(self._pattern, target, order, ordering)
        self._indexed, self._program = IndexedHost(target, self._plan), Program(self._plan.plan)
        self._nodes: list[int] = target.nodes.tolist()
        self._roots = host.order if all(candidates) and pattern.order <= host.order else 0
        self.matches = 0  # those that the latest search came upon, even if it was stopped

    @cached_property
    def automorphisms(self) -> int:
        return self._pattern.symmetries.count(self._pattern.symmetries.all)

    def count(
        self,
        limit: int | None = None,
        workers: int | None = None,
        max_seconds: float | None = None,
        progress: Progress | None = None,
    ) -> int:
        team = Team(workers, max_seconds)
        scanners = [self._scanner(team) for _ in range(team.size)]
        most = 2**63 if limit is None else min(2**63, limit * self.repeats)
        step = self._roots // (_RANGES_EACH * team.size) + 1
        starts = range(0, self._roots, step)
        waiting = iter(starts if self._early else starts[::-1])  # hubs take longest, and go first

        def total() -> int:
            return sum(scanner.count for scanner in scanners)

        def work(scanner: Scanner) -> None:
            for start in waiting:
                scanner.aim(start, min(start + step, self._roots))
                scanner.skip(max(0, most - total() + scanner.count))
                if total() >= most:
                    team.brake.pull()
                    return

        def glance() -> None:
            if progress:
                progress(total() // self.repeats, 1 - length_hint(waiting) / max(1, len(starts)))

        team.glance = glance
        try:
            finished = team.run([partial(work, scanner) for scanner in scanners])
        finally:
            self.matches = min(most, total())
        if not finished and self.matches < most:
            raise OutOfTime
        return self.matches // self.repeats

    def occurrences(
        self, max_seconds: float | None = None, progress: Progress | None = None
    ) -> Iterator[dict[Hashable, Hashable]]:
        """One match of each. The search runs ahead in batches, which start at one and grow."""
        team = Team(1, max_seconds)
        scanner, size, self.matches = self._scanner(team), 1, 0
        scanner.aim(0, self._roots)
        if progress:
            team.glance = lambda: progress(
                scanner.count // self.repeats, scanner.root / self._roots
            )
        names, host_names = self._graphs[0].names, self._graphs[1].names
        by_rank = [host_names[node] for node in self._nodes]
        unsettled = self._pattern.symmetries.ordering(self._base) if self.repeats > 1 else []
        while True:
            finished = team.run([partial(scanner.take, size)])
            batch = scanner.matches.tolist()
            for start in range(0, len(batch), len(names)):
                ranks = batch[start : start + len(names)]
                self.matches += 1
                if all((ranks[one] < ranks[other]) == self._early for one, other in unsettled):
                    yield {name: by_rank[rank] for name, rank in zip(names, ranks, strict=True)}
            if not finished:
                raise OutOfTime
            if len(batch) < size * len(names):
                return
            size = min(2 * size, _LARGEST_BATCH)

    def _scanner(self, team: Team) -> Scanner:
        return Scanner(self._indexed, self._plan, self._program, team.brake)

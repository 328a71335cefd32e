"""Runs one of the three searches on all cores."""

from collections.abc import Callable, Hashable
from functools import partial

from attrs import frozen

from groovepy.iso.common.domains import Domains, Side
from groovepy.iso.common.instance import Instance
from groovepy.iso.common.search import MAX_TASKS, Race, Search
from groovepy.kernel.team import Team
from groovepy.model.plain import PlainGraph
from groovepy.model.problems import InputError, no_such

CRITERIA = {"V": (1, 0, 0), "E": (0, 1, 0), "V+E": (1, 1, 0), "V*E": (0, 0, 1)}
METHODS = ("exact", "greedy", "bounded")
EFFORTS = {"greedy": 100, "bounded": 10}
_FEW_WALKS = 32


@frozen
class CommonSubgraph:
    """An induced subgraph that two graphs have in common."""

    mapping: dict[Hashable, Hashable]  # from its nodes in the first graph to those in the second
    edges: int
    score: int  # by the criterion
    optimal: bool  # whether it is proven that none scores higher
    stop_reason: str  # "complete" if the method ran to its end, "max_seconds" or "interrupted"

    @property
    def nodes(self) -> int:
        """How many it has."""
        return len(self.mapping)


def criterion_named(name: str) -> str:
    spelt = name.upper().replace(" ", "").translate(str.maketrans("·X.", "***"))
    spelt = "V*E" if spelt == "VE" else spelt
    if spelt not in CRITERIA:
        raise no_such("criterion", name, CRITERIA)
    return spelt


def solve(
    first: PlainGraph,
    second: PlainGraph,
    *,
    method: str = "exact",
    criterion: str = "V",
    connected: bool = True,
    effort: int | None = None,
    seed: int = 0,
    max_seconds: float | None = None,
    workers: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> CommonSubgraph:
    """Ctrl-C ends it like the time limit. `progress` gets the best V and E so far."""
    if method not in METHODS:
        raise no_such("method", method, METHODS)
    if effort is not None and effort < 1:
        raise InputError(f"the effort must be at least 1, not {effort}")
    factors = CRITERIA[criterion_named(criterion)]
    team = Team(workers, max_seconds)
    solver = _Solver(Instance(first, second, any(factors[1:])), factors, connected, team)
    if progress:
        team.glance = lambda: progress(solver.best.best.size // 2, solver.best.edges)
    effort, order = effort or EFFORTS.get(method, 0), max(first.order, second.order)
    try:
        if method == "greedy":
            finished = solver.greedy(effort * order, seed)
        elif method == "bounded":
            finished = solver.bounded(min(effort * solver.instance.size, 2**62))
        else:
            # Some walks give a good answer at once. Each costs up to the square of the order.
            walks = max(_FEW_WALKS, min(20 * order, 10**7 // (order**2 + 1)))
            finished = solver.greedy(walks, seed) and solver.exact()
        stop_reason = "complete" if finished else "max_seconds"
    except KeyboardInterrupt:
        stop_reason = "interrupted"

    names, images, edges = first.names, second.names, solver.best.edges
    mapping = solver.instance.mapping(solver.best.best.tolist())
    score = factors[0] * len(mapping) + factors[1] * edges + factors[2] * len(mapping) * edges
    exhaustive = method != "greedy" and not any(search.curtailed for search in solver.searches)
    optimal = (exhaustive and stop_reason == "complete") or solver.at_ceiling
    return CommonSubgraph(
        {names[node]: images[image] for node, image in mapping.items()},
        edges,
        score,
        optimal,
        "complete" if optimal and stop_reason == "max_seconds" else stop_reason,
    )


class _Solver:
    """Each method tells whether it came to its end in time."""

    def __init__(
        self, instance: Instance, factors: tuple[int, int, int], connected: bool, team: Team
    ) -> None:
        self.instance, self.team = instance, team
        sides = [Side(side, instance.weights) for side in (instance.left, instance.right)]
        self.searches = [
            Search(Domains(instance, *sides), factors, connected, team.brake)
            for _ in range(team.size)
        ]
        self.ceiling = self.searches[0].ceiling()

    @property
    def best(self) -> Search:
        return max(self.searches, key=lambda search: search.rank)

    @property
    def at_ceiling(self) -> bool:
        return self.best.rank | MAX_TASKS >= self.ceiling

    def exact(self) -> bool:
        return self._race(Search.branch, range(MAX_TASKS), -1)

    def greedy(self, walks: int, seed: int) -> bool:
        """In rounds, so that it can stop at a mapping that cannot be bettered."""
        start, walks = 0, min(walks, MAX_TASKS)
        while start < walks and not self.at_ceiling:
            stop = min(walks, 8 * start + _FEW_WALKS)
            if not self._race(Search.walk, range(start, stop), seed % 2**64):
                return False
            start = stop
        return True

    def bounded(self, steps: int) -> bool:
        """In rounds that grow. A task prunes by what it and the earlier rounds have found."""
        start = 0
        while self._race(Search.branch, range(start, 4 * start + 4), steps):
            if not all(search.more_tasks for search in self.searches):
                return True
            start = 4 * start + 4
        return False

    def _race(self, run: Callable[[Search, Race, int], None], tasks: range, argument: int) -> bool:
        race = Race(tasks, self.best.rank)
        return self.team.run([partial(run, search, race, argument) for search in self.searches])

"""Wojciechowski's (2018) three searches, over the domains of McSplit.

The exact one takes a left node, maps it to each right node of its domain, and then leaves it out.
The bounded one is the same with a budget of steps. The greedy one maps random pairs until none is
left. Threads draw *tasks*: a first pair, or one greedy walk. Mappings are ranked by score and then
by the earlier task, so the winner does not depend on the threads.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from groovepy.iso.common.domains import Domain, Domains
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.buffers import Ints, Scratch
    from groovepy.kernel.words import GOLDEN, Pointer, Word, bit, memcpy, mix

    atomic_load: Any = ...  # in the .pxd file
    atomic_draw: Any = ...  # in the .pxd file
    atomic_lift: Any = ...  # in the .pxd file
    TASK_BITS = 26

MAX_TASKS = (1 << TASK_BITS) - 1


class Race:
    """What the threads share while they work on a range of tasks, to beat a given rank."""

    def __init__(self, tasks: range, rank: int) -> None:
        self.next_task, self.stop = tasks.start, min(tasks.stop, MAX_TASKS)
        self.best = self.floor = rank | MAX_TASKS


class Search:
    """One thread's search. A score is `per_node` * V + `per_edge` * E + `per_product` * V * E."""

    rank: int
    edges: int
    task: int
    curtailed: bool
    more_tasks: bool

    def __init__(
        self, domains: Domains, criterion: tuple[int, int, int], connected: bool, brake: Brake
    ) -> None:
        self.domains, self.connected, self.brake = domains, connected, brake
        self.per_node, self.per_edge, self.per_product = criterion
        self.memory, self.pairs, self.best = Scratch(), Ints(), Ints()
        self.pairs.fit(2 * self.domains.first.order)

    def ceiling(self) -> int:
        """A rank that no mapping exceeds."""
        self.memory.top = self.task = 0
        self.own_bar, self.bar = 0, cython.address(self.own_bar)
        domains = self._room(0)
        return self._ceiling(domains, self.domains.reset(domains), 0, 0)

    def branch(self, race: Race, budget: int = -1) -> None:
        """With a budget, what a task finds must not depend on how far the others are."""
        self.race, self.budget, self.memory.top = race, budget, 0
        self.bar = cython.address(self.race.best) if budget < 0 else cython.address(self.own_bar)
        self.tasks_passed = 0
        with cython.nogil:
            domains = self._room(0)
            if self._next_task():
                self._branch(domains, self.domains.reset(domains), 0, 0)

    def walk(self, race: Race, seed: int) -> None:
        self.race, self.memory.top = race, 0
        self.bar, start = cython.address(self.race.best), mix(seed)
        with cython.nogil:
            domains, spare = self._room(0), self._room(0)
            while self._next_task():
                self._walk(domains, spare, mix(start + self.task))
                self.brake.check()  # only now, so that even no time at all gives an answer

    def _room(self, size: int) -> Domain:
        most = self.domains.first.order - size + 1
        return cython.cast(cython.pointer[Domain], self.memory.take(most * cython.sizeof(Domain)))

    def _next_task(self) -> bool:
        self.task = atomic_draw(cython.address(self.race.next_task))
        self.own_bar, self.steps = self.race.floor, self.budget
        self.more_tasks = self.task >= self.race.stop
        return not self.more_tasks

    def _rank(self, nodes: int, edges: int) -> int:
        score = self.per_node * nodes + (self.per_edge + self.per_product * nodes) * edges
        return (score + bit(nodes > 0) + 1 << TASK_BITS) - 1 - self.task

    def _record(self, size: int, edges: int) -> int:
        rank = self._rank(size, edges)
        if rank > atomic_load(self.bar):
            atomic_lift(self.bar, rank)
            if rank > self.rank:
                memcpy(self.best.fit(2 * size), self.pairs.at, 8 * size)
                self.rank, self.edges, self.best.size = rank, edges, 2 * size
        return 0

    def _ceiling(self, domains: Domain, count: int, size: int, edges: int) -> int:
        """A rank that no extension of the mapping exceeds."""
        room = cython.cast(Word, 0)
        for index in range(count):
            taken = min(domains[index].lefts, domains[index].rights)
            room, edges = room + taken, edges + taken * domains[index].gain
        rough = self._rank(size + room, edges + room * (room - 1) // 2 * self.domains.heaviest)
        if rough <= atomic_load(self.bar) or not (self.per_edge or self.per_product):
            return rough
        return self._rank(size + room, edges + self.domains.edges_within(domains, count, room))

    def _choose(self, domains: Domain, count: int, size: int) -> Domain:
        """The domain whose larger side is smallest, and among those the one with the first node."""
        chosen, lowest = cython.cast(cython.pointer[Domain], cython.NULL), ~cython.cast(Word, 0)
        for index in range(count):
            domain = domains + index
            key = cython.cast(Word, max(domain.lefts, domain.rights)) << 32
            if domain.lefts and key < lowest and (domain.adjacent or not (size and self.connected)):
                nodes = self.domains.left.at + domain.left
                key |= nodes[_least(nodes, domain.lefts, -1)]
                if key < lowest:
                    chosen, lowest = domain, key
        return chosen

    def _branch(self, domains: Domain, count: int, size: int, edges: int) -> int:
        self.brake.check()
        top, refined = self.memory.top, self._room(size)
        left_twins, right_twins = self.domains.first.twins.at, self.domains.second.twins.at
        pair = self.pairs.at + 2 * size
        while True:
            ceiling = self._ceiling(domains, count, size, edges)
            if ceiling <= atomic_load(self.bar):
                break
            domain = self._choose(domains, count, size)
            if domain == cython.NULL:
                break
            left, right = self.domains.left.at + domain.left, self.domains.right.at + domain.right
            v = _to_end(left, domain.lefts, _least(left, domain.lefts, -1))
            rights, w, tried = domain.rights, cython.cast(cython.int, -1), -1
            domain.lefts, domain.rights = domain.lefts - 1, rights - 1
            for _ in range(rights):
                w = _to_end(right, rights, _least(right, rights, w))
                if right_twins[w] == tried:
                    continue
                tried = right_twins[w]
                if size == 0:
                    self.tasks_passed += 1
                    if self.tasks_passed <= self.task:
                        continue
                hopeful = bit(ceiling > atomic_load(self.bar))
                if not hopeful or not self.steps:
                    self.curtailed, self.memory.top = self.curtailed or hopeful != 0, top
                    return 0
                self.steps -= 1
                pair[0], pair[1] = v, w
                self._record(size + 1, edges + domain.gain)
                parts = self.domains.refine(domains, count, v, w, refined)
                self._branch(refined, parts, size + 1, edges + domain.gain)
                if size == 0 and not self._next_task():
                    return 0
            domain.rights = rights
            for index in range(domain.lefts - 1, -1, -1):  # without v, its twins can do no better
                if left_twins[left[index]] == left_twins[v]:
                    _to_end(left, domain.lefts, index)
                    domain.lefts -= 1
            self.brake.check()
        self.memory.top = top
        return 0

    def _walk(self, domains: Domain, spare: Domain, seed: int) -> int:
        count, edges = self.domains.reset(domains), cython.cast(Word, 0)
        for size in range(self.domains.first.order):
            chosen, pairs = domains, cython.cast(Word, 0)
            for index in range(count):  # every pair that can be mapped is as likely
                if domains[index].adjacent or not (size and self.connected):
                    more = domains[index].lefts * domains[index].rights
                    pairs, seed = pairs + more, seed + GOLDEN
                    if mix(seed) % pairs < cython.cast(Word, more):
                        chosen = domains + index
            if not pairs:
                break
            left, right = self.domains.left.at + chosen.left, self.domains.right.at + chosen.right
            v = _to_end(left, chosen.lefts, mix(seed + 1) % chosen.lefts)
            w = _to_end(right, chosen.rights, mix(seed + 2) % chosen.rights)
            chosen.lefts, chosen.rights = chosen.lefts - 1, chosen.rights - 1
            pair, edges = self.pairs.at + 2 * size, edges + chosen.gain
            pair[0], pair[1] = v, w
            self._record(size + 1, edges)
            count = self.domains.refine(domains, count, v, w, spare)
            domains, spare = spare, domains
        return 0


def _least(nodes: Pointer[int], count: int, above: int) -> int:
    """The place of the lowest node that is higher than `above`."""
    lowest = ~cython.cast(Word, 0)
    for index in range(count):  # a node that is too low wraps around, and is then very high
        lowest = min(lowest, cython.cast(Word, nodes[index] - above - 1) << 32 | index)
    return cython.cast(cython.int, lowest)


def _to_end(nodes: Pointer[int], count: int, index: int) -> int:
    node = nodes[index]
    nodes[index] = nodes[count - 1]
    nodes[count - 1] = node
    return node

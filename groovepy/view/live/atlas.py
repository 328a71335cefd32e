"""The states that the view knows: those of an exploration, and those met while stepping."""

from functools import lru_cache

from groovepy.explore.machine import Machine
from groovepy.explore.replay import Replay
from groovepy.explore.space import StateSpace
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Brake
from groovepy.kernel.inspector import Exit
from groovepy.model.grammar import Grammar
from groovepy.view.live.limits import TooMuch, bounded

MOST_EXITS = 100_000  # of one state


class Atlas:
    """States have their numbers in the state space. Others get the next numbers as they turn up."""

    def __init__(self, origin: Grammar | StateSpace) -> None:
        self.space = origin if isinstance(origin, StateSpace) else None
        self.machine = origin._machine if isinstance(origin, StateSpace) else Machine(origin)
        self.replay = Replay(self.machine)
        self.leaving: dict[int, list[tuple[str, int]]] = {}  # actions and targets, less properties
        self._stored = self.space.state_count if self.space else 0
        self._numbers: dict[bytes, int] = {}
        self._met: list[tuple[bytes, int]] = []  # the code and the parent of each further state
        self._statuses: dict[int, int] = {}
        self._listed = lru_cache(maxsize=64)(self._list)

    @property
    def count(self) -> int:
        return self._stored + len(self._met)

    def number(self, code: bytes, parent: int = -1) -> int:
        if self.space and self._stored and (number := self.space._store.find(code)) >= 0:
            return number
        if code not in self._numbers:
            self._numbers[code] = self.count
            self._met.append((code, parent))
        return self._numbers[code]

    def code(self, number: int) -> bytes:
        if self.space and number < self._stored:
            return self.space._store.states.get(number)
        return self._met[number - self._stored][0]

    def ancestry(self, number: int) -> list[int]:
        """The states by way of which one was found, from the start state to itself."""
        path = [number]
        while number:
            store = self.space._store if self.space and number < self._stored else None
            number = store.parent(number) if store else self._met[number - self._stored][1]
            path.append(number)
        return path[::-1]

    def status(self, number: int) -> int:
        stored = self.space._store.status(number) if self.space and number < self._stored else 0
        return stored | self._statuses.get(number, 0)

    def exits(self, code: bytes) -> list[Exit] | None:
        """Expands a state. None if it has too many transitions, or they are too hard to find."""
        return self._listed(code)

    def successors(self, number: int) -> list[tuple[str, int]]:
        """Only if they are known already: looking at the map explores nothing."""
        if number not in self.leaving and self.status(number) & Status.CLOSED:
            self.exits(self.code(number))
        return self.leaving.get(number, [])

    def _list(self, code: bytes) -> list[Exit] | None:
        def work(brake: Brake) -> tuple[list[Exit], int]:
            inspector = self.machine.inspector(brake)
            return inspector.exits(code), inspector.expanded_status()

        try:
            exits, status = bounded(work)
        except TooMuch:
            return None
        if len(exits) > MOST_EXITS:
            return None
        source, actions = self.number(code), self.machine.plan.actions
        self._statuses[source] = status
        self.leaving[source] = [
            (actions[way.action], self.number(way.code, source))
            for way in exits
            if not way.is_property or way.code != code
        ]
        return exits

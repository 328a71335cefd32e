"""Locations: the terms that the main program and its procedures can reach, joined by arcs."""

from __future__ import annotations

from collections import deque
from typing import NamedTuple

from attrs import define

from groovepy.model.control import Procedure
from groovepy.model.rule import Role
from groovepy.plan.control.attempts import Derivation
from groovepy.plan.control.program import Program
from groovepy.plan.control.terms import Invocation, Status, Term


class Arc(NamedTuple):
    """A call from one location to another of the same procedure."""

    source: Location
    call: Invocation
    rise: int  # how many atomic blocks the call begins
    target: Location


# The arcs that lead through procedures to a rule, outermost first.
Chain = tuple[Arc, ...]


@define(eq=False, repr=False)
class Location:
    owner: Procedure | None  # None in the main program
    status: Status
    depth: int  # how many atomic blocks of the owner have begun
    rank: int  # every verdict leads to a higher rank
    variables: tuple[str, ...] = ()
    chains: tuple[Chain, ...] = ()
    verdicts: tuple[Location, ...] = ()  # of a trial: where yes and no lead
    tester: bool = False  # whether properties can be tested here

    @property
    def only_tests(self) -> bool:
        """Whether it just tests the properties, and leaves the rest to the next location."""
        return self.tester and not self.chains


class _Key(NamedTuple):
    """What tells locations apart before they are merged."""

    owner: str | None
    term: Term
    assigned: frozenset[str] = frozenset()  # by the last call
    passed: int = 0  # a bit for each term left by a verdict since that call
    was_steady: bool = False  # whether one of those terms has depth 0
    exclusive: bool = False  # the start of a procedure, if nothing may lead back to it


class Unfolding:
    """Finds all locations, in GROOVE's order. Their variables are only those just assigned."""

    def __init__(self, program: Program) -> None:
        self._program = program
        # As in GROOVE, a property shapes the locations even if its policy is off.
        self._has_properties = any(
            rule.enabled and rule.role is not Role.TRANSFORMER for rule in program.rules.values()
        )
        self._found: dict[_Key, Location] = {}
        self._arcs: dict[tuple[Location, Invocation, Term], Arc] = {}
        self._bits: dict[Term, int] = {}
        self._after_call: deque[_Key] = deque()
        self._after_verdict: deque[_Key] = deque()
        self.locations: list[Location] = []
        self.start = self._find(_Key(None, program.main))
        while pending := self._after_verdict or self._after_call:
            self._expand(pending.popleft())

    def _find(self, key: _Key) -> Location:
        if key not in self._found:
            owner = None if key.owner is None else self._program.procedures[key.owner]
            rank = 2 * key.passed.bit_count()  # leaves room for the location after a tester
            variables = tuple(sorted(key.assigned))
            self._found[key] = Location(owner, key.term.status, key.term.depth, rank, variables)
            self.locations.append(self._found[key])
            (self._after_verdict if key.passed else self._after_call).append(key)
        return self._found[key]

    def _expand(self, key: _Key) -> None:
        location = self._found[key]
        attempt = self._program.attempts.of(key.term) if key.term.trial else None
        location.tester = self._is_tester(key)
        if location.tester and not (attempt and attempt.plain and attempt.derivations):
            location = self._split(location)
        if attempt:
            chains = (self._chain(location, key.owner, moves) for moves in attempt.derivations)
            location.chains = tuple(dict.fromkeys(chains))
            location.verdicts = (self._verdict(key, attempt.yes), self._verdict(key, attempt.no))

    def _is_tester(self, key: _Key) -> bool:
        """Properties are tested at the first location outside atomic blocks after each call."""
        exempt = key.exclusive or (key.owner is not None and key.term.final)
        return self._has_properties and not (exempt or key.term.depth or key.was_steady)

    def _split(self, tester: Location) -> Location:
        """Moves all but the testing to a new location, to which both verdicts lead."""
        rest = Location(tester.owner, tester.status, tester.depth, tester.rank + 1)
        self.locations.append(rest)
        tester.status, tester.verdicts = Status.TRIAL, (rest, rest)
        return rest

    def _chain(self, source: Location, owner: str | None, derivation: Derivation) -> Chain:
        """Arcs that differ in nothing but their rise are one arc, with the rise found first."""
        arcs = []
        for call, rest, rise in derivation:
            target = self._find(_Key(owner, rest, call.writes))
            arc = Arc(source, call, rise, target)
            arcs.append(self._arcs.setdefault((source, call, rest), arc))
            if body := self._program.bodies.get(call.name):
                owner = call.name
                source = self._find(_Key(owner, body, exclusive=self._has_properties))
        return tuple(arcs)

    def _verdict(self, key: _Key, term: Term) -> Location:
        """A loop of verdicts can find nothing new, so it ends in a dead location."""
        passed = key.passed | 1 << self._bits.setdefault(key.term, len(self._bits))
        if term in self._bits and passed >> self._bits[term] & 1:
            term = self._program.terms.stuck(term.depth)
        was_steady = key.was_steady or key.term.depth == 0
        return self._find(_Key(key.owner, term, key.assigned, passed, was_steady))

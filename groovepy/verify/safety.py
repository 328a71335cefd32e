"""Deadlocks, invariants, forbidden patterns and the type graph, from the statuses of the states."""

from collections.abc import Callable, Iterator
from functools import cached_property

from groovepy.explore.replay import Named
from groovepy.explore.space import StateSpace
from groovepy.explore.story import spell_match
from groovepy.explore.traces import Hop, hops_to, replayed
from groovepy.kernel.batch import Status
from groovepy.model.rule import Policy, Role
from groovepy.verify.results import Result

TYPES, DEADLOCK = -1, -2  # a fault is one of these, or the call of a constraint


class Safety:
    """`way_to` gives the shortest way to any of some states, or None to leave it to parents."""

    def __init__(self, space: StateSpace, way_to: Callable[[list[int]], list[Hop] | None]) -> None:
        self.space, self.way_to = space, way_to
        self.store, self.replay, self.plan = space._store, space._replay, space._machine.plan

    def deadlock(self, name: str) -> Result:
        """A state that no step leaves. An error state is cut off, which is no deadlock."""
        stuck, errors = self.store.states_with(Status.STUCK), self._faults
        faulty = {state for fault in errors.keys() - {DEADLOCK} for state in errors[fault]}
        return self._result(name, "deadlock", DEADLOCK, [s for s in stuck if s not in faulty])

    def constraints(self, list_types: bool) -> Iterator[Result]:
        """Limits on types are listed if that is asked for, or if they are violated."""
        for call in self.plan.constraints:
            rule = self.plan.calls[call].rule
            if rule.policy is Policy.ERROR or call in self._faults:
                yield self._result(rule.name, str(rule.role), call, self._faults.get(call, []))
        settings = self.plan.grammar.settings
        limited = self.plan.multiplicities or self.plan.containments
        if TYPES in self._faults or (
            list_types and limited and settings.type_policy is Policy.ERROR
        ):
            yield self._result("well_typed", "types", TYPES, self._faults.get(TYPES, []))
        if settings.deadlock_is_error:
            yield self._result("proper_end", "deadlock", DEADLOCK, self._faults.get(DEADLOCK, []))

    @cached_property
    def _faults(self) -> dict[int, list[int]]:
        """The error states, by what is wrong with them."""
        inspector, faults = self.replay.inspector, dict[int, list[int]]()
        if not self.space.state_count:  # a policy has removed the start state
            return {fault: [0] for fault in inspector.broken(self.replay.start().code)}
        for state in self.store.states_with(Status.VIOLATION):
            code = self.store.states.get(state)
            found = inspector.broken(code)
            if not self.store.status(state) & Status.CLOSED:
                if self.plan.frame(inspector.decoded(code).frame).transience:
                    found = [fault for fault in found if fault == TYPES]  # rules are not yet tested
            elif not found:
                found = [DEADLOCK]
            for fault in found:
                faults.setdefault(fault, []).append(state)
        return faults

    def _result(self, name: str, kind: str, fault: int, states: list[int]) -> Result:
        if not states:
            certain = self.space.complete and self.space.state_count
            return Result(name, kind, True if certain else None)
        hops = self.way_to(states) or hops_to(self.store, states[0])
        trace, last = replayed(self.replay, self.store, hops)
        trace.remark = self._remark(fault, last)
        return Result(name, kind, False, trace)

    def _remark(self, fault: int, last: Named) -> str:
        if fault == TYPES:
            return "a multiplicity or containment is violated, or an attribute has an error value"
        if fault == DEADLOCK:
            if self.plan.grammar.control.main is None:
                return "no rule applies"
            ended = self.store.status(self.store.find(last.code)) & Status.FINAL
            return f"the control program {'has ended' if ended else 'cannot go on'}"
        rule = self.plan.calls[fault].rule
        if rule.role is Role.INVARIANT:
            return f"{rule.name} does not match"
        for way in self.replay.exits(last):
            if way.is_property and self.plan.actions[way.action] == rule.name:
                match = spell_match(self.replay.take(last, way)[0].match)
                return f"{rule.name} matches{' with ' * bool(match)}{match}"
        return f"{rule.name} matches"

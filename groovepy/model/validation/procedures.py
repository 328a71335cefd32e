"""Checks that functions and recipes do something, and that recipes come to an end."""

from collections.abc import Iterable, Mapping
from functools import partial, reduce
from typing import NamedTuple

from groovepy.model.control import (
    AnyOf,
    Atomic,
    Call,
    Choice,
    Control,
    Halt,
    If,
    Procedure,
    Star,
    Statement,
    Until,
    While,
)
from groovepy.model.problems import Problem
from groovepy.model.statements import fold, walk


class _Flow(NamedTuple):
    """How a statement can run."""

    skips: bool  # it ends if no rule applies
    ends: bool  # it ends if the right rules apply
    first: frozenset[str] = frozenset()  # the procedures that it can call before any rule


_NOTHING = _Flow(skips=True, ends=True)
_STUCK = _Flow(skips=False, ends=False)
_RULE = _Flow(skips=False, ends=True)


def check_procedures(control: Control) -> list[Problem]:
    flows = _flows(control)
    first = {name: flow.first for name, flow in flows.items()}
    problems = []
    for procedure in control.procedures:
        name, flow = procedure.name, flows[procedure.name]
        if flow.skips and not any(isinstance(s, Call | AnyOf) for s in walk(procedure.body)):
            fault = "is empty", "call a rule in it"
        elif name in _reachable(flow.first, first):
            fault = "can call itself before any rule is applied", "apply a rule first"
        elif procedure.recipe and flow.skips:
            fault = "can end without applying a rule", "apply a rule first, or make it a function"
        elif procedure.recipe and not flow.ends:
            fault = "can never end", "give it a way out of its loop or recursion"
        else:
            continue
        problems.append(Problem(f"{title(procedure)} {fault[0]}", procedure.place, fault[1]))
    return problems


def title(procedure: Procedure) -> str:
    return f"{'recipe' if procedure.recipe else 'function'} '{procedure.name}'"


def called_by_recipes(control: Control) -> set[str]:
    """All that some recipe calls by name, directly or not, other than itself.

    Default control and group calls leave these out.
    """
    callees = {
        procedure.name: frozenset(s.name for s in walk(procedure.body) if isinstance(s, Call))
        for procedure in control.procedures
    }
    recipes = (procedure.name for procedure in control.procedures if procedure.recipe)
    return {name for recipe in recipes for name in _reachable([recipe], callees) - {recipe}}


def _reachable(start: Iterable[str], successors: Mapping[str, frozenset[str]]) -> set[str]:
    reached = set(start)
    pending = list(reached)
    while pending:
        new = successors.get(pending.pop(), frozenset()) - reached
        reached |= new
        pending += new
    return reached


def _flows(control: Control) -> dict[str, _Flow]:
    """Assumes that a procedure is stuck until its body shows otherwise."""
    flows = {procedure.name: _STUCK for procedure in control.procedures}
    before = None
    while flows != before:
        before = dict(flows)
        for procedure in control.procedures:
            flow = fold(procedure.body, partial(_flow, flows))
            flows[procedure.name] = _either(flows[procedure.name], flow)
    return {p.name: fold(p.body, partial(_flow, flows)) for p in control.procedures}


def _flow(procedures: Mapping[str, _Flow], statement: Statement, parts: list[_Flow]) -> _Flow:
    def call(name: str) -> _Flow:
        return procedures[name]._replace(first=frozenset([name])) if name in procedures else _RULE

    match statement:
        case Call(name):
            return call(name)
        case AnyOf(names):
            return reduce(_either, map(call, names), _STUCK)
        case Choice() | Halt():
            return reduce(_either, parts, _STUCK)
        case Atomic() | Star(at_least_once=True):
            return parts[0]
        case Star():
            return _either(parts[0], _NOTHING)
        case While(body_first=once) | Until(body_first=once):
            condition, body = parts
            again = body._replace(skips=False, ends=False)
            branches = (again, _NOTHING) if isinstance(statement, While) else (_NOTHING, again)
            return _then(body if once else _NOTHING, _branch(condition, *branches))
        case If():
            return _branch(*parts)
    return reduce(_then, parts, _NOTHING)


def _then(one: _Flow, other: _Flow) -> _Flow:
    first = one.first | other.first if one.skips else one.first
    return _Flow(one.skips and other.skips, one.ends and other.ends, first)


def _either(one: _Flow, other: _Flow) -> _Flow:
    return _Flow(one.skips or other.skips, one.ends or other.ends, one.first | other.first)


def _branch(condition: _Flow, then: _Flow, otherwise: _Flow) -> _Flow:
    """A condition that ends without a rule cannot fail."""
    success = _then(condition, then)
    return success if condition.skips else _either(success, otherwise)

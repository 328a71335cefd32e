"""Checks that functions and recipes do something, and that recipes come to an end."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from groovepy.model.control import (
    AnyOf,
    Atomic,
    Block,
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

_Verdicts = Mapping[str, bool]  # by procedure


def check_procedures(control: Control) -> list[Problem]:
    skipping = _fixed_point(control, _can_skip)
    ending = _fixed_point(control, _can_end)
    first = {p.name: set(_first_callees(p.body, skipping)) for p in control.procedures}
    problems = []
    for procedure in control.procedures:
        name = procedure.name
        if skipping[name] and not any(_callees(procedure.body)):
            fault = "is empty", "call a rule in it"
        elif name in _reachable(first[name], first):
            fault = "can call itself before any rule is applied", "apply a rule first"
        elif procedure.recipe and skipping[name]:
            fault = "can end without applying a rule", "apply a rule first, or make it a function"
        elif procedure.recipe and not ending[name]:
            fault = "can never end", "give it a way out of its loop or recursion"
        else:
            continue
        problems.append(Problem(f"{title(procedure)} {fault[0]}", procedure.place, fault[1]))
    return problems


def title(procedure: Procedure) -> str:
    return f"{'recipe' if procedure.recipe else 'function'} '{procedure.name}'"


def called_by_recipes(control: Control) -> set[str]:
    """The rules and procedures that recipes call, directly or not."""
    callees = {procedure.name: set(_callees(procedure.body)) for procedure in control.procedures}
    direct = (name for p in control.procedures if p.recipe for name in callees[p.name])
    return _reachable(direct, callees)


def _reachable(start: Iterable[str], successors: Mapping[str, set[str]]) -> set[str]:
    reached = set(start)
    pending = list(reached)
    while pending:
        new = successors.get(pending.pop(), set()) - reached
        reached |= new
        pending += new
    return reached


def _callees(statement: Statement) -> Iterator[str]:
    parts: tuple[Statement, ...] = ()
    match statement:
        case Call(name):
            yield name
        case AnyOf(names):
            yield from names
        case Block(inner) | Choice(inner):
            parts = inner
        case Atomic(body) | Star(body):
            parts = (body,)
        case While(condition, body) | Until(condition, body):
            parts = condition, body
        case If(condition, then, otherwise):
            parts = condition, then, otherwise
    for part in parts:
        yield from _callees(part)


def _fixed_point(control: Control, holds: Callable[[Statement, _Verdicts], bool]) -> _Verdicts:
    """Assumes that nothing holds of a procedure until its body shows it."""
    verdicts = {procedure.name: False for procedure in control.procedures}
    while found := [
        p for p in control.procedures if not verdicts[p.name] and holds(p.body, verdicts)
    ]:
        verdicts.update((procedure.name, True) for procedure in found)
    return verdicts


def _can_skip(statement: Statement, skipping: _Verdicts) -> bool:
    """Whether the statement ends if no rule applies."""
    match statement:
        case Call(name):
            return skipping.get(name, False)
        case AnyOf() | Halt():
            return False
        case Block(statements):
            return all(_can_skip(inner, skipping) for inner in statements)
        case Choice(options):
            return any(_can_skip(option, skipping) for option in options)
        case Atomic(body) | Star(body, True):
            return _can_skip(body, skipping)
        case While(_, body, True) | Until(_, body, True) if not _can_skip(body, skipping):
            return False
        case While(condition):
            return not _can_skip(condition, skipping)
        case Until(condition):
            return _can_skip(condition, skipping)
        case If(condition, then, otherwise):
            return _can_skip(then if _can_skip(condition, skipping) else otherwise, skipping)
    return True


def _can_end(statement: Statement, ending: _Verdicts) -> bool:
    """Whether the statement ends if the right rules apply."""
    match statement:
        case Call(name):
            return ending.get(name, True)
        case AnyOf(names):
            return any(ending.get(name, True) for name in names)
        case Halt():
            return False
        case Block(statements):
            return all(_can_end(inner, ending) for inner in statements)
        case Choice(options):
            return any(_can_end(option, ending) for option in options)
        case Atomic(body) | Star(body, True):
            return _can_end(body, ending)
        case While(_, body, True) | Until(_, body, True) if not _can_end(body, ending):
            return False
        case While(condition):
            return not _can_skip(condition, {})
        case Until(condition):
            return _can_end(condition, ending)
        case If(condition, then, otherwise):
            can_fail = not _can_skip(condition, {})
            succeeds = _can_end(Block((condition, then)), ending)
            return succeeds or (can_fail and _can_end(otherwise, ending))
    return True


def _first_callees(statement: Statement, skipping: _Verdicts) -> Iterator[str]:
    """What the statement can call before any rule is applied."""
    match statement:
        case Call() | AnyOf():
            yield from _callees(statement)
        case Block(statements):
            for inner in statements:
                yield from _first_callees(inner, skipping)
                if not _can_skip(inner, skipping):
                    break
        case Choice(options):
            for option in options:
                yield from _first_callees(option, skipping)
        case Atomic(body) | Star(body):
            yield from _first_callees(body, skipping)
        case While(condition, body, True) | Until(condition, body, True):
            yield from _first_callees(Block((body, condition)), skipping)
        case While(condition, body):
            yield from _first_callees(If(condition, body), skipping)
        case Until(condition, body):
            yield from _first_callees(If(condition, otherwise=body), skipping)
        case If(condition, then, otherwise):
            yield from _first_callees(condition, skipping)
            yield from _first_callees(
                then if _can_skip(condition, skipping) else otherwise, skipping
            )

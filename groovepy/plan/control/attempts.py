"""What a term tries first, and what remains of it afterwards."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from groovepy.model.problems import InputError
from groovepy.plan.control.terms import Form, Invocation, Term, Terms


class Move(NamedTuple):
    """A call, and the term that remains after it."""

    call: Invocation
    rest: Term
    rise: int = 0  # how many atomic blocks the call begins


# The moves that lead through procedures to a rule, outermost first.
Derivation = tuple[Move, ...]


class Attempt(NamedTuple):
    """Calls that are tried together, and the terms to go on with if one or none succeeds."""

    derivations: Sequence[Derivation]
    yes: Term
    no: Term

    @property
    def plain(self) -> bool:
        return self.yes is self.no


class Attempts:
    """The attempts of trial terms, given the body of each procedure."""

    def __init__(self, terms: Terms, bodies: Mapping[str, Term]) -> None:
        self._terms = terms
        self._bodies = bodies
        self._known: dict[Term, Attempt] = {}

    def of(self, term: Term) -> Attempt:
        """Works from the inside out on a stack of its own, since terms can be very deep."""
        pending = [term]
        waiting: set[Term] = set()
        while pending:
            top = pending.pop()
            if top in self._known:
                continue
            missing = [part for part in self._leaders(top) if part not in self._known]
            if not missing:
                self._known[top] = self._derive(top)
            elif top in waiting:
                raise InputError("a procedure calls itself before it has applied a rule")
            else:
                waiting.add(top)
                pending += [top, *missing]
        return self._known[term]

    def cannot_fail(self, term: Term) -> bool:
        """Whether the term finishes even if none of its calls succeeds."""
        passed = set()
        while term.trial and term not in passed:
            passed.add(term)
            term = self.of(term).no
        return term.final

    def _leaders(self, term: Term) -> list[Term]:
        """The terms from whose attempts this term's is made."""
        if term.form is Form.OR:
            first, choices = _unfold(term)
            parts = [first, *(choice.operands[1] for choice in choices)]
            return [part for part in parts if part.trial]
        if term.call is not None and term.form is Form.CALL:
            body = self._bodies.get(term.call.name)
            return [body] if body is not None and body.trial else []
        return [next(operand for operand in term.operands if operand.trial)]

    def _derive(self, term: Term) -> Attempt:
        if term.call is not None:
            return self._call(term.call, *term.operands)
        if term.form is Form.OR:
            return self._choice(term)
        terms = self._terms
        first = self._known[self._leaders(term)[0]]
        match term.form, term.operands:
            case Form.SEQUENCE, (_, tail):
                return _continued(first, lambda rest: terms.followed_by(rest, tail))
            case Form.IF, (_, then, otherwise):
                attempt = _continued(first, lambda rest: terms.sequence(rest, then))
                return attempt._replace(no=terms.if_else(first.no, then, otherwise))
            case Form.WHILE, (condition, _) if condition.final:
                return _continued(first, lambda rest: terms.sequence(rest, term))
            case Form.WHILE, (_, body):
                attempt = _continued(first, lambda rest: terms.sequence(rest, body, term))
                again = terms.sequence(body, term)
                return attempt._replace(no=terms.if_else(first.no, again, terms.done))
            case Form.UNTIL, (_, body):
                again = terms.sequence(body, term)
                return first._replace(no=terms.if_else(first.no, terms.done, again))
            case Form.STAR, _:
                return self._star(term, first)
            case Form.PROGRESS, _:
                return first._replace(yes=terms.progress(first.yes), no=terms.progress(first.no))
            case Form.ATOM, _:
                attempt = _continued(first, terms.inside, rise=1)
                return attempt._replace(yes=terms.atom(first.yes), no=terms.atom(first.no))
            case _:
                return _continued(first, terms.inside)

    def _call(self, call: Invocation, body: Term | None = None) -> Attempt:
        terms = self._terms
        move = Move(call, terms.done)
        body = body or self._bodies.get(call.name)
        if body is None:
            return Attempt([(move,)], terms.stuck(), terms.stuck())
        inner = self._known[body] if body.trial else Attempt([], body, body)
        derivations = [(move, *derivation) for derivation in inner.derivations]
        return Attempt(derivations, terms.body(inner.yes, call), terms.body(inner.no, call))

    def _star(self, star: Term, first: Attempt) -> Attempt:
        """A round that takes no step starts no other, or `(a*)*` would unfold forever."""
        terms = self._terms
        yes, no = (
            terms.either(terms.sequence(terms.progress(verdict), star), terms.done)
            for verdict in (first.yes, first.no)
        )
        return _continued(first, lambda rest: terms.sequence(rest, star))._replace(yes=yes, no=no)

    def _choice(self, term: Term) -> Attempt:
        """Plain options are tried together and first; the others take turns from the left."""
        either = self._terms.either
        first, choices = _unfold(term)
        calls, yes, no = self._known[first] if first.trial else Attempt([], first, first)
        derivations = list(calls)
        for choice in choices:
            left, right = choice.operands
            other = self._known.get(right)
            if other and other.plain and left.trial and yes is no:
                derivations += other.derivations
                yes = no = either(yes, other.yes)
            elif other and (other.plain or not left.trial):
                derivations = list(other.derivations)
                yes, no = either(left, other.yes), either(left, other.no)
            else:
                yes, no = either(yes, right), either(no, right)
        return Attempt(derivations, yes, no)


def _unfold(term: Term) -> tuple[Term, list[Term]]:
    """The leftmost option of a choice, and the choices around it from the inside out."""
    choices = []
    while term.form is Form.OR:
        choices.append(term)
        term = term.operands[0]
    return term, choices[::-1]


def _continued(attempt: Attempt, wrap: Callable[[Term], Term], rise: int = 0) -> Attempt:
    """The same calls, with `wrap` applied to all that remains after them or after a verdict."""
    derivations = [
        (Move(outer.call, wrap(outer.rest), outer.rise + rise), *inner)
        for outer, *inner in attempt.derivations
    ]
    return Attempt(derivations, wrap(attempt.yes), wrap(attempt.no))

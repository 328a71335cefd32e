"""Terms: what remains to be done of a control program.

Terms are equal only if their structure is; neither choice nor sequence is associative. Each is
built once, so equal terms are the same object.
"""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from attrs import frozen

from groovepy.model.control import Argument, Read, Write


class Invocation(NamedTuple):
    """A call of a rule or procedure, with an argument for each of its parameters."""

    name: str
    arguments: tuple[Argument, ...]

    @property
    def reads(self) -> frozenset[str]:
        return frozenset(arg.variable for arg in self.arguments if isinstance(arg, Read))

    @property
    def writes(self) -> frozenset[str]:
        return frozenset(arg.variable for arg in self.arguments if isinstance(arg, Write))


class Status(Enum):
    FINAL = auto()  # finished
    DEAD = auto()  # stuck
    TRIAL = auto()  # has calls to try


class Form(Enum):
    DONE = auto()
    STUCK = auto()
    CALL = auto()
    SEQUENCE = auto()  # (x·y)·z is SEQUENCE(x, TAIL(y, TAIL(z, DONE))), so steps share the tail
    TAIL = auto()
    OR = auto()
    IF = auto()
    WHILE = auto()
    UNTIL = auto()
    STAR = auto()
    PROGRESS = auto()  # a round of a star, which may not end before it has taken a step
    ATOM = auto()  # an atomic block that has not begun
    INSIDE = auto()  # an atomic block that has begun
    BODY = auto()  # a procedure that has not yet taken a step


@frozen(eq=False, repr=False)
class Term:
    form: Form
    operands: tuple[Term, ...]
    status: Status
    depth: int  # how many atomic blocks have begun
    atomic: bool  # whether an atomic block around it would add nothing
    call: Invocation | None

    @property
    def final(self) -> bool:
        return self.status is Status.FINAL

    @property
    def dead(self) -> bool:
        return self.status is Status.DEAD

    @property
    def trial(self) -> bool:
        return self.status is Status.TRIAL


class Terms:
    """Builds terms, with exactly the simplifications that GROOVE makes."""

    def __init__(self) -> None:
        self._built: dict[object, Term] = {}
        self._joined: dict[tuple[Term, Term], Term] = {}
        self.done = self._build(Form.DONE, status=Status.FINAL)

    def stuck(self, depth: int = 0) -> Term:
        return self._build(Form.STUCK, status=Status.DEAD, depth=depth)

    def call(self, call: Invocation, atomic: bool) -> Term:
        return self._build(Form.CALL, atomic=atomic, call=call)

    def sequence(self, *parts: Term) -> Term:
        """The parts one after the other, bracketed from the left."""
        unfinished = [part for part in parts if not part.final]
        if not unfinished:
            return parts[-1]
        tail = self.done
        for part in reversed(unfinished[1:]):
            tail = self._build(Form.TAIL, part, tail)
        return self.followed_by(unfinished[0], tail)

    def followed_by(self, head: Term, tail: Term) -> Term:
        """The sequence of `head` and the parts of a tail."""
        if head.final and tail is not self.done:
            head, tail = tail.operands
        if head.dead or tail is self.done:
            return head
        if head.form is Form.SEQUENCE:
            head, tail = head.operands[0], self._join(head.operands[1], tail)
        return self._build(Form.SEQUENCE, head, tail, depth=head.depth)

    def either(self, left: Term, right: Term) -> Term:
        if left.dead:
            return right
        if right.dead:
            return left
        status = Status.TRIAL if left.trial or right.trial else Status.FINAL
        return self._build(Form.OR, left, right, status=status, atomic=left.atomic and right.atomic)

    def choice(self, options: Iterable[Term]) -> Term:
        result = self.stuck()
        for option in options:
            result = self.either(result, option)
        return result

    def if_else(self, condition: Term, then: Term, otherwise: Term) -> Term:
        if condition.dead:
            return otherwise
        if condition.final or otherwise.dead:
            return self.sequence(condition, then)
        return self._build(Form.IF, condition, then, otherwise)

    def while_do(self, condition: Term, body: Term) -> Term:
        if condition.dead:
            return self.done
        status = Status.TRIAL if condition.trial or body.trial else Status.DEAD
        return self._build(Form.WHILE, condition, body, status=status)

    def until_do(self, condition: Term, body: Term) -> Term:
        if condition.trial:
            return self._build(Form.UNTIL, condition, body)
        return self.done if condition.final else self.stuck()

    def star(self, body: Term) -> Term:
        return self._build(Form.STAR, body) if body.trial else self.done

    def progress(self, body: Term) -> Term:
        return self._build(Form.PROGRESS, body) if body.trial else self.stuck()

    def atom(self, body: Term) -> Term:
        return body if body.atomic else self._build(Form.ATOM, body, atomic=True)

    def inside(self, rest: Term) -> Term:
        if rest.trial:
            return self._build(Form.INSIDE, rest, depth=rest.depth + 1, atomic=rest.atomic)
        return self.done if rest.final else self.stuck(rest.depth + 1)

    def body(self, rest: Term, call: Invocation) -> Term:
        if rest.trial:
            return self._build(Form.BODY, rest, depth=rest.depth, atomic=rest.atomic, call=call)
        return self.done if rest.final else self.stuck(rest.depth)

    def _join(self, front: Term, back: Term) -> Term:
        """One tail after another. Remembering the results keeps a long loop body linear."""
        pending = []
        while front is not self.done and (front, back) not in self._joined:
            pending.append(front)
            front = front.operands[1]
        joined = self._joined.get((front, back), back)
        for tail in reversed(pending):
            joined = self._joined[tail, back] = self._build(Form.TAIL, tail.operands[0], joined)
        return joined

    def _build(
        self,
        form: Form,
        *operands: Term,
        status: Status = Status.TRIAL,
        depth: int = 0,
        atomic: bool = False,
        call: Invocation | None = None,
    ) -> Term:
        key = (form, operands, depth, call)
        if key not in self._built:
            atomic = atomic or status is not Status.TRIAL
            self._built[key] = Term(form, operands, status, depth, atomic, call)
        return self._built[key]

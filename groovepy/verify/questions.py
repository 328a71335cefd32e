"""The properties to check, read and held against the grammar before anything is explored."""

from collections.abc import Sequence
from typing import NamedTuple

from groovepy.model.grammar import Grammar, Property
from groovepy.model.problems import InputError, Place, Problem, did_you_mean
from groovepy.verify.atoms import atom_problems
from groovepy.verify.formula import Atom, Formula
from groovepy.verify.ltl import require_small
from groovepy.verify.parser import parse
from groovepy.verify.tokens import Source

_FAIR = Atom("$fair", is_status=True)


class Request(NamedTuple):
    """What the user asks for. If that is nothing, it is all named properties of the grammar."""

    ctl: Sequence[str] = ()
    ltl: Sequence[str] = ()
    deadlock: bool = False
    properties: Sequence[str] = ()  # by name
    fair: bool = False  # for every LTL formula

    @property
    def is_bare(self) -> bool:
        return not (self.ctl or self.ltl or self.deadlock or self.properties)


class Question(NamedTuple):
    name: str
    kind: str  # ctl, ltl or deadlock
    text: str = ""
    formula: Formula | None = None
    fair: bool = False


def questions(grammar: Grammar, request: Request) -> list[Question]:
    """Raises the errors of all formulas together."""
    named = {known.name: known for known in grammar.properties}
    problems = [
        Problem(f"the grammar has no property '{name}'", hint=did_you_mean(name, named))
        for name in request.properties
        if name not in named
    ]
    chosen = [
        *(Property(text, "ctl", text, place=Place("--ctl")) for text in request.ctl),
        *(Property(text, "ltl", text, place=Place("--ltl")) for text in request.ltl),
        *[Property("deadlock_free", "deadlock_free")] * bool(request.deadlock),
        *(named[name] for name in request.properties if name in named),
    ]
    asked = []
    for one in grammar.properties if request.is_bare else chosen:
        try:
            asked.append(_question(one, grammar, request.fair))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return asked


def _question(one: Property, grammar: Grammar, fair: bool) -> Question:
    if one.logic == "deadlock_free":
        return Question(one.name, "deadlock")
    formula = parse(Source(one.formula, one.place or Place(one.name)), one.logic)
    if one.logic == "ltl":
        if formula.operator == "->" and formula.operands[0].atom == _FAIR:
            formula, fair = formula.operands[1], True
        require_small(formula)
    if problems := [*atom_problems(formula, grammar)]:
        raise InputError(*problems)
    return Question(one.name, one.logic, one.formula, formula, fair and one.logic == "ltl")

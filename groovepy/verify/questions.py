"""The properties to check, read and held against the grammar before anything is explored."""

from collections.abc import Sequence
from typing import NamedTuple

from groovepy.model.grammar import Grammar, Property
from groovepy.model.problems import InputError, Place, Problem, did_you_mean
from groovepy.verify.atoms import atom_problems
from groovepy.verify.formula import Atom, Formula
from groovepy.verify.ltl import require_small
from groovepy.verify.parser import parse
from groovepy.verify.product import Fairness
from groovepy.verify.tokens import Source

_PREMISES: dict[Atom | None, int] = {
    Atom("$fair", is_status=True): Fairness.RULES,
    Atom("$fair_nodes", is_status=True): Fairness.NODES,
}


class Request(NamedTuple):
    """What the user asks for. If that is nothing, it is all named properties of the grammar."""

    ctl: Sequence[str] = ()
    ltl: Sequence[str] = ()
    deadlock: bool = False
    properties: Sequence[str] = ()  # by name
    fair: bool = False  # to rules, for every LTL formula
    fair_nodes: bool = False  # likewise to each rule at each choice of nodes

    @property
    def is_bare(self) -> bool:
        return not (self.ctl or self.ltl or self.deadlock or self.properties)


class Question(NamedTuple):
    name: str
    kind: str  # ctl, ltl or deadlock
    text: str = ""
    formula: Formula | None = None
    fairness: int = 0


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
    asked, fairness = [], Fairness.NODES if request.fair_nodes else Fairness(bool(request.fair))
    for one in grammar.properties if request.is_bare else chosen:
        try:
            asked.append(_question(one, grammar, fairness))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return asked


def _question(one: Property, grammar: Grammar, fairness: int) -> Question:
    if one.logic == "deadlock_free":
        return Question(one.name, "deadlock")
    formula = parse(Source(one.formula, one.place or Place(one.name)), one.logic)
    if one.logic == "ltl":
        if formula.operator == "->" and formula.operands[0].atom in _PREMISES:
            premise, formula = formula.operands
            fairness = max(fairness, _PREMISES[premise.atom])
        if fairness == Fairness.NODES and grammar.settings.isomorphism:
            message = "fairness to nodes needs to know who is who, but isomorphic states are merged"
            raise InputError(Problem(message, hint="keep them apart with --no-iso"))
        require_small(formula)
    if problems := [*atom_problems(formula, grammar)]:
        raise InputError(*problems)
    return Question(one.name, one.logic, one.formula, formula, fairness * (one.logic == "ltl"))

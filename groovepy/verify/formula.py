"""Formulas of CTL and LTL, and their negation normal form."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from attrs import field, frozen

from groovepy.model.problems import Place, place_field
from groovepy.model.values import Value

TEMPORAL = frozenset("XFGUWRM")
QUANTIFIERS = frozenset("AE")
_DUALS = {
    **{"true": "false", "&": "|", "A": "E", "X": "X", "F": "G", "U": "R", "W": "M"},
    **{"false": "true", "|": "&", "E": "A", "G": "F", "R": "U", "M": "W"},
}


class Atom(NamedTuple):
    """An action, or a status such as `$final`. An argument is a value, a node's name or any."""

    name: str
    arguments: tuple[Value | str | None, ...] | None = None
    is_status: bool = False


@frozen(cache_hash=True)
class Formula:
    """The operator is `atom`, `true`, `false`, or one of `! & | -> <-> A E X F G U W R M`."""

    operator: str
    operands: tuple[Formula, ...] = ()
    atom: Atom | None = None
    text: str = field(default="", eq=False)  # as the user wrote it
    negated: bool = field(default=False, eq=False)  # whether it says the opposite of `text`
    place: Place | None = place_field()

    def parts(self) -> list[Formula]:
        """Itself and each distinct formula within it, in an order that never varies."""
        parts, seen = [self], {self}
        for part in parts:
            parts += [operand for operand in dict.fromkeys(part.operands) if operand not in seen]
            seen.update(part.operands)
        return parts

    def walk(self) -> Iterator[Formula]:
        """Every occurrence of a formula within it."""
        yield self
        for operand in self.operands:
            yield from operand.walk()


TRUE, FALSE = Formula("true"), Formula("false")


class Until(NamedTuple):
    """`through` holds until `goal` does. If it is weak, the goal need never come."""

    through: Formula
    goal: Formula
    weak: bool


def as_until(formula: Formula) -> Until:
    """What any temporal operator but X comes to."""
    first, last = formula.operands[0], formula.operands[-1]
    match formula.operator:
        case "F":
            return Until(TRUE, first, False)
        case "G":
            return Until(first, FALSE, True)
        case "U" | "W":
            return Until(first, last, formula.operator == "W")
    return Until(last, Formula("&", (first, last)), formula.operator == "R")


class NormalForms:
    """Pushes `!` down to the atoms, and spells out `->` and `<->`. Parts are shared."""

    def __init__(self) -> None:
        self._known: dict[tuple[Formula, bool], Formula] = {}

    def of(self, formula: Formula, negated: bool = False) -> Formula:
        if (formula, negated) not in self._known:
            self._known[formula, negated] = self._convert(formula, negated)
        return self._known[formula, negated]

    def _convert(self, formula: Formula, negated: bool) -> Formula:
        operator, operands = formula.operator, formula.operands
        if operator == "!":
            return self.of(operands[0], not negated)
        if operator == "atom":
            return Formula("!", (formula,), text=formula.text, negated=True) if negated else formula
        if operator == "->":
            operator, operands = "|", (Formula("!", operands[:1]), operands[1])
        elif operator == "<->":
            neither = Formula("!", (Formula("|", operands),))
            operator, operands = "|", (Formula("&", operands), neither)
        return Formula(
            _DUALS[operator] if negated else operator,
            tuple(self.of(operand, negated) for operand in operands),
            text=formula.text,
            negated=formula.negated != negated,
        )

"""LTL by searching for a run on which the negation holds.

The automaton comes from a tableau (Couvreur, 1999). A *mode* is a set of formulas that must hold
from here on. It is expanded only for the *letters*, the combinations of atoms, that states have.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce

from groovepy.model.problems import InputError, Problem
from groovepy.verify.atoms import Valuation
from groovepy.verify.formula import FALSE, TRUE, Formula, NormalForms, as_until
from groovepy.verify.product import DONE, Fairness, Product
from groovepy.verify.results import Finding

MAX_EVENTUALITIES = 64

Mode = frozenset[Formula]
Way = tuple[Mode, int]  # what must hold in the next state, and the eventualities that are put off
_AT_ONCE: list[Way] = [(frozenset(), 0)]


def check_ltl(formula: Formula, valuation: Valuation, fairness: int) -> Finding:
    system = valuation.system
    if fairness == Fairness.NODES and not system.duty_count:
        system.set_duties(_duties(valuation))
    atoms = list(dict.fromkeys(part.atom for part in formula.walk() if part.atom))
    letters, samples = system.classes([valuation.open, *map(valuation.surely, atoms)])

    def is_sure(literal: Formula, letter: int) -> bool:
        if literal.atom:
            return bool(valuation.surely(literal.atom) >> samples[letter] & 1)
        assert literal.operands[0].atom
        return not valuation.possibly(literal.operands[0].atom) >> samples[letter] & 1

    negation = NormalForms().of(formula, negated=True)
    moves = _Tableau(negation, is_sure, system.check_brake).moves(len(samples))
    product = Product(system, letters, moves, fairness)
    if run := product.search(0):
        return Finding(False, run)
    return Finding(None if product.met_open_state else True)


def require_small(formula: Formula) -> None:
    if len(_eventualities(NormalForms().of(formula, negated=True))) > MAX_EVENTUALITIES:
        message = f"the negation of this formula has more than {MAX_EVENTUALITIES} F, U and M"
        raise InputError(Problem(message, formula.place, "check its parts one by one"))


def _duties(valuation: Valuation) -> Sequence[int]:
    """Numbers the transitions by their action and the nodes that they act on.

    Without isomorphism no events are merged, so a state's exits are its stored transitions.
    """
    store, replay, system = valuation.space._store, valuation.space._replay, valuation.system
    duties, numbers = array("i"), dict[tuple[int, ...], int]()
    for state in range(system.size):
        system.check_brake()
        if edges := system.edges(state):
            code = store.states.get(state)
            ways = replay.inspector.exits(code)
            duties.extend([0] * (edges.stop - len(duties)))
            for edge, way, nodes in zip(edges, ways, replay.anchors(code, ways), strict=True):
                number = numbers.setdefault((way.action, *nodes), len(numbers))
                duties[edge] = system.action_count + number
    return duties


def _eventualities(formula: Formula) -> list[Formula]:
    return [part for part in formula.parts() if part.operator in ("F", "U", "M")]


class _Tableau:
    def __init__(
        self, formula: Formula, is_sure: Callable[[Formula, int], bool], poll: Callable[[], None]
    ) -> None:
        self.formula, self.is_sure, self.poll = formula, is_sure, poll
        self.debts = {part: 1 << number for number, part in enumerate(_eventualities(formula))}
        self.order = {part: number for number, part in enumerate(formula.parts())}
        self.ways = cache(self._ways)

    def moves(self, letters: int) -> list[list[list[tuple[int, int]]]]:
        """By mode and letter, as `Product` takes them."""
        modes = [frozenset([self.formula])]
        numbers, table = {modes[0]: 0}, []
        for mode in modes:
            rows, parts = [], sorted(mode, key=self.order.__getitem__)
            for letter in range(letters):
                ways = reduce(self._both, (self.ways(part, letter) for part in parts), _AT_ONCE)
                row = []
                for following, debts in ways:
                    following = _simplified(following)
                    if following and following not in numbers:
                        numbers[following] = len(modes)
                        modes.append(following)
                    row.append((numbers[following], debts) if following else DONE)
                rows.append(row)
            table.append(rows)
        return table

    def _ways(self, formula: Formula, letter: int) -> list[Way]:
        """The ways in which a formula can hold in a state with this letter."""
        match formula.operator:
            case "true" | "false":
                return _AT_ONCE if formula == TRUE else []
            case "atom" | "!":
                return _AT_ONCE if self.is_sure(formula, letter) else []
            case "&":
                return reduce(self._both, (self.ways(part, letter) for part in formula.operands))
            case "|":
                return self._least(w for part in formula.operands for w in self.ways(part, letter))
            case "X":
                following = frozenset(formula.operands) - {TRUE}
                return [] if FALSE in following else [(following, 0)]
        through, goal, _ = as_until(formula)
        later = [(frozenset([formula]), self.debts.get(formula, 0))]
        return self._least(
            [*self.ways(goal, letter), *self._both(self.ways(through, letter), later)]
        )

    def _both(self, these: list[Way], those: list[Way]) -> list[Way]:
        return self._least((a | b, x | y) for a, x in these for b, y in those)

    def _least(self, ways: Iterable[Way]) -> list[Way]:
        """Drops each way that demands all that another one does."""
        kept: list[Way] = []
        for mode, debts in ways:
            self.poll()
            if not any(other <= mode and not owed & ~debts for other, owed in kept):
                kept = [(m, owed) for m, owed in kept if not (mode <= m and not debts & ~owed)]
                kept.append((mode, debts))
        return kept


def _simplified(mode: Mode) -> Mode:
    """`G f` expands `f` anyway, so that n conditions `G F …` make one mode and not 2**n."""
    bodies = [formula.operands[0] for formula in mode if formula.operator == "G"]
    return mode.difference(bodies, *(body.operands for body in bodies if body.operator == "&"))

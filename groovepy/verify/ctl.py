"""CTL by labelling states (Clarke, Emerson and Sistla, 1986), over runs that may be finite.

In a partial state space a formula has two sets: where it surely holds, whatever lies beyond the
open states, and where it possibly does (Bruns and Godefroid, 1999).
"""

from functools import reduce
from operator import and_, or_

from groovepy.kernel.batch import Status
from groovepy.verify.atoms import Valuation
from groovepy.verify.formula import Formula, NormalForms, Until, as_until
from groovepy.verify.product import DONE, Product, Run
from groovepy.verify.results import Finding


def check_ctl(formula: Formula, valuation: Valuation) -> Finding:
    labelling = _Labelling(valuation)
    for holds in (False, True):
        claim = labelling.normal.of(formula, negated=not holds)
        if labelling.states(claim) & 1:
            return labelling.explained(claim, holds)
    return Finding(None)


class _Labelling:
    """All its formulas are in negation normal form."""

    def __init__(self, valuation: Valuation) -> None:
        self.valuation, self.system, self.normal = valuation, valuation.system, NormalForms()
        self._stuck = self.system.with_status(Status.STUCK)
        self._known: dict[tuple[Formula, bool], int] = {}
        self._shown: dict[tuple[Formula, int], Formula | None] = {}

    def states(self, formula: Formula, surely: bool = True) -> int:
        key = formula, surely or not self.valuation.open
        if key not in self._known:
            self.system.check_brake()
            self._known[key] = self._label(*key)
        return self._known[key]

    def _label(self, formula: Formula, surely: bool) -> int:
        everything: int = self.system.everything
        if formula.atom:
            return (self.valuation.surely if surely else self.valuation.possibly)(formula.atom)
        match formula.operator:
            case "true" | "false":
                return everything if formula.operator == "true" else 0
            case "&" | "|":
                parts = [self.states(operand, surely) for operand in formula.operands]
                return reduce(and_ if formula.operator == "&" else or_, parts)
            case "!" | "A":
                return everything ^ self.states(self.normal.of(formula, negated=True), not surely)
        path, unknown = formula.operands[0], 0 if surely else self.valuation.open
        if path.operator == "X":
            return self.system.before(self.states(path.operands[0], surely)) | unknown
        until = as_until(path)
        through, goal = self.states(until.through, surely), self.states(until.goal, surely)
        goal |= through & (unknown | self._stuck if until.weak else unknown)
        return self.system.reaching(through, goal, until.weak)

    def explained(self, claim: Formula, holds: bool) -> Finding:
        """Follows the claim's E operators from the start state, as far as one run can show them."""
        steps: list[tuple[int, int]] = []
        state, reached = 0, None
        while existential := self._to_show(claim, state):
            path = existential.operands[0]
            if path.operator == "X":
                claim, goal = path.operands[0], self.states(path.operands[0])
                steps.append(next(s for s in self.system.steps(state) if goal >> s[1] & 1))
            else:
                until = as_until(path)
                claim, run = until.goal, self._run(until, state)
                if run.loop_start is not None:
                    lasso = Run(steps + run.steps, len(steps) + run.loop_start)
                    return Finding(holds, lasso, _fact(until.through))
                steps += run.steps
            state, reached = steps[-1][1] if steps else 0, claim
        if reached is None:
            return Finding(holds, None if holds or _is_temporal(claim) else Run([]), _fact(claim))
        return Finding(holds, Run(steps), _fact(reached))

    def _to_show(self, formula: Formula, state: int) -> Formula | None:
        """A part that begins with E, holds in the state, and is a reason why the whole does."""
        if (formula, state) not in self._shown:
            found = None
            if self.states(formula) >> state & 1 and formula.operator in ("E", "&", "|"):
                parts = (self._to_show(operand, state) for operand in formula.operands)
                found = formula if formula.operator == "E" else next(filter(None, parts), None)
            self._shown[formula, state] = found
        return self._shown[formula, state]

    def _run(self, until: Until, state: int) -> Run:
        through, goal = self.states(until.through), self.states(until.goal)
        letters, samples = self.system.classes([through, goal])
        stay = (0, 0 if until.weak else 1)
        moves = [[DONE] if goal >> s & 1 else [stay] * (through >> s & 1) for s in samples]
        run = Product(self.system, letters, [moves]).search(state)
        assert run is not None
        return run


def _is_temporal(formula: Formula) -> bool:
    return any(part.operator in ("A", "E") for part in formula.parts())


def _fact(formula: Formula) -> str:
    if not formula.text or formula.operator == "true":
        return ""
    return f"{formula.text} is {'false' if formula.negated else 'true'}"

"""One check: explores as much as the questions need, and answers them."""

from collections.abc import Callable, Sequence
from functools import cached_property

from attrs import evolve

from groovepy.explore.options import Options, Progress
from groovepy.explore.run import run
from groovepy.explore.space import StateSpace
from groovepy.explore.traces import Hop, replayed
from groovepy.explore.watch import Stop, Watch
from groovepy.kernel.batch import Status
from groovepy.model.control import Atomic
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem
from groovepy.model.search import Strategy
from groovepy.model.statements import walk
from groovepy.verify.atoms import Valuation
from groovepy.verify.ctl import check_ctl
from groovepy.verify.formula import Atom
from groovepy.verify.ltl import check_ltl
from groovepy.verify.product import DONE, Product
from groovepy.verify.questions import Question, Request, questions
from groovepy.verify.results import Finding, Report, Result
from groovepy.verify.safety import Safety


def check_grammar(grammar: Grammar, request: Request, options: Options) -> Report:
    """Stops at the first violation, unless a formula that the user named needs more.

    The grammar's own strategy and number of results are set aside, but its bounds are kept.
    """
    search = evolve(grammar.settings.search, strategy=Strategy.BFS, max_results=None)
    grammar = options.applied_to(evolve(grammar, settings=evolve(grammar.settings, search=search)))
    asked = questions(grammar, request)
    has_formulas = any(question.formula for question in asked)
    if has_formulas and options.cluster:
        names = ", ".join(f"'{question.name}'" for question in asked if question.formula)
        hint = (
            "ask for --deadlock, which checks invariants too; or check a checkpoint on one machine"
        )
        raise InputError(Problem(f"a cluster cannot check CTL or LTL formulas: {names}", hint=hint))
    stop_status = Status.VIOLATION if request.is_bare or not has_formulas else 0
    if asked and not has_formulas:
        stop_status |= Status.STUCK
    # Parents give a shortest way only after a breadth-first search that counts every step.
    in_layers = grammar.settings.search.strategy is Strategy.BFS and not _has_atomic_blocks(grammar)
    keep = options.keep_transitions or has_formulas or not in_layers
    if options.max_results:
        stop_status = 0
    space = run(grammar, evolve(options, keep_transitions=keep, stop_status=stop_status))
    return _Check(space, asked, options.max_seconds).report(request.is_bare, options.progress)


def check_space(space: StateSpace, request: Request, max_seconds: float | None = None) -> Report:
    """Checks a space that is explored already. Formulas need one that has kept its transitions."""
    asked = questions(space._machine.grammar, request)
    if space._store.transitions is None and any(question.formula for question in asked):
        raise InputError("this state space was explored without keeping its transitions")
    return _Check(space, asked, max_seconds).report(request.is_bare)


def _has_atomic_blocks(grammar: Grammar) -> bool:
    bodies = [grammar.control.main, *(procedure.body for procedure in grammar.control.procedures)]
    return any(isinstance(part, Atomic) for body in bodies if body for part in walk(body))


class _Check:
    def __init__(self, space: StateSpace, asked: Sequence[Question], seconds: float | None) -> None:
        self.space, self.asked = space, asked
        self.watch = Watch(Options(max_seconds=None if seconds is None else max(seconds, 1)))
        self.findings: dict[Question, Finding] = {}
        self.never_true: list[str] = []

    def report(self, is_bare: bool, progress: Callable[[Progress], None] | None = None) -> Report:
        def tick(memory: int) -> None:
            if progress:
                counts = self.space.state_count, self.space.transition_count
                depth, seconds = self.space._store.frontier.depth, self.watch.seconds()
                progress(Progress(*counts, 0, depth, self.space.seconds + seconds, memory))

        formulas = any(question.formula for question in self.asked) and self.space.state_count
        stop = self.watch.run(self._decide_formulas, tick) if formulas else None
        if stop is Stop.INTERRUPTED:
            raise KeyboardInterrupt
        safety = Safety(self.space, (lambda states: None) if stop else self._way_to)
        results = [
            self._result(question) if question.formula else safety.deadlock(question.name)
            for question in self.asked
        ]
        return Report([*results, *safety.constraints(is_bare)], self.space, self.never_true)

    @cached_property
    def _valuation(self) -> Valuation:
        return Valuation(self.space, self.watch.brake)

    def _decide_formulas(self) -> None:
        for question in self.asked:
            if question.formula is None:
                continue
            for part in question.formula.walk():
                if part.atom and self._is_unseen(part.atom) and part.text not in self.never_true:
                    self.never_true.append(part.text)
            if question.kind == "ctl":
                self.findings[question] = check_ctl(question.formula, self._valuation)
            else:
                finding = check_ltl(question.formula, self._valuation, question.fairness)
                self.findings[question] = finding

    def _is_unseen(self, atom: Atom) -> bool:
        """An action may have been taken from a state that is still open."""
        taken = not self.space.complete and atom.name in self.space.transitions_by_action
        return not taken and not self._valuation.surely(atom)

    def _result(self, question: Question) -> Result:
        holds, run, remark = self.findings.get(question, Finding(None))
        trace = None
        if run is not None:
            trace, _ = replayed(self.space._replay, self.space._store, *run)
            trace.remark = remark
        fair = (None, "rules", "nodes")[question.fairness]
        return Result(question.name, question.kind, holds, trace, question.text, fair)

    def _way_to(self, states: list[int]) -> list[Hop] | None:
        if self.space._store.transitions is None or not self.space.state_count:
            return None
        system, goal = self._valuation.system, self._valuation.set_of(states)
        letters, samples = system.classes([goal])
        moves = [[DONE if goal >> state & 1 else (0, 1)] for state in samples]
        found = Product(system, letters, [moves]).search(0)
        return [*found.steps] if found else None

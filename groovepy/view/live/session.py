"""All that the page shows, and all that it can do. Every open tab shows the same session."""

from collections.abc import Callable
from threading import RLock
from time import time_ns

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.explore.space import StateSpace
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem
from groovepy.model.search import Strategy
from groovepy.verify.checking import check_grammar
from groovepy.verify.questions import Request
from groovepy.verify.results import Report
from groovepy.view.live.asking import Verdict, main_result, request_for
from groovepy.view.live.atlas import Atlas
from groovepy.view.live.job import Job
from groovepy.view.live.moves import FIRST_MOVES
from groovepy.view.live.source import Source
from groovepy.view.live.stage import Stage
from groovepy.view.live.walk import Walk

FAR = 5  # steps; after a longer jump the old places of the nodes are of no use


class Session:
    """Give it a `source` to follow, a `space` that is explored already, or both.

    Whoever reads or changes it holds `lock`, and after a change calls `touch`.
    """

    def __init__(self, source: Source | None = None, space: StateSpace | None = None) -> None:
        self.lock, self.revision = RLock(), time_ns() // 1000  # no two servers count alike
        self.source, self.stage = source, Stage()
        self.edition = self.revision  # it changes with the grammar
        self.walk: Walk | None = None
        self.grammar: Grammar | None = None
        self.errors: tuple[Problem, ...] = ()
        self.job: Job | None = None
        self.verdict: Verdict | None = None
        self.question: tuple[str, bool] | None = None  # it is asked again after each edit
        self.compared: int | None = None  # the state whose difference from this one is shown
        self.wanted: dict[str, int] = {}  # how many moves of an action to list
        self.notice = ""  # for the user, until the next change
        if space:
            self.grammar = space._machine.grammar
            self._adopt(space)
        else:
            self._load()

    def touch(self, notice: str = "") -> None:
        self.revision, self.notice = self.revision + 1, notice

    def refresh(self) -> None:
        """Reads the grammar again if it was saved."""
        if self.source and self.source.changed():
            self.touch(self._load())

    def step(self, move: int) -> None:
        walk = self._moving()
        if not 0 <= move < len(walk.here.exits):
            raise InputError("there is no such step here")
        if walk.here.exits[move] != walk.ahead:
            self._leave_history()
        walk.take(walk.here.exits[move])

    def seek(self, index: int) -> None:
        """Goes to a place in the history."""
        walk = self._moving()
        walk.cursor = max(0, min(index, len(walk.visits) - 1))

    def go_to(self, state: int) -> None:
        walk = self._moving()
        if all(visit.number != self._known(state) for visit in walk.visits):
            self._leave_history()
        before = set(walk.visits)
        walk.go_to(state)
        if len(set(walk.visits) - before) > FAR:
            self.tidy()

    def compare(self, state: int) -> None:
        """A negative number ends the comparison."""
        self.compared = None if state < 0 else self._known(state)

    def focus(self, node: str) -> None:
        if node not in self.walking().here.graph.nodes and node:
            raise InputError(f"the graph has no node '{node}'")
        self.stage.focus = node or None

    def tidy(self) -> None:
        self.stage.keep_only(())

    def more(self, action: str, shown: int) -> None:
        self.wanted[action] = max(shown + 1, min(4 * shown, shown + 10 * FIRST_MOVES))

    def explore(self) -> None:
        def work(grammar: Grammar, options: Options) -> Callable[[], None]:
            space = run(grammar, options)
            return lambda: self._adopt(space)

        self._start("Exploring", work)

    def check(self, formula: str, fair: bool) -> None:
        self._check(formula, fair, follow=True)

    def retrace(self) -> None:
        """Makes the trace of the verdict the history, and goes to its beginning."""
        if self.verdict and (trace := self.verdict.result.trace) is not None:
            self.walk = Walk(self._moving().atlas)
            self.stage.keep_only(trace.start.nodes)
            self.walk.follow(trace[: self.walk.reach])
            self.walk.cursor = 0
            self.verdict = self.verdict._replace(followed=len(self.walk.steps))

    def dismiss(self) -> None:
        self.verdict = self.question = None

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()

    def close(self) -> None:
        if job := self.job:
            job.cancel()
            job.wait(2)

    def walking(self) -> Walk:
        if self.walk is None:
            raise InputError("the grammar has errors")
        return self.walk

    def _moving(self) -> Walk:
        self.compared, self.wanted = None, {}
        return self.walking()

    def _known(self, state: int) -> int:
        count = self.walking().atlas.count
        if not 0 <= state < count:
            raise InputError(f"the states known so far are 0 to {count - 1}")
        return state

    def _leave_history(self) -> None:
        walk = self.walking()
        behind = walk.visits[: walk.cursor + 1]
        self.stage.keep_only(node for visit in behind for node in visit.graph.nodes)
        if self.verdict:
            self.verdict = self.verdict._replace(followed=None)

    def _load(self) -> str:
        """After an error the last good version stays, and with it the history."""
        assert self.source
        try:
            grammar = self.source.read()
            wanted = len(self.walk.steps) if self.walk else 0
            if self.grammar and self.grammar.start.nodes != grammar.start.nodes:
                self.tidy()
            self._adopt(grammar)
        except InputError as error:
            self.errors = error.problems
            return ""
        self.cancel()
        self.grammar, self.errors, self.job, self.verdict = grammar, (), None, None
        self.edition = self.revision + 1
        if question := self.question:
            try:
                self._check(*question, follow=False)
            except InputError as error:
                return f"Reloaded, but the formula no longer fits: {error.problems[0].message}"
        kept = len(self.walking().steps)
        return "Reloaded" + f"; step {kept + 1} is no longer possible" * (kept < wanted)

    def _adopt(self, origin: Grammar | StateSpace) -> None:
        """Takes the walk along to another numbering of the states, or to another grammar."""
        walk = Walk(Atlas(origin))
        if self.walk:
            walk.follow(self.walk.steps)
            walk.cursor = min(walk.cursor, self.walk.cursor)
        self.walk, self.compared, self.wanted = walk, None, {}

    def _check(self, formula: str, fair: bool, follow: bool) -> None:
        space = self.walking().atlas.space
        request = request_for(self.walking().atlas.machine.grammar, formula, fair)
        whole = space if space and space.complete else None

        def work(grammar: Grammar, options: Options) -> Callable[[], None]:
            report = check_grammar(grammar, request, options)
            return lambda: self._conclude(report, request, whole or report.space, follow)

        self.verdict, self.question = None, (formula, fair)
        self._start("Checking", work)

    def _conclude(self, report: Report, request: Request, space: StateSpace, follow: bool) -> None:
        self._adopt(space)
        if (result := main_result(report, request)) is None:
            self.question = None
            self.touch("The grammar states no properties. Type a formula, or: deadlock")
        else:
            self.verdict = Verdict(result, report)
            if follow:
                self.retrace()

    def _start(self, title: str, work: Callable[[Grammar, Options], Callable[[], None]]) -> None:
        """`work` runs without the lock. What it gives is then called with it."""
        self.walking()
        self.cancel()
        grammar = self.grammar
        assert grammar

        def guarded(job: Job) -> None:
            finish, notice = None, ""
            try:
                options = Options(strategy=Strategy.BFS, max_results=0, progress=job.report)
                finish = work(grammar, options)
            except (InputError, MemoryError, KeyboardInterrupt) as error:
                notice = str(error) or "Out of memory" * isinstance(error, MemoryError)
            finally:
                with self.lock:
                    if self.job is job:
                        self.job = None
                        self.touch(notice)
                        if finish:
                            finish()

        self.job = Job(title, guarded)
        self.job.start()

"""One exploration, from a grammar to its state space."""

from groovepy.explore.crew import expand_all
from groovepy.explore.detection import Detection, is_staged
from groovepy.explore.machine import Machine
from groovepy.explore.options import Options, Progress
from groovepy.explore.space import StateSpace
from groovepy.explore.watch import Stop, Watch
from groovepy.kernel.batch import Status
from groovepy.kernel.frontier import BestFirst, BreadthFirst, DepthFirst
from groovepy.kernel.store import Store
from groovepy.kernel.transitions import Transitions
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Problem
from groovepy.model.search import Strategy

FRONTIERS = {Strategy.BFS: BreadthFirst, Strategy.DFS: DepthFirst, Strategy.BEST: BestFirst}


def run(grammar: Grammar, options: Options | None = None) -> StateSpace:
    """Explores until it is done or a limit is reached. Ctrl-C counts as a limit."""
    options = options or Options()
    if options.cluster is not None:
        from groovepy.explore.cluster.starting import run_on_cluster

        return run_on_cluster(grammar, options)
    if options.checkpoint or options.resume or options.saved:
        from groovepy.explore.checkpoints.run import run_saved

        return run_saved(grammar, options)
    grammar = options.applied_to(grammar)
    if grammar.settings.search.strategy in FRONTIERS:
        return Run(Watch(options), Machine(grammar), options).finish()
    if is_staged(options):
        message = (
            "a single derivation merges no states, so it needs no certificate, filter or checker"
        )
        raise InputError(Problem(message, hint="choose another strategy, such as --strategy bfs"))
    from groovepy.explore.derivation import Derivation
    from groovepy.explore.linear import Linear

    return Derivation(Linear(grammar, options))


class Run:
    def __init__(self, watch: Watch, machine: Machine, options: Options) -> None:
        self.watch, self.machine = watch, machine
        self.options, self.search = options, machine.grammar.settings.search
        self.workers = options.worker_count() if machine.parallel else 1
        staged = is_staged(options)
        self.detection = Detection(self.machine, options, self.watch.brake) if staged else None
        self.store = self._new_store()

    def finish(self) -> StateSpace:
        stop = self.watch.run(self._explore, self._report) or self._reason()
        space = StateSpace(self.machine, self.store, stop, self.watch.seconds())
        space._decisions = self.detection.finish() if self.detection else None
        return space

    def _new_store(self) -> Store:
        actions, options = len(self.machine.plan.actions), self.options
        frontier = FRONTIERS[self.search.strategy](self.search.max_depth)
        transitions = Transitions(actions) if options.keep_transitions else None
        store = Store(
            actions, frontier, self.detection.sieve if self.detection else None, transitions
        )
        if isinstance(frontier, BestFirst) and options.heuristic is not None:
            from groovepy.explore.heuristics import scoring

            score, codes = scoring(options.heuristic, self.machine, self.watch.brake), store.states
            frontier.score = lambda state, depth: score(codes.get(state), depth)
        store.max_states = min(store.max_states, options.max_states or store.max_states)
        if options.stop_status:
            store.stop_status, store.stop_count = options.stop_status, 1
        elif self.search.max_results:
            store.stop_status = Status.RESULT
            store.stop_count = min(self.search.max_results, store.max_states + 1)
        return store

    def _explore(self) -> None:
        machine, store, brake = self.machine, self.store, self.watch.brake
        inspector = machine.inspector(brake)
        start, _ = inspector.encode(machine.start)
        if inspector.status(start) & Status.REMOVED:
            return
        self._expand(start)
        if store.total(Status.CLOSED) < store.states.count:
            store.classify(machine.expander(brake))

    def _expand(self, start: bytes) -> None:
        brake = self.watch.brake
        self.store.start(start)
        expand_all(self.store, lambda: self.machine.expander(brake), brake, self.workers)

    def _report(self, memory: int) -> None:
        if self.options.progress:
            store, states = self.store, self.store.states.count
            transitions, waiting = sum(store.counts.tolist()), states - store.total(Status.CLOSED)
            depth, seconds = store.frontier.depth, self.watch.seconds()
            self.options.progress(Progress(states, transitions, waiting, depth, seconds, memory))

    def _reason(self) -> Stop:
        store, search = self.store, self.search
        if store.total(Status.CLOSED) == store.states.count:
            return Stop.COMPLETE
        if store.stop_status and store.stop_count <= 0:
            return Stop.VIOLATION if self.options.stop_status else Stop.MAX_RESULTS
        if store.full:
            return Stop.MAX_STATES
        bounded = search.max_nodes is not None or search.max_edges or search.stop_at
        return Stop.BOUND if bounded else Stop.MAX_DEPTH

"""The strategies `linear` and `random`: one derivation, on one graph that is edited in place.

No state is stored. Whatever is asked about an earlier one is found by deriving it again.
"""

from attrs import evolve

from groovepy.explore.machine import Machine
from groovepy.explore.options import Options, Progress
from groovepy.explore.watch import Stop, Watch, raise_for
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Brake
from groovepy.kernel.linear.deriver import Deriver, Ending
from groovepy.model.grammar import Grammar
from groovepy.model.search import Strategy
from groovepy.plan.guided import GuidedCode
from groovepy.plan.values import LABEL

MOST = 2**31 - 2  # states
RANDOM_PATIENCE = 100_000  # steps in a row without a new state, in a walk that has no limit
FINGERPRINT_MASK = 2**64 - 1

_STOPS = {
    Ending.NO_STEP: Stop.END,
    Ending.AT_DEPTH: Stop.MAX_DEPTH,
    Ending.AT_BOUND: Stop.BOUND,
    Ending.AT_STATES: Stop.MAX_STATES,
    Ending.AT_RESULTS: Stop.MAX_RESULTS,
    Ending.AT_ERROR: Stop.VIOLATION,
    Ending.REPEATS: Stop.CYCLE,
}


class Linear:
    """After `run`, `deriver` has the counts and, unless `loop_start` is set, the last graph."""

    def __init__(self, grammar: Grammar, options: Options) -> None:
        self.watch, self.options, self.search = Watch(options), options, grammar.settings.search
        self.grammar = evolve(grammar, settings=evolve(grammar.settings, isomorphism=True))
        code = GuidedCode()
        self._machine = Machine(self.grammar, canonical=False, code=code)
        self.plan = self._machine.plan
        self._tasks = list(code.tasks(self.plan.calls))
        looked_up = {task.instruction.c for task in self._tasks if task.target >= 0}
        self._looked_up = set(range(len(self.plan.alphabet.labels)))
        if looked_up <= code.constants:
            self._looked_up = {code.registers[register] - LABEL for register in looked_up}
        self._is_random = self.search.strategy is Strategy.RANDOM
        self.deriver = self._new_deriver(self.watch.brake)
        self.loop_start: int | None = None  # the state that the last transition leads back to

    def run(self) -> Stop:
        deriver, search, options = self.deriver, self.search, self.options
        deriver.max_depth = MOST if search.max_depth is None else min(MOST, search.max_depth)
        deriver.max_states = min(MOST, options.max_states or MOST)
        deriver.max_results = min(MOST, search.max_results or MOST)
        deriver.stops_at_error = bool(options.stop_status & Status.VIOLATION)
        limits = search.max_depth, options.max_states, options.max_seconds
        patience = RANDOM_PATIENCE if limits == (None, None, None) else 0
        deriver.patience = patience if self._is_random else 1
        deriver.fingerprint_mask = FINGERPRINT_MASK
        stops: list[Stop] = []
        if stop := self.watch.run(lambda: stops.append(self._derive()), self._report):
            deriver.abandon()
            return stop
        if stops[0] is Stop.END and deriver.states <= 1:
            return Stop.COMPLETE
        return (
            Stop.VIOLATION if deriver.status & options.stop_status & Status.VIOLATION else stops[0]
        )

    def again(self, depth: int, records: bool = False) -> Deriver:
        """The same derivation once more, up to a depth."""
        watch = Watch(Options(max_memory=self.options.max_memory))
        deriver = self._new_deriver(watch.brake, records, depth)
        raise_for(watch.run(deriver.run))
        return deriver

    def _derive(self) -> Stop:
        """A fingerprint that recurs only raises the suspicion of a cycle."""
        deriver = self.deriver
        while (ending := deriver.run()) == Ending.REPEATS and not self._is_random:
            earlier = self._new_deriver(self.watch.brake, depth=deriver.earlier)
            earlier.run()
            if _state(earlier) == _state(deriver):
                self.loop_start = earlier.states - 1
                break
        return _STOPS[ending]

    def _new_deriver(self, brake: Brake, records: bool = False, depth: int = MOST) -> Deriver:
        seed = (self.options.seed or 0) if self._is_random else None
        stepper, start = self._machine.stepper(brake), self._machine.start
        deriver = Deriver(stepper, start, self._tasks, self._looked_up, seed, records)
        deriver.max_depth = depth
        return deriver

    def _report(self, memory: int) -> None:
        if self.options.progress:
            states, transitions = self.deriver.states, sum(self.deriver.counts.tolist())
            depth, seconds = self.deriver.depth, self.watch.seconds()
            self.options.progress(Progress(states, transitions, states, depth, seconds, memory))


def _state(deriver: Deriver) -> object:
    names, flat = deriver.lists.contents()
    nodes = {node for node, name in enumerate(names) if name >= 0}
    return deriver.control(), nodes, set(flat.marks), set(flat.edges)

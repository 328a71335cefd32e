"""A grammar, ready for the kernel."""

from collections.abc import Iterable

from groovepy.kernel.brake import Brake
from groovepy.kernel.buffers import Words
from groovepy.kernel.change import Identities
from groovepy.kernel.expander import Expander
from groovepy.kernel.graph import Graph
from groovepy.kernel.inspector import Inspector
from groovepy.kernel.program import Program
from groovepy.kernel.stepper import Stepper
from groovepy.model.grammar import Grammar
from groovepy.model.values import Value
from groovepy.plan.code import Code
from groovepy.plan.plan import Plan


def merged_tally(tallies: Iterable[list[int]]) -> list[int]:
    columns = zip(*filter(None, tallies), strict=True)
    return [sum(column) if place == 0 else max(column) for place, column in enumerate(columns)]


class Machine:
    """Makes the kernel's objects for one grammar. Each of those serves one thread.

    If not `canonical`, the code of a state keeps its nodes in the order that they have.
    """

    def __init__(
        self,
        grammar: Grammar,
        canonical: bool = True,
        code: Code | None = None,
        constants: Iterable[tuple[int, Value]] = (),
    ) -> None:
        self.grammar, self.plan = grammar, Plan(grammar, code, constants)
        self.program = Program(self.plan)
        isomorphism, order = grammar.settings.isomorphism, self.plan.start.order
        self.canonical = canonical and isomorphism
        self.identities = None if isomorphism else Identities(order)
        self._tallies: list[Words] = []
        self.start = Graph(self.plan.alphabet)
        identities = () if isomorphism else range(order)
        self.start.fill(self.plan.start, self.plan.automaton.start, (), identities)

    @property
    def parallel(self) -> bool:
        """Whether several threads may expand states. One alone must give new nodes identities."""
        levels = (level for call in self.plan.calls for level in call.rule.root.walk())
        return self.identities is None or not any(level.create_nodes for level in levels)

    def expander(self, brake: Brake) -> Expander:
        expander = Expander(self.program, self.canonical, self.identities, brake)
        if expander.transients is not None:
            self._tallies.append(expander.transients.tally)
        return expander

    def tally(self) -> list[int]:
        """With recipes: how many states were expanded, and then by call whether it applied."""
        return merged_tally(tally.tolist() for tally in self._tallies)

    def add_tally(self, tally: list[int]) -> None:
        """Counts in the work of another process."""
        self._tallies += [Words(tally)] if tally else []

    def applied_rules(self, states: int) -> set[str] | None:
        """With recipes: the rules applied in or outside them, if all states were expanded here."""
        tally = self.tally()
        if not tally or tally[0] < states:
            return None
        calls = zip(self.plan.calls, tally[1:], strict=True)
        return {call.rule.name for call, applied in calls if applied}

    def stepper(self, brake: Brake) -> Stepper:
        return Stepper(self.program, self.canonical, self.identities, brake)

    def inspector(self, brake: Brake | None = None) -> Inspector:
        return Inspector(Expander(self.program, self.canonical, self.identities, brake or Brake()))

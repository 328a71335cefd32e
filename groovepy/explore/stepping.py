"""Steps from a graph by hand, without a state space."""

from attrs import evolve

from groovepy.explore.machine import Machine
from groovepy.explore.options import Options
from groovepy.explore.replay import Replay
from groovepy.explore.steps import Step
from groovepy.explore.watch import Stop, Watch
from groovepy.model.control import Control
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Problem, did_you_mean
from groovepy.model.rule import Direction, Policy, Rule
from groovepy.model.search import Search


def successors(grammar: Grammar, graph: Graph, rule: str | None = None) -> list[Step]:
    """The transitions that the graph would have as the start state, one for each event.

    With `rule`, all events of that rule, whatever control, priorities and constraints say.
    """
    settings = evolve(grammar.settings, isomorphism=True, search=Search())
    if rule is not None:
        settings = evolve(settings, type_policy=Policy.OFF)
        grammar = evolve(grammar, rules=(_on_its_own(grammar, rule),), control=Control())
    machine = Machine(evolve(grammar, start=graph, settings=settings), canonical=False)
    watch, steps = Watch(Options()), list[Step]()

    def take_all() -> None:
        replay = Replay(machine, watch.brake)
        start = replay.start()
        steps.extend(replay.take(start, way_out)[0] for way_out in replay.exits(start))

    if stop := watch.run(take_all):
        raise KeyboardInterrupt if stop is Stop.INTERRUPTED else MemoryError
    return steps


def _on_its_own(grammar: Grammar, name: str) -> Rule:
    rules = {rule.name: rule for rule in grammar.rules if rule.enabled}
    if name not in rules:
        raise InputError(Problem(f"there is no rule '{name}'", hint=did_you_mean(name, rules)))
    if any(parameter.direction is Direction.IN for parameter in rules[name].parameters):
        message = f"rule '{name}' has input parameters"
        raise InputError(Problem(message, hint="call it from a control program"))
    return evolve(rules[name], policy=Policy.SILENT)

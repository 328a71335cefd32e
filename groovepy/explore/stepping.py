"""Steps from a graph by hand, without a state space."""

from collections.abc import Iterator
from itertools import count, islice

from attrs import evolve

from groovepy.explore.machine import Machine
from groovepy.explore.options import Options
from groovepy.explore.replay import Named, Replay
from groovepy.explore.steps import Step
from groovepy.explore.watch import Watch, raise_for
from groovepy.kernel.inspector import Exit
from groovepy.model.control import Control
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Problem, did_you_mean
from groovepy.model.rule import Direction, Policy, Rule
from groovepy.model.search import Search


def successors(
    grammar: Grammar, graph: Graph, rule: str | None = None, limit: int | None = None
) -> list[Step]:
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
        exits = replay.exits(start) if rule is None else _events(replay, start, rule)
        steps.extend(replay.take(start, way_out)[0] for way_out in islice(exits, limit))

    raise_for(watch.run(take_all))
    return steps


def _events(replay: Replay, start: Named, rule: str) -> Iterator[Exit]:
    """Those of the only rule, one at a time, since each takes a graph."""
    inspector, number = replay.inspector, replay.plan.automaton.start
    frame, action = replay.plan.frame(number), replay.plan.action_numbers[rule]
    for event in count():
        inspector.decoded(start.code)
        if event == inspector.match(number, 0):
            return
        code, _ = inspector.encode(inspector.apply(event))
        yield Exit(action, inspector.arguments(), code, bool(frame.properties), number, 0, event)


def _on_its_own(grammar: Grammar, name: str) -> Rule:
    rules = {rule.name: rule for rule in grammar.rules if rule.enabled}
    if name not in rules:
        raise InputError(Problem(f"there is no rule '{name}'", hint=did_you_mean(name, rules)))
    if any(parameter.direction is Direction.IN for parameter in rules[name].parameters):
        message = f"rule '{name}' has input parameters"
        raise InputError(Problem(message, hint="call it from a control program"))
    return evolve(rules[name], policy=Policy.SILENT)

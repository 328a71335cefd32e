"""Checks a derivation, state by state, against the engine that expands states in full."""

from collections import Counter

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.kernel.batch import Status


def judged(grammar, strategy, **options):
    """The derivation, once each of its steps, loops and statuses has proved right."""
    space = run(grammar, Options(strategy=strategy, **options))
    store, plan, inspector = space._store, space._machine.plan, space._replay.inspector
    taken, tested = Counter(), plan.automaton.properties
    for state in space.states:
        code = store.states.get(state.number)
        exits = [(plan.actions[way.action], way.code) for way in inspector.exits(code)]
        own = [(way.action, store.states.get(way.target.number)) for way in state.transitions]
        taken.update(action for action, _ in own)
        assert Counter(own) <= Counter(exits), f"state {state.number}"
        if own and not plan.automaton.transient and plan.grammar.control.main is None:
            assert [way for way in own if way[0] in tested] == [
                way for way in exits if way[0] in tested
            ]
        if not state.is_open:
            assert len(own) == len(exits)
            assert store.status(state.number) == space._status(state.number)
        elif not plan.frame(inspector.decoded(code).frame).transience:
            assert state.is_error == bool(inspector.status(code) & Status.VIOLATION)
        if strategy == "linear" and own and not plan.automaton.transient:
            onward = [action for action, target in exits if target != code]
            assert own[-1][1] == code or own[-1][0] == onward[0], "an earlier rule was passed over"
    assert taken == space.transitions_by_action
    if space.state_count:
        last = space.states[-1]
        assert space.trace_to(last).graph == last.graph
    else:
        assert run(grammar, Options(max_depth=0)).state_count == 0
    return space

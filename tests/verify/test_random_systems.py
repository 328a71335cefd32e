"""The checkers against naive evaluation and against Spot, on random systems and formulas."""

from collections import Counter
from itertools import product
from random import Random

import pytest

import groovepy
from groovepy.verify.checking import check_space
from groovepy.verify.questions import Request
from tests.verify.systems import (
    ACTIONS,
    CONDITIONS,
    RULES,
    Kripke,
    holds_on_lasso,
    is_fair,
    lassos,
    load_text,
    random_formula,
    satisfying,
    spell,
)


@pytest.fixture(scope="module")
def grammar(tmp_path_factory):
    return load_text(tmp_path_factory.mktemp("systems"), RULES)


def cases(count, ctl, most=6, formulas=12):
    for seed in range(count):
        rng = Random(seed)
        system = Kripke.random(rng, most)
        yield system, [random_formula(rng, rng.randint(1, 3), ctl) for _ in range(formulas)]


def results(space, formulas, logic, fair=False):
    report = check_space(space, Request(**{logic: [*map(spell, formulas)]}, fair=fair))
    return zip(formulas, report, strict=True)


def test_ctl_agrees_with_naive_fixpoints(grammar):
    seen = Counter()
    for system, formulas in cases(150, ctl=True, most=9):
        states = range(len(system.steps))
        atoms, successors = [*map(system.atoms, states)], [*map(system.successors, states)]
        for formula, result in results(system.explored(grammar), formulas, "ctl"):
            assert result.holds == (0 in satisfying(formula, atoms, successors)), (system, result)
            seen[result.holds, result.trace is not None] += 1
            if formula[0] == ("E" if result.holds else "A"):
                require_witness(system, formula, result, atoms, successors)
    assert len(seen) == 4 and min(seen.values()) > 100


def require_witness(system, formula, result, atoms, successors):
    """The outermost operator, over the states of the trace alone, must give the verdict."""
    states, loop_start = system.visited(result.trace), result.trace.loop_start
    operator, *operands = formula[1]
    sets = [satisfying(operand, atoms, successors) for operand in operands]
    names = [{f"x{number}" for number, own in enumerate(sets) if s in own} for s in states]
    following = [{index + 1} for index in range(len(states) - 1)] + [set()]
    if loop_start is not None and loop_start < len(result.trace):
        following[-1] = {loop_start + 1}
    outermost = (formula[0], (operator, *(f"x{number}" for number in range(len(sets)))))
    assert (0 in satisfying(outermost, names, following)) == result.holds, (system, result)


@pytest.mark.parametrize("fair", [False, True])
def test_ltl_agrees_with_an_evaluator_of_lassos(grammar, fair):
    seen = Counter()
    for system, formulas in cases(100, ctl=False, most=5, formulas=8):
        runs = {(states, start) for states, start, ok in lassos(system, 5) if ok or not fair}
        for formula, result in results(system.explored(grammar), formulas, "ltl", fair):
            if result.holds:
                assert all(holds_on_lasso(formula, system, *run) for run in runs), (system, result)
                seen["holds"] += 1
                continue
            trace, states = result.trace, system.visited(result.trace)
            start = trace.loop_start
            if start is None:  # however it goes on
                rest = [states.pop()]
                while rest.count(rest[-1]) < 2:
                    rest.append(min(system.successors(rest[-1]), default=rest[-1]))
                start, states = len(states) + rest.index(rest[-1]), states + rest[:-1]
            elif start < len(trace):
                states.pop()
                actions = [step.action for step in trace[start:]]
                assert not fair or is_fair(system, states[start:], actions)
            assert not holds_on_lasso(formula, system, states, start), (system, result)
            seen["finite" if trace.loop_start is None else "lasso"] += 1
    assert len(seen) == 3 and min(seen.values()) > 50


def spot_verdict(spot, system, formula, duties=()):
    """A duty is a set of actions. Each is an acceptance set: it is taken, or it is disabled."""
    import buddy

    automaton = spot.make_twa_graph(spot.make_bdd_dict())
    variables = {name: automaton.register_ap(name) for name in [*ACTIONS, *CONDITIONS]}
    automaton.new_states(len(system.steps))
    automaton.set_generalized_buchi(len(duties))
    for state, steps in enumerate(system.steps):
        atoms, letter = system.atoms(state), buddy.bddtrue
        for name, variable in variables.items():
            letter &= (buddy.bdd_ithvar if name in atoms else buddy.bdd_nithvar)(variable)
        for action, target in steps or [(None, state)]:
            done = [n for n, duty in enumerate(duties) if action in duty or not duty & atoms]
            automaton.new_edge(state, target, letter, done)
    translator = spot.translator(automaton.get_dict())
    translator.set_level(spot.postprocessor.Low)
    return not automaton.intersects(translator.run(spot.formula(f"!({spell(formula)})")))


@pytest.mark.parametrize("fair", [False, True])
def test_ltl_agrees_with_spot(grammar, fair):
    spot, duties = pytest.importorskip("spot"), [{action} for action in ACTIONS if fair]
    for system, formulas in cases(120, ctl=False, most=9):
        formulas += [("F", ("G", "p")), ("G", ("F", "q")), ("G", ("->", "a", ("F", "b")))]
        for formula, result in results(system.explored(grammar), formulas, "ltl", fair):
            assert result.holds == spot_verdict(spot, system, formula, duties), (system, result)


def test_fairness_to_nodes_agrees_with_spot(tmp_path):
    """Random rules on three lamps. For Spot, a rule at a lamp is an action of its own."""
    spot, seen = pytest.importorskip("spot"), Counter()
    by_rule = [{f"{action}{lamp}" for lamp in range(3)} for action in "abcd"]
    duties = [*by_rule, *({one} for rule in by_rule for one in sorted(rule))]
    for seed in range(25):
        rng = Random(seed)
        moves = {a: (rng.randrange(3), rng.randrange(3)) for a in ("a", "b", "c", "d")}
        rules = [
            f"rule {a} {{ match l:Lamp {{ n = {old} }}; set l.n = {new} }}"
            for a, (old, new) in moves.items()
        ]
        condition = "condition p { match :Lamp { first, n = 0 } }"
        start = "graph start { :Lamp { first, n = 0 }, :Lamp { n = 0 }, :Lamp { n = 1 } }"
        grammar = load_text(tmp_path, "\n".join([*rules, condition, start]))

        states, steps = [(0, 0, 1)], []
        for lamps in states:
            steps.append([])
            for (action, (old, new)), lamp in product(moves.items(), range(3)):
                if lamps[lamp] == old:
                    target = (*lamps[:lamp], new, *lamps[lamp + 1 :])
                    states += [target] * (target not in states)
                    steps[-1].append((f"{action}{lamp}", states.index(target)))
        system = Kripke(steps, [{"p"} if lamps[0] == 0 else set() for lamps in states])
        formulas = [
            ("G", ("F", "p")),
            ("F", ("!", "p")),
            ("F", ("G", "p")),
            ("G", ("F", ("!", "p"))),
        ]
        report = groovepy.check(grammar, ltl=map(spell, formulas), fair_nodes=True, no_iso=True)
        for formula, result in zip(formulas, report, strict=True):
            assert result.holds == spot_verdict(spot, system, formula, duties), (seed, result)
            seen[result.holds] += 1
    assert min(seen[True], seen[False]) > 8


@pytest.mark.parametrize("logic", ["ctl", "ltl"])
def test_a_verdict_from_a_partial_space_is_that_of_the_whole(grammar, logic):
    seen = Counter()
    for system, formulas in cases(50, ctl=logic == "ctl", most=9):
        fair = len(system.steps) % 2 == 0
        whole = [r.holds for _, r in results(system.explored(grammar), formulas, logic, fair)]
        for limit in ({"max_depth": 1}, {"max_depth": 2}, {"max_states": 3, "strategy": "dfs"}):
            space = system.explored(grammar, **limit)
            for expected, (_, result) in zip(
                whole, results(space, formulas, logic, fair), strict=True
            ):
                assert result.holds in (None, expected), (system, limit, result)
                seen[result.holds] += not space.complete
    assert len(seen) == 3 and min(seen.values()) > 50


@pytest.mark.parametrize("strategy", ["bfs", "dfs"])
def test_counterexamples_to_safety_are_shortest(grammar, strategy):
    lengths = set()
    for seed in range(80):
        system = Kripke.random(Random(seed), 14)
        distances = {0: 0}
        for state in (pending := [0]):
            for target in system.successors(state) - distances.keys():
                distances[target] = distances[state] + 1
                pending.append(target)
        bad = [d for state, d in distances.items() if {"p", "q"} <= system.atoms(state)]
        stuck = [d for state, d in distances.items() if not system.steps[state]]
        request = Request(["AG !(p & q)", "EF(p & q)"], ["G !(p & q)"], deadlock=True)
        report = check_space(system.explored(grammar, strategy=strategy), request)
        found = [None if result.trace is None else len(result.trace) for result in report]
        assert found == [min(ds, default=None) for ds in (bad, bad, bad, stuck)]
        lengths.update(found)
    assert lengths >= {None, 0, 1, 2, 3, 4}

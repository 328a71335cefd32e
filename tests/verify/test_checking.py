"""Constraints, deadlock, fairness, symmetry, coverage and traces, through the API."""

import pytest
from attrs import evolve

import groovepy
from tests.running import CHECKOUT
from tests.verify.systems import load_text

PHILOSOPHERS = (CHECKOUT / "grammars/philosophers/philosophers.gg").read_text(encoding="utf-8")
COUNTER = """
param top = 5
rule up { match c:Counter; where c.n < top; set c.n = c.n + 1 }
graph start { counter:Counter { n = 0 } }
"""
ENDLESS = """
rule grow { match c:Counter; set c.n = c.n + 1 }
rule jump { match c:Counter; where c.n == 2; set c.n = 6 }
graph start { counter:Counter { n = 0 } }
"""
RING = """
rule pass { match a -next-> b; delete a.token; create b.token }
condition has(n) { match n.token }
graph start { a { token } -next-> b -next-> c -next-> a }
"""


def verdicts(report):
    return {result.property: result.holds for result in report}


def actions(trace):
    return [step.action for step in trace]


@pytest.mark.parametrize("options", [{}, {"no_iso": True}, {"certificate": "groove"}], ids=str)
def test_the_shortest_deadlock_of_the_philosophers(options):
    (result,) = report = groovepy.check("philosophers", deadlock=True, **options)
    assert not report and report.space.stop_reason == "violation"
    assert actions(result.trace) == ["go_hungry"] * 4 + ["take_left"] * 4
    last = result.trace[-1]
    assert last.match == {"p": "phil[3]", "f": "fork[3]"}
    assert last.removed == ["phil[3].hungry"]
    assert last.added == ["phil[3].waiting", "phil[3] -holds-> fork[3]"]
    assert groovepy.load("philosophers").successors(result.trace.graph) == []


def test_a_forbidden_pattern_stops_an_endless_run(tmp_path):
    text = ENDLESS + "never seven { match c:Counter { n = 7 } }\ninvariant there { match :Counter }"
    report = groovepy.check(load_text(tmp_path, text), max_states=1000)
    assert verdicts(report) == {"seven": False, "there": None} and report.holds is False
    assert report.space.state_count < 12
    assert actions(report[0].trace) == ["grow", "grow", "jump", "grow"]
    assert report[0].trace.remark == "seven matches with c = counter"


def test_an_invariant_and_the_formulas_beside_it(tmp_path):
    grammar = load_text(tmp_path, COUNTER + "invariant small { match c:Counter; where c.n < 3 }")
    report = groovepy.check(grammar, ctl="AF $error", ltl="G small", deadlock=True)
    assert [result.holds for result in report] == [True, False, True, False]
    assert len(report[1].trace) == len(report[3].trace) == 3
    assert "small does not match" in str(report[3])


def test_a_violation_in_an_open_state_is_certain(tmp_path):
    grammar = load_text(tmp_path, ENDLESS + "never two { match :Counter { n = 2 } }")
    assert [groovepy.check(grammar, max_depth=depth).holds for depth in (1, 2)] == [None, False]


def test_a_constraint_is_not_tested_within_an_atomic_block(tmp_path):
    text = COUNTER + "never one { match :Counter { n = 1 } }\ncontrol { atomic { up; up } }"
    grammar = load_text(tmp_path, text)
    assert [groovepy.check(grammar, max_states=most).holds for most in (2, 9)] == [None, True]


def test_a_violated_multiplicity(tmp_path):
    text = """
        type Box { has -> Box [0..1] }
        rule add { match b:Box { } ; create b -has-> :Box }
        graph start { box:Box }
    """
    (result,) = groovepy.check(load_text(tmp_path, text))
    assert (result.kind, result.holds, len(result.trace)) == ("types", False, 2)
    assert result.trace[1].added == ["n1:Box", "box -has-> n1"]


def test_a_bare_check_decides_the_named_properties(tmp_path):
    named = 'property ends: ltl "F $final"\nproperty lives: deadlock_free\nproperty x: ctl "EX up"'
    grammar = load_text(tmp_path, COUNTER + named)
    assert verdicts(groovepy.check(grammar)) == {"ends": True, "lives": False, "x": True}
    assert verdicts(groovepy.check(grammar, properties="x")) == {"x": True}
    assert verdicts(groovepy.check(grammar, ctl="up")) == {"up": True}
    with pytest.raises(groovepy.InputError, match="did you mean 'ends'"):
        groovepy.check(grammar, properties="end")


@pytest.mark.parametrize("name", ["adhoc", "append", "gossip", "philosophers", "tictactoe"])
def test_the_bundled_grammars_have_their_properties(name):
    report = groovepy.check(name)
    assert report.results and report.holds and not report.space.never_fired


def test_an_endless_space_gives_only_certain_verdicts(tmp_path):
    expected = {"EF jump": True, "AG grow": None, "AG !jump": False, "EF $final": None}
    linear = {"F jump": True, "G F grow": None, "G !jump": False, "X X X jump": False}
    report = groovepy.check(load_text(tmp_path, ENDLESS), ctl=expected, ltl=linear, max_depth=9)
    assert verdicts(report) == expected | linear


def test_the_grammars_own_strategy_does_not_cut_a_check_short(tmp_path):
    settings = "settings { strategy = dfs; goal = any; max_results = 1 }"
    assert groovepy.check(load_text(tmp_path, COUNTER + settings), ctl="AF $final")


def test_weak_fairness_rules_out_neglect_but_not_bad_luck(tmp_path):
    text = """
        rule idle priority 0 { match l:Lamp; create l.seen }
        rule on { match l:Lamp; forbid l.on; create l.on }
        rule off { match l:Lamp; delete l.on }
        rule finish { match l:Lamp { on }; delete l }
        graph start { :Lamp }
    """
    grammar = load_text(tmp_path, text)
    assert [
        result.holds for result in groovepy.check(grammar, ltl=["F off", "$fair -> F off"])
    ] == [
        False,
        True,
    ]
    (result,) = groovepy.check(grammar, ltl="F $final", fair=True)
    assert set(actions(result.trace[result.trace.loop_start :])) == {"idle", "on", "off"}


def test_fairness_over_more_than_64_rules(tmp_path):
    text = "".join(f"rule r{n} {{ match x:X; create x.seen }}\n" for n in range(70))
    grammar = load_text(tmp_path, text + "graph start { :X { seen } }")
    (result,) = groovepy.check(grammar, ltl="F $final", fair=True)
    assert sorted(actions(result.trace)) == sorted(grammar.rule_names)


@pytest.mark.parametrize("options", [{}, {"certificate": "groove"}], ids=str)
def test_a_loop_that_closes_up_to_a_renaming_says_so(tmp_path, options):
    (result,) = groovepy.check(load_text(tmp_path, RING), ltl="F $final", **options)
    assert (len(result.trace), result.trace.loop_start) == (1, 0)
    assert result.trace.renaming == {"a": "b", "b": "c", "c": "a"}
    assert "b stands for a" in str(result)


def test_without_isomorphism_that_loop_closes_exactly(tmp_path):
    (result,) = groovepy.check(load_text(tmp_path, RING), ltl="F $final", no_iso=True)
    assert (len(result.trace), result.trace.renaming) == (3, {})
    assert result.trace.graph == result.trace.start


def test_a_particular_node_needs_isomorphism_off(tmp_path):
    grammar = load_text(tmp_path, RING)
    with pytest.raises(groovepy.InputError, match=r"(?s)names a node.*--no-iso"):
        groovepy.check(grammar, ctl="AG has(a)")
    expected = {"AG has(a)": False, "has(a) & AX has(b) & AG AF has(c)": True, "AG has(_)": True}
    assert verdicts(groovepy.check(grammar, ctl=expected, no_iso=True)) == expected
    with pytest.raises(groovepy.InputError, match="no node 'd'"):
        groovepy.check(grammar, ctl="has(d)", no_iso=True)


def test_a_node_keeps_its_name_when_others_are_deleted(tmp_path):
    text = "rule drop(n) { match n:N; delete n }\ngraph start { for i in 0..3 { n[i, 0]:N } }"
    formula = "EF(drop(n[2, 0]) & !drop(n[0,0]) & !drop(n[1,0]))"
    (result,) = groovepy.check(load_text(tmp_path, text), ctl=formula, no_iso=True)
    assert [name.replace(" ", "") for name in result.trace.graph.nodes] == ["n[2,0]"]


def test_one_philosopher_can_starve_under_fairness_to_rules(tmp_path):
    text = PHILOSOPHERS + "condition eats(p) { match p:Phil { eating } }"
    grammar = load_text(tmp_path, text, params={"seats": 3})
    formulas = [f"G !$deadlock -> G F eats({who})" for who in ("_", "phil[0]")]
    anyone, first, *_ = groovepy.check(grammar, ltl=formulas, fair=True, no_iso=True)
    assert anyone.holds and first.holds is False
    assert not any("phil[0].eating" in step.added for step in first.trace[first.trace.loop_start :])


def test_fairness_to_nodes_lets_each_philosopher_finish_but_not_start(tmp_path):
    text = PHILOSOPHERS + "condition eats(p) { match p:Phil { eating } }"
    grammar = load_text(tmp_path, text)
    formulas = ["G F !eats(phil[0])", "G !$deadlock -> G F eats(phil[0])"]
    for strategy in ("bfs", "dfs"):
        options = {"ltl": formulas, "no_iso": True, "strategy": strategy}
        assert [r.holds for r in groovepy.check(grammar, fair=True, **options)] == [False, False]
        finishes, starts = groovepy.check(grammar, fair_nodes=True, **options)
        assert finishes.holds and starts.holds is False
        loop = starts.trace[starts.trace.loop_start :]
        moves = [{(s.action, s.match.get("p")) for s in grammar.successors(t.graph)} for t in loop]
        always = {move for move in set.intersection(*moves) if move[0] != "eats"}
        assert always <= {(step.action, step.match["p"]) for step in loop}
    with pytest.raises(groovepy.InputError, match=r"(?s)who is who.*--no-iso"):
        groovepy.check(grammar, ltl="$fair_nodes -> F eats")


def test_a_single_derivation_shows_only_what_it_meets():
    report = groovepy.check("philosophers", ltl="F go_hungry", deadlock=True, strategy="linear")
    assert [result.holds for result in report] == [None, False] and report.never_true == []


def test_a_recipe_is_spelt_out(tmp_path):
    text = COUNTER + "recipe twice() { up; up }\ncontrol { twice; twice; twice }"
    (result,) = groovepy.check(load_text(tmp_path, text), deadlock=True)
    assert actions(result.trace) == ["twice", "twice"]
    assert [one.rule for one in result.trace[1].applications] == ["up", "up"]
    assert (result.trace[1].removed, result.trace[1].added) == (
        ["counter.n = 2"],
        ["counter.n = 4"],
    )
    assert result.trace.remark == "the control program cannot go on"


def test_long_traces(tmp_path):
    grammar = load_text(tmp_path, COUNTER, params={"top": 10_000})
    report = groovepy.check(grammar, ltl="G F up", ctl="AF $final")
    assert (report[0].holds, len(report[1].trace)) == (True, 10_000)
    assert report[1].trace[-1].added == ["counter.n = 10000"]
    assert report[1].trace[7].source is report[1].trace[6].graph


def test_coverage_names_rules_and_atoms(tmp_path):
    text = """
        rule down { match c:Counter; where c.n > 9; set c.n = 0 }
        condition huge { match c:Counter; where c.n > 9 }
        never negative { match c:Counter; where c.n < 0 }
    """
    report = groovepy.check(load_text(tmp_path, COUNTER + text), ltl="G(huge -> F(down | up))")
    assert report and report.space.never_fired == ["down", "huge"]
    assert report.never_true == ["huge", "down"]


def test_coverage_looks_into_recipes(tmp_path):
    text = """
        rule down { match c:Counter; where c.n > 9; set c.n = 0 }
        rule note { match c:Counter; create c.noted }
        recipe step() { up; try { down } else { note } }
        recipe idle() { down }
        control { repeat { step | idle } }
    """
    assert groovepy.explore(load_text(tmp_path, COUNTER + text)).never_fired == ["down", "idle"]


def test_a_start_state_that_a_policy_removes(tmp_path):
    grammar = load_text(tmp_path, COUNTER + "never zero policy remove { match :Counter { n = 0 } }")
    report = groovepy.check(grammar, ctl="AG up", deadlock=True)
    assert verdicts(report) == {"AG up": None, "deadlock_free": None, "zero": False}
    assert report[2].trace == [] and "In the start state zero matches" in str(report)


def test_a_grammar_that_makes_deadlock_an_error(tmp_path):
    grammar = load_text(tmp_path, COUNTER + "control { up; up }", params={"top": 1})
    settings = evolve(grammar._model.settings, deadlock_is_error=True)
    report = groovepy.check(
        groovepy.Grammar(evolve(grammar._model, settings=settings)), ltl="F $deadlock"
    )
    assert verdicts(report) == {"F $deadlock": True, "proper_end": False}


def test_too_many_eventualities():
    formula = " | ".join(f"G {'X' * count} go_hungry" for count in range(65))
    with pytest.raises(groovepy.InputError, match="more than 64"):
        groovepy.check("philosophers", ltl=formula)

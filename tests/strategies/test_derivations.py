"""How a linear or random run counts, ends and shows its steps."""

import pytest

import groovepy
from benchmarks.shapes import SHAPES, grammar_of
from groovepy.explore import linear
from groovepy.formats.dsl.reader import parse_grammar
from tests.strategies.judge import judged

COUNTER = """
rule up { match c:C; where c.n < 5; set c.n = c.n + 1 }
condition three { match c:C; where c.n == 3 }
graph { c:C { n = 0 } }
"""
RING = """
rule go { match a -next-> b; delete a.here; create b.here }
graph { t0 -next-> t1 -next-> r[0], t0.here; for i in 0..4 { r[i] -next-> r[(i + 1) % 4] } }
"""
TOYS = """
rule a { match g:G; forbid g.a; create g.a }
rule b { match g:G; delete g.a }
rule c { match g:G; forbid g.c; create g.c }
rule z { match g:G, g.c; forbid g.c; create g.z }
graph { :G }
"""


def derive(text, strategy="linear", **keywords):
    return groovepy.explore(groovepy.Grammar(parse_grammar(text)), strategy=strategy, **keywords)


def outcome(space):
    return space.state_count, space.transition_count, str(space.stop_reason)


@pytest.mark.parametrize(
    ("keywords", "expected", "results"),
    [
        ({}, (6, 6, "end"), [5]),
        ({"max_depth": 2}, (3, 2, "max_depth"), []),
        ({"max_depth": 0}, (1, 0, "max_depth"), []),
        ({"max_states": 4}, (4, 3, "max_states"), []),
        ({"max_states": 6}, (6, 6, "end"), [5]),
        ({"stop_at": "three"}, (4, 3, "bound"), []),
        ({"goal": "three"}, (6, 6, "end"), [3]),
        ({"goal": "three", "max_results": 1}, (4, 3, "max_results"), [3]),
        ({"goal": "fires(up)", "max_results": 2}, (3, 2, "max_results"), [0, 1]),
        ({"goal": "any", "max_depth": 1}, (2, 1, "max_depth"), [0, 1]),
    ],
)
def test_limits_and_goals(keywords, expected, results):
    space = derive(COUNTER, **keywords)
    assert (outcome(space), [state.number for state in space.results]) == (expected, results)
    assert not space.complete
    assert len(space.trace_to(space.states[-1])) == space.state_count - 1


def test_sizes_are_bounded_as_in_a_full_search():
    text = "rule grow { match a:A; delete a.last; create a -e-> :A { last, v = a.v / 2 + 2 } }"
    text += "\ngraph { :A { last, v = 0 } }"
    for bound in ({"max_nodes": 8}, {"max_edges": {"e": 3, "A": 5}}):
        assert outcome(derive(text, **bound)) == outcome(derive(text, "bfs", **bound))


def test_look_ups_by_value_outlast_the_tidying_of_old_values():
    space = derive(
        """rule up { match c:C; where c.n < 20000; set c.n = c.n + 1 }
           rule hit priority 1 { match c:C, d:D; where d.k == c.n; delete d }
           graph { :C { n = 0 }; for i in 0..12 { :D { k = 1500 * i } } }""",
        max_nodes=26,
    )
    assert space.transitions_by_action == {"hit": 12, "up": 20000}


def test_a_start_state_without_steps_is_the_whole_state_space():
    assert derive(COUNTER.replace("n = 0", "n = 5")).complete


def test_a_cycle_ends_a_linear_run():
    space = derive(RING)
    assert outcome(space) == (6, 6, "cycle")
    assert [way.target.number for way in space.states[5].transitions] == [2]
    assert sorted(space.to_networkx().edges())[-2:] == [(4, 5), (5, 2)]


def test_equal_fingerprints_alone_are_no_cycle(monkeypatch):
    monkeypatch.setattr(linear, "FINGERPRINT_MASK", 0)
    assert outcome(derive(COUNTER)) == (6, 6, "end")


def test_a_random_walk_goes_through_cycles():
    assert outcome(derive(RING, "random", max_depth=50)) == (51, 50, "max_depth")
    steps = 5 + linear.RANDOM_PATIENCE
    assert outcome(derive(RING, "random")) == (steps + 1, steps, "cycle")


def test_the_seed_alone_decides_a_random_walk():
    def walk(**keywords):
        space = groovepy.explore("append", strategy="random", **keywords)
        return [(str(step), step.graph) for step in space.trace_to(space.final_states[0])]

    assert walk(seed=1, workers=1) == walk(seed=1, workers=3) != walk(seed=2)
    assert walk() == walk(seed=0)


@pytest.mark.parametrize(
    ("control", "ends"),
    [
        ("a | c", {"a", "c"}),
        ("{ try z else a } | { try c else b }", {"a", "c"}),
        ("{ try a else z } | { try c else b }", {"a", "c"}),
        ("atomic { a; z } | c", {"c"}),
    ],
)
def test_a_random_walk_can_take_every_branch(control, ends):
    walks = (derive(f"{TOYS}control {{ {control} }}", "random", seed=seed) for seed in range(20))
    assert {walk.trace_to(1)[0].action for walk in walks} == ends


@pytest.mark.parametrize(
    ("control", "actions"),
    [
        ("control { try atomic { a; c; z } else c }", ["c"]),
        ("control { atomic { a; c }; b }", ["a", "c", "b"]),
        ("recipe r { a; repeat { b | a }; z }\ncontrol { try r else c }", ["c"]),
        ("recipe r { a; repeat c }\ncontrol { r; b }", ["r", "b"]),
        ("recipe r { a; c* }\ncontrol { r }", ["r", "r"]),
        ("recipe r { a; { repeat c } | { repeat z } }\ncontrol { r }", ["r", "r"]),
        ("never bad policy remove { match :G { a } }", ["c"]),
    ],
)
def test_backtracking(control, actions):
    space = judged(parse_grammar(TOYS + control), "linear")
    assert [step.action for step in space.trace_to(space.final_states[0])] == actions


def test_an_error_state_ends_the_derivation():
    space = derive(COUNTER + "never four { match c:C; where c.n == 4 }")
    assert outcome(space) == (5, 6, "end")
    assert (list(space.error_states), list(space.final_states)) == ([space.states[4]], [])


def test_traces_have_names_and_arguments():
    space = derive(
        """rule bud(in k: int, out new) { match r:Root; create r -has-> new:Leaf { k = k } }
           rule fold(in x) { match r:Root -has-> x; merge x into r }
           rule idle { match r:Root -has-> r; delete r }
           recipe grow(k: int, out leaf: node) { bud(k, out leaf); try idle }
           control { var x: node; grow(7, out x); fold(x) }
           graph { n0:Root }"""
    )
    grow, fold = trace = space.trace_to(2)
    assert [str(step) for step in trace] == ["grow(7, n1)", "fold(n1)"]
    assert (grow.graph.nodes, fold.graph.nodes) == (("n0", "n1"), ("n0",))
    assert fold.applications[0].match == {"r": "n0", "x": "n1"}
    assert grow.source == trace.start and fold.graph == space.final_states[0].graph


def test_the_clock_stops_an_endless_recipe_and_takes_it_back():
    text = COUNTER.replace("where c.n < 5; ", "") + "recipe r { up; repeat up }"
    space = derive(text, max_seconds=0.1)
    assert outcome(space) == (1, 0, "max_seconds")
    assert space.states[0].graph.to_networkx().nodes["c"]["n"] == 0


def test_a_derivation_can_be_checked():
    report = groovepy.check("philosophers", deadlock=True, strategy="random", seed=3)
    assert report.results[0].holds is False


@pytest.mark.parametrize("strategy", ["linear", "random"])
@pytest.mark.parametrize("name", SHAPES)
def test_the_work_of_a_step_does_not_grow_with_the_graph(name, strategy):
    def effort(size):
        space = groovepy.explore(grammar_of(SHAPES[name], size), strategy=strategy)
        assert len(space.final_states) == 1
        return space._linear.deriver.scout.effort / size

    assert effort(2000) < 1.3 * effort(200)

"""Traces lead where they say, under the user's own node names."""

import pytest

import groovepy
from tests.explore.samples import COMMUTE
from tests.oracle.exploring import isomorphic


def flagged(graph, flag):
    return [
        node for node, flags in graph.to_networkx().nodes(data="flags") if flag in (flags or ())
    ]


def test_a_trace_has_the_names_of_the_start_graph(loaded):
    grammar = loaded(COMMUTE)
    space = groovepy.explore(grammar)
    first, second = space.trace_to(space.final_states[0])
    assert first.arguments in {("home", "park"), ("home", "shop")}
    assert second.applications[0].match == {"from_here": first.arguments[1], "to_there": "work"}
    assert (second.graph.nodes, flagged(second.graph, "token")) == (grammar.start.nodes, ["work"])
    assert space.trace_to(space.states[0]) == []


@pytest.mark.parametrize("no_iso", [False, True])
@pytest.mark.parametrize("strategy", ["bfs", "dfs"])
@pytest.mark.parametrize("name", ["philosophers", "append"])
def test_each_step_is_a_successor_and_the_last_is_the_state(name, strategy, no_iso):
    grammar = groovepy.load(name)
    space = groovepy.explore(grammar, strategy=strategy, no_iso=no_iso, max_states=80)
    for state in space.states[-1], space.states[40]:
        graph = grammar.start
        for step in space.trace_to(state):
            assert (step.source.nodes, set(step.source.edges)) == (graph.nodes, set(graph.edges))
            options = [s.graph for s in grammar.successors(graph) if s.action == step.action]
            assert step.graph.edges in [option.edges for option in options]
            graph = step.graph
        assert isomorphic(graph, state.graph)


def test_breadth_first_traces_are_shortest():
    space = groovepy.explore("philosophers")
    assert len(space.trace_to(space.final_states[0])) == 8


def test_new_nodes_get_names_that_were_never_used(loaded):
    text = "rule renew(old, out new) { match old.young; delete old; create new.young }"
    text += "\ncontrol { renew; renew; renew }\ngraph start { n1 { young } }"
    space = groovepy.explore(loaded(text))
    steps = space.trace_to(space.final_states[0])
    assert list(map(str, steps)) == ["renew(n1, n0)", "renew(n0, n2)", "renew(n2, n3)"]


@pytest.mark.parametrize("strategy", ["bfs", "linear"])
@pytest.mark.parametrize(
    ("clauses", "nodes"),
    [
        ("merge b into a", ("first", "other")),
        ("merge a into b", ("second", "other")),
        ("merge a into b, b into c", ("other",)),
        ("merge a into b, b into a", ("second", "other")),
        ("create new; merge a into new, b into new", ("other", "n0")),
        ("forall { match a -e-> b; merge a into c }", ("second", "other")),
    ],
)
def test_merged_nodes_go_by_the_name_of_their_target(loaded, strategy, clauses, nodes):
    rule = f"rule join {{ match a -e-> b, c; forbid _.done; create c.done; {clauses} }}"
    space = groovepy.explore(loaded(rule + "graph { first -e-> second, other }"), strategy=strategy)
    assert space.trace_to(1).graph.nodes == nodes


@pytest.mark.parametrize("strategy", ["bfs", "linear"])
def test_a_rule_shows_its_label(loaded, strategy):
    text = """rule pay(p, n: int) label "%s pays %s" { match p -owes-> n; delete p -owes-> n }
              graph { ada.owes = 5 }"""
    trace = groovepy.explore(loaded(text), strategy=strategy).trace_to(1)
    assert str(trace[0]) == "ada pays 5"
    assert str(trace).startswith("1. ada pays 5\n")


def test_a_recipe_is_one_step_that_lists_its_rules(loaded):
    recipe = "recipe commute(out end: node) { walk(_, _); walk(_, out end) }"
    space = groovepy.explore(loaded(COMMUTE + recipe))
    assert (space.state_count, space.transitions_by_action) == (2, {"commute": 2})
    (step,) = space.trace_to(space.final_states[0])
    first, second = step.applications
    assert (str(step), first.rule, second.rule) == ("commute(work)", "walk", "walk")
    assert flagged(first.graph, "token") == [first.arguments[1]] == [second.arguments[0]]
    assert (second.source, flagged(step.graph, "token")) == (first.graph, ["work"])


def test_a_recipe_that_ends_where_it_began(loaded):
    space = groovepy.explore(
        loaded("""
        rule on { match a:A; forbid a.lit; create a.lit }
        rule off { match a:A; delete a.lit }
        recipe blink { on; off }
        control { blink; blink }
        graph start { lamp:A }
        """)
    )
    steps = space.trace_to(space.final_states[0])
    assert [[inner.rule for inner in step.applications] for step in steps] == [["on", "off"]] * 2


def test_a_state_of_another_space_is_refused(loaded):
    small, large = groovepy.explore(loaded(COMMUTE)), groovepy.explore("philosophers")
    with pytest.raises(groovepy.InputError, match="another"):
        large.trace_to(small.states[1])

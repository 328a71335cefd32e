"""Loading, exploring and stepping from Python."""

import networkx
import pytest

import groovepy
from tests.explore.samples import BINARY_TREE, COMMUTE, COUNTER


def test_every_public_name_exists():
    assert all(getattr(groovepy, name) for name in groovepy.__all__)
    assert not hasattr(groovepy, "exlpore")


def test_the_counts_of_a_bundled_grammar():
    space = groovepy.explore(groovepy.load("append", params={"calls": 3, "length": 5}))
    assert (space.state_count, space.transition_count, space.complete) == (1720, 4610, True)


def test_states_and_their_transitions(loaded):
    space = groovepy.explore(loaded(COMMUTE))
    assert (space.state_count, space.transitions_by_action) == (4, {"walk": 4})
    start, (end,) = space.states[0], space.final_states
    assert [transition.action for transition in start.transitions] == ["walk", "walk"]
    assert {then.target for first in start.transitions for then in first.target.transitions} == {
        end
    }
    assert (end.is_final, end.is_open, end.is_error, end.transitions) == (True, False, False, [])
    assert space.states[-1:] == [end]


def test_params_and_start_graphs(loaded):
    assert groovepy.explore(loaded(COUNTER, params={"limit": 7})).state_count == 8
    assert loaded(COMMUTE, start="stuck").start.nodes == ("work",)


def test_a_violation_is_an_error_state_and_is_not_left(loaded):
    space = groovepy.explore(loaded(COUNTER + "never two { match c:Counter; where c.n == 2 }"))
    (state,) = space.error_states
    assert (space.state_count, space.final_states) == (3, [])
    assert list(state.graph.to_networkx().nodes.values()) == [{"type": "Counter", "n": 2}]


@pytest.mark.parametrize("strategy", ["bfs", "dfs"])
@pytest.mark.parametrize("depth", [0, 1, 9])
def test_states_at_the_maximal_depth_are_counted_and_stay_open(loaded, strategy, depth):
    space = groovepy.explore(loaded(BINARY_TREE), max_depth=depth, strategy=strategy)
    assert (space.state_count, len(space.open_states)) == (2 ** (depth + 1) - 1, 2**depth)
    assert (space.complete, space.stop_reason) == (False, "max_depth")


@pytest.mark.parametrize(
    ("most", "reason"), [(1, "max_states"), (3, "max_states"), (4, "complete")]
)
def test_max_states_is_exact(loaded, most, reason):
    space = groovepy.explore(loaded(COUNTER), max_states=most)
    assert (space.state_count, space.stop_reason) == (most, reason)


def test_depth_first_goes_deep(loaded):
    space = groovepy.explore(loaded(BINARY_TREE), strategy="dfs", max_states=21)
    assert len(space.trace_to(20)) == 10


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"strategy": "bsf"}, "no strategy 'bsf'"),
        ({"max_depth": -1}, "max_depth"),
        ({"max_states": 0}, "max_states"),
        ({"max_states": 2.5}, "max_states"),
        ({"max_seconds": float("nan")}, "max_seconds"),
        ({"max_memory": "much"}, "amount of memory"),
        ({"workers": "2"}, "workers"),
        ({"start": 3}, "expected a graph"),
    ],
)
def test_bad_keywords(keywords, words):
    with pytest.raises(groovepy.InputError, match=words):
        groovepy.explore("philosophers", **keywords)


def test_an_unknown_keyword():
    with pytest.raises(TypeError, match="max_dept"):
        groovepy.explore("philosophers", max_dept=3)


def test_stepping_by_hand(loaded):
    grammar = loaded(COMMUTE)
    steps = {str(step): step for step in grammar.successors()}
    assert set(steps) == {"walk(home, park)", "walk(home, shop)"}
    (last,) = grammar.successors(steps["walk(home, shop)"].graph)
    assert str(last) == "walk(shop, work)"
    assert grammar.successors(last.graph) == []


def test_stepping_with_one_rule_ignores_priorities(loaded):
    grammar = loaded(COMMUTE + "rule rest priority 1 { match p.token; create p.tired }")
    assert [step.action for step in grammar.successors()] == ["rest"]
    assert len(grammar.successors(rule="walk")) == 2
    with pytest.raises(groovepy.InputError, match="did you mean 'walk'"):
        grammar.successors(rule="wlak")


def test_a_start_graph_from_networkx(loaded):
    ring = networkx.cycle_graph(5)
    networkx.set_edge_attributes(ring, "road", "label")
    ring.nodes[0]["flags"] = ["token"]
    grammar = loaded(COMMUTE, start=ring)
    assert sorted(map(str, grammar.successors())) == ["walk(0, 1)", "walk(0, 4)"]
    assert groovepy.explore(grammar).state_count == 1
    assert groovepy.explore(loaded(COMMUTE), start=ring, no_iso=True).state_count == 5


def test_a_start_graph_must_fit_the_types():
    with pytest.raises(groovepy.InputError):
        groovepy.explore("philosophers", start=networkx.path_graph(2))


def test_all_sorts_of_data_survive_the_kernel_and_networkx(loaded):
    data = {"big": -(2**31), "real": -0.5, "yes": True, "text": "é\n", "many": (1, 2)}
    network = networkx.MultiDiGraph()
    network.add_node("a", type="A", flags=("p", "q"), **data)
    network.add_node("alone")
    for target, label in ("a", "e"), ("b", "e"), ("b", "f"):
        network.add_edge("a", target, key=label, label=label)
    (step,) = loaded("rule idle {}\ngraph start {}").successors(network)
    assert networkx.utils.graphs_equal(step.graph.to_networkx(), network)


def test_start_is_taken_as_by_load(tmp_path):
    path = tmp_path / "two.gg"
    path.write_text(
        "rule r { match n.on; delete n.on }\ngraph one { a.on }\ngraph two { a.on, b.on }"
    )
    two = groovepy.load(path, start="two")
    for start in ("two", two.start):  # the grammar has no start graph of its own
        assert groovepy.explore(path, start=start).state_count == 3
        assert len(groovepy.check(path, start=start, deadlock=True)[0].trace) == 2
    with pytest.raises(groovepy.InputError, match="name the start graph in load"):
        groovepy.explore(two, start="one")


def test_paths_under_the_home_folder_can_be_written_as_they_can_be_read(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    grammar = groovepy.load("gossip")
    groovepy.save_graph(grammar.start, "~/start.gg")
    groovepy.explore(grammar).save("~/space.aut")
    groovepy.draw(grammar.start).save("~/start.dot")
    groovepy.experiment_selftest(grammar, filters="edges", max_states=2).save("~/report")
    written = {path.name for path in tmp_path.iterdir()}
    assert written >= {"start.gg", "space.aut", "start.dot", "report"}
    for start in ("~/start.gg", [tmp_path / "start.gg"]):
        assert groovepy.explore("gossip", start=start).state_count == 55


def test_overrides_need_not_be_texts():
    grammar = groovepy.load("gossip", overrides={"checkIsomorphism": False})
    assert groovepy.explore(grammar).state_count == 1923


def test_draw_takes_several_names_as_the_command_does():
    grammar = groovepy.load("philosophers", params={"seats": 20})
    dot = groovepy.draw(grammar, rule=["go_hungry", "take_left"]).dot
    assert [name for name in grammar.rule_names if name in dot] == ["go_hungry", "take_left"]
    near = groovepy.draw(grammar.start, around=["phil[0]", "phil[10]"]).dot
    assert [f"phil[{n}&#93;" in near for n in (0, 5, 10)] == [True, False, True]


def test_a_count_that_is_a_float_is_refused_for_that_reason():
    with pytest.raises(groovepy.InputError, match="max_states must be a whole number"):
        groovepy.explore("gossip", max_states=1e6)

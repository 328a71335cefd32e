import networkx as nx
import pytest

import groovepy
from groovepy.model.graph import HostEdge, reordered
from groovepy.model.values import Value


def verified(first, second, **options):
    """The second graph must be the first, less what only it has, plus what only the second has."""
    found = groovepy.difference(first, second, **options)
    images = {first.nodes.index(v): second.nodes.index(w) for v, w in found.mapping.items()}
    moved = [
        HostEdge(images[source], label, target if isinstance(target, Value) else images[target])
        for source, label, target in found.shared.edges
    ]
    assert sorted([*moved, *found.only_second.edges], key=repr) == sorted(second.edges, key=repr)
    assert {*found.shared.edges, *found.only_first.edges} == set(first.edges)
    assert sorted([*found.mapping, *found.only_first.nodes]) == sorted(first.nodes)
    assert sorted([*found.mapping.values(), *found.only_second.nodes]) == sorted(second.nodes)
    return found


def graph(tmp_path, text):
    (tmp_path / "g.gg").write_text(f"graph g {{ {text} }}")
    return groovepy.load(tmp_path / "g.gg").start


def test_a_changed_node_is_still_shared(tmp_path):
    before = graph(
        tmp_path, "p:Phil { hungry, meals = 0 } -left-> f:Fork, p -right-> g:Fork, c:Crumb"
    )
    after = graph(
        tmp_path, "x:Fork <-left- y:Phil { meals = 1 } -right-> z:Fork, y -holds-> z, c:Plate"
    )
    found = verified(before, after)
    assert found.mapping == {"p": "y", "f": "x", "g": "z"}
    assert set(str(found).splitlines()) == {
        *("- c", "- c:Crumb", "- p.hungry", "- p.meals = 0"),
        *("+ c'", "+ c':Plate", "+ p.meals = 1", "+ p -holds-> g"),
    }


def test_states_differ_by_no_more_than_the_step_between_them():
    grammar = groovepy.load("append")
    now = grammar.start
    while steps := grammar.successors(now):
        after = steps[-1].graph
        named = [
            {
                (g.nodes[s], label, t if isinstance(t, Value) else g.nodes[t])
                for s, label, t in g.edges
            }
            for g in (now, after)
        ]
        turned = reordered(after, range(len(after.nodes))[::-1])
        renamed = groovepy.Graph(tuple(f"_{name}" for name in turned.nodes), turned.edges)
        found = verified(now, renamed, max_seconds=None)
        assert len(found.only_first.edges + found.only_second.edges) <= len(named[0] ^ named[1])
        now = after


def test_a_state_does_not_differ_from_itself():
    state = groovepy.explore("append").final_states[0]
    found = groovepy.difference(state, state)
    assert not found.cut_short and not str(found) and found.shared.edges == state.graph.edges


@pytest.mark.parametrize(("order", "seconds"), [(6000, 1), (300, 0)])
def test_without_time_or_room_for_the_search_edges_are_followed(order, seconds):
    before = nx.path_graph(order, nx.DiGraph)
    after = nx.relabel_nodes(before, lambda node: f"m{node}")
    after.nodes["m77"]["flags"] = ("seen",)
    assert str(groovepy.difference(before, after, max_seconds=seconds)) == "+ 77.seen"

"""The number of workers changes nothing that can be seen."""

import pytest

import groovepy
from tests.explore.samples import BINARY_TREE
from tests.running import ENVIRONMENT, groovepy_json

WORDS = """
rule a { match w:Word; where length(w.text) < 10; set w.text = w.text + "a" }
rule b { match w:Word; where length(w.text) < 10; set w.text = "b" + w.text }
rule c { match w:Word; where length(w.text) < 10; set w.text = w.text + "b" }
graph start { w:Word { text = "" } }
"""
RECIPES = """
rule mark(out a) { match a:Cell; forbid a.full; create a.full }
rule bump(in a) { match a:Cell; set a.n = a.n + 1 }
recipe fill { var a: node; mark(out a); bump(a) }
graph start { for i in 0..10 { cell[i]:Cell { n = 2 * i } } }
"""
RUNS = {
    "append": ("append", {}),
    "depth first": ("append", {"strategy": "dfs"}),
    "max states": ("append", {"max_states": 1000}),
    "no iso, new nodes": ("append", {"no_iso": True}),
    "no iso": ("adhoc", {"no_iso": True}),
    "max depth": (BINARY_TREE, {"max_depth": 10}),
    "computed strings": (WORDS, {}),
    "recipes": (RECIPES, {}),
}


def everything(space):
    sample = space.states[:: space.state_count // 150]
    return (
        {key: value for key, value in space.summary().items() if key != "seconds"},
        [state.number for state in (*space.final_states, *space.open_states)],
        [
            (state.graph, [(t.action, t.target.number) for t in state.transitions])
            for state in sample
        ],
        [space.trace_to(state) for state in sample[::40]],
    )


@pytest.mark.parametrize(("source", "keywords"), RUNS.values(), ids=RUNS)
def test_state_numbers_graphs_and_traces_are_the_same(loaded, source, keywords):
    grammar = groovepy.load(source) if source.isalpha() else loaded(source)
    alone, *others = (groovepy.explore(grammar, workers=n, **keywords) for n in (1, 2, 5))
    assert alone.state_count >= 1000
    expected = everything(alone)
    for space in others:
        assert everything(space) == expected


def test_hash_randomisation_changes_nothing():
    first, second = (
        groovepy_json("explore", "append", "--max-states", 500, env=ENVIRONMENT | hash_seed)
        for hash_seed in ({"PYTHONHASHSEED": "1"}, {"PYTHONHASHSEED": "2"})
    )
    assert first | {"seconds": 0} == second | {"seconds": 0}

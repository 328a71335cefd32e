"""Best-first search, goals and bounds."""

import pytest

import groovepy
from groovepy.formats.dsl.reader import parse_grammar
from tests.running import groovepy as command
from tests.running import groovepy_json

GRID = """
rule east { match p:P; where p.x < 9; set p.x = p.x + 1 }
rule north { match p:P; where p.y < 9; set p.y = p.y + 1 }
condition there { match p:P; where p.x == 6, p.y == 2 }
graph { :P { x = 0, y = 0 } }
"""
CHAIN = """
rule grow { match a:A; delete a.last; create a -next-> :A { last } }
graph { :A { last } }
"""


def explore(text, **keywords):
    return groovepy.explore(groovepy.Grammar(parse_grammar(text)), **keywords)


def place(graph):
    (data,) = dict(graph.to_networkx().nodes(data=True)).values()
    return data["x"], data["y"]


def distance(graph):
    x, y = place(graph)
    return abs(x - 6) + abs(y - 2)


@pytest.mark.parametrize(
    "heuristic",
    ["abs(sum(x) - 6) + max(sum(y) - 2, 2 - sum(y))", distance, f"{__name__}:distance"],
)
def test_a_heuristic_leads_straight_to_the_goal(heuristic):
    space = explore(GRID, heuristic=heuristic, goal="there", max_results=1)
    assert [place(state.graph) for state in space.results] == [(6, 2)]
    assert space.state_count - len(space.open_states) == 9
    assert space.stop_reason == "max_results"


def test_a_heuristic_from_an_entry_point(tmp_path, monkeypatch):
    (tmp_path / "maps-1.dist-info").mkdir()
    (tmp_path / "maps-1.dist-info/METADATA").write_text("Name: maps\nVersion: 1\n")
    entry = f"[groovepy.heuristics]\ntaxi = {__name__}:distance\n"
    (tmp_path / "maps-1.dist-info/entry_points.txt").write_text(entry)
    monkeypatch.syspath_prepend(tmp_path)
    assert explore(GRID, heuristic="taxi", goal="there", max_results=1).state_count < 20


@pytest.mark.parametrize("heuristic", ["nodes - edges", "-depth", "count(next) / matches(next)"])
@pytest.mark.parametrize("max_depth", [None, 9])
def test_best_first_finds_what_breadth_first_finds(heuristic, max_depth):
    def figures(**keywords):
        space = groovepy.explore("append", max_depth=max_depth, **keywords)
        return space.state_count, space.transitions_by_action, len(space.open_states)

    assert figures(heuristic=heuristic) == figures()


@pytest.mark.parametrize("keywords", [{}, {"strategy": "dfs"}, {"heuristic": "-count(return)"}])
def test_results_do_not_depend_on_the_workers(keywords):
    def found(workers):
        space = groovepy.explore(
            "append", goal="not matches(next)", max_results=7, workers=workers, **keywords
        )
        return space.state_count, space.transition_count, [s.number for s in space.results]

    assert found(1) == found(4) and len(found(1)[2]) == 7


@pytest.mark.parametrize(
    ("goal", "count"),
    [
        ("final", 1),
        ("any", 100),
        ("none", 0),
        ("east", 90),
        ("!east & north", 9),
        ("not matches(east) or not fires(north)", 19),
        ("not (east | north) || there", 2),
    ],
)
def test_goals(goal, count):
    assert len(explore(GRID, goal=goal).results) == count


def test_an_open_state_is_no_result_by_what_is_unknown():
    assert len(explore(GRID, goal="not final", max_depth=2).results) == 3
    assert len(explore(GRID, goal="not final or east", max_depth=2).results) == 6


@pytest.mark.parametrize("strategy", ["bfs", "dfs", "linear", "random"])
def test_bounds(strategy):
    for bound in ({"max_nodes": 4}, {"max_edges": {"next": 3, "A": 1}}):
        space = explore(CHAIN, strategy=strategy, **bound)
        assert (space.state_count, space.stop_reason) == (5, "bound")


def test_stopping_at_a_rule():
    space = explore(GRID, stop_at="there", goal="there")
    assert [place(state.graph) for state in space.open_states] == [(6, 2)]
    assert (space.state_count, space.transition_count, space.complete) == (100, 178, False)
    assert explore(GRID, stop_at="there", goal="there", max_results=1).state_count < 100


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"strategy": "best"}, "needs a heuristic"),
        ({"strategy": "dfs", "heuristic": "nodes"}, "not 'dfs'"),
        ({"heuristic": "node"}, "did you mean 'nodes'"),
        ({"heuristic": "count(p)"}, "did you mean 'P'"),
        ({"heuristic": "sum(P)"}, "not an int or real"),
        ({"heuristic": "matches(west)"}, "did you mean 'east'"),
        ({"heuristic": "no_such_module:f"}, "cannot be imported"),
        ({"heuristic": lambda graph: None}, "not a number"),
        ({"heuristic": lambda graph: 1 / 0}, "ZeroDivisionError"),
        ({"goal": "east and"}, "not a condition"),
        ({"goal": "ther"}, "did you mean 'there'"),
        ({"stop_at": "final"}, "before a state is expanded"),
        ({"max_edges": {"x": "many"}}, "must be a number"),
        ({"max_edges": 3}, "for each label"),
        ({"strategy": "linear", "certificate": "groove"}, "merges no states"),
    ],
)
def test_mistakes(keywords, message):
    with pytest.raises(groovepy.InputError, match=message):
        explore(GRID, **keywords)


def test_the_command_line_overrides_the_grammar_part_by_part(tmp_path):
    file = tmp_path / "grid.gg"
    file.write_text(GRID + "settings { strategy = linear; goal = any }")

    def figures(*options):
        found = groovepy_json("explore", file, *options)
        return found["states"], found["result_states"], found["stop_reason"]

    assert figures() == (19, 19, "end")
    assert figures("--strategy", "bfs") == (100, 100, "complete")
    assert figures("-D", "explorationStrategy=crule:there inv:there 0") == (100, 1, "bound")
    assert figures("--max-edges", "P=0", "--goal", "none") == (2, 0, "bound")
    assert "Only one path" in command("explore", file, "--max-depth", 3).stdout

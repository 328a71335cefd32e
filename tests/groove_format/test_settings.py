"""`system.properties` and `-D`, and the start and type graphs that they choose."""

import pytest

from groovepy.formats.groove.reader import override, read_grammar
from groovepy.model.grammar import Grammar, Settings
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError
from groovepy.model.rule import Policy, Rule
from groovepy.model.search import Goal, Search, Strategy
from groovepy.model.types import EdgeType, Multiplicity, NodeType
from groovepy.model.values import Family, Sort
from tests.groove_format.build import edges, gxl, load, refusal, warnings, write

R = Goal("matches", "r")
NOT_R = Goal("not", operands=(R,))


def test_settings(tmp_path):
    properties = {"checkIsomorphism": "false", "algebraFamily": "big", "typePolicy": "remove"}
    grammar = load(tmp_path, deadlockPolicy="error", storeOutParameters="true", **properties)
    assert grammar.settings == Settings(False, Family.BIG, Policy.REMOVE, True, True)


def test_the_syntax_of_java_properties(tmp_path):
    text = "! note\n  startGraph : st\\\n   art\nremark=a\\:\\u00e9\\n\\ud83d\\ude00\nrhsIsNAC=\n"
    grammar = load(tmp_path, start="a", files={"system.properties": text})
    assert (grammar.start.nodes, grammar.remark) == (("a",), "a:é\n😀")


def test_properties_can_be_named_after_the_grammar(tmp_path):
    files = {"system.properties": None, "toy.properties": "checkIsomorphism=false"}
    assert not load(tmp_path, files=files).settings.isomorphism


@pytest.mark.parametrize(
    ("text", "search"),
    [
        ("bfs final 0", Search()),
        ("bfs:3 any 2", Search(max_depth=3, goal=Goal("any"), max_results=2)),
        ("dfs:3 inv:!r", Search(Strategy.DFS, max_depth=4, goal=NOT_R)),
        ("linear ruleapp:r", Search(Strategy.LINEAR, goal=Goal("fires", "r"))),
        ("crule:!r final", Search(stop_at=NOT_R)),
        ("uptorule:bfs2->r final", Search(max_depth=2, stop_at=R)),
        ("cnbound:9 final", Search(max_nodes=9)),
        ("cebound:e>1,f>2 final", Search(max_edges=(("e", 1), ("f", 2)))),
        ("bfs formula:r->r 1", Search(goal=Goal("or", operands=(NOT_R, R)), max_results=1)),
        ("bfs formula:!r&&r", Search(goal=Goal("not", operands=(Goal("and", operands=(R, R)),)))),
    ],
)
def test_exploration_strategy(tmp_path, text, search):
    assert load(tmp_path, "x", explorationStrategy=text).settings.search == search


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("matchInjective", "1", "use one of: true, false"),
        ("typeGraph", "none", "has no type graph 'none'"),
        ("startGraph", "strat", "did you mean 'start'?"),
        ("controlProgram", "main", "has no control program 'main'"),
        ("ruleEnabling", "r", "must begin with '+' or '-'"),
        ("ruleEnabling", "-s", "has no rule 's'"),
        ("actionPolicy", "r:never", "is not a policy"),
        ("actionPolicy", "r:remove", "no state can violate it"),
        ("userOperations", "my.Ops", "needs Java"),
        ("explorationStrategy", "minimax final", "'minimax' is not supported"),
        ("explorationStrategy", "bfs cycle", "'cycle' is not supported"),
        ("explorationStrategy", "bfs inv:s", "has no rule 's'"),
    ],
)
def test_faulty_property(tmp_path, key, value, message):
    text = refusal(tmp_path, "x", **{key: value})
    assert message in text
    assert "system.properties" in text


def test_overrides_replace_or_extend(tmp_path):
    path = write(tmp_path, "x", "a", files={"more.gst": "b"}, matchInjective="true")
    overrides = {"startGraph+": "more", "matchInjective": "", "actionPolicy": "r:off"}
    grammar = read_grammar(path, overrides=overrides)
    assert grammar.start.nodes == ("a", "b")
    assert (grammar.rules[0].injective, grammar.rules[0].policy) == (False, Policy.OFF)
    with pytest.raises(InputError, match="did you mean 'checkDangling'"):
        read_grammar(path, overrides={"checkdangling": "true"})


def test_overrides_apply_to_any_grammar():
    grammar = Grammar("toy", (Rule("r", injective=True),), settings=Settings(algebra=Family.BIG))
    changed = override(grammar, {"ruleEnabling": "-r", "checkIsomorphism": "false"})
    assert changed.rules == (Rule("r", injective=True, enabled=False),)
    assert changed.settings == Settings(isomorphism=False, algebra=Family.BIG)
    with pytest.raises(InputError, match="applies only to GROOVE"):
        override(grammar, {"rhsIsNAC": "true"})


def test_start_graphs_are_joined_at_their_ids(tmp_path):
    path = write(tmp_path, start="a[id:hub]; a -e-> b", files={"k/two.gst": "b[id:hub]; b -f-> a"})
    assert edges(read_grammar(path, start=["start", "k.two"]).start) == {"hub-e-b", "hub-f-a"}


def test_a_start_graph_can_be_any_file(tmp_path):
    (tmp_path / "own.gxl").write_text(gxl("a[let:v=-1.5]"))
    grammar = read_grammar(write(tmp_path), start=[str(tmp_path / "own.gxl")])
    assert edges(grammar.start) == {"a-v--1.5"}


def test_without_a_start_graph_the_choices_are_listed(tmp_path):
    assert "choose one with --start: start" in refusal(tmp_path, startGraph="")


def test_type_graphs_are_joined_by_name(tmp_path):
    more = "a[import:, type:A]; b[type:B]; b -sub:-> a; b -in=1..*:out=0..2:part:e-> a"
    files = {"more.gty": more}
    types = load(tmp_path, types="a[abs:type:A, int:v]", files=files, typeGraph="types more").types
    assert types.nodes == (NodeType("A", abstract=True), NodeType("B", ("A",)))
    assert types.edges == (
        EdgeType("A", Label(Kind.EDGE, "v"), Sort.INT),
        EdgeType("B", Label(Kind.EDGE, "e"), "A", False, Multiplicity(0, 2), Multiplicity(1), True),
    )


def test_keys_that_lost_their_effect_get_a_warning(tmp_path):
    grammar = load(tmp_path, "x", control="r;", enableControl="false", subtypes="A > B")
    assert grammar.control.main is not None
    assert "'enableControl' has no effect" in warnings(grammar)
    assert "'subtypes' has no effect" in warnings(grammar)

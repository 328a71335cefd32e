"""The checks on type graphs, host graphs and grammars as a whole."""

import pytest
from attrs import evolve

from groovepy.model.grammar import Grammar, Settings
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import InputError
from groovepy.model.rule import Level, Policy, Rule
from groovepy.model.types import EdgeType, Multiplicity, NodeType
from groovepy.model.validation import check_graph, check_types, validate
from tests.builders import edges, graph, pattern
from tests.model.zoo import ZOO

CHASES = Label(Kind.EDGE, "chases")


@pytest.mark.parametrize(
    ("words", "addition"),
    [
        ("declared twice", NodeType("Food")),
        ("did you mean 'Animal'", NodeType("Bird", ("Aminal",))),
        ("its own supertype", NodeType("Bird", ("Bird",))),
        ("cannot be named 'int'", NodeType("int")),
        ("did you mean 'Cat'", EdgeType("Dog", CHASES, "Cats")),
        ("no number of edges fits", EdgeType("Dog", CHASES, "Cat", outgoing=Multiplicity(2, 1))),
        ("Dog gets the edge 'eats' twice", EdgeType("Dog", Label(Kind.EDGE, "eats"), "Food")),
    ],
)
def test_a_faulty_type_graph_gets_one_error(words, addition):
    part = "nodes" if isinstance(addition, NodeType) else "edges"
    (problem,) = check_types(evolve(ZOO, **{part: (*getattr(ZOO, part), addition)}))
    assert words in problem.render()


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("node 'a': no type", "a.barks"),
        ("types Cat and Dog at once", "a:Dog a:Cat"),
        ("did you mean 'Dog'", "a:Dgo a.barks"),
        ("Animal is abstract", "a:Animal"),
        ("Cat has no flag 'barks'", "a:Cat a.barks"),
        ("unknown attribute 'sise'", "a:Cat a.sise=1"),
        ("'likes' of Cat is abstract", "a:Cat a-likes->a"),
        ("too few incoming 'eats' edges", "f:Food"),
        ("too many outgoing 'size' edges", "a:Puppy a.size=1 a.size=2"),
        ("form a cycle", "a:Cat b:Cat a-carries->b b-carries->a"),
        ("cannot join two", "a:Dog b:Dog a.barks->b"),
    ],
)
def test_a_faulty_graph_gets_one_error(words, text):
    (problem,) = check_graph(graph(text), ZOO)
    assert words in problem.render()


def test_inherited_edges_pass():
    start = graph("a:Puppy b:Dog f:Food a.barks a.size=1 a-eats->f a-likes->b")
    assert validate(Grammar("zoo", start=start, types=ZOO)).warnings == ()


def test_nodes_with_the_same_fault_share_one_error():
    (problem,) = check_graph(graph(" ".join(f"n{n}:Bird" for n in range(10))), ZOO)
    assert problem.message == "nodes 'n0', 'n1', 'n2' and 7 more: unknown type 'Bird'"


def test_multiplicities_are_not_checked_if_their_policy_is_off():
    grammar = Grammar("zoo", start=graph("f:Food"), types=ZOO)
    with pytest.raises(InputError, match="too few"):
        validate(grammar)
    lax = evolve(grammar, settings=Settings(type_policy=Policy.OFF))
    assert validate(lax) == lax


def test_all_errors_come_at_once_but_none_from_disabled_rules():
    broken = Level(pattern=pattern("x", "x:Bird"))
    rules = Rule("a", broken), Rule("b"), Rule("b"), Rule("c", broken, enabled=False)
    with pytest.raises(InputError) as caught:
        validate(Grammar("zoo", rules, graph("n:Fish"), ZOO))
    assert [problem.message for problem in caught.value.problems] == [
        "there is already a rule or procedure named 'b'",
        "rule 'a': unknown type 'Bird'",
        "node 'n': unknown type 'Fish'",
    ]


def test_without_types_a_label_that_nothing_makes_is_a_warning():
    found = pattern("x", "x:Dog x.fed", forbidden=(pattern("", "x.hungy"),))
    rule = Rule("feed", Level(pattern=found, create_edges=edges("x.fed")))
    grammar = validate(Grammar("zoo", (rule,), graph("a:Dog a.hungry")))
    (warning,) = validate(grammar).warnings
    assert "no graph has the flag 'hungy'" in warning.message
    assert warning.hint == "did you mean 'hungry'?"

"""Variables, and the parameters of procedures."""

import pytest

from groovepy.model.control import AnyOf, Halt, If, Star, While
from tests.control.interpreter import Space
from tests.control.toys import a, call, e, either, function, grammar, recipe, seq, z

PICK, SHOW = call("pick", "out n"), call("show", "n")


@pytest.mark.parametrize(
    ("main", "size"),
    [
        (seq(call("pick", None), e, e), "4/4"),
        (seq(PICK, e, e), "5/5"),  # kept for one state
        (seq(PICK, e, SHOW), "7/6"),  # kept until it is read
        (seq(PICK, e, PICK, SHOW), "8/8"),  # the first value is never read
        (seq(PICK, If(z, otherwise=SHOW)), "5/4"),  # read after a verdict
        (seq(PICK, Halt()), "2/2"),  # dead locations keep none
        (seq(call("pick", 2), e), "3/2"),
    ],
)
def test_a_variable_lives_from_its_assignment_to_its_last_use(main, size):
    assert Space(grammar(main)).size == size


def test_a_rule_that_reads_an_unassigned_variable_does_not_match():
    body = seq(Star(PICK), If(SHOW, otherwise=a))
    for toy in grammar(body), grammar(call("f"), function("f", body)):
        space = Space(toy)
        assert [x for source, x, _ in space.transitions if source == space.start] == [
            "pick(1)",
            "pick(2)",
            "a",
        ]
        assert {"show(1)", "show(2)"} <= set(space.labels)


def test_a_tester_keeps_its_variables():
    assert Space(grammar(seq(PICK, Halt()), properties="q")).size == "3/5"


def test_group_calls_store_parameters_only_if_asked():
    assert Space(grammar(None, rules=["pick"])).size == "1/2"
    assert Space(grammar(None, rules=["pick"], store_out_parameters=True)).size == "3/6"
    free = While(AnyOf(("pick",), (None,)))
    assert Space(grammar(free, store_out_parameters=True)).size == "1/2"


def test_the_callers_variables_outlive_a_call():
    twice = function("twice", e, call("add", "n", "n", "out m"), formals=["n", "out m"])
    main = seq(PICK, call("twice", 5, "out m"), call("add", "n", "m", "out n"), SHOW)
    space = Space(grammar(main, twice))
    assert sorted(word for state in space.finals for word in state.words) == [11, 12]
    assert {(1, 5), (2, 5)} <= {state.vector for state in space.states}


def test_a_return_by_verdict_passes_its_values_on():
    choose = function("choose", call("pick", "out k"), While(z), formals=["out k"])
    main = seq(call("copy", 10, "out m"), call("choose", "out n"), call("add", "n", "m", None))
    assert Space(grammar(main, choose)).labels[:2] == ["add(1,10,11)", "add(2,10,12)"]


@pytest.mark.parametrize("tail", [seq(), a, While(z)])
def test_a_recipe_shows_its_inputs_and_outputs(tail):
    body = seq(call("pick", "out k"), call("add", "n", "k", "out m"), tail)
    plus = recipe("plus", body, formals=["n", "out m"])
    outer = function("outer", call("plus", "x", "out n"), SHOW, formals=["x"])
    space = Space(grammar(call("outer", 7), plus, outer))
    assert space.labels == ["plus(7,8)", "plus(7,9)", "show(8)", "show(9)"]


def test_variables_of_one_name_are_one_variable():
    main = either(PICK, seq(e, PICK), seq(a, call("pick", "out m")))
    assert len(Space(grammar(main, rules=["a", "e", "pick"])).finals) == 4


def fibonacci(kind):
    recurse = seq(
        call("add", "n", -1, "out x"),
        call("fib", "x", "out x"),
        call("add", "n", -2, "out y"),
        call("fib", "y", "out y"),
        call("add", "x", "y", "out result"),
    )
    body = If(call("small", "n"), call("copy", "n", "out result"), recurse)
    return grammar(
        seq(call("fib", 6, "out n"), SHOW), kind("fib", body, formals=["n", "out result"])
    )


def test_a_recursive_recipe_is_one_transition():
    assert Space(fibonacci(recipe)).labels == ["fib(6,8)", "show(8)"]


def test_a_recursive_function_shows_every_step():
    space = Space(fibonacci(function))
    leaves, branches = 13, 12
    assert len(space.transitions) == 2 * leaves + 3 * branches + 1 == len(space.states) - 1
    assert [state.words for state in space.finals] == [{8}]

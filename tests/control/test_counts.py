"""Sizes of state spaces, which depend on exactly which locations are equal."""

import pytest

from groovepy.model.control import AnyOf, Atomic, Halt, If, Star, Until, While
from groovepy.model.rule import Policy
from tests.control.interpreter import Space
from tests.control.toys import a, b, c, call, e, either, function, grammar, p, recipe, rule, seq, z

f, r = call("f"), call("r")
MERGING = either(seq(e, either(a, c)), seq(e, either(a, c, c)))

# What GROOVE 7.5.3 finds, without the steps into atomic blocks that fail.
OBSERVED = {
    "star": (grammar(Star(e)), "1/1"),
    "plus": (grammar(Star(e, at_least_once=True)), "2/2"),
    "identical arcs": (grammar(either(e, e)), "2/1"),
    "one event in two attempts": (grammar(either(e, If(e, otherwise=a))), "2/2"),
    "no determinisation": (grammar(either(seq(e, a), seq(e, e))), "5/4"),
    "order of calls": (grammar(either(seq(e, either(a, c)), seq(e, either(c, a)))), "5/6"),
    "merged": (grammar(MERGING), "4/4"),
    "testers do not merge": (grammar(MERGING, properties="q"), "5/11"),
    "merged one step deep": (
        grammar(either(seq(e, e, either(a, c)), seq(e, e, either(a, c, c)))),
        "6/6",
    ),
    "atom": (grammar(Atomic(seq(a, c))), "3/2"),
    "failing atom": (grammar(Atomic(seq(a, z))), "1/0"),
    "try an atom": (grammar(If(Atomic(seq(a, c, z)), otherwise=c)), "2/1"),
    "function in an atom": (grammar(Atomic(seq(a, f, e)), function("f", c, z)), "3/2"),
    "recipe": (grammar(r, recipe("r", a, c)), "2/1"),
    "failing recipe": (grammar(r, recipe("r", a, z)), "1/0"),
    "leaving by step": (grammar(None, recipe("r", a, b), rules="ab"), "1/1"),
    "leaving by verdict": (grammar(None, recipe("r", a, b, While(z)), rules="abz"), "2/2"),
    "property that moves": (grammar(r, recipe("r", a, While(c)), properties="p"), "3/3"),
}


@pytest.mark.parametrize(("toy", "size"), OBSERVED.values(), ids=OBSERVED)
def test_sizes_are_those_of_groove(toy, size):
    assert Space(toy).size == size


@pytest.mark.parametrize(
    ("main", "labels", "finals"),
    [
        (Star(e), "e", 1),
        (seq(a, z), "a", 0),
        (Halt(), "", 0),
        (seq(), "", 1),
        (If(seq(a, z), otherwise=c), "a", 0),
        (If(Atomic(seq(a, c, z)), otherwise=c), "c", 1),
        (If(a, b, c), "ab", 1),
        (If(z, b, c), "c", 1),
        (If(either(z, seq()), a, c), "a", 1),
        (While(a, c), "ac", 1),
        (While(z, c, body_first=True), "c", 1),
        (While(seq(), seq(a, b)), "ab", 0),
        (While(seq(), seq()), "", 0),
        (While(Star(a)), "a", 0),
        (Until(b, a), "ab", 1),
        (Until(e, c, body_first=True), "ce", 1),
        (Until(z, If(z)), "", 0),
        (Star(Star(a)), "a", 2),
        (seq(Star(While(a)), c), "acc", 2),
    ],
)
def test_statements(main, labels, finals):
    space = Space(grammar(main))
    assert ("".join(space.labels), len(space.finals)) == (labels, finals)


def test_a_condition_that_cannot_fail_is_a_sequence():
    def size(second):
        main = either(seq(e, e, f, c), seq(e, seq(e, second)))
        return Space(grammar(main, function("f", If(z)))).size

    assert size(If(f, c, a)) == size(seq(f, c))


def test_a_procedure_can_be_its_own_condition():
    assert Space(grammar(f, function("f", a, If(f, e, c)))).labels == ["a", "c"]


def test_a_function_that_only_halts_is_stuck():
    space = Space(grammar(seq(a, f), function("f", Halt()), properties="q"))
    assert (space.labels, space.finals) == (["a", "q", "q"], [])


def test_the_place_of_a_call_is_part_of_the_state():
    body = function("f", e, e)
    assert Space(grammar(Star(f), body)).size == "2/2"
    assert Space(grammar(Star(f, at_least_once=True), body)).size == "4/4"


def test_first_steps_of_a_recipe_count_apart_and_later_branches_do_not():
    assert Space(grammar(r, recipe("r", either(seq(a, c), seq(c, a))))).size == "2/2"
    assert Space(grammar(r, recipe("r", e, either(seq(a, c), seq(c, a))))).size == "2/1"


def test_an_optional_tail_goes_on_from_the_visible_state():
    space = Space(grammar(r, recipe("r", a, Star(c))))
    steps = [(len(source.words), len(target.words)) for source, _, target in space.transitions]
    assert steps == [(0, 1), (1, 2)]


def test_properties_are_tested_once_and_never_within_atoms():
    assert Space(grammar(Atomic(seq(a, c)), properties="q")).labels == ["a", "c", "q", "q"]
    returns_by_verdict = grammar(seq(f, If(z), c), function("f", a, If(z)), properties="q")
    assert Space(returns_by_verdict).labels == ["a", "c", "q", "q", "q"]


def test_a_called_condition_also_has_its_loop():
    assert Space(grammar(seq(a, p), properties="p")).labels == ["a", "p", "p", "p"]


def test_only_the_highest_applicable_priority_runs():
    rules = [rule("a", priority=2), rule("c", priority=1), rule("z", priority=3)]
    space = Space(grammar(None, rules=rules, properties="p"))
    assert space.labels == ["a", "c", "p", "p"]
    assert [state.words for state in space.finals] == [{"a", "c"}]
    assert Space(grammar(AnyOf(("a", "c")), rules=rules)).labels == ["a"]
    assert Space(grammar(either(a, c), rules=rules)).labels == ["a", "c"]


def test_a_priority_whose_recipe_fails_does_not_block():
    assert Space(grammar(None, recipe("r", a, z, priority=1), rules="acz")).labels == ["c"]
    space = Space(grammar(None, recipe("r", a, e, priority=1), rules="ace"))
    assert space.size == "3/2"


def test_default_control_leaves_out_what_is_off_or_part_of_a_recipe():
    rules = [rule("a", enabled=False), "c", rule("e", policy=Policy.OFF), "pick"]
    rules += [rule("b", enabled=False), rule("q", policy=Policy.OFF), rule("p", enabled=False)]
    inner = recipe("inner", c, call("pick", None))
    space = Space(
        grammar(None, recipe("r", a, f), function("f", call("inner")), inner, rules=rules)
    )
    assert space.labels == ["r"]
    assert space.automaton.properties == ()

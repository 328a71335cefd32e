"""What recipes hide from default control, and statements that nest deeper than Python's stack."""

import sys

import pytest

from groovepy.explore.run import run
from groovepy.model.control import (
    AnyOf,
    Atomic,
    Block,
    Call,
    Choice,
    Control,
    If,
    Procedure,
    Star,
    Until,
    While,
)
from groovepy.model.grammar import Grammar
from groovepy.model.rule import Level, Rule
from groovepy.model.validation import validate
from groovepy.model.validation.procedures import called_by_recipes
from tests.builders import graph, pattern

STEP = Call("step")
DEPTH = 2 * sys.getrecursionlimit()


def program(**bodies):
    """Names that start with "r" are recipes. A name is a call, and a tuple is a group call."""

    def statement(called):
        return If(AnyOf(called) if isinstance(called, tuple) else Call(called))

    procedures = (
        Procedure(name, (), Block((STEP, *map(statement, calls))), name.startswith("r"))
        for name, calls in bodies.items()
    )
    return Control(procedures=tuple(procedures))


@pytest.mark.parametrize(
    ("control", "hidden"),
    [
        (program(f=["a"]), ""),
        (program(r=["a"]), "step a"),
        (program(r=["r"]), "step"),
        (program(r=["f"], f=["r", "a"]), "step f a"),
        (program(r1=["r2"], r2=["r2"]), "step r2"),
        (program(r1=["r2"], r2=["r1"]), "step r1 r2"),
        (program(r=[("a", "b")]), "step"),
        (program(r1=["f"], f=[("r2",)], r2=[]), "step f"),
        (program(f=["r"], r=[]), "step"),
    ],
)
def test_a_recipe_hides_what_it_calls_by_name_but_not_itself(control, hidden):
    assert called_by_recipes(control) == set(hidden.split())


def test_default_control_runs_a_recipe_that_calls_itself():
    step = Rule("step", Level(pattern=pattern("x"), delete_nodes=("x",)))
    grammar = Grammar("recursive", (step,), graph("a:A b:A"), control=program(r=["r"]))
    assert set(run(validate(grammar)).transitions_by_action) == {"r"}


NESTINGS = {
    "block": lambda inner: Block((STEP, inner)),
    "atomic": Atomic,
    "choice": lambda inner: Choice((STEP, inner)),
    "plus": lambda inner: Star(inner, at_least_once=True),
    "condition": lambda inner: If(inner, STEP, STEP),
    "then": lambda inner: If(STEP, inner, STEP),
    "else": lambda inner: If(STEP, STEP, inner),
    "while": lambda inner: While(STEP, inner, body_first=True),
    "until": lambda inner: Until(STEP, inner, body_first=True),
}


@pytest.mark.parametrize("nest", NESTINGS.values(), ids=NESTINGS)
def test_deep_statements_are_validated(nest):
    deep = STEP
    for _ in range(DEPTH):
        deep = nest(deep)
    control = Control(deep, (Procedure("r", (), deep, recipe=True),))
    assert validate(Grammar("deep", (Rule("step"),), control=control)).warnings == ()


def test_a_long_chain_of_calls_is_followed_to_its_end():
    calls = {f"f{number}": [f"f{number + 1}"] for number in range(DEPTH)}
    assert f"f{DEPTH}" in called_by_recipes(program(r=["f0"], **calls))

"""The checks on control programs."""

import pytest

from groovepy.model.control import (
    AnyOf,
    Block,
    Call,
    Choice,
    Control,
    Declare,
    Formal,
    Halt,
    If,
    Procedure,
    Read,
    Star,
    Until,
    While,
    Write,
)
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError
from groovepy.model.rule import Direction, Level, Parameter, Policy, Role, Rule
from groovepy.model.validation import validate
from groovepy.model.values import Value
from tests.builders import pattern

ONE_NODE = Level(pattern=pattern("n"))
RULES = (
    Rule("step"),
    Rule("pick", ONE_NODE, (Parameter("n", Direction.OUT),)),
    Rule("use", ONE_NODE, (Parameter("n", Direction.IN),)),
    Rule("safe", role=Role.INVARIANT),
    Rule("disabled", enabled=False),
    Rule("off", policy=Policy.OFF),
)
STEP, AGAIN = Call("step"), Call("p")
X, PICK, USE = Declare(("x",), None), Call("pick", (Write("x"),)), Call("use", (Read("x"),))


def main(*statements):
    return Control(Block(statements))


def procedure(*statements, formals=(), recipe=False):
    return Control(STEP, (Procedure("p", formals, Block(statements), recipe),))


def recipe(*statements):
    return procedure(*statements, recipe=True)


def uncontrolled(*statements):
    """A recipe that takes a node, under default control."""
    formals = (Formal("x", None),)
    return Control(procedures=procedure(*statements, formals=formals, recipe=True).procedures)


def checked(control):
    return validate(Grammar("controlled", RULES, control=control))


@pytest.mark.parametrize(
    ("words", "control"),
    [
        ("did you mean 'step'", main(Call("stpe"))),
        ("is a constraint", main(Call("safe"))),
        ("'disabled' is disabled", main(Call("disabled"))),
        ("'off' is disabled", recipe(Call("off"))),
        ("takes 0 arguments, not 1", main(Call("step", (None,)))),
        ("is an input", main(Call("use"))),
        ("is an input", main(AnyOf(("step", "use")))),
        ("is an output", main(X, PICK, Call("pick", (Read("x"),)))),
        ("must be a node, not an int", main(Call("use", (Value.of(1),)))),
        ("unknown variable 'x'", main(Block((X, PICK)), USE)),
        ("declared twice", main(X, X)),
        ("may have no value here", main(X, Choice((PICK, STEP)), USE)),
        ("may have no value here", main(X, If(PICK, STEP, USE))),
        ("may have no value here", main(X, While(STEP, PICK), USE)),
        ("may have no value at the end", procedure(STEP, formals=(Formal("x", None, out=True),))),
        ("is empty", procedure(X)),
        ("can call itself", procedure(Star(STEP), AGAIN)),
        ("can call itself", procedure(If(STEP, otherwise=AGAIN))),
        ("can end without applying a rule", recipe(While(STEP))),
        ("can never end", recipe(STEP, AGAIN)),
        ("can never end", recipe(STEP, Halt())),
        ("can never end", recipe(While(Block(), STEP))),
        ("'use' has an input parameter", Control()),
        ("'p' has an input parameter", uncontrolled(USE, If(Call("p", (Read("x"),))))),
        ("'disabled' is disabled", recipe(AnyOf(("step", "disabled")))),
    ],
)
def test_a_faulty_program_gets_one_error(words, control):
    with pytest.raises(InputError, match=words) as caught:
        checked(control)
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(
    "control",
    [
        main(X, While(PICK, USE)),
        main(X, Until(PICK, STEP), USE),
        main(X, If(PICK, otherwise=PICK), USE),
        procedure(STEP, AGAIN),
        procedure(USE, formals=(Formal("x", None),)),
        recipe(STEP, If(AGAIN)),
        recipe(Star(STEP, at_least_once=True)),
        recipe(Call("disabled")),
        Control(procedures=recipe(X, PICK, USE).procedures),
    ],
)
def test_sound_programs_pass(control):
    assert checked(control).warnings == ()


@pytest.mark.parametrize("optional", [Star(PICK), If(PICK), While(PICK)])
def test_a_variable_that_only_an_optional_step_assigns_is_a_warning(optional):
    (warning,) = checked(main(X, optional, USE)).warnings
    assert "may have no value" in warning.message


def test_a_group_call_in_a_recipe_hides_nothing_from_default_control():
    group = AnyOf(("use",), (Read("x"),))
    with pytest.raises(InputError, match="'use' has an input parameter"):
        checked(Control(procedures=recipe(X, PICK, group).procedures))


def test_a_long_chain_is_checked_to_its_end():
    chain = Call("stpe")
    for _ in range(2000):
        chain = If(PICK, USE, Block((chain,)))
    with pytest.raises(InputError, match="did you mean 'step'") as caught:
        checked(recipe(X, chain))
    assert len(caught.value.problems) == 1

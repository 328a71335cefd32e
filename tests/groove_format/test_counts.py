"""Small grammars whose state spaces are in the corners of the semantics."""

import pytest

from groovepy import explore
from tests.groove_format.build import write

TWINS = "s[type:S]; x[type:A]; y[type:A]"
RULES = {
    "wait.gpr": "s[type:S, new:flag:waited]",
    "pick.gpr": "x[type:A, par:0]; s[type:S, new:flag:picked]",
    "mark.gpr": "x[type:A, par:0, cnew:flag:f]",
    "nine.gpr": "s[type:S, new:flag:nine]; n[int:9, parout:0]",
    "drop.gpr": "x[type:A, del:]",
    "use.gpr": "s[type:S, new:flag:used]; n[int:9, par:0]",
}


def counts(grammar):
    space = explore(grammar, workers=1)
    return space.state_count, space.transition_count


@pytest.mark.parametrize(
    ("body", "transitions"),
    [("mark(out m);", 2), ("wait; mark(out m);", 1), ("wait; pick(out m);", 1)],
)
def test_outputs_of_a_recipe_are_compared_in_its_target(tmp_path, body, transitions):
    program = f"recipe r(out node m) {{ {body} }} node n; r(out n);"
    assert counts(write(tmp_path, start=TWINS, control=program, files=RULES)) == (2, transitions)


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("node n; pick(out n); f; mark(n); function f() { wait; wait; }", (5, 5)),
        ("int n; nine(out n); #drop; use(n);", (5, 5)),
    ],
)
def test_control_does_not_depend_on_the_names_of_nodes(tmp_path, program, expected):
    assert counts(write(tmp_path, start=TWINS, control=program, files=RULES)) == expected


def test_a_recipe_ends_an_atomic_block_from_every_state_that_reaches_it(tmp_path):
    start = "s[type:S]; x[type:A, flag:first]; y[type:A]"
    program = "recipe r() { clean; wait; } <mark; r;>"
    files = RULES | {"clean.gpr": "x[del:flag:f]"}
    assert counts(write(tmp_path, start=start, control=program, files=files)) == (4, 4)


def sharing(folder, limit, policy, **files):
    return write(
        folder,
        start="a[type:A, let:v=1]; b[type:A, let:v=2]",
        types=f"A[type:A, int:w]; I[int:]; A -in={limit}:v-> I",
        files={f"{name}.gpr": drawing for name, drawing in files.items()},
        typePolicy=policy,
    )


@pytest.mark.parametrize(
    ("policy", "expected", "errors"),
    [("error", (7, 16), 2), ("remove", (5, 13), 0), ("off", (7, 25), 0)],
)
def test_an_attribute_can_limit_who_shares_a_value(tmp_path, policy, expected, errors):
    rules = {"add": "x[type:A, new:let:v=1]", "clear": "x[type:A, del:int:v]"}
    grammar = sharing(tmp_path, "0..1", policy, **rules)
    assert counts(grammar) == expected
    assert len(explore(grammar).error_states) == errors


@pytest.mark.parametrize("strategy", ["bfs", "linear"])
@pytest.mark.parametrize(
    ("change", "errors"), [("cnew:let:w=1", 0), ("cnew:let:w=3", 1), ("cnew:let:v=1", 1)]
)
def test_an_incoming_limit_holds_for_all_values_of_the_sort(tmp_path, strategy, change, errors):
    grammar = sharing(tmp_path, "1", "error", put=f"x[type:A, test:v==2, {change}]")
    assert len(explore(grammar, strategy=strategy).error_states) == errors


@pytest.mark.parametrize(("files", "finals"), [({}, 1), ({"seen.gpr": "x[type:A]"}, 0)])
def test_an_ill_typed_state_is_final_only_if_no_property_is_left(tmp_path, files, finals):
    types = "A[type:A]; A -out=1:e-> A"
    grammar = write(tmp_path, "x[type:A, del:e]", "a[type:A, e]", types, "r;", files)
    space = explore(grammar)
    assert (len(space.error_states), len(space.final_states)) == (1, finals)


def test_the_point_algebra_needs_no_oracle(tmp_path):
    rule = "x[type:S]; n[int:, ask:0]; x -new:v-> n"
    assert counts(write(tmp_path, rule, TWINS, algebraFamily="point")) == (2, 2)

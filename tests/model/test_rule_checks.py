"""The checks on rules, with and without types."""

import pytest
from attrs import evolve

from groovepy.model.labels import Backwards, Chain, ExactType, Kind, Label, Repeat, Wildcard
from groovepy.model.problems import Place
from groovepy.model.rule import (
    Binding,
    Direction,
    Edge,
    Fold,
    Level,
    Parameter,
    Path,
    Policy,
    Quantifier,
    Role,
    Rule,
)
from groovepy.model.validation import check_rule
from groovepy.model.values import Family, Value
from tests.builders import edges, nodes, on_ints, pattern
from tests.model.zoo import ZOO

ANY_EDGE = Wildcard(Kind.EDGE, "l")
EATS, SIZE = Label(Kind.EDGE, "eats"), Label(Kind.EDGE, "size")


def rule(declared="", matched="", create="", new="", **rest):
    """The keywords go to the pattern, the level or the rule, whichever has them."""
    of_pattern = {key: rest.pop(key) for key in list(rest) if hasattr(pattern(), key)}
    found = pattern(declared, matched, more_edges=rest.pop("more", ()), **of_pattern)
    root = Level(pattern=found, create_nodes=nodes(new), create_edges=edges(create))
    root = evolve(root, **{key: rest.pop(key) for key in list(rest) if hasattr(root, key)})
    return Rule("r", root, **rest)


def folding(fold, quantifier=Quantifier.FORALL, result="k:int"):
    child = Level(quantifier, pattern("x v:int", "x-size->v"), folds=(fold,))
    return rule(result, children=(child,))


def exactly(node, name):
    return Edge(node, ExactType(name), node)


def complaint(checked, types=None):
    (problem,) = check_rule(checked, types)
    return problem.render()


@pytest.mark.parametrize(
    ("words", "checked"),
    [
        ("did you mean 'fork'", rule("fork", create="frok.free")),
        ("two nodes are named 'x'", rule("x", forbidden=(pattern("x"),))),
        ("'y' cannot be used here", rule(create="y.f", forbidden=(pattern("y"),))),
        ("'y' cannot be used here", rule(new="y", children=(Level(pattern=pattern("", "y.f")),))),
        ("deleted, but not matched", rule("x", delete_edges=edges("x.f"))),
        ("cannot be deleted", rule("x v:int", "x-n->v", delete_nodes=("v",))),
        ("cannot be merged", rule("x v:int", "x-n->v", merges=(("v", "x"),))),
        ("cannot be created", rule(new="v:int")),
        ("cannot have flags", rule("v:int", "v.f")),
        ("cannot join two", rule("x y", "x.f->y")),
        ("two different nodes", rule("x y z", merges=(("x", "y"), ("x", "z")))),
        ("must be a bool, not an int", rule(tests=(Value.of(1),))),
        ("must be an int, not a string", rule(tests=(on_ints("lt", 1, Value.of("a")),))),
        ("is a node, but a value is needed", rule("x", tests=(on_ints("lt", 1, "x"),))),
        ("'v' must be a real", rule("v:real", bindings=(Binding("v", Value.of(1)),))),
        ("nothing gives the int 'v'", rule("v:int")),
        ("nothing gives the int 'v'", rule("v:int", bindings=(Binding("v", on_ints("neg", "v")),))),
        ("nothing gives the int 'v'", rule("x v:int", forbidden=(pattern("", "x-n->v"),))),
        ("label variable 'l' a value", rule("x", paths=(Path("x", Repeat(ANY_EDGE, True), "x"),))),
        ("which edge to create", rule("x", create_edges=(Edge("x", Wildcard(Kind.EDGE), "x"),))),
        (
            "both edges and flags",
            rule("x", more=(Edge("x", ANY_EDGE, "x"), Edge("x", Wildcard(Kind.FLAG, "l"), "x"))),
        ),
        ("needs a universal", folding(Fold("k", "count"), Quantifier.EXISTS)),
        ("no value if nothing matches", folding(Fold("k", "bigmin", "v"))),
        ("cannot give a bool", folding(Fold("k", "sum", "v"), result="k:bool")),
        ("a count must be an int", folding(Fold("k", "count"), result="k:real")),
        ("outside its quantifier", folding(Fold("v", "count"), result="")),
        ("outside all quantifiers", rule(parameters=(Parameter("x"),))),
        ("cannot be an input", rule(new="x", parameters=(Parameter("x", Direction.IN),))),
        ("an invariant cannot change", rule("x", create="x.f", role=Role.INVARIANT)),
        ("cannot have a priority", rule("x", role=Role.CONDITION, priority=1)),
        ("can have the policy 'remove'", rule("x", policy=Policy.REMOVE)),
    ],
)
def test_ill_formed_rules_get_one_error(words, checked):
    assert words in complaint(checked)


@pytest.mark.parametrize(
    "checked",
    [
        rule("v:int", parameters=(Parameter("v", Direction.IN),)),
        rule("x v:int", paths=(Path("x", Chain((EATS, SIZE)), "v"),)),
        rule("v:int w:int", bindings=(Binding("v", "w"), Binding("w", Value.of(1)))),
        folding(Fold("k", "bigmin", "v"), Quantifier.FORALL_NONEMPTY),
        rule(new="x", children=(Level(create_edges=edges("x.f")),)),
    ],
)
def test_well_formed_rules_pass(checked):
    assert check_rule(checked) == []


def test_the_point_family_needs_no_bound_values():
    assert check_rule(rule("v:int"), None, Family.POINT) == []


@pytest.mark.parametrize(
    ("words", "checked"),
    [
        ("did you mean 'Dog'", rule("x", "x:Dgo x.barks")),
        ("did you mean 'barks'", rule("x", "x:Dog x.braks")),
        ("did you mean 'barks'", rule("x", "x:Dog", create="x.braks")),
        ("there is only the flag 'barks'", rule("x", "x:Dog x-barks->x")),
        ("Animal has no flag 'barks'", rule("x", "x:Animal x.barks")),
        ("Food has no flag 'barks'", rule("x", "x:Food", forbidden=(pattern("", "x.barks"),))),
        ("it points the other way", rule("x y", "x:Food y:Dog x-eats->y")),
        ("leads to Food, not Cat", rule("x y", "x:Dog y:Cat x-eats->y")),
        ("is of sort int, not string", rule("x v:string", "x:Dog x-size->v")),
        ("no type fits", rule("x", "x:Dog x:Cat")),
        ("say which type 'x' has", rule("x y", "x-eats->y", create="x.barks")),
        (
            "fits no edge from Food to Dog",
            rule("x y", "x:Food y:Dog", more=(Edge("x", ANY_EDGE, "y"),)),
        ),
        ("no such path", rule("x y", "x:Dog y:Dog", paths=(Path("x", Repeat(EATS, True), "y"),))),
        ("has no type", rule(new="x")),
        ("several types", rule(new="x", create="x:Dog x:Cat")),
        ("Animal is abstract", rule(new="x", create="x:Animal")),
        ("'likes' of Animal is abstract", rule("x", "x:Animal", create="x-likes->x")),
        ("cannot change", rule("x", "x:Dog", delete_edges=edges("x:Dog"))),
        ("cannot be merged into", rule("x y", "x:Dog y:Dog", merges=(("x", "y"),))),
    ],
)
def test_ill_typed_rules_get_one_error(words, checked):
    assert words in complaint(checked, ZOO)


@pytest.mark.parametrize(
    "checked",
    [
        rule("x", delete_nodes=("x",)),
        rule("x y", "x-eats->y x.barks", create="x-likes->x"),
        rule("x v:int", "x:Puppy x.barks x-size->v"),
        rule("x", "x:Animal x-likes->x", forbidden=(pattern("", "x:Dog x.barks"),)),
        rule("x", "x:Dog", forbidden=(pattern("", "x:Food"),)),
        rule("x y", "x:Dog y:Cat", paths=(Path("x", Chain((EATS, Backwards(EATS))), "y"),)),
        rule("x y", "y:Dog", more=(exactly("x", "Dog"),), merges=(("x", "y"),)),
    ],
)
def test_well_typed_rules_pass(checked):
    assert check_rule(checked, ZOO) == []


def test_a_problem_is_at_its_element_or_else_at_the_rule():
    here, whole = Place("zoo.gg", 3), Place("zoo.gg", 1)
    misspelt = Edge("x", Label(Kind.FLAG, "braks"), "x", place=here)
    checked = evolve(rule("x", more=(misspelt,), tests=(Value.of(1),)), place=whole)
    assert [problem.place for problem in check_rule(checked, ZOO)] == [whole, here]

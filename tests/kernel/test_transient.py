"""The kernel runs random programs with recipes and atomic blocks as the plain interpreter does."""

from collections import Counter
from random import Random

from attrs import evolve

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.model.control import Atomic, Call, If, Star, Until, While
from groovepy.model.problems import InputError
from groovepy.model.rule import Level, Rule
from groovepy.model.validation import validate
from tests.builders import edges, graph, pattern
from tests.control import toys
from tests.control.interpreter import Space


def once(flag):
    absent = pattern("x", forbidden=(pattern("", f"x.{flag}"),))
    return Rule(flag, Level(pattern=absent, create_edges=edges(f"x.{flag}")))


# The toy rules, with flags on one node for words.
RULES = (
    once("a"),
    Rule("b", Level(pattern=pattern("x", "x.a"), delete_edges=edges("x.a"))),
    once("c"),
    Rule("e"),
    Rule("z", Level(pattern=pattern("x", "x.z"))),
)
FORMS = [(toys.seq, 2)] * 4 + [(toys.either, 2), (Atomic, 1), (Atomic, 1), (Star, 1)]
FORMS += [(If, 1), (If, 3), (While, 1), (While, 2), (Until, 2)]


def statement(random, names, depth):
    if depth == 0 or random.random() < 0.2:
        return Call(random.choice(names))
    form, parts = random.choice(FORMS)
    return form(*(statement(random, names, depth - 1) for _ in range(parts)))


def random_program(random):
    """Recipe `r` may call recipe `s`, and the main program both."""
    inner = toys.recipe("s", Call(random.choice("abce")), statement(random, "abcez", 2))
    outer = toys.recipe("r", Call(random.choice("abces")), statement(random, "abcezs", 2))
    grammar = toys.grammar(statement(random, "abcezrrs", 3), inner, outer, rules=RULES)
    return validate(evolve(grammar, start=graph("x:Words")))


def test_random_programs():
    compared = 0
    for seed in range(300):
        try:
            grammar = random_program(Random(seed))
        except InputError:
            continue
        space, expected = run(grammar, Options(workers=1)), Space(grammar)
        assert space.state_count == len(expected.states), seed
        assert space.transitions_by_action == Counter(expected.labels), seed
        assert len(space.final_states) == len(expected.finals), seed
        for state in space.states[1:]:
            assert space.trace_to(state)[-1].graph.edges == state.graph.edges, seed
        compared += 1
    assert compared > 200

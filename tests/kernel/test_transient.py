"""The kernel runs random programs with recipes and atomic blocks as the plain interpreter does."""

from collections import Counter
from random import Random

import pytest
from attrs import evolve

import groovepy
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


@pytest.mark.parametrize(
    ("control", "actions"),
    [
        ("recipe r { a; c* }\ncontrol { r }", ["r"]),
        ("control { atomic { a; c* } }", ["a", "c"]),
        ("recipe r { a }\nrecipe s { c }\ncontrol { atomic { r; s* } }", ["r", "s"]),
        ("recipe r { a; c* }\nrecipe s { r }\ncontrol { s }", ["s"]),
    ],
)
@pytest.mark.parametrize("strategy", ["bfs", "linear", "random"])
def test_a_run_may_pass_a_state_in_which_it_may_not_end(tmp_path, control, actions, strategy):
    (tmp_path / "g.gg").write_text(f"""
        rule a {{ match n:N; forbid n.a; create n.a }}
        rule c {{ match n:N; where n.v < 1; set n.v = n.v + 1 }}
        never early policy remove {{ match :N {{ a, v = 0 }} }}
        graph {{ :N {{ v = 0 }} }}
        {control}
    """)
    space = groovepy.explore(tmp_path / "g.gg", strategy=strategy)
    assert (space.state_count, space.transition_count) == (len(actions) + 1, len(actions))
    assert not space.error_states
    (final,) = space.final_states
    assert [step.action for step in space.trace_to(final)] == actions


def test_an_open_state_within_an_atomic_block_is_not_judged(tmp_path):
    (tmp_path / "g.gg").write_text("""
        rule a { match n:N; create n.a }
        rule b { match n:N; delete n.a }
        never halfway { match :N { a } }
        control { atomic { a; b } }
        graph { :N }
    """)
    space = groovepy.explore(tmp_path / "g.gg", max_states=2)
    assert space.states[1].is_open
    assert not space.error_states

"""Nothing depends on labels fitting a word, or on nodes fitting a byte or two."""

from contextlib import suppress
from random import Random

import pytest
from attrs import evolve

import groovepy
from groovepy.model.rule import Level, Rule
from groovepy.plan.plan import Plan
from tests.builders import pattern
from tests.oracle.comparing import compare_counts, compare_successors
from tests.oracle.generating import random_grammar
from tests.oracle.matching import NoAnswer


def ballast(count):
    """A rule that never runs, but whose labels and flags take the first numbers."""
    matched = " ".join(f"x-a{number}->y x.a{number}" for number in range(count))
    return Rule("ballast", Level(pattern=pattern("x y", matched)), enabled=False)


@pytest.mark.parametrize("count", [30, 62, 127, 260])
def test_random_grammars_with_many_labels_and_marks(count):
    compared = 0
    for seed in range(1000 * count, 1000 * count + 12):
        grammar = random_grammar(Random(seed))
        grammar = evolve(grammar, rules=(ballast(count), *grammar.rules))
        assert len(Plan(grammar).alphabet.marks) >= count
        with suppress(NoAnswer):
            compare_successors(grammar)
            compare_counts(grammar, isomorphism=seed % 3 > 0, max_depth=2)
            compared += 1
    assert compared >= 10


WALK = """
param size = 3
rule walk { match a -next-> b; where a.place < 5; delete a.token; create b.token }
graph start {
  for i in 0..size { cell[i] -next-> cell[(i + 1) % size] }
  for i in 0..5 { cell[size - 1 - i] { place = 4 - i } }
  cell[size - 5] { token }
}
"""


@pytest.mark.parametrize("isomorphism", [True, False])
@pytest.mark.parametrize("size", [15, 16, 17, 127, 128, 129, 255, 256, 257, 2000])
def test_a_token_walks_over_the_last_nodes_of_a_ring(tmp_path, size, isomorphism):
    (tmp_path / "walk.gg").write_text(WALK)
    grammar = groovepy.load(tmp_path / "walk.gg", params={"size": size})
    space = groovepy.explore(grammar, no_iso=not isomorphism)
    assert (space.state_count, space.transition_count) == (6, 5)
    (first,) = space.trace_to(1)
    assert len(set(first.graph.edges) ^ set(grammar.start.edges)) == 2

"""The engine and the oracle agree on random small grammars.

For a longer hunt, set GROOVEPY_EXAMPLES to a number of grammars.
"""

import os

import pytest
from hypothesis import HealthCheck, given, reject, seed, settings

from groovepy.formats.dsl.reader import parse_grammar
from tests.oracle.comparing import compare
from tests.oracle.generating import grammars
from tests.oracle.matching import NoAnswer

EXAMPLES = int(os.environ.get("GROOVEPY_EXAMPLES", 250))


@seed(2012)
@settings(max_examples=EXAMPLES, deadline=None, database=None, suppress_health_check=[*HealthCheck])
@given(grammars())
def test_matches_successors_and_counts_are_the_oracles(grammar):
    try:
        compare(grammar)
    except NoAnswer:
        reject()


@pytest.mark.parametrize(
    "rule",
    [
        'match x:A; where length("a") <= x.n; delete x',
        "match x:A, x:exact Absent; delete x { :exact Absent }",
    ],
    ids=["a test's result is computed, not assumed", "an exact type that occurs nowhere else"],
)
def test_rules_that_are_easy_to_plan_wrongly(rule):
    compare(parse_grammar(f"rule r {{ {rule} }}\ngraph {{ :A {{ n = 0 }}, :A {{ n = 1 }} }}"))

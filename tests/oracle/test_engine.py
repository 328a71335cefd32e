"""The engine and the oracle agree on random small grammars.

For a longer hunt, set GROOVEPY_EXAMPLES to a number of grammars.
"""

import os

from hypothesis import HealthCheck, given, reject, seed, settings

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

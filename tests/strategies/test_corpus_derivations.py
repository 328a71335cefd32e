"""Derivations of GROOVE's own grammars, which have the control programs that people write."""

import pytest

from tests.corpus import load_row, needs_corpus, row_name, rows
from tests.strategies.judge import judged

pytestmark = needs_corpus

FIRST_ROWS = list({row["grammar"]: row for row in reversed(rows("expected.tsv"))}.values())


@pytest.mark.parametrize("row", FIRST_ROWS, ids=row_name)
def test_row(row):
    grammar = load_row(row)
    for strategy in ("linear", "random"):
        judged(grammar, strategy, max_depth=20, max_nodes=300)

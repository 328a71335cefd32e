"""Every row of GROOVE's results."""

import pytest

import groovepy
from tests.corpus import check_row, grammar_path, load_row, needs_corpus, row_name, rows

pytestmark = needs_corpus


@pytest.mark.parametrize("row", rows("expected.tsv"), ids=row_name)
def test_row(row):
    grammar = load_row(row)
    for workers in (1,):
        check_row(row, grammar, workers=workers)


@pytest.mark.parametrize(
    ("grammar", "start", "states"),
    [
        ("grammars/append.gps", "append-3-list-5", 4325),
        ("junit/samples/append.gps", "append-3-list-5", 2585),
        ("papers/gossip-priorities.gps", "start4", 1923),
        ("grammars/criticalpair/phil.gps", "start", 321),
        ("papers/no-hops.gps", "start-4-view-2-push", 1850),
    ],
)
def test_without_isomorphism(grammar, start, states):
    loaded = groovepy.load(grammar_path(grammar), start=start)
    assert groovepy.explore(loaded, no_iso=True).state_count == states

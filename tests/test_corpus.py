"""Every row of GROOVE's results."""

import pytest

import groovepy
from groovepy.formats.converting import save_grammar
from groovepy.formats.loading import load_grammar
from tests.corpus import check_row, grammar_path, load_row, needs_corpus, row_name, rows

pytestmark = needs_corpus


@pytest.mark.parametrize("row", rows("expected.tsv"), ids=row_name)
def test_row_as_it_is_as_text_and_converted_back(row, tmp_path):
    grammar = load_row(row)
    for workers in (1, 2, 5):
        check_row(row, grammar, workers=workers)
    for path in (tmp_path / "text.gg", tmp_path / "back.gps"):
        save_grammar(grammar, path)
        grammar = load_grammar(path)
        check_row(row, grammar, workers=1)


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

"""GROOVE's own verdicts on its public grammars."""

import pytest

import groovepy
from tests.corpus import grammar_path, needs_corpus, rows


@needs_corpus
@pytest.mark.parametrize("row", rows("formulas.tsv"), ids=lambda row: row["formula"])
def test_verdict(row):
    grammar = groovepy.load(grammar_path(row["grammar"]), start=row["start"])
    result, *_ = groovepy.check(grammar, **{row["logic"].lower(): row["formula"]})
    assert result.holds is (row["holds"] == "true")
    assert row["formula"] in str(result)

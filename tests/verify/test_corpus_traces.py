"""Traces and exports on GROOVE's public grammars, with their recipes, merges and values."""

import json
from collections import Counter

import pytest

from groovepy.explore.options import Options
from groovepy.verify.checking import check_grammar
from groovepy.verify.questions import Request
from tests.corpus import load_row, needs_corpus, row_name, rows

ROWS = [row for row in rows("expected.tsv") if 3 < int(row["states"]) < 300][::13]
ROWS = [row for row in ROWS if "sierpinsky" not in row["grammar"]]  # few states, but huge ones


@needs_corpus
@pytest.mark.parametrize("row", ROWS, ids=row_name)
def test_traces_replay_and_exports_are_whole(row):
    options = Options(max_depth=int(row["max_depth"]) if row["max_depth"] else None)
    request = Request(["EG true", "AG !$error"], ["G F $start"], deadlock=True, fair=True)
    report = check_grammar(load_row(row), request, options)
    space = report.space
    json.dumps(report.summary(), allow_nan=False)
    assert all(result.property in str(result) for result in report)

    actions = Counter(action for _, _, action in space.to_networkx().edges(data="action"))
    assert actions == space.transitions_by_action
    last = space.states[-1]
    reached = space.trace_to(last).graph
    assert Counter(e.label for e in reached.edges) == Counter(e.label for e in last.graph.edges)

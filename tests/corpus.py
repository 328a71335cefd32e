"""GROOVE's public grammars and its results on them, in the folder that GROOVEPY_CORPUS names."""

import csv
import os
from pathlib import Path

import pytest

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.formats.loading import load_grammar

FOLDER = Path(os.environ["GROOVEPY_CORPUS"]) if os.environ.get("GROOVEPY_CORPUS") else None

needs_corpus = pytest.mark.skipif(FOLDER is None, reason="GROOVEPY_CORPUS is not set")


# The rows on which we differ from GROOVE, with our figures. docs/groove.md gives the reasons.
_WILDCARDS = {"transitions": "403", "more_actions": "OK-retype-consistent=17"}
OUR_ANSWERS = {
    "junit/types/wildcards.gps:-": _WILDCARDS,
    "junit/types/wildcards.gps:start": _WILDCARDS,
    "samples/parameters.gps:start": {
        "overrides": {"valueOracle": "default"},
        "states": "189",
        "transitions": "1757",
        "transitions_by_action": "introduce=242 new-person=83 reciprocate=265 unknown=149 "
        "who-knows=509 who-knows-by-name=509",
    },
}


def grammar_path(name):
    return FOLDER / "corpus" / name


def rows(table):
    """The rows of a table such as expected.tsv; none without the corpus."""
    if FOLDER is None:
        return []
    with open(FOLDER / table, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def row_name(row):
    return f"{row['grammar']}:{row['start']}"


def load_row(row):
    """The grammar of a row of expected.tsv, as a model."""
    start = [] if row["start"] == "-" else [row["start"]]
    overrides = {"explorationStrategy": "bfs final 0"}
    overrides |= OUR_ANSWERS.get(row_name(row), {}).get("overrides", {})
    return load_grammar(grammar_path(row["grammar"]), start=start, overrides=overrides)


def check_row(row, grammar, **options):
    row = row | OUR_ANSWERS.get(row_name(row), {})
    max_depth = int(row["max_depth"]) if row["max_depth"] else None
    found = run(grammar, Options(max_depth=max_depth, max_seconds=300, **options)).summary()
    actions = f"{row['transitions_by_action']} {row.get('more_actions', '')}"
    pairs = (pair.rsplit("=", 1) for pair in actions.split())
    expected = {"transitions_by_action": {action: int(count) for action, count in pairs}}
    for key in ("states", "transitions", "final_states", "error_states"):
        if row[key]:
            expected[key] = int(row[key])
    assert {key: found[key] for key in expected} == expected
    assert found["complete"] or max_depth is not None

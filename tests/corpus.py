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
    return load_grammar(grammar_path(row["grammar"]), start=start, overrides=overrides)


def check_row(row, grammar, **options):
    max_depth = int(row["max_depth"]) if row["max_depth"] else None
    found = run(grammar, Options(max_depth=max_depth, max_seconds=300, **options)).summary()
    pairs = (pair.rsplit("=", 1) for pair in row["transitions_by_action"].split())
    expected = {"transitions_by_action": {action: int(count) for action, count in pairs}}
    for key in ("states", "transitions", "final_states", "error_states"):
        if row[key]:
            expected[key] = int(row[key])
    assert {key: found[key] for key in expected} == expected
    assert found["complete"] or max_depth is not None

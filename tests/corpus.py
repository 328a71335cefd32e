"""GROOVE's public grammars and its results on them, in the folder that GROOVEPY_CORPUS names."""

import csv
import os
from pathlib import Path

import pytest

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

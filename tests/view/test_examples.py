"""The tutorial notebook, and the syntax file for editors."""

import json
import re

import nbformat
from nbclient import NotebookClient

from tests.running import CHECKOUT, ENVIRONMENT


def test_the_notebook_runs_and_draws(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", ENVIRONMENT["PYTHONPATH"])
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(CHECKOUT / "examples/tutorial.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("image/svg+xml" in output.get("data", ()) for output in outputs) == 10
    printed = "".join(output.get("text", "") for output in outputs)
    assert re.findall("violated|holds ", printed) == ["violated", "holds ", "holds "]


def test_the_syntax_file_knows_every_keyword():
    syntax = json.loads((CHECKOUT / "examples/editor/gg.tmLanguage.json").read_text())
    patterns = [re.compile(rule["match"]) for rule in syntax["patterns"] if "match" in rule]
    language = (CHECKOUT / "groovepy/formats/dsl/parsing/grammar.lark").read_text()
    keywords = set(re.findall(r'"([a-z_]+)"', language))
    assert len(keywords) > 50
    assert {word for word in keywords if not any(p.search(f": {word}") for p in patterns)} == set()

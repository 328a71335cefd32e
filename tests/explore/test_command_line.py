"""`groovepy explore` and `groovepy validate`: their output and their exit statuses."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

import groovepy as package
from tests.explore.samples import BINARY_TREE, COMMUTE, COUNTER
from tests.running import COMMAND, ENVIRONMENT, groovepy, groovepy_json

MISSPELT = """type Cell { flag full }
rule fill { match c:Cel; create c.full }
rule empty { match c:Cell; delete c.ful }
graph start { c:Cell }
"""


def test_the_json_keys(saved):
    result = groovepy_json("explore", saved(COUNTER + "rule lost { match x:Lost; delete x }"))
    expected = {"states": 4, "transitions": 3, "transitions_by_action": {"count": 3}}
    expected |= {"final_states": 1, "error_states": 0, "open_states": 0}
    expected |= {"complete": True, "stop_reason": "complete"}
    assert result.items() >= expected.items()
    assert isinstance(result["seconds"], float)


def test_a_bundled_grammar_works_from_any_folder(tmp_path):
    done = groovepy("explore", "append", cwd=tmp_path)
    assert all(words in done.stdout for words in ("1720 states", "4610 transitions", "Complete"))
    assert done.stderr == ""


def test_options_reach_the_run(saved):
    result = groovepy_json("explore", "append", "--no-iso", "--strategy", "dfs", "--workers", 2)
    assert (result["states"], result["transitions"]) == (4325, 11405)
    assert groovepy_json("explore", saved(COUNTER), "-p", "limit=9")["states"] == 10
    assert groovepy_json("explore", saved(COMMUTE), "--start", "stuck")["states"] == 1


@pytest.mark.parametrize(("option", "states"), [("--max-depth", 63), ("--max-states", 5)])
def test_a_requested_bound_is_a_success(saved, option, states):
    result = groovepy_json("explore", saved(BINARY_TREE), option, 5)
    assert (result["states"], result["complete"]) == (states, False)
    assert result["stop_reason"] == option[2:].replace("-", "_")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("apend", "append"),
        ("append --strategy bsf", "bfs"),
        ("append --max-depth -1", "--max-depth"),
        ("append --max-seconds nan", "seconds"),
        ("append --max-memory lots", "200M"),
        ("append --workers 0", "--workers"),
        ("append --max-stats 3", "--max-states"),
        ("append -p calls", "NAME=VALUE"),
        ("append -p cals=2", "calls"),
        ("append -p calls=many", "many"),
        ("append --start strat", "start"),
    ],
)
def test_bad_usage_says_what_to_do(arguments, words):
    done = groovepy("explore", *arguments.split(), status=2)
    assert words in done.stderr
    assert done.stdout == ""


def test_validate_accepts_a_sound_grammar():
    assert groovepy_json("validate", "philosophers") == {"errors": [], "warnings": []}


def test_validate_reports_every_error_with_its_place(saved):
    path = saved(MISSPELT)
    errors = groovepy_json("validate", path, status=2)["errors"]
    assert [(error["file"], error["line"]) for error in errors] == [(str(path), 2), (str(path), 3)]
    for command in "validate", "explore":
        message = groovepy(command, path, status=2).stderr
        assert all(words in message for words in ("sample.gg:2", "^", "'Cell'", "'full'"))


def test_warnings_fail_nothing_and_stay_out_of_the_results(saved):
    path = saved(COMMUTE + "rule lost { match a -raod-> b; delete a }")
    (warning,) = groovepy_json("validate", path)["warnings"]
    assert "raod" in warning["message"]
    done = groovepy("explore", path)
    assert "raod" in done.stderr
    assert "raod" not in done.stdout


@pytest.mark.parametrize("closed", [["stdout"], ["stdout", "stderr"]], ids=" and ".join)
@pytest.mark.parametrize(
    ("command", "text", "status"),
    [("explore", COMMUTE + "rule lost { match x:Lost; delete x }", 0), ("validate", MISSPELT, 2)],
    ids=["explore", "validate"],
)
def test_a_closed_pipe_leaves_the_exit_status(saved, closed, command, text, status):
    reading, writing = os.pipe()
    os.close(reading)
    streams = {"stderr": subprocess.PIPE} | dict.fromkeys(closed, writing)
    done = subprocess.run([*COMMAND, command, saved(text)], env=ENVIRONMENT, timeout=300, **streams)
    os.close(writing)
    assert done.returncode == status
    assert b"Broken" not in (done.stderr or b"")


def test_an_unbuilt_checkout_says_how_to_build_it(tmp_path):
    compiled = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(Path(package.__file__).parent, tmp_path / "groovepy", ignore=compiled)
    done = groovepy("explore", "append", cwd=tmp_path, status=2)
    (sentence,) = done.stderr.splitlines()
    assert "pip install -e ." in sentence

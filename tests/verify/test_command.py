"""`groovepy check` and `-o`, as a user runs them."""

import subprocess
import sys

import pytest

from tests.running import ENVIRONMENT, groovepy, groovepy_json


def test_a_deadlock_is_told_as_a_story():
    text = groovepy("check", "philosophers", "--deadlock", status=1).stdout
    assert "Counterexample, 8 steps:" in text and "In the last state no rule applies:" in text
    assert "5. take_left with p = phil[0], f = fork[0]" in text


def test_json_has_verdicts_and_traces(tmp_path):
    formulas = ["--ctl", "EF take_left", "--ctl", "AG true", "--ltl", "F $deadlock", "--fair"]
    found = groovepy_json("check", "philosophers", *formulas, "-o", tmp_path / "s.aut", status=1)
    witness, plain, lasso, *_ = found["results"]
    assert (witness["property"], witness["holds"], witness["loop_start"]) == (
        formulas[1],
        True,
        None,
    )
    (step,) = witness["trace"]
    assert (step["action"], step["added"]) == ("go_hungry", ["phil[0].hungry"])
    assert step["match"] == {"p": "phil[0]"}
    assert (plain["holds"], plain["trace"]) == (True, None)
    assert lasso["holds"] is False and lasso["fair"] and lasso["loop_start"] < len(lasso["trace"])
    head = f"des (0, {found['transitions']}, {found['states']})\n"
    assert (tmp_path / "s.aut").read_text().startswith(head)


def test_no_verdict_from_a_partial_space():
    text = groovepy("check", "philosophers", "--deadlock", "--max-depth", 2, status=3).stdout
    assert "unknown   deadlock_free" in text and "not explored" in text
    assert "Never fired so far: take_right, release_left, release_right" in text


def test_a_misspelt_rule():
    message = groovepy("check", "philosophers", "--ctl", "EF take_lfet", status=2).stderr
    assert "EF take_lfet\n       ^^^^^^^^^\n" in message and "did you mean 'take_left'?" in message


@pytest.mark.parametrize(("name", "words"), [("space.txt", ".graphml"), ("no/space.aut", "folder")])
def test_a_hopeless_output_file_is_refused_before_exploring(tmp_path, name, words):
    done = groovepy("explore", "append", "-o", tmp_path / name, status=2)
    assert words in done.stderr and not done.stdout


def test_exploring_does_not_import_the_checker():
    code = "import groovepy.cli.explore, sys; groovepy.explore('append').summary()\n"
    code += "print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], env=ENVIRONMENT, capture_output=True)
    assert b"groovepy.explore.run" in done.stdout and b"groovepy.verify" not in done.stdout

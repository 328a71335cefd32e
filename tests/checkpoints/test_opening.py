"""A checkpoint as a saved state space, also one that an earlier release wrote.

The folders in `fixtures` must never be made anew. If they no longer open, users' checkpoints do
not either: undo the change, or give the format a new number and keep reading the old one.
"""

import json
import re
import shutil
import signal
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

import groovepy
from groovepy.explore.checkpoints import run
from groovepy.formats.checkpoints.head import HEAD, head_bytes, read_head
from groovepy.model.values import Value
from tests.checkpoints.samples import counts, loaded
from tests.running import COMMAND, ENVIRONMENT, groovepy_json
from tests.running import groovepy as command

FIXTURES = Path(__file__).parent / "fixtures"
QUESTIONS = {
    "philosophers": {"ctl": "AG EF go_hungry", "ltl": "G F go_hungry", "deadlock": True},
    "errands": {"ctl": "AG(up -> AF sign)", "ltl": "F G !down", "deadlock": True},
    "words": {"ctl": "EF halve", "ltl": "G F add_a"},
}


def verdicts(report):
    return report.summary()["results"], counts(report.space)


@pytest.mark.parametrize("name", QUESTIONS)
def test_checking_a_saved_space_explores_nothing(name, tmp_path, monkeypatch):
    grammar, folder = loaded(tmp_path, name), tmp_path / "run"
    expected = verdicts(groovepy.check(grammar, **QUESTIONS[name]))
    groovepy.explore(grammar, checkpoint=folder, max_states=37)
    assert verdicts(groovepy.check(grammar, resume=folder, **QUESTIONS[name])) == expected
    monkeypatch.delattr(run, "expand_all")
    assert verdicts(groovepy.check(folder, **QUESTIONS[name])) == expected


def test_an_unfinished_space_gives_only_the_verdicts_that_it_settles(tmp_path):
    groovepy.explore("philosophers", checkpoint=tmp_path, max_depth=2)
    found = groovepy_json("check", tmp_path, "--deadlock", "--ctl", "EF go_hungry", status=3)
    assert [result["holds"] for result in found["results"]] == [True, None]
    assert found["stop_reason"] == "unfinished"


def test_a_deadlock_that_is_known_ends_a_check_at_once(tmp_path):
    first = groovepy.check("tictactoe", deadlock=True, checkpoint=tmp_path)
    again = groovepy.check("tictactoe", deadlock=True, resume=tmp_path)
    assert not first.space.complete
    assert verdicts(again) == verdicts(first)


def test_traces_are_shortest_after_any_strategy(tmp_path):
    groovepy.explore("tictactoe", strategy="dfs", checkpoint=tmp_path)
    saved, fresh = (groovepy.check(source, deadlock=True) for source in (tmp_path, "tictactoe"))
    assert len(saved[0].trace) == len(fresh[0].trace)


def test_the_view_shows_a_saved_space(tmp_path):
    groovepy.explore("append", checkpoint=tmp_path)
    arguments = [*COMMAND, "view", tmp_path, "--no-browser", "--port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, env=ENVIRONMENT) as server:
        try:
            url = server.stdout.readline().split()[3]
            with build_opener(ProxyHandler({})).open(f"{url}api/snapshot", timeout=60) as page:
                assert "1720" in json.dumps(json.load(page))
        finally:
            server.send_signal(signal.SIGINT)


@pytest.mark.parametrize("name", sorted(folder.name for folder in FIXTURES.iterdir()))
def test_checkpoints_of_format_1(name, tmp_path, monkeypatch):
    monkeypatch.setattr(run, "PROBES", 10**6)
    folder = shutil.copytree(FIXTURES / name, tmp_path / name)
    assert groovepy.explore(folder).complete == name.endswith("-finished")
    grammar, options = groovepy.load(folder), {"no_iso": "no-iso" in name}
    formula = f"AG EF {grammar.rule_names[0]}"
    resumed = groovepy.check(grammar, ctl=formula, resume=folder)
    assert resumed.space.complete
    assert verdicts(resumed) == verdicts(groovepy.check(grammar, ctl=formula, **options))


@pytest.mark.parametrize("part", ["start", "names", "constants"])
def test_states_that_were_written_in_another_way_are_refused(part, tmp_path):
    groovepy.explore(loaded(tmp_path, "words"), checkpoint=tmp_path / "run", max_states=100)
    head = read_head(tmp_path / "run")
    swapped = {Value.of("a"): Value.of("b"), Value.of("b"): Value.of("a")}
    other = {
        "start": head.start + "00",
        "names": head.names[::-1],
        "constants": tuple((word, swapped.get(value, value)) for word, value in head.constants),
    }
    (tmp_path / "run" / HEAD).write_bytes(head_bytes(head._replace(**{part: other[part]})))
    with pytest.raises(groovepy.InputError, match="does not write states as"):
        groovepy.explore(tmp_path / "run")


def test_a_plain_run_imports_none_of_this():
    profiled = {**ENVIRONMENT, "PYTHONPROFILEIMPORTTIME": "1"}
    imports = command("explore", "append", env=profiled).stderr
    assert "groovepy.explore.run" in imports
    assert not re.search(r"\b(checkpoints|cluster|archive|xxhash|ray)\b", imports)

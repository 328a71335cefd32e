import json
import signal
import socket
import subprocess
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest
from click.testing import CliRunner

import groovepy as package
from groovepy.cli.main import main
from tests.running import COMMAND, ENVIRONMENT, groovepy
from tests.view.samples import ring, saved


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(line, status=0):
    result = CliRunner().invoke(main, line.split(), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("", "phil[3]"),
        ("-p seats=6", "phil[5]"),
        ("--rule take_left", "rule take_left"),
        ("--rules", "rule release_right"),
        ("--types", "leaving"),
        ("--state 1", "hungry"),
        ("--trace 3", "2. "),
        ("--space --max-depth 2", "go_hungry \u00d74"),
    ],
)
def test_draw(options, text):
    assert text in run(f"draw philosophers {options}").stdout


def test_the_name_of_the_file_gives_the_format(tmp_path):
    for name, start in (("a.svg", b"<svg"), ("a.PNG", b"\x89PNG"), ("a.dot", b"digraph")):
        assert run(f"draw gossip -o {name}").stdout == f"Wrote {name}\n"
        assert (tmp_path / name).read_bytes().startswith(start)


def test_a_file_that_was_not_named_is_never_overwritten(tmp_path):
    mine = saved(tmp_path, "mine", "gossip.svg")
    assert json.loads(run("draw gossip --json").stdout) == {"file": "gossip-2.svg"}
    assert mine.read_text() == "mine"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("draw philosophers --rule take_lfet", "did you mean 'take_left'"),
        ("draw philosophers --around phil0", "did you mean 'phil[0]'"),
        ("draw philosophers -o x.gg", "end its name in .svg"),
        ("draw philosophers -o nowhere/x.svg", "create its folder"),
        ("draw philosophers --rules --types", "choose one of"),
        ("draw philosophers --state 99999", "there is no state 99999"),
        ("draw append --types", "has no types"),
        ("draw append --space", "--max-depth"),
        ("new x --from gosip", "did you mean 'gossip'"),
        ("view nothing --no-browser", "no such file"),
    ],
)
def test_refusals(line, message, tmp_path):
    assert message in run(line, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_draw_says_what_it_leaves_out(tmp_path):
    saved(tmp_path, ring(500))
    assert "9 of 500 nodes" in run("draw sample.gg -o ring.svg").stderr


def test_the_new_grammar_runs_and_teaches_what_it_promises(tmp_path):
    run("new deep/bridge")
    file = tmp_path / "deep/bridge/bridge.gg"
    grammar = package.load(file)
    assert (grammar.warnings, package.explore(grammar).state_count) == ([], 7)
    run("check deep/bridge")
    lines = file.read_text().splitlines()
    file.write_text("\n".join(line for line in lines if "remove this line" not in line))
    assert "collision" in run("check deep/bridge", status=1).stdout


def test_new_copies_a_bundled_grammar_and_overwrites_nothing(tmp_path):
    run("new mine --from append")
    for target, message in (("mine", "already holds a grammar"), ("mine/mine.gg", "is a file")):
        assert message in run(f"new {target}", status=2).stderr
    assert package.explore("mine").state_count == 1720


def test_view_serves_on_loopback_until_ctrl_c():
    command = [*COMMAND, "view", "gossip", "--no-browser", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=ENVIRONMENT, **pipes) as process:
        try:
            url = process.stdout.readline().split()[3]
            with build_opener(ProxyHandler({})).open(url + "api/snapshot", timeout=60) as answer:
                assert json.load(answer)["name"] == "gossip"
            sockets = psutil.Process(process.pid).net_connections()
            assert [one.laddr.ip for one in sockets if one.status == "LISTEN"] == ["127.0.0.1"]
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=60)[1], process.returncode) == ("", 0)
        finally:
            process.kill()


def test_a_port_that_is_taken():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = groovepy(
            "view", "gossip", "--no-browser", "--port", taken.getsockname()[1], status=2
        )
    assert "already in use" in done.stderr

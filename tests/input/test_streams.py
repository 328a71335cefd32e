"""Every command copes with wherever its output goes."""

import os
import subprocess

import pytest

from tests.running import COMMAND, ENVIRONMENT

STATUSES = {
    "explore 語.gg": 0,
    "check 語.gg": 1,
    "validate 語.gg": 0,
    "apply 語.gg 日本": 0,
    "draw 語.gg": 0,
    "convert 語.gg 語.gps": 0,
    "new 語": 0,
    "iso 語.txt 語.txt": 0,
    "match 語.txt 語.txt": 0,
    "mcs 語.txt 語.txt": 0,
}
every_command = pytest.mark.parametrize("line", STATUSES, ids=lambda line: line.split()[0])


@pytest.fixture
def run(tmp_path):
    text = "rule 日本 { delete a.東; match a }\nnever 悪 { forbid _.東 }\ngraph { 京.東 }"
    (tmp_path / "語.gg").write_text(text, encoding="utf-8")
    (tmp_path / "語.txt").write_text("東 é\né b\n", encoding="utf-8")

    def finished(line, stdout=subprocess.PIPE, **environment):
        streams = {"stdout": stdout, "stderr": subprocess.PIPE}
        command, environment = [*COMMAND, *line.split()], ENVIRONMENT | environment
        done = subprocess.run(command, cwd=tmp_path, env=environment, timeout=300, **streams)
        assert b"Traceback" not in done.stderr and b"Exception" not in done.stderr
        return done

    return finished


@every_command
def test_redirected_output_is_plain_and_fits_its_encoding(run, line):
    done = run(line, PYTHONIOENCODING="cp1252", FORCE_COLOR="1")
    assert done.returncode == STATUSES[line]
    assert done.stdout and b"\x1b" not in done.stdout + done.stderr


@every_command
def test_a_closed_pipe_leaves_the_status(run, line):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        assert run(line, pipe).returncode == STATUSES[line]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
@pytest.mark.parametrize("line", ["check 語.gg", "draw 語.gg", "match 語.txt 語.txt"], ids=range(3))
def test_a_full_disk_is_no_verdict_on_the_model(run, line):
    with open("/dev/full", "wb") as full:
        done = run(line, full)
    assert done.returncode == 2 and b"cannot write the output" in done.stderr

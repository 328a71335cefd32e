"""Runs the samples of each page of the manual, top to bottom, in a scratch folder.

- A block whose first line is `# NAME.EXT` is saved under that name.
- A `gg` block must be a valid grammar, together with the other files of its folder if it has one.
- The `python` blocks of a page share one namespace.
- Each line of an `sh` block is run, and must end with status 0 or as `# exit N` says. One that ends
  in `# until Ctrl-C` is interrupted after its first output. Benchmarks run with `--quick`. The
  commands that install and test the project are left to `.ci/run`, which must have them verbatim.
"""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys

import pytest

import groovepy
from tests.running import CHECKOUT, COMMAND, ENVIRONMENT

PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SET_UP = re.compile(r"\b(pip install|venv|pytest)\b")


@pytest.fixture
def shell(tmp_path, monkeypatch):
    """Enters the scratch folder, and gives an environment in which `groovepy` is on the path."""
    for folder in ("grammars", "examples", "benchmarks"):
        if (CHECKOUT / folder).exists():
            shutil.copytree(CHECKOUT / folder, tmp_path / "work" / folder)
    for name, command in (("groovepy", COMMAND), ("python", [sys.executable])):
        (tmp_path / name).write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
        (tmp_path / name).chmod(0o755)
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.syspath_prepend(tmp_path / "work")
    return {**ENVIRONMENT, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}", "BROWSER": "true"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_samples(page, shell):
    namespace = {"__name__": "__sample__"}
    for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        assert language in ("sh", "python", "gg", "text", "toml"), f"what is this?\n{text}"
        named = re.match(r"# ([\w/-]+\.\w+)\n", text)
        if named or language == "gg":
            save(named[1] if named else "sample.gg", text)
        elif language == "python":
            exec(compile(text, page.name, "exec"), namespace)
        elif language == "sh":
            for line in text.replace("\\\n", "").splitlines():
                run_line(line, shell)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def save(name, text):
    os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)
    if name.endswith(".gg"):
        groovepy.load(os.path.dirname(name) or name)


def run_line(line, environment):
    command, _, remark = (part.strip() for part in line.partition(" # "))
    if SET_UP.search(command):
        assert command in (CHECKOUT / ".ci/run").read_text()
        return
    command = re.sub(r"(python benchmarks/\S+)", r"\1 --quick", command)
    endless = remark == "until Ctrl-C"
    with subprocess.Popen(
        f"exec {command}" if endless else command,
        shell=True,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        if endless:
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
        output = process.communicate(timeout=600)[0].decode()
    status = re.match(r"exit (\d)", remark)
    assert process.returncode == (int(status[1]) if status else 0), f"{line}\n{output}"
    assert "Traceback" not in output

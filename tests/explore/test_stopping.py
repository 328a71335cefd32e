"""Time, memory and Ctrl-C stop any run, and what was found is still reported."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

import groovepy as package
from groovepy.explore import memory, watch
from groovepy.explore.options import Options
from groovepy.explore.run import run
from tests.explore.samples import BINARY_TREE, ENDLESS_STATES
from tests.running import COMMAND, ENVIRONMENT, groovepy, groovepy_json

endless_states = pytest.mark.parametrize("text", ENDLESS_STATES.values(), ids=ENDLESS_STATES)
needs_terminals = pytest.mark.skipif(sys.platform == "win32", reason="no pseudo-terminals")


def test_max_seconds(saved):
    result = groovepy_json("explore", saved(BINARY_TREE), "--max-seconds", 0.2, status=3)
    assert (result["stop_reason"], result["complete"]) == ("max_seconds", False)


def test_max_memory_names_the_options_that_bound_a_run(saved):
    done = groovepy("explore", saved(BINARY_TREE), "--max-memory", "80M", status=3)
    assert all(words in done.stdout for words in ("states", "memory limit", "--max-depth"))


def test_memory_has_a_limit_by_default(loaded, monkeypatch):
    monkeypatch.setattr(memory, "safe_limit", lambda: memory.used() + 2**24)
    space = package.explore(loaded(BINARY_TREE))
    assert space.stop_reason == "max_memory"
    assert space.trace_to(space.states[-1])


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_a_failed_allocation_ends_the_run_cleanly(saved):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20,) * 2)

    result = groovepy_json("explore", saved(BINARY_TREE), status=3, preexec_fn=limit)
    assert result["stop_reason"] == "max_memory"
    assert result["states"] > 1


@endless_states
def test_max_seconds_stops_within_one_state(loaded, text):
    space = package.explore(loaded(text), max_seconds=0.1)
    assert (space.stop_reason, space.transition_count) == ("max_seconds", 0)


@endless_states
def test_ctrl_c_stops_within_one_state(loaded, text):
    def press(progress):
        signal.raise_signal(signal.SIGINT)

    assert run(loaded(text)._model, Options(progress=press)).stop_reason == "interrupted"


@pytest.mark.parametrize("action", [package.explore, package.Grammar.successors])
def test_ctrl_c_reaches_a_python_caller(loaded, monkeypatch, action):
    monkeypatch.setattr(memory, "used", lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        action(loaded(ENDLESS_STATES["failing matches"]))


@pytest.mark.parametrize("ask", [lambda s: s.trace_to(1), lambda s: s.states[0].transitions])
def test_ctrl_c_stops_a_look_at_one_state(loaded, monkeypatch, ask):
    """Symmetry spares the exploration all but a few of these events; a replay meets each."""
    text = """rule r { match a, b, c; forbid _.done; create a.done, a -e-> b -e-> c }
              graph { for i in 0..24 { n[i] } }"""
    space = package.explore(loaded(text))
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(watch, "TICK", 0.001)
        patch.setattr(memory, "used", lambda: signal.raise_signal(signal.SIGINT))
        ask(space)
    assert len(space.trace_to(1)) == 1


@contextmanager
def on_a_terminal(*arguments, **environment):
    """A running command, and a function that reads its standard error up to some bytes."""
    import pty

    screen, terminal = pty.openpty()

    def read(until=None):
        shown = b""
        with suppress(OSError):  # the command has ended
            while not (until and until in shown) and (more := os.read(screen, 4096)):
                shown += more
        return shown

    command = [*COMMAND, *map(str, arguments)]
    environment = ENVIRONMENT | {"TERM": "xterm"} | environment
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as it:
        os.close(terminal)
        try:
            yield it, read
        finally:
            it.kill()
            os.close(screen)


@needs_terminals
@pytest.mark.parametrize("text", [BINARY_TREE, ENDLESS_STATES["recipe"]], ids=["tree", "recipe"])
def test_the_progress_line_shows_until_ctrl_c_prints_what_was_found(saved, text):
    with on_a_terminal("explore", saved(text), "--json") as (process, read):
        shown = read(until=b" open)")
        while shown.rpartition(b"\r")[2].startswith(b"0 states"):
            shown = read(until=b" open)")
        process.send_signal(signal.SIGINT)
        shown += read()
        result = json.load(process.stdout)
        assert process.wait() == 3
    assert shown.endswith(b"\r\x1b[K")
    assert b"\n" not in shown
    assert (result["stop_reason"], result["complete"]) == ("interrupted", False)
    assert result["states"] >= result["open_states"] >= 1


@needs_terminals
def test_a_dumb_terminal_gets_no_progress_line(saved):
    with on_a_terminal("explore", saved(BINARY_TREE), "--max-seconds", 0.2, TERM="dumb") as running:
        assert running[1]() == b""


@needs_terminals
def test_no_color(saved):
    with on_a_terminal("explore", saved("rule r { mach a }"), NO_COLOR="1") as (_, read):
        shown = read()
    assert b"error" in shown
    assert b"\x1b" not in shown
